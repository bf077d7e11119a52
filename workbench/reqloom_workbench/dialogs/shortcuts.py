"""The shortcut sheet and the command search, both drawn from the menus."""

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QWidget

from reqloom_workbench.actions import Actions
from reqloom_workbench.dialogs.base import Dialog
from reqloom_workbench.dialogs.pickers import Picker
from reqloom_workbench.rows import RowTable

Line = tuple[str, str, str]
_IN_THE_PANES = (
    ("Table", "Fix the value in this column", "Enter, or start typing"),
    ("Table", "Select several words", "Shift+Up, Shift+Down"),
    ("Tree", "Collapse or expand a branch", "Left, Right"),
    ("Concordance", "Tick the selected rows", "Space"),
)


def _keys(action: QAction) -> str:
    native = QKeySequence.SequenceFormat.NativeText
    # Some keyboards have keys named after the command, which would only confuse.
    keys = [key.toString(native) for key in action.shortcuts()]
    return ", ".join([key for key in keys if key not in action.text().replace("&", "")][:2])


class ShortcutSheet(Dialog):
    def __init__(self, parent: QWidget, actions: Actions) -> None:
        super().__init__(parent, "Keyboard shortcuts")
        self.table = RowTable[Line](
            "Shortcuts",
            {
                "Where": (2, lambda x: x[0]),
                "What": (6, lambda x: x[1]),
                "Keys": (4, lambda x: x[2]),
            },
        )
        lines = [(actions.menu_of[a], name, _keys(a)) for name, a in actions.named.items()]
        self.table.show_rows([*_IN_THE_PANES, *(line for line in lines if line[2])])
        self.fill(self.table)
        self.resize(640, 600)


def command_search(parent: QWidget, actions: Actions) -> Picker:
    options = {
        (name, f"{actions.menu_of[action]}    {_keys(action)}"): action.trigger
        for name, action in actions.named.items()
        if action.isEnabled()
    }
    return Picker(parent, "Find a command", options)
