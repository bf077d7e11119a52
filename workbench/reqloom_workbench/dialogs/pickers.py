"""Small dialogs for the keyboard: pick one of a list, or type one line."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from reqloom_workbench.dialogs.base import Dialog
from reqloom_workbench.messages import plain_label
from reqloom_workbench.rows import RowTable

Option = tuple[str, str]
_MOVES = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class Picker(Dialog):
    """Each option is a name and a note. Typing narrows the list, and Enter takes the first."""

    def __init__(
        self, parent: QWidget, title: str, options: Mapping[Option, Callable[[], object]]
    ) -> None:
        super().__init__(parent, title)
        self._options = options
        self.query = QLineEdit(placeholderText="Type to narrow the list")
        self.query.setAccessibleName(title)
        self.table = RowTable[Option](
            title, {"Name": (3, lambda o: o[0]), "Note": (2, lambda o: o[1])}
        )
        self.table.horizontalHeader().hide()
        self.table.opened.connect(self.accept)
        self.query.textChanged.connect(self._narrow)
        self.query.installEventFilter(self)
        self.accepted.connect(self._run)
        self.fill(self.query, self.table, accept="Choose")
        self.resize(520, 380)
        self._narrow("")
        self.query.setFocus()

    def _narrow(self, typed: str) -> None:
        words = typed.lower().split()
        fitting = [o for o in self._options if all(w in " ".join(o).lower() for w in words)]
        self.table.show_rows(
            sorted(fitting, key=lambda o: not o[0].lower().startswith(typed.lower()))
        )
        self.table.selectRow(0)

    def _run(self) -> None:
        if option := self.table.current():
            self._options[option]()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() in _MOVES:
            return QApplication.sendEvent(self.table, event)
        return super().eventFilter(watched, event)


class LinePrompt(Dialog):
    def __init__(
        self, parent: QWidget, title: str, advice: str, text: str, then: Callable[[str], object]
    ) -> None:
        super().__init__(parent, title)
        self.line = QLineEdit(text)
        self.line.setAccessibleName(title)
        self.accepted.connect(lambda: then(self.line.text()))
        self.fill(plain_label(advice), self.line, accept="OK")
        self.setMinimumWidth(380)
        self.line.setFocus()
