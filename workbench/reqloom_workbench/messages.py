"""Showing users' text as text. Qt would take some of it for markup."""

from collections.abc import Callable, Mapping
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QMessageBox, QWidget


def tooltip(text: str) -> str:
    return f"<qt>{escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


def literal(text: str) -> str:
    """For menus and buttons, where & marks a shortcut."""
    return text.replace("&", "&&")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def plain_label(text: str = "", wrap: bool = True) -> QLabel:
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    return label


def _box(parent: QWidget, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(parent)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.setWindowTitle("ReqLoom")
    box.setIcon(icon)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def warn(parent: QWidget, text: str, details: str = "") -> None:
    box = _box(parent, QMessageBox.Icon.Warning, text)
    box.setDetailedText(details)
    box.open()


def inform(parent: QWidget, text: str) -> None:
    _box(parent, QMessageBox.Icon.Information, text).open()


def ask(
    parent: QWidget, text: str, answers: Mapping[QMessageBox.StandardButton, Callable[[], object]]
) -> None:
    """The first answer is the default, and Cancel is always there."""
    box = _box(parent, QMessageBox.Icon.Question, text)
    for answer in (*answers, QMessageBox.StandardButton.Cancel):
        box.addButton(answer)
    box.setDefaultButton(next(iter(answers)))

    def answered() -> None:
        if chosen := answers.get(box.standardButton(box.clickedButton())):
            chosen()

    box.finished.connect(answered)
    box.open()
