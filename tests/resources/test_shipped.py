import os
import subprocess
import sys
from pathlib import Path

import pytest

import reqloom_resources
from reqloom.document.features import PHRASE_CLASSES, VERB_CLASSES, WORD_CLASSES
from reqloom.lexicons.entries import read_entries
from reqloom.lexicons.lexicons import Lexicons
from tests.benchmarks.accuracy import scores

LEXICONS = Lexicons("en")


@pytest.mark.parametrize("file", LEXICONS.kinds)
def test_the_quick_reading_of_a_shipped_lexicon_is_the_checked_one(file):
    assert dict(LEXICONS[file]) == read_entries(LEXICONS.shipped, LEXICONS.kinds[file])


def test_every_code_has_a_gloss():
    chunk_rules = [placed.rule for level in LEXICONS.chunk_levels for placed in level.rules]
    rules = [*LEXICONS.tag_map, *LEXICONS.conversions, *chunk_rules]
    codes = {pair for rule in rules for pair in rule.attributes.items()}
    codes |= {("class", name) for name in (*WORD_CLASSES, *PHRASE_CLASSES)}
    codes |= {("verbclass", name) for name in VERB_CLASSES}
    assert [code for code in codes if not LEXICONS.gloss(*code)] == []


def test_the_network_is_small():
    assert (reqloom_resources.FOLDER / "en" / "network.npz").stat().st_size < 15_000_000


@pytest.mark.parametrize("name", ["chunks", "words", "grammar"])
def test_the_shared_cases_hold(shared, name, monkeypatch):
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    command = [sys.executable, shared / "tools" / "cases.py", shared / "cases" / f"{name}.cases"]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout + result.stderr


# A little below what docs/accuracy.md reports.
FLOORS = {
    ("en/ewt-dev",): "tokens 98.8",
    ("en/requirements-dev",): "tokens 98.8",
    ("en/ewt-dev", "--tagger", "trigram"): "xpos 92",
}


@pytest.mark.usefixtures("shared")
@pytest.mark.parametrize("run", FLOORS, ids=" ".join)
def test_accuracy_stays_above_its_floors(run):
    floors = {name: float(x) for name, x in map(str.split, FLOORS[run].split(", "))}
    found = scores(*run)
    assert {name: found[name] for name, floor in floors.items() if found[name] < floor} == {}
