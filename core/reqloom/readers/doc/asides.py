"""Where the notes and text boxes of a .doc are stored, and where in the body they hang."""

import struct
from itertools import pairwise

from reqloom.readers.doc.structures import Part, WordFile, uint16, uint32

Span = tuple[int, int]

_DRAWING, _GROUP, _SHAPE_CONTAINER, _SHAPE = 0xF002, 0xF003, 0xF004, 0xF00A


def read_notes(file: WordFile) -> dict[int, Span]:
    """By the position of the reference mark."""
    notes: dict[int, Span] = {}
    for references, texts, base in (
        (Part.FOOTNOTE_REFERENCES, Part.FOOTNOTE_TEXTS, file.starts.footnotes),
        (Part.ENDNOTE_REFERENCES, Part.ENDNOTE_TEXTS, file.starts.endnotes),
    ):
        marks = file.plex(references, 2).positions[:-1]
        spans = _spans(file.plex(texts, 0).positions, base)
        notes.update(zip(marks, spans, strict=False))
    return notes


def read_boxes(file: WordFile) -> dict[int | None, list[Span]]:
    """By the position of the anchor; under None, those that have none."""
    positions, records = file.plex(Part.BOX_TEXTS, 22)
    if not records:
        return {}
    anchors = file.plex(Part.SHAPE_ANCHORS, 26)
    anchor_of = dict(zip(map(uint32, anchors.records), anchors.positions, strict=False))
    group_of = _outermost_groups(file.part(Part.DRAWINGS))
    boxes: dict[int | None, list[Span]] = {}
    # The last record is always a spare.
    for span, record in zip(_spans(positions[:-1], file.starts.boxes), records, strict=False):
        is_spare, shape = uint16(record, 8), uint32(record, 14)
        if not is_spare:
            boxes.setdefault(anchor_of.get(group_of.get(shape, shape)), []).append(span)
    return boxes


def _spans(positions: tuple[int, ...], base: int) -> list[Span]:
    spans = [(base + start, base + end) for start, end in pairwise(positions)]
    if any(end < start for start, end in spans[:-1]):
        raise ValueError("notes or text boxes overlap")
    return spans


def _outermost_groups(drawings: bytes) -> dict[int, int]:
    """For each grouped shape, the group that is anchored. Walks the OfficeArt records."""
    groups: dict[int, int] = {}
    at = drawing_end = 8 + uint32(drawings, 4) if drawings else 0
    page_end = group_end = group = 0
    while at + 12 < len(drawings):
        if at >= drawing_end:
            at += 1  # a label before each drawing
        kind, size = struct.unpack_from("<2xHI", drawings, at)
        at += 8
        if kind == _DRAWING:
            drawing_end = at + size
        elif kind == _GROUP and at > page_end:  # the page itself is the first group
            page_end = at + size
        elif kind == _GROUP and at > group_end:
            group_end, group = at + size, 0
        elif kind == _SHAPE and at < group_end:
            group = group or uint32(drawings, at)
            groups[uint32(drawings, at)] = group
        if kind not in (_DRAWING, _GROUP, _SHAPE_CONTAINER):
            at += size
    return groups
