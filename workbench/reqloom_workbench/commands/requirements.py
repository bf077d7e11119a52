"""The Requirements menu."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from reqloom_workbench.window import Window


class RequirementsMenu:
    def __init__(self, window: "Window") -> None:
        menu = window.menuBar().addMenu("Re&quirements")
        add, docks = window.commands.add, window.docks
        add(menu, "&Glossary", docks.glossary.present, "Ctrl+4", picture="book")
        add(menu, "Domain &Model", docks.model.present, "Ctrl+5", picture="model")
        add(menu, "&Findings", docks.findings.present, "Ctrl+6", picture="flag")
        menu.addSeparator()
        for text, dock in (
            ("Save the G&lossary As…", docks.glossary),
            ("Save the M&odel As…", docks.model),
            ("Save a Findings &Report…", docks.findings),
        ):
            add(menu, text, dock.export, when=lambda: window.surveys.is_possible)
        menu.addSeparator()
        add(menu, "Choose the &Checks", docks.show_checks)
        docks.findings.listed.connect(window.panes.text.underline)
