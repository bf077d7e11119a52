"""What retraining gains and how long it takes, and how well the confidence finds errors.

python -m tests.benchmarks.learning
"""

import random
import time

from reqloom.analysis.learning.evaluation import evaluate
from reqloom.analysis.learning.retraining import retrain
from reqloom.analysis.tagging.examples import tokens_for
from reqloom.project.sources import unpacked
from reqloom.readers.annotated.conllu import read_blocks
from tests.benchmarks.accuracy import SHARED
from tests.helpers import analyser_with


def blocks_of(name):
    path = SHARED / "corpora" / "en" / f"{name}.conllu.gz"
    return list(read_blocks(unpacked(path).decode(), path))


def share_of_errors_lost(seeds=range(5)):
    """Each half of the source documents is measured after retraining on the other half."""
    sources, name = {}, ""
    for block in blocks_of("requirements-dev"):
        name = dict(block.comments).get("newdoc id", name)
        sources.setdefault(tuple(name.split("_")[:2]), []).append(block.sentence)
    shipped, before, after = analyser_with(), 0, 0
    for seed in seeds:
        order = random.Random(seed).sample(sorted(sources), len(sources))
        halves = [[s for key in order[half::2] for s in sources[key]] for half in (0, 1)]
        for seen, unseen in (halves, halves[::-1]):
            retrained = analyser_with(retrain(shipped, seen))
            before += sum(n for _, _, n in evaluate(shipped, unseen).confusions("upos"))
            after += sum(n for _, _, n in evaluate(retrained, unseen).confusions("upos"))
    return 1 - after / before


def judged_words(tagger):
    """The confidence in each word of ewt-dev, and whether both its tags are right."""
    gold = [block.sentence for block in blocks_of("ewt-dev")]
    found = analyser_with(tagger=tagger).sentences(map(tokens_for, gold))
    return sorted(
        (word.confidence, (word.upos, word.xpos) == (known.upos, known.xpos))
        for words, sentence in zip(gold, found, strict=True)
        for known, word in zip(words, sentence.words, strict=True)
    )


def errors_in_least_confident_tenth(judged):
    wrong = [not is_right for _, is_right in judged]
    return sum(wrong[: len(wrong) // 10]) / sum(wrong)


def calibration_error(judged):
    """The gap between confidence and accuracy, averaged over ten equal groups of words."""
    size = len(judged) // 10
    groups = (judged[n * size : (n + 1) * size] for n in range(10))
    return sum(abs(sum(sure - right for sure, right in group)) for group in groups) / len(judged)


def retraining_seconds():
    sentences = []
    for block in blocks_of("requirements-dev") + blocks_of("ewt-dev"):
        if sum(map(len, sentences)) < 5000:
            sentences.append(block.sentence)
    analyser, began = analyser_with(), time.perf_counter()
    retrain(analyser, sentences)
    return time.perf_counter() - began


if __name__ == "__main__":
    print(f"retraining on 5,000 words: {retraining_seconds():.2f} s")
    print(f"upos errors lost on unseen documents: {share_of_errors_lost():.1%}")
    for tagger in ("neural", "trigram"):
        judged = judged_words(tagger)
        print(
            f"{tagger}: least confident tenth {errors_in_least_confident_tenth(judged):.1%},",
            end=" ",
        )
        print(f"calibration error {calibration_error(judged):.1%}")
