"""Rows and columns of widgets, without the boilerplate."""

from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QVBoxLayout, QWidget

# A gap that takes up the spare room.
STRETCH = None
Part = QWidget | QBoxLayout | None


def _filled(layout: QBoxLayout, parts: tuple[Part, ...]) -> QBoxLayout:
    for part in parts:
        if part is STRETCH:
            layout.addStretch()
        elif isinstance(part, QBoxLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
    return layout


def row(*parts: Part) -> QBoxLayout:
    return _filled(QHBoxLayout(), parts)


def column(*parts: Part) -> QBoxLayout:
    return _filled(QVBoxLayout(), parts)


def panel(*parts: Part, margin: int = 6) -> QWidget:
    holder, layout = QWidget(), column(*parts)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(margin)
    holder.setLayout(layout)
    return holder
