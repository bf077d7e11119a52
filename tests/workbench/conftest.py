import pytest
from PySide6.QtWidgets import QDialog

from reqloom_workbench.window import Window
from tests.workbench.driver import Driver


@pytest.fixture
def start(qtbot, qapp, tmp_path, monkeypatch):
    """Opens windows that keep their own files under tmp_path."""
    monkeypatch.setenv("REQLOOM_HOME", str(tmp_path / "home"))
    qapp.setStyle("Fusion")
    windows = []

    def start():
        windows.append(Window())
        windows[-1].resize(1366, 768)
        windows[-1].show()
        driver = Driver(windows[-1], tmp_path)
        driver.activate()
        return driver

    yield start
    for window in windows:
        for dialog in window.findChildren(QDialog):
            dialog.reject()
        window.close_unasked()
        window.deleteLater()
    qtbot.wait(1)


@pytest.fixture
def user(start):
    return start()
