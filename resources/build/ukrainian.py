"""Build the Ukrainian models.

ukrainian.py CORPORA
"""

import sys
from pathlib import Path

from coded_language import build
from reqloom.lexicons.lexicons import Lexicons
from slavic import label_of
from treebanks import read_treebank

EPOCHS = 32


def main(corpora: Path) -> None:
    codes = Lexicons("uk").tagset.codes
    assert codes is not None
    path = corpora / "uk" / "parlamint-train.conllu.gz"
    gold = list(read_treebank(path, lambda row: label_of(codes, row)))
    build("uk", gold, "UD Ukrainian ParlaMint", EPOCHS)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
