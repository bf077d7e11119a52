"""Train the shipped English trigram tagger.

trigram_model.py CORPORA
"""

import sys
from pathlib import Path

import reqloom_resources
from reqloom.analysis.tagging.trigram import train
from reqloom.lexicons.layers import TRIGRAM
from treebanks import Example, english_treebanks, label_set


def write_trigram(examples: list[Example], labels: list[str], language: str, source: str) -> None:
    sentences = [
        [(word, label) for word, label in zip(x.words, x.labels, strict=True) if label in labels]
        for x in examples
    ]
    counts = train([*filter(None, sentences)], labels, f"{source}; see NOTICES.md")
    (reqloom_resources.FOLDER / language / TRIGRAM).write_bytes(counts.to_bytes())
    print(f"{len(counts.states)} states, temperature {counts.temperature}")


if __name__ == "__main__":
    gold = english_treebanks(Path(sys.argv[1]))
    write_trigram(gold, label_set(gold), "en", "UD English EWT and GUM")
