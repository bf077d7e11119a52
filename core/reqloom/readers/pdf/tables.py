"""Reading a ruled table cell by cell, and carrying it on over a page break."""

from bisect import bisect
from collections import defaultdict

from reqloom.readers.builder import Cell, DocumentBuilder
from reqloom.readers.pdf.breaks import Breaks
from reqloom.readers.pdf.layout import Block, Box, Line
from reqloom.readers.pdf.lines import is_label

Row = dict[int, list[Line]]  # the lines of each column

_SAME_EDGE = 4


class Tables:
    def __init__(self, breaks: Breaks, builder: DocumentBuilder) -> None:
        self._breaks, self._builder = breaks, builder
        self._table = self._row = 0
        self._edges: list[float] = []
        self._headings: list[str] = []

    def add(self, lines: list[Line], blocks: list[Block], *, may_continue: bool) -> None:
        cells: defaultdict[Box, list[Line]] = defaultdict(list)
        for line in lines:
            if line.box:
                cells[line.box].append(line)
        edges = sorted({box.left for box in cells})
        continues = may_continue and all(map(self._is_known_edge, edges))
        if not continues:
            self._table, self._row, self._edges = self._builder.new_table(), 0, edges
        rows = self._rows(cells)
        if not continues:
            self._headings = _texts(rows[0])
        elif _texts(rows[0]) == self._headings:
            del rows[0]
        if continues and rows and self._finish_row(rows[0], blocks):
            del rows[0]
        for row in rows:
            self._row += 1
            for column, inside in row.items():
                blocks += self._paragraphs(inside, (self._table, self._row, column), [])

    def _is_known_edge(self, edge: float) -> bool:
        return any(abs(edge - known) < _SAME_EDGE for known in self._edges)

    def _rows(self, cells: dict[Box, list[Line]]) -> list[Row]:
        rows: defaultdict[float, Row] = defaultdict(dict)
        for box in sorted(cells):
            column = bisect(self._edges, box.left + _SAME_EDGE)
            inside = sorted(cells[box], key=lambda line: round(line.baseline / 4))
            rows[box.top].setdefault(column, []).extend(inside)
        return list(rows.values())

    def _finish_row(self, row: Row, blocks: list[Block]) -> bool:
        """Adds the row to the last one if it is the rest of it."""
        start = len(blocks)
        while start and (cell := blocks[start - 1].cell) and cell[:2] == (self._table, self._row):
            start -= 1
        begun: defaultdict[int, list[Block]] = defaultdict(list)
        for block in blocks[start:]:
            begun[block.cell[2] if block.cell else 0].append(block)
        if 1 in row and (is_label(row[1][0].text) or not row[1][0].text[0].islower()):
            return False
        for column, inside in row.items():
            paragraphs = begun[column]
            if paragraphs and self._breaks.continues_overleaf(paragraphs[-1], inside[0]):
                paragraphs[-1].lines.append(inside[0])
            else:
                paragraphs.append(Block(inside[:1], (self._table, self._row, column)))
            self._paragraphs(inside[1:], (self._table, self._row, column), paragraphs)
        blocks[start:] = [block for column in sorted(begun) for block in begun[column]]
        return True

    def _paragraphs(self, lines: list[Line], cell: Cell, into: list[Block]) -> list[Block]:
        for line in lines:
            if into and self._breaks.continues(into[-1], line):
                into[-1].lines.append(line)
            else:
                into.append(Block([line], cell))
        return into


def _texts(row: Row) -> list[str]:
    return [line.text for lines in row.values() for line in lines]
