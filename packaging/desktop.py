"""Builds the self-contained application for this system. Run it through `dev.py build`."""

import json
import platform
import shutil
import subprocess
import sys
from pathlib import Path

from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

import reqloom
from notices import third_party_notices
from reqloom_workbench.icons import APPLICATION_ICON

HERE = Path(__file__).parent
WORK, DIST = HERE.parent / "work" / "desktop", HERE.parent / "dist"
SYSTEM = {"win32": "windows", "darwin": "macos"}.get(sys.platform, "linux")


def draw_icon() -> None:
    picture = QImage(256, 256, QImage.Format.Format_ARGB32)
    picture.fill(0)
    with QPainter(picture) as painter:
        QSvgRenderer(str(APPLICATION_ICON)).render(painter)
    name = {"windows": "reqloom.ico", "macos": "reqloom.icns"}.get(SYSTEM, "reqloom.png")
    if not picture.save(str(WORK / name)):
        sys.exit(f"Qt could not write {name}")


def main() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    draw_icon()
    places = ["--workpath", str(WORK), "--distpath", str(DIST), str(HERE / "reqloom.spec")]
    command = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level", "WARN", *places]
    subprocess.run(command, check=True)

    folder = DIST / "ReqLoom"
    if any(folder.rglob("*dicts?uk*")):
        sys.exit("The Ukrainian dictionary was bundled, which its licence does not allow here.")
    if SYSTEM == "macos":
        shutil.rmtree(folder)
        folder.mkdir()
        (DIST / "ReqLoom.app").rename(folder / "ReqLoom.app")
    else:
        shutil.copytree(HERE / SYSTEM, folder, dirs_exist_ok=True)
    for file in (APPLICATION_ICON, HERE.parent / "LICENSE", HERE.parent / "README.md"):
        shutil.copy(file, folder)
    shutil.copytree(HERE.parent / "docs", folder / "docs")
    bundled = {
        Path(name) for name in json.loads((WORK / "bundled.json").read_text("utf-8")) if name
    }
    (folder / "THIRD-PARTY-NOTICES.txt").write_text(third_party_notices(bundled), "utf-8")

    name = f"ReqLoom-{reqloom.__version__}-{SYSTEM}-{platform.machine().lower()}"
    kind = "zip" if SYSTEM == "windows" else "gztar"
    print(shutil.make_archive(str(DIST / name), kind, DIST, folder.name))


if __name__ == "__main__":
    main()
