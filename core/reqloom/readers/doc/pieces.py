"""The text of a .doc, put together from its pieces, and where its formatting is stored."""

import struct
from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from reqloom.readers.doc.structures import Part, Plex, WordFile, uint16, uint32

_PAGE = 512
_ONE_BYTE_TEXT = 1 << 30
# A fast save may attach one modifier to a piece by a short code (Prm0).
_SHORT_CODES = {0x0C: 0x260A, 0x18: 0x2416, 0x19: 0x2417, 0x41: 0x0800, 0x5C: 0x083C, 0x78: 0x2640}


class Piece(NamedTuple):
    start: int
    end: int
    offset: int
    width: int
    modifiers: bytes


class FormattedText:
    """Positions count UTF-16 units, so `text` keeps the halves of a surrogate pair apart."""

    def __init__(self, file: WordFile) -> None:
        self._pieces = list(_read_pieces(file))
        self._starts = [piece.start for piece in self._pieces]
        self.text = "".join(_decode(file.main, piece) for piece in self._pieces)
        if len(self.text) < file.starts.header_boxes:
            raise ValueError("the text is shorter than the index says")
        self._characters = _Ranges(file, Part.CHARACTER_PAGES, 1, _character_group)
        self._paragraphs = _Ranges(file, Part.PARAGRAPH_PAGES, 13, _paragraph_group)

    def paragraph_formatting(self, mark: int) -> bytes:
        """The style's index in two bytes, then modifiers."""
        piece, offset = self._locate(mark)
        return self._paragraphs.at(offset)[0].ljust(2, b"\0") + piece.modifiers

    def runs(self, start: int, end: int) -> Iterator[tuple[int, int, bytes]]:
        """The stretches of like formatting: start, end and modifiers."""
        while start < end:
            piece, offset = self._locate(start)
            group, until = self._characters.at(offset)
            stop = min(end, piece.end, start + max((until - offset) // piece.width, 1))
            yield start, stop, group + piece.modifiers
            start = stop

    def _locate(self, position: int) -> tuple[Piece, int]:
        piece = self._pieces[bisect_right(self._starts, position) - 1]
        if position >= piece.end:
            raise ValueError("a position past the end of the text")
        return piece, piece.offset + (position - piece.start) * piece.width


class _Ranges:
    """Modifiers by offset in the main stream, gathered from the formatting pages (FKPs)."""

    def __init__(
        self, file: WordFile, part: Part, entry_size: int, group_at: Callable[[bytes, int], bytes]
    ) -> None:
        self._ranges: list[tuple[int, int, bytes]] = []
        for number in {uint32(record) & 0x3FFFFF for record in file.plex(part, 4).records}:
            page = file.main[number * _PAGE : (number + 1) * _PAGE]
            count = page[_PAGE - 1]
            for index, (start, end) in enumerate(
                pairwise(struct.unpack_from(f"<{count + 1}I", page))
            ):
                at = 2 * page[4 * (count + 1) + index * entry_size]
                self._ranges.append((start, end, group_at(page, at) if at else b""))
        self._ranges.sort()
        self._starts = [start for start, _, _ in self._ranges]
        self._starts.append(1 << 32)

    def at(self, offset: int) -> tuple[bytes, int]:
        """The modifiers, and the offset where they stop applying."""
        following = bisect_right(self._starts, offset)
        if following and offset < self._ranges[following - 1][1]:
            _, end, group = self._ranges[following - 1]
            return group, end
        return b"", self._starts[following]


def _character_group(page: bytes, at: int) -> bytes:
    return page[at + 1 : at + 1 + page[at]]


def _paragraph_group(page: bytes, at: int) -> bytes:
    if page[at]:
        return page[at + 1 : at + 2 * page[at]]
    return page[at + 2 : at + 2 + 2 * page[at + 1]]


def _read_pieces(file: WordFile) -> Iterator[Piece]:
    table, at, groups = file.part(Part.PIECES), 0, []
    while table[at] == 1:
        size = uint16(table, at + 1)
        groups.append(table[at + 3 : at + 3 + size])
        at += 3 + size
    positions, records = Plex.parse(table[at + 5 : at + 5 + uint32(table, at + 1)], 8)
    if table[at] != 2 or positions[0] or positions[-1] > len(file.main):
        raise ValueError("no piece table")
    for (start, end), record in zip(pairwise(positions), records, strict=True):
        offset, attached = struct.unpack("<2xIH", record)
        if end < start:
            raise ValueError("pieces out of order")
        if attached & 1:
            group = groups[attached >> 1]
        else:
            code = _SHORT_CODES.get(attached >> 1 & 0x7F)
            group = struct.pack("<HB", code, attached >> 8) if code else b""
        if offset & _ONE_BYTE_TEXT:
            yield Piece(start, end, (offset - _ONE_BYTE_TEXT) // 2, 1, group)
        else:
            yield Piece(start, end, offset, 2, group)


def _decode(stream: bytes, piece: Piece) -> str:
    length = piece.end - piece.start
    data = stream[piece.offset : piece.offset + length * piece.width]
    if len(data) != length * piece.width:
        raise ValueError("a piece lies outside the stream")
    if piece.width == 1:
        return data.decode("cp1252", "replace")
    text = data.decode("utf-16-le", "surrogatepass")
    return text if len(text) == length else "".join(map(chr, struct.unpack(f"<{length}H", data)))
