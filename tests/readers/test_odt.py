import pytest

from tests.readers.word_files import zipped

SPACES = " ".join(
    f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for prefix, name in (("t", "text"), ("d", "drawing"))
)
STYLES = (
    '<style name="Hid" family="text"><text-properties display="none"/></style>'
    '<outline-style><level level="1" num-format="1"/>'
    '<level level="2" num-format="1" display-levels="2"/></outline-style>'
    '<list-style name="L"><level level="1" num-format="1" num-prefix="R-"/>'
    '<level level="2" num-format="a" num-suffix=")"/></list-style>'
)
DELETION = (
    '<tracked-changes><region id="c"><deletion><p>may</p></deletion></region></tracked-changes>'
)


def odt_bytes(body):
    content = (
        f"<content {SPACES}><styles>{STYLES}</styles><body><text>{body}</text></body></content>"
    )
    return zipped({"META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def item(text, nested=""):
    return f"<list-item><p>{text}</p>{nested}</list-item>"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (DELETION + '<p>It <change change-id="c"/>shall<s/>stop</p>', "It shall stop"),
        (
            DELETION
            + '<p>It <change-start change-id="c"/>may <change-end change-id="c"/>stops</p>',
            "It stops",
        ),
        ('<p>Go<span style-name="Hid"> not</span><annotation><p>Why</p></annotation></p>', "Go"),
        ('<section display="none"><p>Old</p></section><p><t:a>New</t:a></p>', "New"),
        (
            "<p>Go<note><note-citation>1</note-citation><note-body><p>Soon</p></note-body></note>"
            " on<d:frame><d:text-box><p>Box</p></d:text-box></d:frame></p>",
            "Go on|Soon|Box",
        ),
        (
            "<table-of-content><table-of-content-source>Contents</table-of-content-source>"
            "<index-body><p>Scope 1</p></index-body></table-of-content>"
            '<h outline-level="1">Scope</h><h outline-level="2">Aims</h>',
            "1 Scope|1.1 Aims",
        ),
        (
            f'<list style-name="L">{item("A", "<list>" + item("B") + "</list>")}</list>'
            f'<list style-name="L" continue-numbering="true">{item("C")}</list>'
            f'<list style-name="L">{item("D")}</list>',
            "R-1 A|a) B|R-2 C|R-1 D",
        ),
    ],
)
def test_text_as_the_author_sees_it(read, body, expected):
    assert [p.text for p in read(odt_bytes(body)).paragraphs] == expected.split("|")


def test_a_merged_cell_appears_once(read):
    cell, covered = (
        "<table-cell><p>{}</p></table-cell>",
        "<covered-table-cell><p>A</p></covered-table-cell>",
    )
    row = cell.format("A") + covered + cell.format("B")
    document = read(
        odt_bytes(
            f"<table><table-header-rows><table-row>{row}</table-row></table-header-rows></table>"
        )
    )
    assert [(p.cell, p.text) for p in document.paragraphs] == [((1, 1, 1), "A"), ((1, 1, 3), "B")]
