"""Ruled tables: which cell a word stands in."""

from bisect import bisect
from dataclasses import dataclass

from reqloom.readers.pdf.layout import Box, Rule, Word

_TOUCHING = 3.5
_MOST_RULES = 400  # in one direction; more are a chart or a map


@dataclass
class _Grid:
    horizontal: list[Rule]
    vertical: list[Rule]

    def __post_init__(self) -> None:
        """Tables often lack their outer rules, above all where a page cuts them."""
        left = min(rule.start for rule in self.horizontal)
        right = max(rule.end for rule in self.horizontal)
        top = min(rule.start for rule in self.vertical)
        bottom = max(rule.end for rule in self.vertical)
        self.left, self.right, self.top, self.bottom = left, right, top, bottom
        self.horizontal.sort()
        self.vertical.sort()

    @property
    def is_table(self) -> bool:
        """A frame around a page or a remark has no rule down its middle."""
        return any(self.left + 8 < rule.at < self.right - 8 for rule in self.vertical)


class Grids:
    def __init__(self, horizontal: list[Rule], vertical: list[Rule]) -> None:
        horizontal, vertical = _joined(horizontal), _joined(vertical)
        is_chart = max(len(horizontal), len(vertical)) > _MOST_RULES
        found = [] if is_chart else _connected(horizontal, vertical)
        # The smallest first, since a table may stand inside another.
        self._grids = sorted((g for g in found if g.is_table), key=lambda g: g.right - g.left)

    def box_around(self, word: Word) -> Box | None:
        x, y = min(word.left + 2, (word.left + word.right) / 2), word.baseline - word.size / 3
        for number, grid in enumerate(self._grids):
            if grid.left < x < grid.right and grid.top < y < grid.bottom:
                top, _ = _between(grid.horizontal, y, x, grid.top, grid.bottom)
                return Box(number, top, *_between(grid.vertical, x, y, grid.left, grid.right))
        return None


def _between(
    rules: list[Rule], at: float, along: float, low: float, high: float
) -> tuple[float, float]:
    """The nearest rules on both sides that reach this far, so a merged cell is one cell."""
    middle = bisect(rules, (at,))
    before = (rule.at for rule in reversed(rules[:middle]) if rule.start <= along <= rule.end)
    after = (rule.at for rule in rules[middle:] if rule.start <= along <= rule.end)
    return next(before, low), next(after, high)


def _joined(pieces: list[Rule]) -> list[Rule]:
    """Word processors draw each cell's border on its own."""
    aligned: list[Rule] = []
    for piece in sorted(pieces):
        is_in_line = aligned and piece.at - aligned[-1].at < _TOUCHING
        aligned.append(piece._replace(at=aligned[-1].at) if is_in_line else piece)
    rules: list[Rule] = []
    for piece in sorted(aligned):
        if rules and piece.at == rules[-1].at and piece.start < rules[-1].end + _TOUCHING:
            rules[-1] = rules[-1]._replace(end=max(rules[-1].end, piece.end))
        else:
            rules.append(piece)
    return rules


def _connected(horizontal: list[Rule], vertical: list[Rule]) -> list[_Grid]:
    groups: list[tuple[set[Rule], list[Rule]]] = []
    for upright in vertical:
        crossed = {
            rule for rule in horizontal if _reaches(rule, upright) and _reaches(upright, rule)
        }
        touched = [group for group in groups if not crossed.isdisjoint(group[0])]
        if crossed:
            groups = [group for group in groups if crossed.isdisjoint(group[0])]
            uprights = [upright, *(rule for _, rules in touched for rule in rules)]
            groups.append((crossed.union(*(rules for rules, _ in touched)), uprights))
    return [_Grid(list(across), down) for across, down in groups]


def _reaches(rule: Rule, other: Rule) -> bool:
    return rule.start - _TOUCHING < other.at < rule.end + _TOUCHING
