"""Writing a generated lexicon into the package."""

from collections.abc import Iterable, Mapping
from pathlib import Path

import reqloom_resources


def seeds(name: str) -> list[list[str]]:
    """The rows of a written list in seeds/."""
    lines = (Path(__file__).with_name("seeds") / name).read_text(encoding="utf-8").splitlines()
    return [line.split() for line in lines if line and not line.startswith("#")]


def write_lexicon(file: str, about: str, entries: Mapping[str, Iterable[str]]) -> None:
    lines = [f"# {line}".rstrip() for line in about.strip().splitlines()]
    lines += ["", *(f"{key}={' '.join(entries[key])}" for key in sorted(entries))]
    path = reqloom_resources.FOLDER / "en" / file
    path.write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
    print(file, len(entries), "entries")
