"""Find in the text."""

import re

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QWidget

from reqloom_workbench.bars import button
from reqloom_workbench.messages import plain_label
from reqloom_workbench.session import Selection, Session


class FindBar(QWidget):
    def __init__(self, session: Session, text_pane: QWidget) -> None:
        super().__init__()
        self._session, self._text_pane = session, text_pane
        self.query, self.count = QLineEdit(placeholderText="Find"), plain_label(wrap=False)
        self.query.setAccessibleName("Find")
        self.query.textEdited.connect(lambda: self.step(0))
        row = QHBoxLayout(self)
        row.setContentsMargins(4, 4, 4, 4)
        for widget in (
            self.query,
            self.count,
            button("Next", lambda: self.step(1)),
            button("Close", self.hide),
        ):
            row.addWidget(widget)
        self.hide()

    def begin(self) -> None:
        self.show()
        self.query.setFocus()
        self.query.selectAll()

    def step(self, direction: int) -> None:
        """0 stays on the current match, if there is one."""
        own, words = self._session.document, self.query.text().split()
        if not own or not words:
            self.count.clear()
            return
        # A typed quote or space also finds its typographic kin.
        pattern = r"[^\S\n]+".join(re.sub("['’]", "['’]", re.escape(word)) for word in words)
        spans = [match.span() for match in re.finditer(pattern, own.document.text, re.IGNORECASE)]
        here = self._session.selection.start + (direction > 0)
        place = sum(start < here for start, _ in spans) - (direction < 0)
        self.count.setText(f"{place % len(spans) + 1} of {len(spans)}" if spans else "Not found")
        if spans:
            self._session.select(Selection(*spans[place % len(spans)]))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.hide()
            self._text_pane.setFocus()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.step(-1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1)
        else:
            super().keyPressEvent(event)
