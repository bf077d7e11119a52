import pytest

import reqloom
from reqloom.analysis.learning.rule_proposals import propose_rules, with_rules
from reqloom.analysis.pipeline import Analyser
from reqloom.analysis.settings import Settings
from reqloom.lexicons.layers import Layer
from reqloom.lexicons.lexicons import Lexicons
from tests.helpers import analyser_with, chunks, fix, sentence_of


def proposals_from(analyser, text, part, label):
    sentence = sentence_of(text, fix(text, part, "chunk", label), using=analyser)
    return propose_rules(analyser.lexicons, [(1, sentence)])


def test_a_prefix_tests_every_tag_that_starts_so():
    rules = "level 0\npair: *(tag=NN*) + *(tag=CD, xpos!=N*) -> n0(type=compound)"
    sentence = sentence_of("Open valves 3 now.", using=analyser_with({"chunk-rules.txt": rules}))
    assert "n0 compound: valves 3" in chunks(sentence)


@pytest.mark.parametrize(
    ("test", "cause"), [("tag=ZZ*", "no tag starts with"), ("word=re*", "by a prefix")]
)
def test_a_prefix_that_can_never_fit_is_refused(test, cause):
    with pytest.raises(reqloom.ReqLoomError, match=cause):
        analyser_with({"chunk-rules.txt": f"level 0\n*({test}) -> n3"})


@pytest.mark.parametrize(
    ("language", "text", "part", "label", "rule", "other", "made"),
    [
        (
            *("en", "Open the valve 3 slowly.", "valve 3", "n0 compound"),
            "n0(tag=NN)+q0(tag=CD) -> n0(type=compound)",
            *("Close the door 7 firmly.", "n0 compound: door 7"),
        ),
        (
            *("ro", "Sistemul cere codul personal.", "codul personal", "n0 compound"),
            "n0(tag=Nc*)+a0(tag=Af*) -> n0(type=compound) if agreeing in gender num",
            *("Operatorul schimbă parolele temporare.", "n0 compound: parolele temporare"),
        ),
    ],
)
def test_an_accepted_rule_chunks_other_text(language, text, part, label, rule, other, made):
    before = Analyser(Lexicons(language, [Layer("project")]), Settings())
    [proposal] = proposals_from(before, text, part, label)
    assert (str(proposal.rule), proposal.corrected, proposal.instances[0].text) == (rule, 1, part)

    files = with_rules(before.lexicons, [proposal])
    after = Analyser(before.lexicons.with_files(files), Settings())
    assert made in chunks(sentence_of(other, using=after)) - chunks(
        sentence_of(other, using=before)
    )
    assert proposals_from(after, text, part, label) == []


def test_a_chunk_of_phrases_gives_a_rule_over_phrases():
    text, part = "The clerk sends the parcel to the depot.", "the parcel to the depot"
    [proposal] = proposals_from(analyser_with(), text, part, "n3")
    assert str(proposal.rule) == "n3(tag=NN)+p2(tag=NN) -> n3"
    after = analyser_with(with_rules(analyser_with().lexicons, [proposal]))
    assert f"n3: {part}" in chunks(sentence_of(text, using=after))
