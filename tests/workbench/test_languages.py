from PySide6.QtWidgets import QComboBox

from tests.helpers import chunks

TEXT = (
    "Sistemul cere codul personal și afișează zgrumfleții.\n\n"
    "Operatorul schimbă parolele temporare.\n"
)


def test_a_code_is_fixed_by_feature_and_counts_in_the_statistics(user):
    user.open_text(TEXT)
    user.click_cell("codul", column=0)
    user.press("Ctrl+Shift+T")
    dialog = user.dialog()
    assert dialog.result_label.text().startswith("Ncmsry: noun, common, masculine, singular")
    user.press("Tab", "Tab", "Tab", "Tab", "Down")
    assert dialog.code() == "Ncmsoy"
    user.press("Return")
    user.settle()
    assert user.word("codul").tag == "Ncmsoy"

    user.press("Ctrl+Return")
    user.command("Statistics")
    dock = user.docks.statistics
    [figures] = user.wait(lambda: dock.documents.rows)
    assert (figures.marked.total(), figures.marked["unknown"], figures.confirmed.total()) == (
        11,
        1,
        7,
    )
    assert (("Ncmsoy", "Ncmsry"), 1) in dock.confusions.rows


def test_another_part_of_speech_keeps_the_shared_features(user):
    user.open_text(TEXT)
    user.click_cell("parolele", column=0)
    user.press("Ctrl+Shift+T", "Down", "Down")
    assert user.dialog().code() == "Af-fpry"
    assert len(user.dialog().findChildren(QComboBox)) == 8
    user.press("Escape")
    assert user.word("parolele").tag == "Ncfpry"


def test_a_drawn_chunk_becomes_a_rule_of_the_project(user):
    user.open_text(TEXT)
    user.click_cell("codul", column=0)
    user.press("Shift+Down", "Ctrl+G")
    user.type("n0 compound")
    user.press("Return")
    user.command("Proposed Rules")
    dock = user.docks.proposals
    user.wait(lambda: dock.table.rows)
    user.press("Space")
    user.push(dock, "Preview")
    user.push(user.dialog(), "Apply")
    user.settle()
    assert "n0 compound: parolele temporare" in chunks(user.session.document.paragraphs[1][0])
    user.wait(lambda: not dock.table.rows)


def test_a_dictionary_is_loaded_into_the_project(user, tmp_path):
    user.open_text(TEXT)
    (tmp_path / "mine.txt").write_text("zgrumfleții zgrumf Ncmpry\n", encoding="utf-8")
    user.command("Load a Dictionary")
    user.choose(tmp_path / "mine.txt")
    user.settle()
    user.push(user.dialog(), "Apply")
    user.settle()
    assert user.word("zgrumfleții").baseform == "zgrumf"
