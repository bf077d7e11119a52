"""Whole-process times of `reqloom analyse`, beside spaCy's in the same run.

python -m tests.benchmarks.speed [PYTHON_WITH_SPACY]
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import reqloom
from tests.benchmarks.accuracy import SHARED

TEXT = SHARED / "documents" / "benchmark_npac.txt"
ROUNDS = 3


def shared_memory_of(process):
    """In MB, for the process and its workers, counting shared pages once. Linux only."""
    try:
        workers = Path(f"/proc/{process}/task/{process}/children").read_text().split()
        own = Path(f"/proc/{process}/smaps_rollup").read_text().split("Pss:")[1].split()[0]
    except (OSError, IndexError):
        return 0
    return int(own) / 1024 + sum(map(shared_memory_of, workers))


def measure(*command, watch=False):
    """Wall and CPU seconds. With `watch`, which takes time itself, also the peak memory."""
    began, peak = time.perf_counter(), 0
    with subprocess.Popen(command) as process:
        while watch and not os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT):
            peak = max(peak, shared_memory_of(process.pid))
            time.sleep(0.05)
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, command
    return time.perf_counter() - began, usage.ru_utime + usage.ru_stime, peak


def sixty_commas_seconds():
    """The slowest of three shapes of sentence, with the models loaded."""
    reqloom.analyse("It prints names, dates and prices.")
    times = []
    for part in ("names, dates, ", "names, if asked, ", "a name, which is long, "):
        began = time.perf_counter()
        reqloom.analyse(f"It prints {part * 30}and prices.")
        times.append(time.perf_counter() - began)
    return max(times)


def main(folder, spacy):
    text = TEXT.read_text(encoding="utf-8")
    (folder / "one.txt").write_text("The pump shall stop when the tank is full.")
    (folder / "ten.txt").write_text("\n\n".join([text] * 10), encoding="utf-8")
    analyse = (sys.executable, "-m", "reqloom", "analyse", "-o", folder / "out.xml")
    commands = {"reqloom": (*analyse, TEXT), "one sentence": (*analyse, folder / "one.txt")}
    if spacy:
        commands["spaCy"] = (
            spacy,
            SHARED / "tools" / "peer.py",
            "spacy",
            TEXT,
            folder / "peer.xml",
        )
    rounds = [{name: measure(*own) for name, own in commands.items()} for _ in range(ROUNDS)]
    for name, command in commands.items():
        wall, cpu, _ = sorted(own[name] for own in rounds)[ROUNDS // 2]
        print(f"{name}: {wall:.2f} s, CPU {cpu:.2f} s, {measure(*command, watch=True)[2]:.0f} MB")
    print(
        "ten times the text: {:.1f} s, CPU {:.1f} s".format(*measure(*analyse, folder / "ten.txt"))
    )
    print(f"a sentence with 60 commas: {1000 * sixty_commas_seconds():.0f} ms")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), sys.argv[1] if sys.argv[1:] else None)
