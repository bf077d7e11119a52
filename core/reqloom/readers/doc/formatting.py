"""What the styles and modifiers of a .doc say about a paragraph or a run."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from reqloom.readers.doc.structures import Part, WordFile, counted_string, modifiers, uint16
from reqloom.readers.word.styles import PLAIN, Style, inherit
from reqloom.readers.word.symbols import symbol

VANISH = 0x083C

_DELETED, _CHARACTER_STYLE, _FONT, _SYMBOL = 0x0800, 0x4A30, 0x4A4F, 0x6A09
_PARAGRAPH_STYLE, _OUTLINE, _LIST, _LIST_DEPTH = 0x4600, 0x2640, 0x460B, 0x260A
_IN_TABLE, _TABLE_DEPTH, _ROW_END, _INNER_CELL, _INNER_ROW = 0x2416, 0x6649, 0x2417, 0x244B, 0x244C
_STORED_ELSEWHERE = (0x6645, 0x6646, 0x646B)
_AS_STYLE, _AGAINST_STYLE = 0x80, 0x81
_PARAGRAPH_KIND, _CHARACTER_KIND = 1, 2
# Built-in styles are known by number, since their names are stored translated.
_BUILT_IN = {
    **{number: f"heading {number}" for number in range(1, 10)},
    **{number: f"index {number - 9}" for number in range(10, 19)},
    **{number: f"toc {number - 18}" for number in range(19, 28)},
    35: "table of figures",
    62: "title",
}


class ParagraphFormat(NamedTuple):
    style: Style
    table_depth: int
    ends_inner_cell: bool
    ends_row: bool


class RunFormat(NamedTuple):
    deleted: bool
    hidden: bool
    font: str
    symbol: str


class Formatting:
    """A document has few distinct groups of modifiers, so each is worked out once."""

    def __init__(self, file: WordFile) -> None:
        self._file = file
        self._styles = inherit(dict(_read_styles(file.part(Part.STYLES))))
        self._fonts = dict(enumerate(_read_fonts(file.part(Part.FONTS))))
        self._paragraphs: dict[bytes, ParagraphFormat] = {}
        self._runs: dict[tuple[bytes, bool], RunFormat] = {}

    def paragraph(self, group: bytes) -> ParagraphFormat:
        if group not in self._paragraphs:
            found = dict(modifiers(group[2:]))
            for offset in [found[code] for code in _STORED_ELSEWHERE if code in found]:
                data = self._file.data
                found |= modifiers(data[offset + 2 : offset + 2 + uint16(data, offset)])
            base = self._styles.get(found.get(_PARAGRAPH_STYLE, uint16(group)), PLAIN)
            self._paragraphs[group] = ParagraphFormat(
                _paragraph_style(found).over(base),
                found.get(_TABLE_DEPTH, found.get(_IN_TABLE, 0)),
                bool(found.get(_INNER_CELL)),
                bool(found.get(_ROW_END) or found.get(_INNER_ROW)),
            )
        return self._paragraphs[group]

    def run(self, group: bytes, paragraph: Style) -> RunFormat:
        key = (group, bool(paragraph.hidden))
        if key not in self._runs:
            found = dict(modifiers(group))
            character = self._styles.get(found.get(_CHARACTER_STYLE), PLAIN)
            by_style = bool(paragraph.hidden) != bool(character.hidden)
            code, font = divmod(found.get(_SYMBOL, 0), 1 << 16)
            self._runs[key] = RunFormat(
                toggle(found.get(_DELETED)),
                toggle(found.get(VANISH), by_style),
                self._fonts.get(found.get(_FONT, -1), ""),
                symbol(code, self._fonts.get(font, "")) if code else "",
            )
        return self._runs[key]


def toggle(operand: int | None, by_style: bool = False) -> bool:
    if operand is None or operand == _AS_STYLE:
        return by_style
    return not by_style if operand == _AGAINST_STYLE else bool(operand)


def _paragraph_style(found: dict[int, int]) -> Style:
    list_id = found.get(_LIST)
    if list_id and list_id > 0xF800:  # negated, to keep the paragraph's own indentation
        list_id = 0 if list_id == 0xF801 else 0x10000 - list_id
    return Style(outline=found.get(_OUTLINE), list_id=list_id, list_depth=found.get(_LIST_DEPTH))


def _read_styles(sheet: bytes) -> Iterator[tuple[Hashable, Style]]:
    if not sheet:
        return
    at, fixed_size = 2 + uint16(sheet), uint16(sheet, 4)
    for index in range(uint16(sheet, 2)):
        size = uint16(sheet, at)
        if size:
            yield index, _read_style(sheet[at + 2 : at + 2 + size], fixed_size)
        at += 2 + size + size % 2


def _read_style(definition: bytes, fixed_size: int) -> Style:
    base, kind = divmod(uint16(definition, 2), 16)
    name, at = counted_string(definition, fixed_size)
    at += 2  # the name's terminator
    groups = []
    while at + 2 <= len(definition):
        size = uint16(definition, at)
        groups.append(definition[at + 2 : at + 2 + size])
        at += 2 + size + size % 2
    found: dict[int, int] = {}
    if groups and kind == _PARAGRAPH_KIND:
        found |= modifiers(groups.pop(0)[2:])
    if groups and kind in (_PARAGRAPH_KIND, _CHARACTER_KIND):
        found |= modifiers(groups[0])
    return _paragraph_style(found)._replace(
        name=_BUILT_IN.get(uint16(definition) & 0xFFF, name),
        base=base,
        hidden=None if found.get(VANISH, _AS_STYLE) == _AS_STYLE else toggle(found[VANISH]),
    )


def _read_fonts(table: bytes) -> Iterator[str]:
    at = 4
    while at < len(table):
        end = at + 1 + table[at]
        yield table[at + 40 : end].decode("utf-16-le", "replace").partition("\0")[0]
        at = end
