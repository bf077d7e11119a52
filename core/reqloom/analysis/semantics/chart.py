"""A bottom-up chart parser for weighted affix grammars. Every phrase knows its head word."""

import math
from collections.abc import Container, Mapping, Sequence
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from reqloom.analysis.semantics.forest import Item, Leaf
from reqloom.analysis.semantics.steps import ALL, State, Step, Steps
from reqloom.document.tree import ROOT
from reqloom.lexicons.semantic.productions import AffixGrammar

# For each word and each governor that it may have: weights by link, and that of any other link.
LinkWeights = Sequence[Mapping[int, tuple[Mapping[str, float], float]]]
# By head word, then by the state's number.
Cell = dict[int, dict[int, Item]]
# Steps that apply, with the numbers of the states that they give.
Results = list[tuple[Step, int]]


class Limits(NamedTuple):
    """Of one head's phrases over one span, those under `beam` times the best are dropped.

    After `pairs` pairs of phrases, or at `widest` words, the parser stops making longer ones.
    """

    beam: float = 0.0
    pairs: float = math.inf
    widest: float = math.inf


class Chart:
    """One sentence's `leaves`. The limit on pairs holds for all its parses together."""

    def __init__(
        self,
        grammar: AffixGrammar,
        steps: Sequence[Steps],
        leaves: Sequence[Sequence[Leaf]],
        limits: Limits,
    ) -> None:
        self._grammar, self._steps, self._leaves, self._limits = grammar, steps, leaves, limits
        self._states: list[State] = []
        self._numbers: dict[State, int] = {}
        self._raised: dict[int, Results] = {}
        self._joined: dict[tuple[object, bool], dict[tuple[int, int], Results]] = {}
        self._pairs = 0
        # A sense's symbol serves only to rise to its word class.
        known = {*grammar.start, *grammar.terms}
        self._senses = {x.symbol for own in leaves for x in own if x.symbol not in known}
        self._senses.intersection_update(symbol for own in steps for symbol in own.single)
        self._links: LinkWeights = ()
        # By first word, then by the word after the last.
        self._cells: list[dict[int, Cell]] = []

    def parse(self, links: LinkWeights) -> tuple[Item, bool]:
        """What derives the whole parses, and True; or else the covers by the fewest phrases."""
        self._links, self._cells = links, []
        for first, leaves in enumerate(self._leaves):
            items: dict[int, Item] = {}
            for leaf in leaves:
                state = self._number((leaf.symbol, leaf.affixes, ALL))
                items.setdefault(state, Item(first)).add(leaf.weight, leaf)
            self._cells.append({first + 1: {first: self._closed(items)}})
        self._fill(len(self._leaves))
        whole = self._whole()
        return (whole, True) if whole.edges else (self._cover(), False)

    def _fill(self, length: int) -> None:
        for width in range(2, int(min(length, self._limits.widest)) + 1):
            for first in range(length - width + 1):
                if self._pairs > self._limits.pairs:
                    return
                cell: Cell = {}
                for middle, left in self._cells[first].items():
                    if right := self._cells[middle].get(first + width):
                        self._combine(cell, left, right, True)
                        self._combine(cell, right, left, False)
                if cell := {head: self._closed(own) for head, own in cell.items() if own}:
                    self._cells[first][first + width] = cell

    def _combine(self, cell: Cell, heads: Cell, dependents: Cell, is_after: bool) -> None:
        for dependent, below in dependents.items():
            for head, (weights, otherwise) in self._links[dependent].items():
                if not (above := heads.get(head)):
                    continue
                made, allowed = cell.setdefault(head, {}), None if otherwise else tuple(weights)
                joined = self._joined.setdefault((allowed, is_after), {})
                self._pairs += len(above) * len(below)
                for upper_state, upper in above.items():
                    for lower_state, lower in below.items():
                        results = joined.get(pair := (upper_state, lower_state))
                        if results is None:
                            results = joined[pair] = self._join(*pair, is_after, allowed)
                        for step, state in results:
                            if factor := step.weight * weights.get(step.link, otherwise):
                                item = made.get(state) or made.setdefault(state, Item(head))
                                item.add(factor, step, upper, lower)

    def _closed(self, items: dict[int, Item]) -> dict[int, Item]:
        """With what productions of one term make of them, and without the hopeless ones."""
        pending = [(self._rank(state), state) for state in items if self._raise(state)]
        heapify(pending)
        while pending:
            lower = heappop(pending)[1]
            for step, state in self._raise(lower):
                if state not in items:
                    items[state] = Item(items[lower].head)
                    heappush(pending, (self._rank(state), state))
                items[state].add(step.weight, step, items[lower])
        least = max([item.weight for item in items.values()]) * self._limits.beam
        return {
            state: item
            for state, item in items.items()
            if item.weight >= least and self._states[state][0] not in self._senses
        }

    def _number(self, state: State) -> int:
        if (number := self._numbers.setdefault(state, len(self._states))) == len(self._states):
            self._states.append(state)
        return number

    def _rank(self, state: int) -> int:
        symbol = self._states[state][0]
        return self._grammar.ranks.get(symbol, -1) if isinstance(symbol, str) else -1

    def _raise(self, number: int) -> Results:
        if number not in self._raised:
            state = self._states[number]
            steps = [step for own in self._steps for step in own.single.get(state[0], ())]
            self._raised[number] = self._results(steps, state)
        return self._raised[number]

    def _join(
        self, upper: int, lower: int, is_after: bool, allowed: Container[str] | None
    ) -> Results:
        head, dependent = self._states[upper], self._states[lower]
        steps = [
            step
            for own in self._steps
            for step in own.paired.get((head[0], dependent[0], is_after), ())
            if allowed is None or step.link in allowed
        ]
        return self._results(steps, head, dependent[1]) if steps else []

    def _results(self, steps: Sequence[Step], head: State, dependent: int = 0) -> Results:
        states = ((step, step.result(self._grammar.lattice, head, dependent)) for step in steps)
        return [(step, self._number(state)) for step, state in states if state]

    def _whole(self) -> Item:
        top = Item(ROOT)
        for head, items in self._cells[0].get(len(self._cells), {}).items():
            _, weight = self._links[head].get(ROOT, ({}, 0.0))
            for state, item in items.items():
                if weight and self._states[state][0] in self._grammar.start:
                    top.add(weight, None, item)
        return top

    def _cover(self) -> Item:
        empty = Item(ROOT)
        empty.add(1.0, None)
        # For each number of words: the fewest phrases that cover them, and the ways to do so.
        covers = {0: (0, empty)}
        for first, cells in enumerate(self._cells):
            count, before = covers[first]
            for stop, cell in cells.items():
                pieces = [
                    item
                    for items in cell.values()
                    for state, item in items.items()
                    if isinstance(self._states[state][0], str)
                ]
                if pieces and (stop not in covers or count + 1 < covers[stop][0]):
                    covers[stop] = (count + 1, Item(ROOT))
                for piece in pieces if pieces and covers[stop][0] == count + 1 else ():
                    covers[stop][1].add(1.0, None, before, piece)
        return covers[len(self._cells)][1]
