"""The window's response times with the glossary, the model and the findings open. Needs a screen.

python -m tests.benchmarks.requirements_window [FILE]
"""

import os
import statistics
import sys
import tempfile
import time
from itertools import islice
from pathlib import Path

from tests.benchmarks import window as bench


def time_fixes(label, fixes):
    times = []
    for number, (_, fix) in enumerate(islice(fixes, 30)):
        times.append(fix)
        # Every other fix falls into the work that the last one has started.
        resumes = time.monotonic() + 0.4 * (number % 2)
        while time.monotonic() < resumes:
            bench.QApplication.processEvents()
            time.sleep(0.002)
    median, slow = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    print(f"fix {label}: median {median:.0f} ms, 95th percentile {slow:.0f} ms")


def main(source):
    window = bench.Window()
    window.show()
    window.file_menu.open([source])
    bench.run("opening", lambda: None, lambda: window.session.document)
    own, session = window.session.document, window.session
    session.jobs.shut_down()
    session.change(lambda: session.project.analyse_now(own.number, range(len(own.paragraphs))))
    bench.run("laying out", lambda: None, lambda: window.panes.text.is_complete)

    def is_current():
        return window.surveys.is_current

    time_fixes("without the views", fixes := bench.fix_times(window))
    for name in ("glossary", "model", "findings"):
        bench.run(f"{name} dock", getattr(window.docks, name).present, is_current)
    time_fixes("with the views", fixes)
    bench.run("catching up", lambda: None, is_current)
    bench.run("following an undo", window.commands.named["Undo"].trigger, is_current)
    window.close_unasked()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["REQLOOM_HOME"] = home
        bench.prepare(application := bench.QApplication([]))
        default = bench.SHARED / "documents" / "pure_2001_npac.doc"
        main(Path(sys.argv[1]) if sys.argv[1:] else default)
