"""From cut sentences to tagged and linked words, in batches of bounded size."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from reqloom.analysis.constraints import Constraints
from reqloom.analysis.network.layers import Floats
from reqloom.analysis.network.model import Network
from reqloom.analysis.readings import Readings
from reqloom.analysis.tagging.tagger import MARKER_TAG, Allowed, Tagger
from reqloom.analysis.tokens import Tokens
from reqloom.document.features import USER, Features, Origin
from reqloom.document.tree import ROOT, Word

BATCH_WORDS = 6000
MARKER = Origin("rule", "the identifier or number that opens the paragraph")
_MARKER_CLASS = Features("x0", MARKER, {"type": "marker"})


class Stretch(NamedTuple):
    """A sentence, or a part of an overlong one that begins at its word number `first`."""

    tokens: Tokens
    given: Constraints
    first: int = 0


class WordMaker:
    def __init__(self, tagger: Tagger, name: str, network: Network, readings: Readings) -> None:
        self._tagger, self._network, self._readings = tagger, network, readings
        self._by_model = Origin("model", f"{name} tagger")

    def words(self, stretches: Sequence[Stretch]) -> Iterator[tuple[list[Word], Floats]]:
        """Each stretch's words, and the network's odds for their links."""
        first = size = 0
        for stop, stretch in enumerate(stretches, 1):
            size += len(stretch.tokens.texts)
            if size >= BATCH_WORDS or stop == len(stretches):
                yield from self._batch(stretches[first:stop])
                first, size = stop, 0

    def shares(self, stretch: Stretch, word: Word) -> dict[str, float]:
        """The probability of each tag that the word could get."""
        tagged = self._tagger.tag([stretch.tokens], self._allowed([stretch]))
        shares: dict[str, float] = {}
        row = tagged.probabilities[stretch.tokens.starts.index(word.start)]
        for label, share in enumerate(row.tolist()):
            tag = self._readings.tag_of(word.text, label)
            shares[tag] = shares.get(tag, 0.0) + share
        return shares

    def _batch(self, batch: Sequence[Stretch]) -> Iterator[tuple[list[Word], Floats]]:
        cut = [stretch.tokens for stretch in batch]
        probabilities, hidden = self._tagger.tag(cut, self._allowed(batch))
        governors, relations, odds = self._network.links(hidden, [len(x.texts) for x in cut])
        labels, confidences = probabilities.argmax(axis=1), probabilities.max(axis=1)
        rows = zip(labels.tolist(), confidences.tolist(), governors, relations, strict=True)
        automatic, by_model = self._readings.automatic, self._by_model
        for ((texts, starts), given, first), own_odds in zip(batch, odds, strict=True):
            words: list[Word] = []
            own = list(islice(rows, len(texts)))
            for text, start, (label, confidence, governor, link) in zip(
                texts, starts, own, strict=True
            ):
                word = Word(automatic[text, label], start, first + len(words), confidence, by_model)
                word.governor = ROOT if governor == len(words) else first + governor
                word.link = link
                words.append(word)
            if given.values or given.marker or self._tagger.listed:
                for word, row in zip(words, own, strict=True):
                    self._credit(word, row[0], given)
            yield words, own_odds

    def _credit(self, word: Word, label: int, given: Constraints) -> None:
        """Puts in the user's values, and records what decided the tag if the model did not."""
        is_marker = given.marker == (word.start, word.end)
        if given.marker and given.marker[0] == word.start and word.reading.tag == MARKER_TAG:
            word.tag_origin, word.confidence = MARKER, 1.0
        elif is_marker and not self._readings.labels_of[MARKER_TAG]:
            # The language has no tag for it, and its class alone keeps it out of the phrases.
            word.features, word.tag_origin, word.confidence = _MARKER_CLASS, MARKER, 1.0
        elif (entry := self._tagger.listed.get(word.reading.key)) and word.tag in entry.values:
            word.tag_origin = entry.origin
        if fixed := given.values.get(word.start):
            tag, baseform = fixed.get("tag", ""), fixed.get("baseform", "")
            word.reading = self._readings.reading(word.text, label, tag, baseform)
            word.features = word.reading.features
            if tag:
                word.tag_origin, word.confidence = USER, 1.0

    @cached_property
    def _verb_labels(self) -> list[int]:
        numbers = range(len(self._network.labels))
        return [n for n in numbers if self._readings.reading("x", n).features.category == "v0"]

    def _allowed(self, stretches: Iterable[Stretch]) -> Allowed:
        allowed, done, labels_of = {}, 0, self._readings.labels_of
        for (_, starts), given, _ in stretches:
            if given.marker and given.marker[0] == starts[0] and labels_of[MARKER_TAG]:
                allowed[done] = labels_of[MARKER_TAG]
            for place, start in enumerate(starts if given.values else (), done):
                values = given.values.get(start, {})
                if "tag" in values:
                    allowed[place] = labels_of[values["tag"]]
                elif "verbclass" in values:
                    allowed[place] = self._verb_labels
            done += len(starts)
        return allowed
