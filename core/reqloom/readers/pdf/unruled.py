"""Tables that have no rules: paragraphs that start side by side, row after row."""

from reqloom.readers.builder import DocumentBuilder
from reqloom.readers.pdf.layout import Block

Row = list[list[Block]]  # the paragraphs of each cell


def with_unruled_tables(blocks: list[Block], builder: DocumentBuilder) -> list[Block]:
    """Gives such paragraphs their cells, and drops headings that a new page repeats."""
    tables: list[list[Row]] = []
    for row in _rows(blocks):
        if tables and len(row) > 1 and len(tables[-1][0]) > 1:
            tables[-1].append(row)
        else:
            tables.append([row])
    kept = []
    for first, *others in tables:
        rows = [first, *(row for row in others if _texts(row) != _texts(first))]
        number = builder.new_table() if others else 0
        widest = max(rows, key=len)
        for row_number, row in enumerate(rows, 1):
            column = 0
            for cell in row:
                left = cell[0].lines[0].left
                passed = sum(_right(other) < left for other in widest) if row is not widest else 0
                column = max(column, passed) + 1
                for block in cell:
                    block.cell = (number, row_number, column) if others else block.cell
                    block.has_neighbour = len(row) > 1
                kept += cell
    return kept


def _rows(blocks: list[Block]) -> list[Row]:
    rows: list[Row] = []
    for block in blocks:
        line = block.lines[0]
        row = rows[-1] if rows and not block.cell and not rows[-1][0][0].cell else None
        if row and line.left > _right(row[-1]) and _is_level(row, block):
            row.append([block])
        elif row and len(row) > 1 and _is_in_last_cell(row, block):
            row[-1].append(block)
        else:
            rows.append([[block]])
    return rows


def _is_level(row: Row, block: Block) -> bool:
    first, line = row[0][0].lines[0], block.lines[0]
    return first.page == line.page and abs(first.baseline - line.baseline) < 0.7 * line.size


def _is_in_last_cell(row: Row, block: Block) -> bool:
    above, line = row[-1][-1].lines[-1], block.lines[0]
    is_below = above.page == line.page and 0 < line.baseline - above.baseline < 3 * line.size
    return is_below and abs(line.left - row[-1][0].lines[0].left) < line.size / 2


def _right(cell: list[Block]) -> float:
    return max(line.right for line in cell[0].lines[:20])


def _texts(row: Row) -> list[str]:
    return [cell[0].lines[0].text for cell in row]
