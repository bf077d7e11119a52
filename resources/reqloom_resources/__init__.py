"""The shipped models, lexicons, rules and samples: one folder a language."""

from pathlib import Path

FOLDER = Path(__file__).parent
SCHEMA = FOLDER / "analysis.xsd"
SAMPLE = FOLDER / "en" / "sample.txt"
