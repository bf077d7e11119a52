import docx
import pytest
from lxml import etree
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QAbstractItemModelTester as ModelChecker
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from reqloom_workbench.panes import token_model as columns
from tests.workbench.driver import LEFT

TEXT = "The master node shall log the name of the owner.\n\nThe master clock stops."


def test_from_the_sample_through_a_fix_and_retraining_to_xml(start, tmp_path, schema):
    user = start()
    user.push(user.window, "Try the sample")
    user.settle()
    user.fix("pickup", "JJ")
    assert (user.word("pickup").tag, user.word("pickup", 1).tag) == ("JJ", "NN")
    assert any(difference.after == "JJ" for difference in user.retrain())
    assert [user.word("pickup", n).tag for n in (0, 1)] == ["JJ", "JJ"]
    user.press("Ctrl+S")
    user.choose(tmp_path / "work")
    user.window.close()

    user = start()
    user.open(tmp_path / "work.reqloom")
    user.export(tmp_path / "out.xml")
    tree = etree.parse(tmp_path / "out.xml")
    schema.assertValid(tree)
    found = [(e.get("tag"), e.get("fixed")) for e in tree.xpath("//*[@tag][.='pickup']")]
    assert found[:2] == [("JJ", "tag"), ("JJ", None)]


@pytest.mark.parametrize("name", ["nasa_cfe_srs.docx", "pure_2001_npac.doc"])
def test_a_real_specification_goes_the_whole_way(user, shared, tmp_path, schema, name):
    user.open(shared / "documents" / name)
    user.fix("requirements", "NPS")
    user.retrain()
    user.export(tmp_path / "out.xml")
    tree = etree.parse(tmp_path / "out.xml")
    schema.assertValid(tree)
    assert tree.xpath("//*[@fixed]/@tag") == ["NPS"]
    assert tree.xpath("count(//*[@upos])") == user.panes.table.tokens.rowCount() > 10_000


def test_selecting_in_one_pane_selects_in_the_others_even_after_emoji(user):
    user.open_text("Start.\n\nThe 🚀👩‍💻 cafe\u0301 shall log the name of the owner.")
    text, table, tree = user.panes.all
    owner = user.word("owner")
    [box] = text.boxes(owner.start, owner.end)
    QTest.mouseClick(text.viewport(), LEFT, pos=box.center().toPoint())
    assert (table.currentIndex().siblingAtColumn(0).data(), tree.currentItem().text(0)) == (
        "owner",
        "owner",
    )

    user.click_cell("log")
    cursor = text.textCursor()
    cursor.movePosition(cursor.MoveOperation.EndOfWord, cursor.MoveMode.KeepAnchor)
    assert (cursor.selectedText(), tree.currentItem().text(0)) == ("log", "log")

    user.click_index(tree, tree.indexFromItem(user.tree_item("of the owner")))
    assert [index.data() for index in table.selectionModel().selectedRows()] == [
        "of",
        "the",
        "owner",
    ]


def test_fixing_completes_by_gloss_rebuilds_the_tree_and_is_undone(user):
    user.open_text(TEXT)
    user.click_cell("master")
    assert user.tree_item("master node")
    user.press("Return")
    assert QApplication.activePopupWidget().model().index(0, 0).data().startswith("NN ")
    user.type("adjective: q")
    user.press("Return")
    assert (user.word("master").tag, user.tree_item("master node")) == ("JJ", None)
    user.press("Ctrl+Z")
    assert user.word("master").tag == "NN"
    user.press("Ctrl+Y")
    assert user.word("master").tag == "JJ"
    user.press("Del")
    assert user.word("master").tag_origin.kind == "model"


def test_base_forms_and_subclasses_are_fixed_and_look_fixed(user):
    user.open_text(TEXT)
    user.fix("owner", "proprietor", columns.BASEFORM)
    user.fix("log", "tv2", columns.SUBCLASS)
    assert (user.word("owner").baseform, user.word("log").value_of("verbclass")) == (
        "proprietor",
        "tv2",
    )

    table = user.panes.table
    cell = table.visualRect(table.currentIndex().siblingAtColumn(columns.TAG))
    automatic = table.viewport().grab(cell).toImage()
    user.press("Ctrl+T", "Return", "Right", "Right", "Right")
    assert user.word("log").tag == "VB"
    assert table.viewport().grab(cell).toImage() != automatic


def test_escape_and_a_wrong_code_change_nothing(user):
    user.open_text(TEXT)
    user.click_cell("master")
    user.type("JJ")
    user.press("Escape")
    user.fix("master", "ZZZ")
    assert "“ZZZ” is not a tag" in user.window.status.currentMessage()
    assert user.session.document.corrections() == []


def test_a_dropped_word_file_opens(user, tmp_path):
    document = docx.Document()
    document.add_heading("Doors", 1)
    document.add_table(1, 2).cell(0, 1).text = "The <b>door</b> opens."
    document.save(tmp_path / "spec.docx")
    dropped = QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(tmp_path / "spec.docx")])
    for kind in (QDragEnterEvent, QDropEvent):
        keys = Qt.KeyboardModifier.NoModifier
        QApplication.sendEvent(
            user.window, kind(QPointF(99, 99), Qt.DropAction.CopyAction, dropped, LEFT, keys)
        )
    user.settle()
    assert user.panes.text.toPlainText().split() == ["Doors", "The", "<b>door</b>", "opens."]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("gone.txt", None, "no such file"),
        ("empty.txt", b"", "empty"),
        ("cut.docx", b"PK\3\4 cut short", "damaged"),
        ("cut.reqloom", b"SQLite format 3\0 cut short", "damaged"),
    ],
)
def test_a_bad_file_gets_a_message_and_open_work_is_untouched(user, tmp_path, name, content, cause):
    user.open_text(TEXT)
    user.fix("master", "JJ")
    user.press("Ctrl+S")
    user.choose(tmp_path / "work.reqloom")
    if content is not None:
        (tmp_path / name).write_bytes(content)
    user.window.file_menu.open([tmp_path / name])
    message = user.dialog(QMessageBox).text()
    assert name in message
    assert cause in message
    user.press("Return")
    assert user.word("master").tag == "JJ"
    user.fix("owner", "NP")
    assert user.word("owner").tag == "NP"


def test_the_table_model_keeps_qts_rules_through_analysis_and_edits(user, qtmodeltester):
    ModelChecker(user.panes.table.tokens, ModelChecker.FailureReportingMode.Warning, user.window)
    user.open_text("\n\n".join([TEXT] * 4))
    user.click_cell("master", occurrence=2)
    user.press("Ctrl+M")
    assert user.panes.table.tokens.rowCount() == 4 * 16 - 1
    user.press("Ctrl+Z")
    qtmodeltester.check(user.panes.table.tokens)
