import pytest
from hypothesis import given
from hypothesis import strategies as st

from reqloom import ReqLoomError
from reqloom.lexicons.editing import LexiconEdits
from reqloom.lexicons.entries import normal_key
from reqloom.lexicons.layers import Layer, folder_layer
from reqloom.lexicons.lexicons import Lexicons


def lexicons(*layers):
    names = ("project", "user")
    return Lexicons("en", [Layer(name, files) for name, files in zip(names, layers, strict=False)])


def test_the_first_layer_wins_and_off_cancels():
    file = "idioms.txt"
    idioms = lexicons({file: b"at once=a2\nby hand=off"}, {file: b"at once=n3\nin a row=adv2"})[
        file
    ]
    assert (idioms["at once"].values, idioms["at once"].layer) == (("a2",), "project")
    assert (idioms["in a row"].layer, idioms["in fact"].layer) == ("user", "shipped")
    assert "by hand" not in idioms


@pytest.mark.parametrize(
    "content",
    [
        "café=NN 12 VB 3\n".encode(),
        "\ufeff# note\r\n\r\n Café = NN 12  VB 3 \r\n".encode(),
        "café=NN 12 VB 3\r\n".encode("utf-16"),
        "café=NN 12 VB 3\r".encode("cp1252"),
        "café\tNN\t12\tVB\t3\t\t\n\t\t\n".encode(),
        '"# a note, with a comma";;\ncafé;NN 12;VB 3\n'.encode(),
        '"café=NN 12 VB 3",,\n'.encode(),
        "cafe\u0301=NN\u00a012 VB 3".encode(),
    ],
)
def test_files_as_notepad_and_excel_save_them(content):
    tags = lexicons({"tags.txt": content})["tags.txt"]
    assert {key: entry.values for key, entry in tags.items()} == {"café": ("NN", "12", "VB", "3")}


@pytest.mark.parametrize(
    ("file", "line", "cause"),
    [
        ("tags.txt", "log=NOUN 1", "no tag “NOUN”"),
        ("tags.txt", "log=NN many", "not a whole number"),
        ("tags.txt", "log", "a frequency after each tag"),
        ("verb-classes.txt", "send=tv9", "“tv9” is not one of"),
        ("idioms.txt", "=adv2", "the word is missing"),
    ],
)
def test_a_fault_names_its_file_and_line(tmp_path, file, line, cause):
    (tmp_path / "en").mkdir()
    (tmp_path / "en" / file).write_text(f"# mine\n{line}\n")
    with pytest.raises(ReqLoomError, match=f"{file}, line 2: .*{cause}"):
        Lexicons("en", [folder_layer(tmp_path, "en")]).validate()


def test_two_entries_for_one_word_are_refused():
    with pytest.raises(ReqLoomError, match=r"line 2: .*already has an entry in line 1"):
        lexicons({"tags.txt": b"log=NN 1\nLog=VB 1"}).validate()


def test_a_file_outside_its_language_folder_is_not_ignored(tmp_path):
    (tmp_path / "tags.txt").write_text("log=VB 1")
    with pytest.raises(ReqLoomError, match="move this file into"):
        folder_layer(tmp_path, "en")


@given(
    st.text("ab#=,;\"' -é", min_size=1, max_size=6).filter(normal_key),
    st.lists(st.text("ab#,;\"/'", min_size=1, max_size=3), max_size=3),
)
def test_what_is_set_is_read_back_or_refused(key, values):
    before = lexicons({})
    edits = LexiconEdits(before)
    try:
        edits.set("verb-forms.txt", key, values)
    except ReqLoomError:
        return
    stated = before.with_files(edits.files())["verb-forms.txt"].stated
    assert {k: list(entry.values) for k, entry in stated.items()} == {normal_key(key): values}
