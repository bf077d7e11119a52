import pytest

from reqloom import ReqLoomError
from reqloom.analysis.search import search_for
from tests.helpers import sentence_of

SENTENCE = sentence_of("The logs shall be logged by the night clerk.")


@pytest.mark.parametrize(
    ("field", "query", "wanted"),
    [
        ("word", "the", ["The", "the"]),
        ("word", "log*", ["logs", "logged"]),
        ("word", "night clerk", ["night clerk"]),
        ("word", "[a-z]?", []),
        ("baseform", "log", ["logs", "logged"]),
        ("tag", "MD BE", ["shall be"]),
        ("verbclass", "aux", ["shall", "be"]),
        ("pattern", "det0 + n0...", ["The logs", "the night clerk"]),
        ("pattern", 'v0(tag=VBN) + "by" + n3', ["shall be logged by the night clerk"]),
    ],
)
def test_finds(field, query, wanted):
    spans = search_for(field, query)(SENTENCE)
    assert [" ".join(w.text for w in SENTENCE.words[a : b + 1]) for a, b in spans] == wanted


def test_a_bad_pattern_says_why():
    with pytest.raises(ReqLoomError, match="no class “noun”"):
        search_for("pattern", "det0 + noun")
