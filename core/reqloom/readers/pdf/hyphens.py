"""Joining lines: a hyphen at the end either broke a word or belongs to it."""

import re
from collections import Counter
from itertools import pairwise

_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_BROKEN = re.compile(rf"({_WORD.pattern})-$")
_CONJUNCTIONS = ("and", "or", "to", "und", "și", "sau", "и", "или", "та", "або")
_KEEPS_HYPHEN = re.compile(
    r"(?:non|self|well|cross|real|third|\w)-.*|.*-(?:based|specific|defined|wise|related|only|level)"
)


class Hyphens:
    """The document's own spelling decides, and where it is silent, its habit of breaking words."""

    def __init__(self, paragraphs: list[list[str]]) -> None:
        self._words: Counter[str] = Counter()
        broken = []
        for lines in paragraphs:
            self._words.update(_WORD.findall(" ".join(lines).lower()))
            broken += [halves for pair in pairwise(lines) if (halves := _halves(*pair))]
        self._words.subtract(half for halves in broken for half in halves)
        joined = sum(self._words[head + tail] > 0 for head, tail in broken)
        kept = sum(self._words[f"{head}-{tail}"] > 0 for head, tail in broken)
        self._breaks_words = kept < 3 or joined * 2 > kept

    def join(self, lines: list[str]) -> str:
        pieces = []
        for line, following in pairwise(lines):
            halves = _halves(line, following)
            if line.endswith("\xad") or (halves and self._is_one_word(*halves, line, following)):
                pieces.append(line[:-1])
            elif line.endswith(("-", "/")) and line[-2:-1].strip():
                is_suspended = following.split(maxsplit=1)[0] in _CONJUNCTIONS and line[-1] == "-"
                pieces.append(f"{line} " if is_suspended else line)
            else:
                pieces.append(f"{line} ")
        return "".join([*pieces, lines[-1]])

    def _is_one_word(self, head: str, tail: str, line: str, following: str) -> bool:
        whole, hyphenated = self._words[head + tail], self._words[f"{head}-{tail}"]
        if whole > 0 or hyphenated > 0:
            return whole >= hyphenated
        if not following[0].islower() or line[-2].isupper() or tail in _CONJUNCTIONS:
            return False
        are_words = self._words[head] > 0 and self._words[tail] > 0
        is_compound = "-" in head + tail or are_words or _KEEPS_HYPHEN.fullmatch(f"{head}-{tail}")
        return self._breaks_words and not is_compound


def _halves(line: str, following: str) -> tuple[str, str] | None:
    head = _BROKEN.search(line[-60:]) if line.endswith("-") else None
    tail = _WORD.match(following)
    return (head[1].lower(), tail[0].lower()) if head and tail else None
