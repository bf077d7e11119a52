import pytest

from reqloom import ReqLoomError
from reqloom.lexicons.layers import Layer, Line
from reqloom.lexicons.lexicons import Lexicons
from reqloom.lexicons.notation import RuleReader


def read(text):
    return RuleReader(Line(text, 1, "", "", "rules"), text, {}).rule("rule")


def test_reads_the_papers_own_notation():
    rule = read("v0(verbclass=aux)+[adv0]+v0 →v0(type=complex)")
    assert [summand.bracket for summand in rule.summands] == ["", "[]", ""]
    assert (rule.result, rule.attributes) == ("v0", {"type": "complex"})
    assert str(read("[det0]+[a2]+[q2]+n0->n3")) == "[det0]+[a2]+[q2]+n0 -> n3"


def test_every_shipped_chunk_rule_prints_as_it_reads():
    for level in Lexicons("en").chunk_levels:
        for placed in level.rules:
            assert read(str(placed.rule)).summands == placed.rule.summands


@pytest.mark.parametrize(
    ("file", "line", "cause"),
    [
        ("chunk-rules.txt", "noun + n0 -> n3", "no class “noun”"),
        ("chunk-rules.txt", "n0(tipe=proper) -> n3", "no attribute “tipe”"),
        ("chunk-rules.txt", "v0(verbclass=tv7) -> n3", "no verb subclass “tv7”"),
        ("chunk-rules.txt", "n0(tag=NOUN) -> n3", "no tag “NOUN”"),
        ("chunk-rules.txt", "n0(link=subject) -> n3", "no link “subject”"),
        ("chunk-rules.txt", "[det0 + n0 -> n3", "expected “]”"),
        ("chunk-rules.txt", "[det0] -> n3", "at least one summand"),
        ("chunk-rules.txt", "det0 + n0", "expected “\\+” or “->”"),
        ("chunk-rules.txt", "n0 -> sentence", "needs a type"),
        ("chunk-rules.txt", "n0 -> n3 if nice", "after “if”"),
        ("chunk-rules.txt", "no such rule: off", "no rule “no such rule”"),
        ("conversions.txt", "n0 -> a0", "one <word to change>"),
        ("tag-map.txt", "NOUN => n0", "no tag “NOUN”"),
    ],
)
def test_a_fault_names_its_file_and_line(file, line, cause):
    with pytest.raises(ReqLoomError, match=f"{file} .*line 2: .*{cause}"):
        Lexicons("en", [Layer("user", {file: f"level 1\n{line}".encode()})]).validate()


def test_a_bad_token_rule_is_refused():
    with pytest.raises(ReqLoomError, match="line 1: not a regular expression"):
        Lexicons("en", [Layer("user", {"token-rules.txt": b"open: (?:a"})]).validate()
