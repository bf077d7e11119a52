"""Train the shipped trigram tagger.

trigram_model.py CORPORA
"""

import sys
from pathlib import Path

import reqloom_resources
from reqloom.analysis.tagging.trigram import train
from reqloom.lexicons.layers import TRIGRAM
from treebanks import english_treebanks, label_set


def main(corpora: Path) -> None:
    examples = english_treebanks(corpora)
    labels = label_set(examples)
    sentences = [
        [(word, label) for word, label in zip(x.words, x.labels, strict=True) if label in labels]
        for x in examples
    ]
    counts = train([*filter(None, sentences)], labels, "UD English EWT and GUM; see NOTICES.md")
    (reqloom_resources.FOLDER / "en" / TRIGRAM).write_bytes(counts.to_bytes())
    print(f"{len(counts.states)} states, temperature {counts.temperature}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
