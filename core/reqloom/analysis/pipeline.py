"""analysis = analyse(text, lexicons, settings, corrections)"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from reqloom.analysis.constraints import UNCONSTRAINED, Constraints
from reqloom.analysis.grammar import Grammar
from reqloom.analysis.network.model import shipped_network
from reqloom.analysis.readings import Readings
from reqloom.analysis.sentences import SentenceSplitter, stretches
from reqloom.analysis.settings import Settings
from reqloom.analysis.tagging.choice import make_tagger
from reqloom.analysis.tagging.tagger import Allowed, Tagger
from reqloom.analysis.tokens import Tokeniser, Tokens
from reqloom.document.corrections import Correction
from reqloom.document.features import USER, Origin
from reqloom.document.text import Document
from reqloom.document.tree import ROOT, Analysis, Sentence, Word
from reqloom.lexicons.kinds import ABBREVIATIONS
from reqloom.lexicons.lexicons import Lexicons

BATCH_CHARACTERS = 24_000
BATCH_WORDS = 6000


class Passage(NamedTuple):
    """A paragraph's text, its offset in the document and the corrections within it."""

    text: str
    start: int = 0
    corrections: Sequence[Correction] = ()


class _Unread(NamedTuple):
    """A sentence that waits to be analysed."""

    stretches: list[Tokens]
    given: Constraints


def passages_of(document: Document, corrections: Iterable[Correction] = ()) -> list[Passage]:
    within: dict[int, list[Correction]] = {}
    for correction in corrections:
        within.setdefault(document.paragraph_at(correction.start), []).append(correction)
    return [
        Passage(paragraph.text, start, within.get(number, ()))
        for number, (paragraph, start) in enumerate(
            zip(document.paragraphs, document.starts, strict=True)
        )
    ]


def in_batches(passages: Sequence[Passage], characters: int = BATCH_CHARACTERS) -> Iterator[range]:
    first = size = 0
    for number, passage in enumerate(passages, 1):
        size += len(passage.text)
        if size >= characters or number == len(passages):
            yield range(first, number)
            first, size = number, 0


class Analyser:
    """Holds the compiled rules and models. It never changes, so threads may share it."""

    def __init__(self, lexicons: Lexicons, settings: Settings) -> None:
        lexicons.validate()
        self.lexicons, self.settings = lexicons, settings
        self.network = shipped_network(lexicons.language)
        self.readings = Readings(lexicons, self.network.labels, settings)
        pattern = lexicons.token_pattern if settings.runs("token-correction") else None
        abbreviations = dict(lexicons[ABBREVIATIONS])
        self.tokeniser = Tokeniser(pattern, abbreviations)
        self._splitter = SentenceSplitter(self.network, abbreviations)
        self._grammar = Grammar(lexicons, self.readings, settings)
        self.tagger: Tagger = make_tagger(settings.tagger, lexicons, self.network, self.readings)
        self._by_model = Origin("model", f"{settings.tagger} tagger")

    def analyse(self, document: Document, corrections: Sequence[Correction] = ()) -> Analysis:
        passages = passages_of(document, corrections)
        batches = (passages[batch.start : batch.stop] for batch in in_batches(passages))
        paragraphs = [sentences for batch in batches for sentences in self.paragraphs(batch)]
        return Analysis(document, self.lexicons.language, paragraphs, corrections)

    def paragraphs(self, passages: Sequence[Passage]) -> list[list[Sentence]]:
        constraints = [
            Constraints(p.corrections) if p.corrections else UNCONSTRAINED for p in passages
        ]
        runs = [self._open_runs(*pair) for pair in zip(passages, constraints, strict=True)]
        fixed = [g.starts_sentence for g, own in zip(constraints, runs, strict=True) for _ in own]
        split = iter(self._splitter.split([run for own in runs for run in own], fixed))
        unread = [
            [_Unread(stretches(tokens), given) for run in islice(split, len(own)) for tokens in run]
            for given, own in zip(constraints, runs, strict=True)
        ]
        analysed = self._sentences([sentence for own in unread for sentence in own])
        return [
            sorted([*islice(analysed, len(own)), *given.confirmed], key=lambda s: s.start)
            for given, own in zip(constraints, unread, strict=True)
        ]

    def sentences(
        self, cut: Iterable[Tokens], corrections: Iterable[Correction] = ()
    ) -> Iterator[Sentence]:
        """Sentences whose words are already cut."""
        given = Constraints(corrections)
        return self._sentences([_Unread(stretches(tokens), given) for tokens in cut])

    def alternatives(self, sentence: Sentence, word: Word) -> list[tuple[str, float]]:
        """Every tag with its probability for this word, given the other words' fixes."""
        others = [w for w in sentence.words if w is not word and w.tag_origin == USER]
        given = Constraints(Correction("tag", w.start, w.end, w.tag) for w in others)
        parts = stretches(tokens_of(sentence))
        part = next(part for part in parts if word.start in part.starts)
        tagged = self.tagger.tag([part], self._allowed([_Unread([part], given)]))
        shares = dict.fromkeys(self.lexicons.tagset.glosses, 0.0)
        for label, share in enumerate(tagged.probabilities[part.starts.index(word.start)].tolist()):
            shares[self.readings.reading(word.text, label).tag] += share
        return sorted(shares.items(), key=lambda pair: -pair[1])

    def _open_runs(self, passage: Passage, given: Constraints) -> list[Tokens]:
        """The paragraph's words, in the runs that lie between its confirmed sentences."""
        text, offset, _ = passage
        edges = [
            offset,
            *(at for s in given.confirmed for at in (s.start, s.end)),
            offset + len(text),
        ]
        runs = (
            self.tokeniser.tokenise(
                text[begin - offset : stop - offset],
                begin,
                [span for span in given.tokens if begin <= span[0] and span[1] <= stop],
            )
            for begin, stop in zip(edges[::2], edges[1::2], strict=True)
        )
        return [run for run in runs if run.texts]

    @cached_property
    def _verb_labels(self) -> list[int]:
        labels = enumerate(self.network.labels)
        return [n for n, _ in labels if self.readings.reading("x", n).features.category == "v0"]

    def _allowed(self, sentences: Iterable[_Unread]) -> Allowed:
        allowed, done = {}, 0
        for parts, given in sentences:
            for part in parts:
                for place, start in enumerate(part.starts if given.values else (), done):
                    values = given.values.get(start, {})
                    if "tag" in values:
                        allowed[place] = self.readings.labels_of[values["tag"]]
                    elif "verbclass" in values:
                        allowed[place] = self._verb_labels
                done += len(part.starts)
        return allowed

    def _sentences(self, unread: list[_Unread]) -> Iterator[Sentence]:
        parts = [_Unread([part], given) for own, given in unread for part in own]
        tagged = self._tagged(parts)
        for own, given in unread:
            words: list[Word] = []
            certainties, cuts = [], []
            for part in own:
                cuts.append(len(words))
                certainties += self._add_words(words, part, next(tagged), given.values)
            yield self._grammar.sentence(words, certainties, cuts, given)

    def _tagged(self, parts: list[_Unread]) -> Iterator["_Tagged"]:
        """Tags and links for each stretch, worked out in batches of bounded size."""
        first = size = 0
        for stop, part in enumerate(parts, 1):
            size += len(part.stretches[0].texts)
            if size < BATCH_WORDS and stop < len(parts):
                continue
            batch = [part.stretches[0] for part in parts[first:stop]]
            probabilities, hidden = self.tagger.tag(batch, self._allowed(parts[first:stop]))
            lengths = [len(tokens.texts) for tokens in batch]
            labels, confidences = probabilities.argmax(axis=1), probabilities.max(axis=1)
            columns = (labels.tolist(), confidences.tolist(), *self.network.links(hidden, lengths))
            rows = zip(*columns, strict=True)
            yield from (list(islice(rows, length)) for length in lengths)
            first, size = stop, 0

    def _add_words(
        self, words: list[Word], part: Tokens, rows: "_Tagged", fixes: Mapping[int, dict[str, str]]
    ) -> list[float]:
        begin, automatic, by_model = len(words), self.readings.automatic, self._by_model
        for text, start, (label, confidence, governor, link, _) in zip(*part, rows, strict=True):
            place = len(words)
            if fixes and (fixed := fixes.get(start)):
                tag = fixed.get("tag", "")
                reading = self.readings.reading(text, label, tag, fixed.get("baseform", ""))
                word = Word(
                    reading, start, place, *((1.0, USER) if tag else (confidence, by_model))
                )
            else:
                word = Word(automatic[text, label], start, place, confidence, by_model)
            word.governor = ROOT if begin + governor == place else begin + governor
            word.link = link
            words.append(word)
        if self.tagger.listed:
            self._credit_lexicon(words[begin:])
        return [row[4] for row in rows]

    def _credit_lexicon(self, words: list[Word]) -> None:
        for word in words:
            entry = self.tagger.listed.get(word.reading.key)
            if entry and word.tag_origin is not USER and word.tag in entry.values:
                word.tag_origin = entry.origin


# For each word: its label and the confidence in it, its governor, link and the certainty of it.
_Tagged = list[tuple[int, float, int, str, float]]


def tokens_of(sentence: Sentence) -> Tokens:
    return Tokens([word.text for word in sentence.words], [word.start for word in sentence.words])
