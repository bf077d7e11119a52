"""Build the Russian models.

russian.py CORPORA
"""

import sys
from pathlib import Path

from coded_language import build
from reqloom.lexicons.lexicons import Lexicons
from slavic import label_of
from treebanks import read_treebank

EPOCHS = 28
# Taiga and PUD disagree on these, and the network would have to guess which it is reading.
# PUD's choice is taken, since its text is nearer to specifications.
AGREED = {"который": "PRON", **dict.fromkeys(("другой", "иной", "сам", "самый"), "ADJ")}


def harmonised(row: list[str]) -> list[str]:
    """PUD also calls some words in Latin letters names. Taiga calls all of them foreign."""
    is_foreign = row[1].isascii() and row[1].isalpha() and row[3] in ("PROPN", "NOUN")
    return [*row[:3], "X" if is_foreign else AGREED.get(row[2], row[3]), *row[4:]]


def main(corpora: Path) -> None:
    codes = Lexicons("ru").tagset.codes
    assert codes is not None
    path = corpora / "ru" / "taiga-pud-train.conllu.gz"
    gold = list(read_treebank(path, lambda row: label_of(codes, harmonised(row))))
    build("ru", gold, "UD Russian Taiga and PUD", EPOCHS)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
