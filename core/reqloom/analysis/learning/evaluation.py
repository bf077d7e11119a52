"""Accuracy and confusions against labelled sentences, taking their words as given."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from reqloom.analysis.pipeline import Analyser
from reqloom.analysis.tagging.examples import tokens_for
from reqloom.document.labelled import LabelledSentence

MEASURES = ("tag", "upos", "xpos", "baseform", "verbclass")


@dataclass
class Evaluation:
    """For each measure, how often each (right value, found value) occurred."""

    sentences: int = 0
    pairs: dict[str, Counter[tuple[str, str]]] = field(default_factory=dict)

    def accuracy(self, measure: str) -> float:
        pairs = self.pairs[measure]
        return 100 * sum(n for (right, found), n in pairs.items() if right == found) / pairs.total()

    def confusions(self, measure: str) -> list[tuple[str, str, int]]:
        pairs = self.pairs[measure].most_common()
        return [(right, found, n) for (right, found), n in pairs if right != found]

    def lines(self, most: int = 10) -> Iterator[str]:
        yield f"sentences {self.sentences}"
        measures = [measure for measure in MEASURES if measure in self.pairs]
        for measure in measures:
            yield f"{measure} {self.accuracy(measure):.1f} ({self.pairs[measure].total()} words)"
        for measure in measures:
            if confusions := self.confusions(measure)[:most]:
                yield f"\nCommonest confusions of {measure}:"
                yield from (f"{n:6}  {right} taken for {found}" for right, found, n in confusions)


def evaluate(analyser: Analyser, gold: Sequence[LabelledSentence]) -> Evaluation:
    result = Evaluation(len(gold))
    for words, sentence in zip(gold, analyser.sentences(map(tokens_for, gold)), strict=True):
        for known, word in zip(words, sentence.words, strict=True):
            found = (
                word.tag,
                word.upos,
                word.xpos,
                word.baseform.lower(),
                word.value_of("verbclass"),
            )
            right = (known.tag, known.upos, known.xpos, known.baseform.lower(), known.verbclass)
            for measure, wanted, value in zip(MEASURES, right, found, strict=True):
                if wanted:
                    result.pairs.setdefault(measure, Counter())[wanted, value or "none"] += 1
    return result
