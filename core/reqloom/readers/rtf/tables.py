"""Placing RTF's cells, which have no table around them: only marks where each one ends."""

from dataclasses import dataclass

from reqloom.readers import limits
from reqloom.readers.builder import Cell, DocumentBuilder


@dataclass(slots=True)
class _Table:
    number: int
    row: int = 1
    column: int = 1


class OpenTables:
    def __init__(self, builder: DocumentBuilder) -> None:
        self._builder = builder
        self._open: list[_Table] = []
        self._continued: list[bool] = []
        self._continues = False

    def cell_at(self, depth: int) -> Cell | None:
        """Where a paragraph stands that is `depth` tables deep."""
        depth = min(max(depth, 0), limits.NESTING)
        del self._open[depth:]
        while len(self._open) < depth:
            self._open.append(_Table(self._builder.new_table()))
        table = self._open[-1] if self._open else None
        return (table.number, table.row, table.column) if table else None

    def end_cell(self) -> None:
        self._open[-1].column += 1

    def end_row(self, depth: int) -> None:
        del self._open[depth:]
        if self._open:
            self._open[-1].row += 1
            self._open[-1].column = 1

    def define(self, word: str) -> None:
        """Takes the controls that describe a row's cells."""
        if word == "trowd":
            self._continued, self._continues = [], False
        elif word == "cellx":
            self._continued.append(self._continues)
            self._continues = False
        else:
            self._continues = True

    @property
    def is_merged_away(self) -> bool:
        """A merged cell shows the text of its first part only."""
        column = self._open[0].column if len(self._open) == 1 else 0
        return 0 < column <= len(self._continued) and self._continued[column - 1]
