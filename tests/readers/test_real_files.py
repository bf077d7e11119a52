"""Files that Word itself wrote. The checks are of their shape, and quote none of them."""

import re
from collections import Counter

import pytest

from reqloom.document.errors import ReqLoomError
from reqloom.readers import read_document


def test_every_file_is_read_cleanly_or_refused_with_its_cause(shared):
    for path in [*shared.glob("documents/*"), *shared.glob("formats/*/*")]:
        if "password" in path.name or path.suffix not in (".txt", ".doc", ".docx"):
            cause = "password-protected" if "password" in path.name else "cannot be read"
            with pytest.raises(ReqLoomError, match=cause):
                read_document(path)
        else:
            text = read_document(path).text
            assert not re.search("[\0-\x08\x0b-\x1f\ue000-\uf8ff\ufffd]", text), path
            assert not re.search("PAGEREF|MERGEFORMAT|HYPERLINK", text), path


@pytest.mark.parametrize(
    ("name", "kinds"),
    [
        ("docx/text_box.docx", {"body": 1}),
        ("docx/footnotes.docx", {"body": 1, "note": 2}),
        ("docx/merged_cells.docx", {"cell": 13}),
        ("docx/strict_ooxml.docx", {"body": 1}),
        ("doc/fields_notes.doc", {"body": 5, "note": 2}),
        ("doc/table_nested.doc", {"cell": 14}),
        ("doc/tracked_changes.doc", {"body": 1}),
        ("doc/word6.doc", {"body": 1}),
    ],
)
def test_each_thing_appears_once(shared, name, kinds):
    assert Counter(p.kind for p in read_document(shared / "formats" / name).paragraphs) == kinds


@pytest.mark.parametrize(
    ("name", "numbers"),
    [
        ("docx/auto_numbering.docx", "1 2 3 4 1 2 3 10 11 12 13"),
        ("doc/lists.doc", "1 2 3 1 2 2.1 2.2 2.2.1 2.2.2 2.2.2.1 2.2.3 3"),
    ],
)
def test_automatic_numbers(shared, name, numbers):
    paragraphs = read_document(shared / "formats" / name).paragraphs
    assert [p.identifier for p in paragraphs if p.identifier] == numbers.split()


def test_stories_are_one_a_line(shared):
    for path in shared.glob("documents/stories_*.txt"):
        lines = [line.strip() for line in path.read_text("utf-8").splitlines() if line.strip()]
        assert [p.text for p in read_document(path).paragraphs] == lines
