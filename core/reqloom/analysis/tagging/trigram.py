"""A QTAG-style tagger: lexical probabilities times those of each label after two others."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from reqloom.analysis.network.layers import Floats
from reqloom.analysis.network.model import Network
from reqloom.analysis.readings import Readings
from reqloom.analysis.tagging.counts import ORDER, Counts, TaggedSentence, count
from reqloom.analysis.tagging.decoder import Candidates, History, posteriors
from reqloom.analysis.tagging.lexical import LexicalModel
from reqloom.analysis.tagging.tagger import Allowed, Tagged, frequencies
from reqloom.analysis.tokens import Tokens
from reqloom.document.memo import Memo
from reqloom.document.spelling import lookup_key
from reqloom.lexicons.kinds import TAGS
from reqloom.lexicons.layers import TRIGRAM, Layer
from reqloom.lexicons.lexicons import Lexicons

_SMOOTHING = 5
_FLOOR = 1e-5


class TrigramModel:
    def __init__(self, counts: Counts, labels: Sequence[str]) -> None:
        self._temperature, self._size = counts.temperature, len(labels)
        self.lexical = LexicalModel(counts)
        # Every label gets a state, so that a user can choose one that the corpus lacks.
        states = [*counts.states, *sorted({(x, "") for x in labels} - set(counts.states))]
        self._label_of = [labels.index(x) if x in labels else 0 for x, _ in states]
        self._plain_state = [states.index((label, "")) for label in labels]
        self._seen: Counter[History] = Counter()
        for sequence, n in counts.sequences.items():
            for first in range(ORDER + 1):
                self._seen[sequence[first:]] += n
        self._contexts: dict[History, list[int]] = {}
        for sequence, n in self._seen.items():
            total = self._contexts.setdefault(sequence[:-1], [0, 0])
            total[0] += n
            total[1] += _SMOOTHING
        self._transitions = Memo(self._transition)

    def _transition(self, sequence: History) -> float:
        """Witten-Bell: a context that many states have followed leans more on a shorter one."""
        shorter = self._transitions[sequence[1:]] if len(sequence) > 1 else 1 / len(self._label_of)
        total, doubt = self._contexts.get(sequence[:-1], (0, 1))
        return (self._seen[sequence] + doubt * shorter) / (total + doubt)

    def restricted(self, shares: Mapping[int, float], labels: Sequence[int]) -> dict[int, float]:
        kept = {state: share for state, share in shares.items() if self._label_of[state] in labels}
        plain = (self._plain_state[label] for label in labels)
        kept = kept or {state: self.lexical.totals[state] + 1.0 for state in plain}
        return {state: share / sum(kept.values()) for state, share in kept.items()}

    def candidates(self, shares: Mapping[int, float]) -> Candidates:
        return [(state, share / self._transitions[state,]) for state, share in shares.items()]

    def probabilities(self, words: Sequence[Candidates]) -> Floats:
        result = np.full((len(words), self._size), _FLOOR, np.float32)
        for place, shares in enumerate(posteriors(words, self._transitions.__getitem__, ORDER)):
            for state, share in shares.items():
                result[place, self._label_of[state]] += share
        return _tempered(result, self._temperature)


def _tempered(probabilities: Floats, temperature: float) -> Floats:
    raised = probabilities ** np.float32(1 / temperature)
    tempered: Floats = raised / raised.sum(axis=1, keepdims=True)
    return tempered


def train(sentences: Sequence[TaggedSentence], labels: Sequence[str], source: str) -> Counts:
    """Counts the corpus, and calibrates the confidence on a part that a trial run left out."""
    counts, every = count(sentences, source), max(10, len(sentences) // 400)
    if len(sentences) >= 2 * every:
        trial = TrigramModel(count([s for n, s in enumerate(sentences) if n % every]), labels)
        rows = [
            [trial.candidates(trial.lexical.shares(w)) for w, _ in s] for s in sentences[::every]
        ]
        found = np.concatenate([trial.probabilities(row) for row in rows])
        right = [labels.index(label) for sentence in sentences[::every] for _, label in sentence]
        counts.temperature = max(
            (step / 20 for step in range(16, 40)),
            key=lambda t: np.log(_tempered(found, t)[np.arange(len(right)), right]).sum(),
        )
    return counts


class TrigramTagger:
    def __init__(self, lexicons: Lexicons, network: Network, readings: Readings) -> None:
        def load(layer: Layer) -> TrigramModel:
            counts = Counts.from_bytes(layer.content(TRIGRAM), layer.shown(TRIGRAM))
            return TrigramModel(counts, network.labels)

        self._model = next(x for x in lexicons.layers if x.files.get(TRIGRAM)).parsed(TRIGRAM, load)
        self._network, self._readings = network, readings
        self.listed = lexicons[TAGS].own
        self._shares = Memo(self._shares_of)
        self._candidates: Memo[str, Candidates] = Memo(
            lambda text: self._model.candidates(self._shares[text])
        )

    def _shares_of(self, text: str) -> dict[int, float]:
        """The lexicon is consulted first; the corpus keeps a say that shrinks with the counts."""
        shares = self._model.lexical.shares(text)
        if not (entry := self.listed.get(lookup_key(text))):
            return shares
        counts = frequencies(entry)
        total = sum(counts.values()) + 0.5
        blended = {state: share * 0.5 / total for state, share in shares.items()}
        for tag, n in counts.items():
            for state, share in self._model.restricted(
                shares, self._readings.labels_of[tag]
            ).items():
                blended[state] = blended.get(state, 0.0) + share * n / total
        return {state: share for state, share in blended.items() if share}

    def tag(self, stretches: Sequence[Tokens], allowed: Allowed) -> Tagged:
        model, rows, done = self._model, [], 0
        for tokens in stretches:
            words = [
                model.candidates(model.restricted(self._shares[text], allowed[place]))
                if place in allowed
                else self._candidates[text]
                for place, text in enumerate(tokens.texts, done)
            ]
            rows.append(model.probabilities(words))
            done += len(words)
        probabilities = np.concatenate(rows)
        return Tagged(probabilities, self._network.encode(stretches, probabilities.argmax(axis=1)))
