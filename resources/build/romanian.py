"""Build the Romanian models. Run romanian_words.py first.

romanian.py CORPORA
"""

import random
import re
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path

from coded_language import build
from reqloom.analysis.morphology.romanian.word_list import WordList, shipped_word_list
from reqloom.lexicons.dictionary import shipped_dictionary
from reqloom.lexicons.layers import SHIPPED
from romanian_treebanks import SOURCE, romanian_treebanks
from romanian_words import dictionary_text, entries_of
from treebanks import Example

EPOCHS = 20


def varied(example: Example) -> Example:
    """Sometimes in the spelling before 1993, or without its full stop, as a heading is."""
    draw, last = random.random(), len(example.words)
    if draw < 0.08:
        old = (re.sub(r"^([Ss])unt(?=$|e)", r"\1înt", word) for word in example.words)
        return replace(example, words=[word.replace("â", "î") for word in old])
    if draw < 0.16 and last > 1 and example.words[-1] == "." and last not in example.heads:
        parts = ("words", "spaced", "labels", "heads", "relations", "baseforms")
        shorter = replace(example, **{part: getattr(example, part)[:-1] for part in parts})
        shorter.spaced[-1] = True
        return shorter
    return example


def main(corpora: Path) -> None:
    gold = romanian_treebanks(corpora)
    # An entry that stems from one word would give that word's answer away. Without those,
    # training meets unlisted words and codes about as often as new text does.
    repeated = Counter({entry: n for entry, n in entries_of(gold).items() if n > 1})
    dictionary = shipped_dictionary(dictionary_text(repeated), SHIPPED)
    clues = WordList(dictionary, shipped_word_list().paradigms).clues
    build("ro", gold, SOURCE, EPOCHS, clues, varied)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
