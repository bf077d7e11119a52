"""Gathering lines into paragraphs, cells and footnotes, across columns and pages."""

import re
from itertools import groupby

from reqloom.readers.builder import DocumentBuilder
from reqloom.readers.pdf.breaks import Breaks
from reqloom.readers.pdf.glyphs import RAISED, SUPERSCRIPTS
from reqloom.readers.pdf.layout import Block, Line, Page
from reqloom.readers.pdf.lines import is_label
from reqloom.readers.pdf.tables import Tables
from reqloom.readers.pdf.unruled import with_unruled_tables

_SIDE_BY_SIDE = 8  # paragraphs that an unruled table may have open at once
_NOTE = re.compile(r"(\d{1,3}) ?(?=[^\W\d]|[\"“])")


def blocks_of(pages: list[Page], body_size: float, builder: DocumentBuilder) -> list[Block]:
    breaks = Breaks(pages)
    tables = Tables(breaks, builder)
    blocks: list[Block] = []
    notes: list[Block] = []
    for page in pages:
        # Footnotes come last, so that they part no paragraph that runs over the page.
        notes += _take_notes(page, body_size)
        start, ordered = len(blocks), _in_order(page.lines)
        for grid, group in groupby(ordered, lambda line: line.box and line.box.grid):
            if grid is None:
                for line in group:
                    if line is ordered[0]:
                        _place_overleaf(line, blocks, breaks)
                    else:
                        _place(line, blocks, start, breaks)
            else:
                follows = len(blocks) == start and bool(blocks) and bool(blocks[-1].cell)
                tables.add(list(group), blocks, may_continue=follows)
        if not page.lines and blocks:
            blocks.append(Block([]))  # nothing runs on over a page that has no text
    filled = [block for block in blocks if block.lines]
    return with_unruled_tables(filled, builder) + [note for note in notes if note.lines]


def _in_order(lines: list[Line]) -> list[Line]:
    """Each table stays whole, where its first line was drawn."""
    firsts: dict[int, int] = {}
    places = [
        firsts.setdefault(line.box.grid, at) if line.box else at for at, line in enumerate(lines)
    ]
    return [line for _, line in sorted(zip(places, lines, strict=True), key=lambda pair: pair[0])]


def _place(line: Line, blocks: list[Block], start: int, breaks: Breaks) -> None:
    """`start` is the first block of this page."""
    last = _open_block(blocks)
    if last and len(last.lines) == 1 and _is_label_of(last.lines[0], line):
        last.lines.append(line)
        return
    recent = blocks[max(start - 1, len(blocks) - _SIDE_BY_SIDE, 0) :]
    for block in reversed([block for block in recent if block.lines and not block.cell]):
        above = block.lines[-1]
        # A short last line may end before an indented first line begins.
        if above.overlaps(line) or (block is last and 0 < above.left - line.left < 4 * line.size):
            if breaks.continues(block, line):
                block.lines.append(line)
                return
            break
    if last and line.baseline < last.lines[-1].baseline - 4 * line.size:  # the next column
        _place_overleaf(line, blocks, breaks)
    else:
        blocks.append(Block([line]))


def _place_overleaf(line: Line, blocks: list[Block], breaks: Breaks) -> None:
    # The last rows of a table may have lost their rules with the page.
    last = blocks[-1] if blocks and line.text[0].islower() else _open_block(blocks)
    if last and last.lines and breaks.continues_overleaf(last, line):
        last.lines.append(line)
    else:
        blocks.append(Block([line]))


def _open_block(blocks: list[Block]) -> Block | None:
    return blocks[-1] if blocks and blocks[-1].lines and not blocks[-1].cell else None


def _is_label_of(label: Line, line: Line) -> bool:
    """In a table without rules, a number may be centred beside its text."""
    is_beside = label.right < line.left and abs(label.baseline - line.baseline) < 6 * line.size
    opening, *rest = line.text.split()
    return is_beside and is_label(label.text) and len(rest) > 1 and not is_label(opening)


def _take_notes(page: Page, body_size: float) -> list[Block]:
    """Small type at the foot of the page that opens with a number raised somewhere above."""
    rows = page.rows()
    small = len(rows)
    while small and all(line.size < 0.93 * body_size and not line.box for line in rows[small - 1]):
        small -= 1
    notes: list[Block] = []
    above = [line for row in rows[:small] for line in row]
    for row in rows[small:]:
        number = _NOTE.match(" ".join(line.text for line in row))
        if number and _remove_mark(number[1], above):
            row[0].text = row[0].text.removeprefix(number[1]).lstrip()
            notes.append(Block([], is_note=True))
        if notes:
            notes[-1].lines += [line for line in row if line.text]
            page.remove([row])
    return notes


def _remove_mark(number: str, lines: list[Line]) -> bool:
    mark = re.compile(rf"(?<=[^{SUPERSCRIPTS}]){number.translate(RAISED)}(?![{SUPERSCRIPTS}])")
    for line in lines:
        line.text, found = mark.subn("", line.text, 1)
        if found:
            return True
    return False
