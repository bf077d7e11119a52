"""Tries the Linux download as its users get it: unpacked elsewhere, no Python, no network.

python -m tests.benchmarks.download dist/ReqLoom-*.tar.gz

Needs a screen (Xvfb will do), xdotool, and the right to run unshare.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import docx
from lxml import etree

import reqloom_resources


def xdotool(*arguments):
    subprocess.run(["xdotool", *arguments], check=True, timeout=30, stdout=subprocess.DEVNULL)
    time.sleep(1)


def main(archive, folder):
    subprocess.run(["tar", "-xzf", archive, "-C", folder], check=True)
    programs, source, result = folder / "ReqLoom", folder / "spec.docx", folder / "out.xml"
    document = docx.Document()
    document.add_paragraph("Master nodes shall restart when the power returns.")
    document.save(source)
    bare = {"PATH": "", "HOME": str(folder), "DISPLAY": os.environ["DISPLAY"], "LANG": "C.UTF-8"}
    offline = [shutil.which("unshare"), "--net", "--map-root-user"]

    def reqloom(*arguments):
        subprocess.run(
            [*offline, programs / "reqloom", *arguments], env=bare, check=True, cwd=folder
        )

    with subprocess.Popen([*offline, programs / "reqloom-workbench", source], env=bare) as window:
        try:
            xdotool("search", "--sync", "--name", "spec.docx", "windowfocus")
            xdotool("key", "ctrl+t")
            xdotool("key", "J", "J", "Return")
            xdotool("search", "--name", "spec.docx", "windowfocus")
            xdotool("key", "ctrl+e")
            xdotool("search", "--sync", "--name", "Export the analysis", "windowfocus")
            xdotool("type", str(result))
            xdotool("key", "Return")
            time.sleep(2)
        finally:
            window.kill()
    assert etree.parse(result).xpath("//*[@fixed='tag']/@tag") == ["JJ"]

    for language in ("en", "ro", "ru"):
        shutil.copy(reqloom_resources.FOLDER / language / "sample.txt", folder / f"{language}.txt")
    reqloom("analyse", "en.txt", "ro.txt", "ru.txt", "-o", "all")
    reqloom("analyse", "en.txt", "-o", "senses.xml", "--semantics")
    for command, name in (("glossary", "g.docx"), ("glossary", "g.xlsx"), ("model", "m.svg")):
        reqloom(command, "en.txt", "-o", name)
    subprocess.run(
        [programs / "install.sh"], env={**os.environ, "XDG_DATA_HOME": str(folder)}, check=True
    )
    assert str(programs) in (folder / "applications" / "reqloom.desktop").read_text()
    print("The download opens a .docx, takes a fix and exports it.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]), Path(scratch))
