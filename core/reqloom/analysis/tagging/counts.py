"""What the trigram tagger knows: counts from a tagged corpus, and their file."""

import gzip
import json
import zlib
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from reqloom.analysis.tagging.decoder import BOUNDARY
from reqloom.document.errors import ReqLoomError
from reqloom.document.spelling import plain

FORMAT = 1
ORDER = 2
# QTAG has tags of their own for be, do and have. Here every very common word gets some.
OWN_STATES, OWN_STATES_FROM = 150, 100

TaggedSentence = Sequence[tuple[str, str]]


@dataclass
class Counts:
    """A state is a label, and the word that it is kept for, or ""."""

    states: list[tuple[str, str]]
    words: dict[str, dict[int, int]]
    sequences: dict[tuple[int, ...], int]
    source: str = ""
    temperature: float = 1.0

    def to_bytes(self) -> bytes:
        stored = {
            "format": FORMAT,
            "source": self.source,
            "temperature": self.temperature,
            "states": self.states,
            "words": {word: list(own.items()) for word, own in self.words.items()},
            "sequences": [[*sequence, count] for sequence, count in self.sequences.items()],
        }
        return gzip.compress(json.dumps(stored, separators=(",", ":")).encode(), mtime=0)

    @staticmethod
    def from_bytes(content: bytes, file: str) -> "Counts":
        try:
            stored = json.loads(gzip.decompress(content))
            if stored["format"] > FORMAT:
                raise ReqLoomError("this model is from a newer version of ReqLoom", file)
            return Counts(
                [(label, word) for label, word in stored["states"]],
                {word: dict(pairs) for word, pairs in stored["words"].items()},
                {tuple(row[:-1]): row[-1] for row in stored["sequences"]},
                stored["source"],
                stored["temperature"],
            )
        except (OSError, EOFError, zlib.error, LookupError, TypeError, ValueError) as error:
            raise ReqLoomError("the model is damaged; train it again", file) from error


def count(sentences: Sequence[TaggedSentence], source: str = "") -> Counts:
    frequency = Counter(plain(word).lower() for sentence in sentences for word, _ in sentence)
    common = {word for word, n in frequency.most_common(OWN_STATES) if n >= OWN_STATES_FROM}
    states: dict[tuple[str, str], int] = {}
    words: dict[str, Counter[int]] = defaultdict(Counter)
    sequences: Counter[tuple[int, ...]] = Counter()
    for sentence in sentences:
        path = [BOUNDARY] * ORDER
        for text, label in sentence:
            word = plain(text)
            state = (label, word.lower() if word.lower() in common else "")
            path.append(states.setdefault(state, len(states)))
            words[word][path[-1]] += 1
        path.append(BOUNDARY)
        sequences.update(zip(*(path[shift:] for shift in range(ORDER + 1)), strict=False))
    return Counts(list(states), {w: dict(own) for w, own in words.items()}, sequences, source)
