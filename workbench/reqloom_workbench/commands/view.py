"""The View and Help menus."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu

import reqloom
from reqloom_workbench import preferences, theme
from reqloom_workbench.dialogs.shortcuts import ShortcutSheet, command_search
from reqloom_workbench.messages import inform

if TYPE_CHECKING:
    from reqloom_workbench.window import Window

_Key = QKeySequence.StandardKey
_ABOUT = f"""ReqLoom {reqloom.__version__}

Reads requirements linguistically, and never uses the network.

Its models were trained on Universal Dependencies treebanks, and the English one also on text from \
MASC, PURE and WordNet 3.0, with all-MiniLM-L6-v2. NOTICES.md, in the package reqloom_resources, \
credits their authors and those of the dictionaries."""


class ViewMenu:
    def __init__(self, window: "Window") -> None:
        self._window = window
        menu, add, panes, docks = (
            window.menuBar().addMenu("&View"),
            window.commands.add,
            window.panes,
            window.docks,
        )
        self._coloured = add(
            menu, "Colour by &Word Class", self._colour, "Ctrl+K", picture="colour"
        )
        self._coloured.setCheckable(True)
        self._coloured.setChecked(preferences.COLOURED.get())
        menu.addSeparator()
        add(menu, "&Documents and Outline", docks.outline.toggle, "F7", picture="list")
        add(menu, "&Inspector", docks.inspector.toggle, "Ctrl+I", picture="why")
        add(menu, "&Concordance", docks.concordance.present, "Ctrl+Shift+F", picture="search")
        add(menu, "&Statistics", docks.statistics.present)
        menu.addSeparator()
        for number, (name, pane) in enumerate(
            zip(("Te&xt", "Ta&ble", "T&ree"), panes.all, strict=True), 1
        ):
            add(menu, f"Go to the {name}", pane.setFocus, f"Ctrl+{number}")
        add(menu, "&Expand All Chunks", partial(panes.tree.open_all, True), "Ctrl+Shift+Right")
        add(menu, "Co&llapse All Chunks", partial(panes.tree.open_all, False), "Ctrl+Shift+Left")
        menu.addSeparator()
        add(menu, "&Zoom In", partial(self._zoom, 1), _Key.ZoomIn, "Ctrl+=")
        add(menu, "Zoom &Out", partial(self._zoom, -1), _Key.ZoomOut)
        add(menu, "&Normal Size", partial(self._zoom, 0), "Ctrl+0")
        self._add_themes(menu.addMenu("&Theme"))

        help_menu = window.menuBar().addMenu("&Help")
        add(
            help_menu,
            "Find a &Command…",
            lambda: command_search(window, window.commands).open(),
            "Ctrl+Shift+P",
        )
        add(
            help_menu,
            "&Keyboard Shortcuts",
            lambda: ShortcutSheet(window, window.commands).open(),
            "F1",
        )
        add(help_menu, "&About ReqLoom", lambda: inform(window, _ABOUT))

        panes.set_zoom(preferences.ZOOM.get())
        QApplication.styleHints().colorSchemeChanged.connect(window.restyle)

    def _add_themes(self, menu: QMenu) -> None:
        group = QActionGroup(menu)
        for name, text in theme.THEMES.items():
            action = group.addAction(
                self._window.commands.add(menu, text, partial(self._theme, name))
            )
            action.setCheckable(True)
            action.setChecked(name == preferences.THEME.get())

    def _theme(self, name: str) -> None:
        preferences.THEME.set(name)
        self._window.restyle()

    def _colour(self) -> None:
        preferences.COLOURED.set(self._coloured.isChecked())
        self._window.panes.set_coloured(self._coloured.isChecked())

    def _zoom(self, step: int) -> None:
        steps = max(-3, min(preferences.ZOOM.get() + step, 14)) if step else 0
        preferences.ZOOM.set(steps)
        self._window.panes.set_zoom(steps)
