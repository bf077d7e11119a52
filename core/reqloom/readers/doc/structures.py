"""The file's index (the FIB) and the two containers that the format is made of."""

import struct
from collections.abc import Iterator
from enum import IntEnum
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from reqloom.readers.compound import CompoundFile

_SECOND_TABLE = 0x0200
_OPERAND_SIZES = (1, 1, 2, 4, 2, 2, 0, 3)
_TABLE_DEFINITION = 0xD608
_TAB_CHANGES = 0xC615


class Part(IntEnum):
    """Places in FibRgFcLcb97."""

    STYLES = 1
    FOOTNOTE_REFERENCES = 2
    FOOTNOTE_TEXTS = 3
    COMMENT_REFERENCES = 4
    SECTIONS = 6
    CHARACTER_PAGES = 12
    PARAGRAPH_PAGES = 13
    FONTS = 15
    PIECES = 33
    SHAPE_ANCHORS = 40
    ENDNOTE_REFERENCES = 46
    ENDNOTE_TEXTS = 47
    DRAWINGS = 50
    BOX_TEXTS = 56
    LISTS = 73
    LIST_OVERRIDES = 74


class StoryStarts(NamedTuple):
    """The stories follow the body in one run of character positions."""

    footnotes: int
    headers: int
    macros: int
    comments: int
    endnotes: int
    boxes: int
    header_boxes: int


class Plex(NamedTuple):
    """A PLC: positions, and a record for each but the last."""

    positions: tuple[int, ...]
    records: list[bytes]

    @classmethod
    def parse(cls, data: bytes, record_size: int) -> "Plex":
        if not data:
            return cls((), [])
        count = (len(data) - 4) // (4 + record_size)
        first = 4 * (count + 1)
        starts = (first + index * record_size for index in range(count))
        records = [data[start : start + record_size] for start in starts]
        return cls(struct.unpack_from(f"<{count + 1}I", data), records)


class WordFile:
    def __init__(self, streams: CompoundFile, main: bytes) -> None:
        self._streams = streams
        self.main = main
        self.table = streams.read("1Table" if uint16(main, 10) & _SECOND_TABLE else "0Table")
        self.starts = StoryStarts(*accumulate(struct.unpack_from("<7I", main, 76)))

    @cached_property
    def data(self) -> bytes:
        """Mostly pictures, so it is read only if a paragraph keeps its properties there."""
        return self._streams.read("Data")

    def locate(self, part: Part) -> tuple[int, int]:
        """The part's offset in the table stream, and its size."""
        offset, size = struct.unpack_from("<II", self.main, 154 + 8 * part)
        if size and offset + size > len(self.table):
            raise ValueError(f"{part.name} lies outside the table stream")
        return offset, size

    def part(self, part: Part) -> bytes:
        offset, size = self.locate(part)
        return self.table[offset : offset + size]

    def plex(self, part: Part, record_size: int) -> Plex:
        return Plex.parse(self.part(part), record_size)


def uint16(data: bytes, offset: int = 0) -> int:
    return data[offset] | data[offset + 1] << 8


def uint32(data: bytes, offset: int = 0) -> int:
    return uint16(data, offset) | uint16(data, offset + 2) << 16


def counted_string(data: bytes, offset: int) -> tuple[str, int]:
    """An Xst, and the offset after it."""
    end = offset + 2 + 2 * uint16(data, offset)
    return data[offset + 2 : end].decode("utf-16-le", "replace"), end


def modifiers(group: bytes) -> Iterator[tuple[int, int]]:
    """Each Sprm of a grpprl, with its operand. Those of variable size are passed over."""
    at = 0
    while at + 2 < len(group):
        code = uint16(group, at)
        at += 2
        if size := _OPERAND_SIZES[code >> 13]:
            yield code, int.from_bytes(group[at : at + size], "little")
        elif code == _TABLE_DEFINITION:
            size = 1 + int.from_bytes(group[at : at + 2], "little")
        elif code == _TAB_CHANGES and group[at] == 255:
            size = 2 + 4 * group[at + 1]
            size += 1 + 3 * group[at + size]
        else:
            size = 1 + group[at]
        at += size
