"""The figures of Bobicev's two tables, for one document."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from reqloom.analysis.marking import Mark, Marker
from reqloom.analysis.pipeline import Analyser
from reqloom.analysis.tagging.examples import tokens_for
from reqloom.document.labelled import labelled
from reqloom.document.tree import Sentence, Word


class Figures(NamedTuple):
    """Words by their mark: all, those of confirmed sentences, and those of them tagged right."""

    name: str
    marked: Counter[Mark]
    confirmed: Counter[Mark]
    right: Counter[Mark]
    # How often each (confirmed tag, tagger's tag) differed.
    confusions: Counter[tuple[str, str]]

    @property
    def undecided(self) -> int:
        """The confirmed words that the dictionary left to the tagger."""
        return self.confirmed.total() - self.confirmed["unambiguous"]

    @property
    def decided_right(self) -> int:
        return self.right.total() - self.right["unambiguous"]


def _is_counted(word: Word) -> bool:
    """Numbers in digits and punctuation are no dictionary's business."""
    return any(map(str.isalpha, word.text))


def figures_of(
    name: str, sentences: Sequence[Sentence], analyser: Analyser, marker: Marker
) -> Figures:
    """The confirmed sentences are tagged afresh, without their fixes."""
    words = (word for sentence in sentences for word in sentence.words if _is_counted(word))
    figures = Figures(
        name, Counter(marker.marks[w.text] for w in words), Counter(), Counter(), Counter()
    )
    gold = [labelled(sentence) for sentence in sentences if sentence.confirmed]
    for known_words, sentence in zip(gold, analyser.sentences(map(tokens_for, gold)), strict=True):
        for known, word in zip(known_words, sentence.words, strict=True):
            if _is_counted(word):
                figures.confirmed[marker.marks[word.text]] += 1
                if word.tag == known.tag:
                    figures.right[marker.marks[word.text]] += 1
                else:
                    figures.confusions[known.tag, word.tag] += 1
    return figures


def total_of(name: str, rows: Sequence[Figures]) -> Figures:
    total = Figures(name, Counter(), Counter(), Counter(), Counter())
    for row in rows:
        total.marked.update(row.marked)
        total.confirmed.update(row.confirmed)
        total.right.update(row.right)
        total.confusions.update(row.confusions)
    return total
