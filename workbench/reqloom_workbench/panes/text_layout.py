"""Puts a document's paragraphs into a Qt text document, a slice at a time."""

from collections.abc import Sequence

from PySide6.QtGui import (
    QColor,
    QFont,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextLength,
    QTextTableFormat,
)

from reqloom.document.text import Paragraph

# Qt lays a table out whole, so a long one is shown as several.
_CELLS_A_TABLE = 90
# With more, a table gets smaller letters, and its long texts less of the width.
_ROOMY_COLUMNS = 4
# Legible on the light theme and on the dark one.
_GREY = QColor(118, 126, 138)


class TextLayout:
    """`positions` holds Qt's position for each paragraph that has been put in."""

    def __init__(self, target: QTextDocument, paragraphs: Sequence[Paragraph]) -> None:
        self._cursor, self._paragraphs = QTextCursor(target), paragraphs
        self.positions: list[int] = []
        self._block_is_free, self._identifier = True, ""

    @property
    def is_complete(self) -> bool:
        return len(self.positions) == len(self._paragraphs)

    def extend(self, count: int) -> None:
        stop = min(len(self.positions) + count, len(self._paragraphs))
        self._cursor.beginEditBlock()
        while len(self.positions) < stop:
            paragraph = self._paragraphs[len(self.positions)]
            if paragraph.cell:
                self._add_table(self._next_cells())
            else:
                self._add(self._cursor, paragraph, self._block_is_free)
                self._block_is_free = False
        self._cursor.endEditBlock()

    def _add(
        self, cursor: QTextCursor, paragraph: Paragraph, block_is_free: bool, is_small: bool = False
    ) -> None:
        block, characters = _formats(paragraph, -is_small)
        if block_is_free:
            cursor.setBlockFormat(block)
        else:
            cursor.insertBlock(block)
        # A sheet's identifier is no part of the text, and stands before it.
        if paragraph.identifier not in (self._identifier, "") and not paragraph.cell:
            if paragraph.identifier not in paragraph.text:
                label = QTextCharFormat(characters)
                label.setForeground(_GREY)
                label.setFontWeight(QFont.Weight.Bold)
                cursor.insertText(f"{paragraph.identifier}  ", label)
        self._identifier = paragraph.identifier
        self.positions.append(cursor.position())
        cursor.insertText(paragraph.text, characters)

    def _next_cells(self) -> list[tuple[tuple[int, int, int], Paragraph]]:
        cells: list[tuple[tuple[int, int, int], Paragraph]] = []
        first = len(self.positions)
        for paragraph in self._paragraphs[first : first + 3 * _CELLS_A_TABLE]:
            cell, last = paragraph.cell, cells[-1][0] if cells else paragraph.cell
            if not cell or not last or cell[0] != last[0] or cell < last:
                break
            if len(cells) >= _CELLS_A_TABLE and cell[1] != last[1]:
                break
            cells.append((cell, paragraph))
        return cells

    def _add_table(self, cells: list[tuple[tuple[int, int, int], Paragraph]]) -> None:
        rows, columns = (sorted({cell[axis] for cell, _ in cells}) for axis in (1, 2))
        texts = [[own.text for cell, own in cells if cell[2] == column] for column in columns]
        table = self._cursor.insertTable(len(rows), len(columns), _table_format(texts))
        last = None
        for cell, paragraph in cells:
            inside = table.cellAt(rows.index(cell[1]), columns.index(cell[2]))
            self._add(
                inside.lastCursorPosition(), paragraph, cell != last, len(columns) > _ROOMY_COLUMNS
            )
            last = cell
        self._cursor.movePosition(QTextCursor.MoveOperation.End)
        self._block_is_free = True


def _formats(paragraph: Paragraph, size: int) -> tuple[QTextBlockFormat, QTextCharFormat]:
    block, characters = QTextBlockFormat(), QTextCharFormat()
    block.setLineHeight(118, QTextBlockFormat.LineHeightTypes.ProportionalHeight.value)
    block.setBottomMargin(2 if paragraph.cell else 8)
    if paragraph.kind == "heading":
        block.setTopMargin(0 if paragraph.cell else 10)
        characters.setFontWeight(QFont.Weight.Bold)
        size = size if paragraph.cell else {1: 2, 2: 1}.get(paragraph.level, 0)
    elif paragraph.kind == "item":
        block.setLeftMargin(14 + 14 * min(paragraph.level, 5) * (not paragraph.cell))
        block.setTextIndent(-12)
        block.setBottomMargin(3)
    elif paragraph.kind == "note":
        block.setLeftMargin(28)
        characters.setFontItalic(True)
    characters.setProperty(QTextFormat.Property.FontSizeAdjustment, size)
    return block, characters


def _claim(texts: Sequence[str]) -> float:
    """A column's claim on the width: room for its longest word, and more for long texts."""
    longest_word = max(len(word) for text in texts for word in text.split())
    return float(3 + max(min(longest_word, 14), 2 * max(map(len, texts)) ** 0.5))


def _table_format(columns: Sequence[Sequence[str]]) -> QTextTableFormat:
    most = 40 if len(columns) <= _ROOMY_COLUMNS else 18
    table, claims = QTextTableFormat(), [min(_claim(texts), most) for texts in columns]
    share = QTextLength.Type.PercentageLength
    table.setColumnWidthConstraints([QTextLength(share, 100 * x / sum(claims)) for x in claims])
    table.setBorderCollapse(True)
    table.setBorder(1)
    table.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    table.setBorderBrush(QColor(138, 146, 158, 120))
    table.setCellPadding(4)
    table.setBottomMargin(10)
    table.setWidth(QTextLength(share, 100))
    return table
