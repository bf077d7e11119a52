"""The list definitions of a .doc."""

import struct
from dataclasses import replace

from reqloom.readers.doc.formatting import VANISH, toggle
from reqloom.readers.doc.structures import Part, WordFile, counted_string, modifiers, uint16, uint32
from reqloom.readers.word.numbering import LEVELS, NUMBER_FORMATS, Level, NumberedList

_PLACEHOLDERS = {depth: f"%{depth + 1}" for depth in range(LEVELS)}
_ONE_LEVEL = 0x01
_LEGAL, _OWN_RESTART = 0x04, 0x08
_NEW_START, _NEW_FORMAT = 0x10, 0x20


def read_lists(file: WordFile) -> dict[int, NumberedList]:
    """By the number that paragraphs refer to: the place of an override (LFO), from 1."""
    offset, size = file.locate(Part.LIST_OVERRIDES)
    if not size:
        return {}
    families, table = _read_families(file), file.table
    count = uint32(table, offset)
    at = offset + 4 + 16 * count
    lists = {}
    for index in range(count):
        family, overrides = struct.unpack_from("<I8xB", table, offset + 4 + 16 * index)
        numbered = lists[index + 1] = NumberedList(family, dict(families.get(family, {})))
        at += 4
        for _ in range(overrides):
            at = _read_override(table, at, numbered)
    return lists


def _read_families(file: WordFile) -> dict[int, dict[int, Level]]:
    offset, size = file.locate(Part.LISTS)
    count = uint16(file.table, offset) if size else 0
    at = offset + 2 + 28 * count  # the levels of all lists follow their headers
    families: dict[int, dict[int, Level]] = {}
    for index in range(count):
        family, flags = struct.unpack_from("<I22xB", file.table, offset + 2 + 28 * index)
        levels = families[family] = {}
        for depth in range(1 if flags & _ONE_LEVEL else LEVELS):
            levels[depth], at = _read_level(file.table, at)
    return families


def _read_override(table: bytes, at: int, numbered: NumberedList) -> int:
    start, flags = struct.unpack_from("<iB", table, at)
    depth, at = flags & 0x0F, at + 8
    if flags & _NEW_FORMAT:
        numbered.levels[depth], at = _read_level(table, at)
        start = numbered.levels[depth].start
    if flags & _NEW_START and depth in numbered.levels:
        numbered.levels[depth] = replace(numbered.levels[depth], start=start)
        numbered.restarts[depth] = start
    return at


def _read_level(table: bytes, at: int) -> tuple[Level, int]:
    start, format, flags, run_size, paragraph_size, restarted_by = struct.unpack_from(
        "<iBB18xBBB", table, at
    )
    at += 28 + paragraph_size
    hidden = toggle(dict(modifiers(table[at : at + run_size])).get(VANISH))
    template, at = counted_string(table, at + run_size)
    level = Level(
        format=NUMBER_FORMATS.get(format, "decimal"),
        template="" if hidden else template.translate(_PLACEHOLDERS),
        start=start,
        restarted_by=restarted_by if flags & _OWN_RESTART else LEVELS,
        legal=bool(flags & _LEGAL),
    )
    return level, at
