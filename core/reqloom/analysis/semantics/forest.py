"""All the ways to build a phrase, and the best few of them, found lazily.

After Huang and Chiang's third algorithm. Derivations that link the words alike count as one.
"""

from collections.abc import Callable, Hashable, Iterator
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from reqloom.analysis.semantics.steps import Step


class Leaf(NamedTuple):
    """A production that gives a word. `note` is the caller's."""

    symbol: str
    affixes: int
    weight: float
    note: int = 0


# The edge's own weight, what made it, and its parts: the head's phrase, then the dependent's.
Edge = tuple[float, Step | Leaf | None, tuple["Item", ...]]
# What a link (dependent, governor, name) adds to a derivation's identity, or None.
Identity = Callable[[int, int, str], Hashable | None]


class Item:
    """`weight` is that of its best derivation."""

    __slots__ = ("edges", "head", "weight")

    def __init__(self, head: int) -> None:
        self.head, self.weight = head, 0.0
        self.edges: list[Edge] = []

    def add(self, factor: float, source: Step | Leaf | None, *parts: "Item") -> None:
        self.edges.append((factor, source, parts))
        for part in parts:
            factor *= part.weight
        self.weight = max(self.weight, factor)


class Derivation(NamedTuple):
    weight: float
    head: int
    source: Step | Leaf | None
    parts: tuple["Derivation", ...]
    identity: frozenset[Hashable]

    def walk(self) -> Iterator["Derivation"]:
        pending = [self]
        while pending:
            yield (own := pending.pop())
            pending += own.parts


class _Search:
    """A candidate is its negated weight, its edge's number, and its parts' ranks."""

    def __init__(self, item: Item) -> None:
        self.found: dict[frozenset[Hashable], Derivation] = {}
        self.ranked: list[Derivation] = []
        self.tried: set[tuple[int, tuple[int, ...]]] = set()
        self.last: tuple[int, tuple[int, ...]] | None = None
        self.candidates: list[tuple[float, int, tuple[int, ...]]] = []
        for number, (weight, _, parts) in enumerate(item.edges):
            for part in parts:
                weight *= part.weight
            self.candidates.append((-weight, number, (0,) * len(parts)))
        heapify(self.candidates)


class Ranking:
    """Leaves out what weighs less than `least` times the best."""

    def __init__(self, identity: Identity, least: float = 0.0) -> None:
        self._identity, self._least = identity, least
        self._searches: dict[Item, _Search] = {}

    def best(self, item: Item, count: int) -> list[Derivation]:
        return [own for rank in range(count) if (own := self._nth(item, rank))]

    def _nth(self, item: Item, rank: int) -> Derivation | None:
        search = self._searches.get(item) or self._searches.setdefault(item, _Search(item))
        while len(search.ranked) <= rank:
            if search.last:
                self._offer_neighbours(item, search, *search.last)
                search.last = None
            if not search.candidates or -search.candidates[0][0] < item.weight * self._least:
                return None
            negated, number, ranks = heappop(search.candidates)
            search.last = number, ranks
            _, source, items = item.edges[number]
            parts = []
            for part, own_rank in zip(items, ranks, strict=True):
                parts.append(self._nth(part, own_rank))
            made = self._derivation(-negated, item, source, tuple(filter(None, parts)))
            if search.found.setdefault(made.identity, made) is made:
                search.ranked.append(made)
        return search.ranked[rank]

    def _derivation(
        self, weight: float, item: Item, source: Step | Leaf | None, parts: tuple[Derivation, ...]
    ) -> Derivation:
        identity = frozenset[Hashable]().union(*[part.identity for part in parts])
        if isinstance(source, Step) and source.term:
            if (link := self._identity(parts[1].head, item.head, source.link)) is not None:
                identity |= {link}
        return Derivation(weight, item.head, source, parts, identity)

    def _offer_neighbours(
        self, item: Item, search: _Search, number: int, ranks: tuple[int, ...]
    ) -> None:
        factor, _, items = item.edges[number]
        for place in range(len(ranks)):
            later = (*ranks[:place], ranks[place] + 1, *ranks[place + 1 :])
            if (number, later) in search.tried:
                continue
            search.tried.add((number, later))
            weight = factor
            for part, rank in zip(items, later, strict=True):
                own = self._nth(part, rank)
                weight *= own.weight if own else 0
            if weight:
                heappush(search.candidates, (-weight, number, later))
