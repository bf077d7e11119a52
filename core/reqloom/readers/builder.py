"""Collecting the paragraphs of a formatted document, and a count of what was left out."""

import re
from collections import Counter
from enum import Enum

from reqloom.document.text import Columns, Document, Paragraph, ParagraphKind
from reqloom.readers.characters import one_line
from reqloom.readers.identifiers import find_identifier, is_identifier
from reqloom.readers.titles import with_numbered_headings

Cell = tuple[int, int, int]

# Hyphens that do not break stay hyphens; marks that only allow a break go.
_TYPESETTING = (("\u2011", "-"), ("\xad", ""), ("\u200b", ""), ("\ufeff", ""))
CONTENTS_TITLE = re.compile(
    r"(?:(?:table|list|index) of )?(?:contents?|figures|tables|illustrations)|index"
    r"|cuprins|содержание|оглавление|зміст",
    re.IGNORECASE,
)


class Skipped(Enum):
    """The singular and the plural for a notice; the same twice where a count says nothing."""

    PICTURE = ("picture or drawing", "pictures or drawings")
    OBJECT = ("embedded object", "embedded objects")
    EQUATION = ("equation", "equations")
    COMMENT = ("comment", "comments")
    NUMBER = ("automatic number of an obsolete kind", "automatic numbers of an obsolete kind")
    CONTENTS = ("line of contents or index", "lines of contents or index")
    TITLE_ROW = ("row above the column headings", "rows above the column headings")
    EMPTY_ROW = ("entry with nothing in the text column", "entries with nothing in the text column")
    HIDDEN_ROW = ("hidden row", "hidden rows")
    DELETION = ("tracked deletions", "tracked deletions")
    HIDDEN = ("hidden text", "hidden text")
    STRUCK = ("struck-out text", "struck-out text")
    WATERMARK = ("slanted text, such as a watermark", "slanted text, such as a watermark")
    NAVIGATION = ("navigation and form controls", "navigation and form controls")
    FRONT_MATTER = ("front matter", "front matter")
    HEADER = ("page headers and footers", "page headers and footers")


class DocumentBuilder:
    """While `identifier` is set, it names every paragraph, whatever the text itself says."""

    def __init__(self) -> None:
        self.identifier = ""
        self._paragraphs: list[Paragraph] = []
        self._skipped: Counter[Skipped] = Counter()
        self._tables = 0
        self._after_contents = False
        self._row_identifiers: dict[tuple[int, int], str] = {}

    def add(
        self,
        text: str,
        kind: ParagraphKind = "body",
        level: int = 0,
        label: str = "",
        cell: Cell | None = None,
    ) -> None:
        """`label` is the automatic number or bullet, which becomes part of the text."""
        for mark, replacement in _TYPESETTING:
            text, label = text.replace(mark, replacement), label.replace(mark, replacement)
        text, label = one_line(text), one_line(label)
        if not (words := label.split() + text.split()):
            return
        identifier = _identifier(text, label, kind)
        text = " ".join(words)
        if cell:
            identifier = self._identifier_in_row(text, identifier, cell)
        if self.identifier:
            text = _without(self.identifier, text) if identifier == self.identifier else text
            identifier = self.identifier
        self._paragraphs.append(Paragraph(text, kind, level, identifier, cell))
        self._after_contents = False

    def new_table(self) -> int:
        self._tables += 1
        return self._tables

    def skip(self, what: Skipped, count: int = 1) -> None:
        self._skipped[what] += count

    def is_at_contents(self) -> bool:
        """Whether the last thing seen was a line of contents, or their title."""
        return self._after_contents or self._ends_in_contents_title()

    def skip_contents_line(self) -> None:
        """The title that stands above the contents goes with them."""
        if not self._after_contents and self._ends_in_contents_title():
            self._paragraphs.pop()
            self.skip(Skipped.CONTENTS)
        self.skip(Skipped.CONTENTS)
        self._after_contents = True

    def finish(
        self, name: str, *notices: str, encoding: str = "", columns: Columns | None = None
    ) -> Document:
        skipped = (_notice(what, count) for what in Skipped if (count := self._skipped[what]))
        if lost := sum(paragraph.text.count("\ufffd") for paragraph in self._paragraphs):
            notices += (f"Characters that were already lost in the file show as \ufffd: {lost:,}.",)
        paragraphs = self._paragraphs if columns else with_numbered_headings(self._paragraphs)
        return Document(name, tuple(paragraphs), (*notices, *skipped), encoding, columns)

    def _ends_in_contents_title(self) -> bool:
        last = self._paragraphs[-1].text if self._paragraphs else ""
        return bool(CONTENTS_TITLE.fullmatch(last.rstrip(":")))

    def _identifier_in_row(self, text: str, own: str, cell: Cell) -> str:
        """An identifier alone in a row's first cell names the whole row."""
        table, row, column = cell
        if column == 1 and len(text) < 60 and is_identifier(text):
            own = find_identifier(text, heading=True)
            self._row_identifiers[table, row] = own
        return own or self._row_identifiers.get((table, row), "")


def _identifier(text: str, label: str, kind: ParagraphKind) -> str:
    typed = find_identifier(text, heading=kind == "heading" and not label)
    number = label.strip("[]().:-–— ")
    citable = any(map(str.isalnum if kind == "heading" else str.isdigit, number))
    # In "1. REQ-7: The pump ..." the code is what people cite.
    return number if citable and (not typed or typed[0].isdigit()) else typed


def _without(identifier: str, text: str) -> str:
    return re.sub(rf"^[\[(]?{re.escape(identifier)}[\])]?\.?(?: ?[-–—:])? (?=.)", "", text)


def _notice(what: Skipped, count: int) -> str:
    one, many = what.value
    if one == many:
        return f"Left out: {one}."
    return f"Left out: {count:,} {one if count == 1 else many}."
