"""The window's response times with the glossary, the model and the findings open. Needs a screen.

python -m tests.benchmarks.requirements_window [FILE]
"""

import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks import window as bench


def main(source):
    window = bench.Window()
    window.show()
    bench.open_in(window, source, "first page")

    def is_current():
        return window.surveys.is_current

    for name in ("glossary", "model", "findings"):
        bench.run(f"{name} dock", getattr(window.docks, name).present, is_current)
    fixes, times = bench.fix_times(window), []
    for number, (_, fix) in enumerate(fixes):
        times.append(fix)
        # Every other fix falls into the work that the last one has started.
        resumes = time.monotonic() + 0.25 * (number % 2)
        while time.monotonic() < resumes:
            bench.QApplication.processEvents()
            time.sleep(0.002)
    print(f"fix: {statistics.quantiles(times, n=20)[-1]:.0f} ms at the 95th percentile")
    bench.run("catching up", lambda: None, is_current)
    bench.run("following an undo", window.commands.named["Undo"].trigger, is_current)
    window.close_unasked()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["REQLOOM_HOME"] = home
        bench.prepare(application := bench.QApplication([]))
        default = bench.SHARED / "documents" / "pure_2001_npac.doc"
        main(Path(sys.argv[1]) if sys.argv[1:] else default)
