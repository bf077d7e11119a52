"""Contents pages: runs of rows that end in a page number."""

import re
from itertools import pairwise

from reqloom.readers.builder import CONTENTS_TITLE
from reqloom.readers.pdf.layout import Line, Page, text_of

_NUMBER = r"(?:[A-Z\d]{1,2}[-–])?(\d{1,4}|[ivxlIVX]{1,6})$"
_AFTER_LEADER = re.compile(rf"(?:[.·_…][ \t]?){{3}}\s*{_NUMBER}")
_AFTER_GAP = re.compile(rf"(?:\t|\. ?\.) ?{_NUMBER}")
_LOST_NUMBER = re.compile(r"bookmark not defined", re.IGNORECASE)  # as Word prints it
_LONGEST_WRAP = 3  # rows between two entries


def remove_contents(pages: list[Page]) -> int:
    """Returns the number of rows removed."""
    removed, runs_on = 0, False
    for page in pages:
        rows = page.rows()
        texts = [text_of(row) for row in rows]
        contents: list[list[Line]] = []
        ended = 0
        for start, end in _stretches(texts, runs_on):
            contents += rows[start:end]
            ended = end
        if not contents and _lists_titles_only(texts):
            contents = rows
        page.remove(contents)
        removed, runs_on = removed + len(contents), bool(ended) and ended >= len(rows) - 1
    return removed


def _stretches(texts: list[str], runs_on: bool) -> list[tuple[int, int]]:
    runs: list[list[int]] = []
    for index, text in enumerate(texts):
        end = text[-30:]
        if _AFTER_LEADER.search(end) or _AFTER_GAP.search(end) or _LOST_NUMBER.search(end):
            if runs and index - runs[-1][-1] <= _LONGEST_WRAP:
                runs[-1].append(index)
            else:
                runs.append([index])
    stretches = []
    for run in runs:
        above = range(max(run[0] - _LONGEST_WRAP, 0), run[0])
        title = next((index for index in above if _is_title(texts[index])), None)
        if title is not None:
            stretches.append((title, run[-1] + 1))
        elif _counts_pages([texts[index] for index in run], runs_on and run[0] < _LONGEST_WRAP):
            stretches.append((run[0], run[-1] + 1))
    return stretches


def _counts_pages(entries: list[str], is_expected: bool) -> bool:
    """A list of settings may have leaders too, but its numbers do not keep rising."""
    numbers = [int(match[0]) for entry in entries if (match := re.search(r"\d{1,4}$", entry))]
    falls = sum(after < before for before, after in pairwise(numbers))
    led = sum(bool(_AFTER_LEADER.search(entry[-20:])) for entry in entries)
    return (is_expected or led > 3) and falls <= len(numbers) // 8


def _is_title(text: str) -> bool:
    return bool(CONTENTS_TITLE.fullmatch(text.strip(":")))


def _lists_titles_only(texts: list[str]) -> bool:
    """Contents without page numbers, on a page of their own."""
    has_sentence = any(text.endswith(".") and " " in text for text in texts)
    return len(texts) > 3 and _is_title(texts[0]) and not has_sentence
