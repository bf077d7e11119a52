"""Walking the text of a .docx as it stands with all changes accepted."""

from collections.abc import Iterator
from functools import partial

from reqloom.readers.builder import DocumentBuilder, Skipped
from reqloom.readers.docx.definitions import Definitions
from reqloom.readers.markup import Element, attribute, child, integer, is_on, name_of, value
from reqloom.readers.word.story import LINE_BREAK, Story
from reqloom.readers.word.styles import PLAIN, Style
from reqloom.readers.word.symbols import symbol, with_symbols

_DELETED = ("del", "moveFrom")
_NOT_CONTENT = frozenset(("pPr", "sdtPr", "sdtEndPr", "sectPr", "tcPr", "trPr", "tblPr", "rt"))
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": LINE_BREAK, "cr": LINE_BREAK, "noBreakHyphen": "-"}
_PICTURES = ("{*}pic", "{*}imagedata", "{*}chart", "{*}relIds")


class BodyReader:
    """Unknown elements are looked into, so links, controls and insertions need no rule."""

    def __init__(
        self,
        builder: DocumentBuilder,
        definitions: Definitions,
        notes: dict[tuple[str, str], Element],
    ) -> None:
        self._builder, self._definitions, self._notes = builder, definitions, notes

    def read(self, container: Element, story: Story, style: Style = PLAIN) -> None:
        for element in container:
            name = name_of(element)
            if name == "r":
                self._run(element, story, style)
            elif name == "p":
                self._paragraph(element, story)
            elif name == "tbl":
                self._table(element, story)
            elif name in _DELETED:
                self._deletion(element, story)
            elif name == "fldSimple":
                self._simple_field(element, story, style)
            elif name == "AlternateContent":
                self.read(_chosen(element), story, style)
            elif name == "oMath":
                _equation(element, story)
            elif name in ("altChunk", "subDoc"):
                story.skip(Skipped.OBJECT)
            elif name not in _NOT_CONTENT:
                self.read(element, story, style)

    def _paragraph(self, paragraph: Element, story: Story) -> None:
        properties = child(paragraph, "pPr")
        style = self._definitions.paragraph_style(properties)
        self.read(paragraph, story, style)
        mark = child(properties, "rPr")
        # With its mark deleted, a paragraph runs on into the next.
        if all(child(mark, name) is None for name in _DELETED):
            story.end_paragraph(style, ends_section=child(properties, "sectPr") is not None)

    def _table(self, table: Element, story: Story) -> None:
        story.flush()
        stored = list(_outermost(table, "tr"))
        rows = [row for row in stored if child(child(row, "trPr"), "del") is None]
        if len(rows) < len(stored):
            self._builder.skip(Skipped.DELETION)
        around, number = story.cell, self._builder.new_table() if rows else 0
        for row_number, row in enumerate(rows, 1):
            column = 1 + max(integer(value(child(row, "trPr"), "gridBefore")) or 0, 0)
            for cell in _outermost(row, "tc"):
                properties = child(cell, "tcPr")
                if _is_shown(properties):
                    story.cell = (number, row_number, column)
                    self.read(cell, story)
                    story.flush()
                column += max(integer(value(properties, "gridSpan")) or 1, 1)
        story.cell = around

    def _deletion(self, deletion: Element, story: Story) -> None:
        if len(deletion):
            self._builder.skip(Skipped.DELETION)
        # A field may be deleted in part, and its marks must still pair up.
        for mark in deletion.iterfind("{*}r/{*}fldChar"):
            _field_mark(mark, story)

    def _simple_field(self, field: Element, story: Story, style: Style) -> None:
        story.fields.begin()
        story.fields.add_code(attribute(field, "instr"))
        if len(field):
            story.fields.separate()
            self.read(field, story, style)
        story.end_field()

    def _run(self, run: Element, story: Story, style: Style) -> None:
        properties = child(run, "rPr")
        hidden = self._definitions.is_hidden(properties, style)
        for element in _run_content(run):
            name = name_of(element)
            if name == "fldChar":
                _field_mark(element, story)
            elif name == "instrText":
                story.fields.add_code(element.text or "")
            elif name == "commentReference":
                self._builder.skip(Skipped.COMMENT)
            elif hidden:
                if name == "t" and (element.text or "").strip():
                    story.skip(Skipped.HIDDEN)
            elif name == "t":
                story.write(_text(element, properties))
            elif name in _CHARACTERS:
                story.write(_CHARACTERS[name])
            elif name == "sym":
                story.write(_symbol(element))
            elif name in ("drawing", "pict", "object"):
                self._drawing(element, story)
            elif name == "ruby":
                self.read(element, story, style)
            elif name in ("footnoteReference", "endnoteReference"):
                if (note := self._notes.pop((name, attribute(element, "id")), None)) is not None:
                    story.add_aside(partial(self.read, note), is_note=True)
                if is_on(attribute(element, "customMarkFollows")):
                    return

    def _drawing(self, drawing: Element, story: Story) -> None:
        boxes = list(_outermost(drawing, "txbxContent"))
        for box in boxes:
            story.add_aside(partial(self.read, box), is_note=False)
        if name_of(drawing) == "object":
            story.skip(Skipped.OBJECT)
        elif not boxes or any(_is_outside_boxes(p, drawing) for p in drawing.iter(*_PICTURES)):
            story.skip(Skipped.PICTURE)


def _chosen(alternatives: Element) -> Element:
    """Each alternative holds the same thing. An emoji is text only in the fallback."""
    if not len(alternatives):
        return alternatives
    return alternatives[-1 if alternatives[0].get("Requires") == "w16se" else 0]


def _run_content(run: Element) -> Iterator[Element]:
    for element in run:
        if element.tag.endswith("}AlternateContent"):
            yield from _run_content(_chosen(element))
        else:
            yield element


def _outermost(container: Element, name: str) -> Iterator[Element]:
    """Rows, cells and boxes may be wrapped in controls, and hold more of their kind."""
    for element in container:
        found = name_of(element)
        if found == name:
            yield element
        elif found not in _NOT_CONTENT:
            yield from _outermost(
                _chosen(element) if found == "AlternateContent" else element, name
            )


def _is_outside_boxes(picture: Element, drawing: Element) -> bool:
    def box_around(element: Element) -> Element | None:
        return next(element.iterancestors("{*}txbxContent"), None)

    return box_around(picture) is box_around(drawing)


def _is_shown(cell_properties: Element | None) -> bool:
    """A merged cell shows the text of its first part only."""
    merges = (child(cell_properties, name) for name in ("vMerge", "hMerge"))
    continued = any(merge is not None and attribute(merge, "val") != "restart" for merge in merges)
    return not continued and child(cell_properties, "cellDel") is None


def _field_mark(mark: Element, story: Story) -> None:
    match attribute(mark, "fldCharType"):
        case "begin":
            story.fields.begin()
        case "separate":
            story.fields.separate()
        case "end":
            story.end_field()


def _text(element: Element, run_properties: Element | None) -> str:
    text = element.text or ""
    if text.isascii():
        return text
    return with_symbols(text, attribute(child(run_properties, "rFonts"), "ascii"))


def _symbol(element: Element) -> str:
    try:
        return symbol(abs(int(attribute(element, "char"), 16)), attribute(element, "font"))
    except ValueError:
        return ""


def _equation(equation: Element, story: Story) -> None:
    """A fraction or a power would change its meaning if its characters were strung together."""
    if all(name_of(part) in ("r", "bookmarkStart", "bookmarkEnd") for part in equation):
        story.write("".join(text.text or "" for text in equation.iterfind("{*}r/{*}t")))
    else:
        story.write(" ")
        story.skip(Skipped.EQUATION)
