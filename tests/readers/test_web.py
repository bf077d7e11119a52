import pytest


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("<title>T</title><script>x</script><p>It <b>sh</b>all\nStop<p>Go", "It shall Stop|Go"),
        ("Loose<div>Block</div>tail</body></html><p>After", "Loose|Block|tail|After"),
        (
            "<p>It <del>may</del><ins>shall</ins><!-- not --> stop&nbsp;1&#8209;2",
            "It shall stop 1-2",
        ),
        (
            "<style>.x{display:none}</style><p class=x>A<p hidden>B<p style='display: none'>C<p>D",
            "D",
        ),
        ("<style>@media print{.x{display:none}}</style><p class=x>A", "A"),
        ("<nav>Home</nav><header>Site</header><p>Text</p><footer>Legal</footer>", "Text"),
        ("<p>Stop the<br>Pump.<br>Go on.", "Stop the Pump.|Go on."),
        ("<ol start=3><li><p>A</p><ol type=a><li>B</ol><li value=9>C</ol>", "3. A|a. B|9. C"),
        ("<h2>Contents</h2><ul><li><a href='#a'>Scope</a></ul><h2>Scope</h2>", "Scope"),
        ("<p><![if !supportLists]><span style='mso-list:Ignore'>·</span><![endif]>A", "• A"),
        ("<p>A <span style='font-family:Symbol'>£</span> 5&#1;", "A ≤ 5"),
    ],
)
def test_html_as_a_browser_shows_it(read, body, expected):
    assert [p.text for p in read(body.encode(), "a.html").paragraphs] == expected.split("|")


def test_a_table_inside_a_page_frame(read):
    table = "<table><tr><td rowspan=2>R-1<td>Stop.<tr><td>Go.</table>"
    document = read(f"<table><tr><td>Menu<td><h1>Pumps</h1>{table}</table>".encode(), "a.doc")
    assert [(p.kind, p.cell) for p in document.paragraphs] == [
        ("body", None),
        ("heading", None),
        ("cell", (1, 1, 1)),
        ("cell", (1, 1, 2)),
        ("cell", (1, 2, 2)),
    ]


def test_headings_made_by_hand_give_an_outline(read):
    document = read(b"<b>1. Scope</b><br><b>1.1 Aims</b><p>1.1.1 It shall stop.", "a.htm")
    assert [p.level for p in document.paragraphs] == [1, 2, 0]


@pytest.mark.parametrize(
    ("declared", "actual", "word"),
    [
        ("iso-8859-2", "iso8859-2", "ştie"),
        ("iso-8859-1", "cp1252", "“café”"),
        ("windows-1251", "utf-8", "насос"),
        ("utf-8", "cp1251", "насос должен"),
        ("utf-8", "utf-16-le", "насос"),
    ],
)
def test_the_declared_encoding_counts_unless_it_is_stale(read, declared, actual, word):
    document = read(f'<meta charset="{declared}"><p>{word}'.encode(actual))
    assert (document.text, document.encoding) == (word, actual)


def test_a_wiki_export_named_doc(read):
    mail = (
        b'Date: today\nMIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b\n'
        b"Content-Type: text/html; charset=UTF-8\nContent-Transfer-Encoding: quoted-printable\n\n"
        b"<p>The caf=C3=A9 shall o=\npen.</p>\n--b--\n"
    )
    assert read(mail, "page.doc").text == "The café shall open."


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            "---\ntitle: T\n---\n# Pumps {#p}\nIt *shall*\nStop [now](x).",
            "Pumps|It shall Stop now.",
        ),
        ("Wait <TBD> s, <time limit> or `<x>`<!-- why -->.", "Wait <TBD> s, <time limit> or <x>."),
        ("1. A\n1. B\n   - [x] C", "1. A|2. B|• C"),
        ("It shall ~~not~~ stop[^n]. ![a](b)\n\n[^n]: Soon.", "It shall stop.|Soon."),
        ("R-1 It stops\nR-2 It goes", "R-1 It stops|R-2 It goes"),
        ("It shall stop\nIt shall go\nIt shall wait", "It shall stop|It shall go|It shall wait"),
        (
            "<head>\n\n# Pumps\n\n```\nGiven a pump\nThen stop\n```",
            "<head>|Pumps|Given a pump|Then stop",
        ),
    ],
)
def test_markdown(read, source, expected):
    assert [p.text for p in read(source.encode(), "a.md").paragraphs] == expected.split("|")


def test_markdown_tables_and_headings_give_references(read):
    source = b"## REQ-4\n\nIt shall stop.\n\n|ID|Text|\n|-|-|\n|R-5|It shall go.|"
    assert read(source, "a.md").references == ["REQ-4"] * 4 + ["R-5"] * 2
