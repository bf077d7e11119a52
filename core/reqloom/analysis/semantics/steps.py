"""Productions in normal form: a head takes its dependents one at a time, right ones first."""

from collections.abc import Iterable

from reqloom.lexicons.semantic.productions import Lattice, Production, Term

# A phrase's symbol and affixes, and in an unfinished one what its terms have in common so far.
# An unfinished phrase's symbol is the step that made it.
State = tuple["str | Step", int, int]
ALL = -1


class Step:
    """`head` is tested only by a production's first step. One of a single term has no `term`."""

    __slots__ = ("head", "is_last", "link", "production", "term", "weight")

    def __init__(
        self, production: Production, term: Term | None, is_first: bool, is_last: bool
    ) -> None:
        self.production, self.term, self.is_last = production, term, is_last
        self.head = production.right[production.head] if is_first else None
        self.link = term.link if term else ""
        self.weight = production.weight if is_last else 1.0

    def result(self, lattice: Lattice, head: State, dependent: int = 0) -> State | None:
        """None if a term does not fit, or the terms disagree."""
        _, affixes, common = head
        agreeing = 0
        if own := self.head:
            for choice in own.choices:
                if not affixes & choice:
                    return None
            if affixes & own.barred:
                return None
            affixes &= ~own.excluded
            common, agreeing = affixes | ~own.agreeing, own.agreeing
        if term := self.term:
            for choice in term.choices:
                if not dependent & choice:
                    return None
            common &= (dependent & ~term.excluded) | ~term.agreeing
            agreeing |= term.agreeing
        if agreeing and not all(common & mask for mask in lattice.masks.values()):
            return None
        if not self.is_last:
            return self, affixes, common
        made = self.production
        return made.symbol, affixes & ~made.replaced | common & made.inherited | made.added, ALL


class Steps:
    def __init__(self, productions: Iterable[Production]) -> None:
        self.single: dict[str | Step, list[Step]] = {}
        # By the head's symbol, the dependent's, and whether that comes after the head.
        self.paired: dict[tuple[str | Step, str | Step, bool], list[Step]] = {}
        for production in productions:
            self._add(production)

    def _add(self, production: Production) -> None:
        right, head = production.right, production.head
        symbol: str | Step = right[head].symbol
        if len(right) == 1:
            self.single.setdefault(symbol, []).append(Step(production, None, True, True))
        order = [*range(head + 1, len(right)), *reversed(range(head))]
        for place in order:
            step = Step(production, right[place], place == order[0], place == order[-1])
            pairing = (symbol, right[place].symbol, place > head)
            self.paired.setdefault(pairing, []).append(step)
            symbol = step
