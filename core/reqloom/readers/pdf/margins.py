"""Running headers and footers: what recurs at the same height at the edge of nearby pages."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator

from reqloom.readers.pdf.layout import Line, Page, text_of

Row = list[Line]

_EDGE = 0.2  # of the page's height
_MOST_ROWS = 6
_NEARBY = (-2, -1, 1, 2)  # left and right pages may differ
_PAGE_NUMBER = re.compile(
    r"[-–— ]*(?:(?:page|pagina|стр\.?|страница|сторінка) )?(?:(?:[A-Z]-)?\d{1,4}|[ivx]{1,6})"
    r"(?: ?(?:of|din|из|з|/) ?\d{1,4})?[-–— ]*",
    re.IGNORECASE,
)
_DEMAND = re.compile(r"\b(?:shall|must|should)\b")


def remove_margins(pages: list[Page], body_size: float) -> bool:
    """Returns whether there were any."""
    edges = [(page, side, _edge(page, side)) for page in pages for side in (1, -1)]
    seen: defaultdict[Hashable, dict[int, float]] = defaultdict(dict)
    for page, side, rows in edges:
        for row in rows[:_MOST_ROWS]:
            for signature in _signatures(row, page, side):
                seen[signature][page.number] = _inset(row, page, side)

    def recurs(row: Row, page: Page, side: int) -> bool:
        if _DEMAND.search(text_of(row)) and row[0].size > 0.95 * body_size:
            return False
        for signature in _signatures(row, page, side):
            insets, inset = seen[signature], _inset(row, page, side)
            is_near = any(abs(insets.get(page.number + step, -9) - inset) < 3 for step in _NEARBY)
            if is_near and len(insets) >= min(3, max(len(pages) - 1, 2)):
                return True
        return False

    counts = [
        _running_rows(rows, page, side, [recurs(row, page, side) for row in rows[:_MOST_ROWS]])
        for page, side, rows in edges
    ]
    # A header that names the section differs from page to page, but keeps its place and type.
    places = [_place(rows[0], page, side) if rows else None for page, side, rows in edges]
    used = Counter(places)
    running = Counter(place for place, count in zip(places, counts, strict=True) if count)
    for (page, _, rows), place, count in zip(edges, places, counts, strict=True):
        is_usual = running[place] > max(2, used[place] / 2) and _is_set_apart(rows, 1)
        page.remove(rows[: count or is_usual])
    numbering = Counter(
        _numbering(line, page)
        for (page, _, rows), count in zip(edges, counts, strict=True)
        for row in rows[:count]
        for line in row
        if line.text.isdecimal()
    )
    # A table that overruns its page leaves the page's number in the midst of the text.
    for page in pages:
        numbers = (line for line in page.lines if line.text.isdecimal())
        page.remove([[line for line in numbers if numbering[_numbering(line, page)] > 2]])
    return any(counts)


def _numbering(line: Line, page: Page) -> tuple[int, int]:
    return int(line.text[:9]) - page.number, round(page.bottom - line.baseline)


def _edge(page: Page, side: int) -> list[Row]:
    """The outermost rows, from the top (1) or the bottom (-1), and one more."""
    return page.rows()[::side][: _MOST_ROWS + 1]


def _inset(row: Row, page: Page, side: int) -> float:
    return row[0].baseline - page.top if side > 0 else page.bottom - row[0].baseline


def _place(row: Row, page: Page, side: int) -> Hashable:
    return side, round(_inset(row, page, side)), round(row[0].size)


def _signatures(row: Row, page: Page, side: int) -> Iterator[Hashable]:
    """The text as it is, and with each number in turn taken as a count of pages."""
    text = "".join(text_of(row).split())[:300]
    yield side, text
    for number in re.finditer(r"\d{1,4}(?!\d)|(?<![a-z])[ivx]{1,6}$", text):
        offset = int(number[0]) - page.number if number[0].isdigit() else None
        yield side, text[: number.start()], offset, text[number.end() :]


def _running_rows(rows: list[Row], page: Page, side: int, recurring: list[bool]) -> int:
    """The headings of a long table recur too, but no space parts them from the body."""
    count = 0
    for index, (row, recurs) in enumerate(zip(rows, recurring, strict=False)):
        numbers = [not line.box and _PAGE_NUMBER.fullmatch(line.text) for line in row]
        is_numbered = all(numbers) or (not index and any(n and n.end() > 6 for n in numbers))
        is_at_edge = _inset(row, page, side) < _EDGE * (page.bottom - page.top)
        if not is_at_edge or not (recurs or is_numbered):
            break
        if _is_set_apart(rows, index + 1) or (recurs and is_numbered):
            count = index + 1
    return count


def _is_set_apart(rows: list[Row], count: int) -> bool:
    if len(rows) <= count:
        return True
    outer, inner = rows[count - 1][0], rows[count][0]
    if outer.box and inner.box and outer.box.grid == inner.box.grid:
        return False
    return abs(outer.baseline - inner.baseline) > 1.45 * min(outer.size, inner.size)
