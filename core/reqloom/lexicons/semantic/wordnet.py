"""WordNet 3.0 as resources/build/ontology.py compiles it: sorted lines, searched in place."""

import zipfile
from bisect import bisect_left
from functools import cache

import reqloom_resources

PATH = reqloom_resources.FOLDER / "en" / "wordnet.zip"
WORDS, HYPERNYMS, GLOSSES = "words.txt", "hypernyms.txt", "glosses.txt"


@cache
def _lines(member: str) -> list[str]:
    with zipfile.ZipFile(PATH) as archive:
        return archive.read(member).decode().split("\n")


def _value(member: str, key: str) -> str | None:
    lines, prefix = _lines(member), f"{key}\t"
    at = bisect_left(lines, prefix)
    return lines[at][len(prefix) :] if at < len(lines) and lines[at].startswith(prefix) else None


def senses_of(word: str) -> list[tuple[str, int]]:
    """For "buy.v": its synsets, commonest first, with their counts in WordNet's tagged texts."""
    cells = (_value(WORDS, word) or "").split()
    return list(zip(cells[::2], map(int, cells[1::2]), strict=True))


def is_synset(name: str) -> bool:
    return _value(HYPERNYMS, name) is not None


@cache
def lineage(synset: str) -> frozenset[str]:
    """The synset with all the hypernyms that it inherits."""
    found = [synset]
    for name in found:
        found += [above for above in (_value(HYPERNYMS, name) or "").split() if above not in found]
    return frozenset(found)


def gloss_of(synset: str) -> str:
    return _value(GLOSSES, synset) or ""


def why_unknown(name: str) -> str:
    """WordNet names a synset after its first word, which users cannot guess."""
    senses = [synset for synset, _ in senses_of(name.rpartition(".")[0])]
    hint = f"that word's senses are {', '.join(senses[:8])}" if senses else "write it like buy.v.01"
    return f"WordNet has no sense “{name}”; {hint}"
