"""What the pipeline asks of a tagger."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Protocol

from reqloom.analysis.network.layers import Floats
from reqloom.analysis.tokens import Tokens
from reqloom.lexicons.entries import Entry

# For some of a batch's words, counted through the batch: the labels that it may have.
Allowed = Mapping[int, Sequence[int]]
MARKER_TAG = "LS"


class Tagged(NamedTuple):
    """One row a word. `hidden` is the network's view of the words under their best labels."""

    probabilities: Floats
    hidden: Floats


class Tagger(Protocol):
    @property
    def listed(self) -> Mapping[str, Entry]:
        """The before-consulted lexicon."""

    def tag(self, stretches: Sequence[Tokens], allowed: Allowed) -> Tagged: ...


def frequencies(entry: Entry) -> dict[str, int]:
    counts: dict[str, int] = {}
    for tag, count in zip(entry.values[::2], entry.values[1::2], strict=True):
        counts[tag] = counts.get(tag, 0) + int(count)
    return counts
