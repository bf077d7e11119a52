"""Accuracy from raw text, by ../shared/tools/score.py.

python -m tests.benchmarks.accuracy [options of reqloom analyse]
"""

import subprocess
import sys
import tempfile
from pathlib import Path

SHARED = Path(__file__).resolve().parents[3] / "shared"
TREEBANKS = ("en/ewt-dev", "en/requirements-dev", "ro/rrt-dev", "ru/gsd-dev", "uk/parlamint-dev")


def output_of(*arguments):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def scores(treebank, *options):
    """`treebank` is a path, or a name such as "en/ewt-dev"."""
    gold = treebank if isinstance(treebank, Path) else SHARED / "corpora" / f"{treebank}.conllu.gz"
    scorer = SHARED / "tools" / "score.py"
    with tempfile.TemporaryDirectory() as folder:
        text, xml = Path(folder, "input.txt"), Path(folder, "output.xml")
        text.write_text(output_of(scorer, "text", gold), encoding="utf-8")
        output_of("-m", "reqloom", "analyse", text, "-o", xml, *options)
        lines = output_of(scorer, "xml", gold, xml).splitlines()
    return {name: float(value) for name, value in map(str.split, lines)}


if __name__ == "__main__":
    for name in TREEBANKS:
        print(name, *(f"{key} {value}" for key, value in scores(name, *sys.argv[1:]).items()))
