"""Telling a line that was wrapped from a line that ends a paragraph."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from reqloom.readers.identifiers import is_identifier, leading_code, leading_section

BULLET = re.compile(r"[-*+–—]\s|o\s{2}|o\t|[•◦▪■●○‣⁃·►➢✓\uf0a7\uf0b7]")
ENUMERATOR = re.compile(r"\(?(?:\d{1,3}|[^\W\d_]|[ivx]{2,5})\)\s|(?:\d{1,3}|[a-z]|[ivx]{2,5})\.\s")
RULE = re.compile(r"[-=_*~+|#─═ ]{3,}$")

_CLOSERS = "\"'”’»)]"
_MODAL = re.compile(r"\b(?:shall|must|should|will|want|trebuie|долж[ен]|повин[ен])")
_ABBREVIATIONS = ("e.g.", "i.e.", "cf.", "vs.", "Fig.", "No.", "Mr.", "Mrs.", "Dr.")
# No requirement ends with one of these, as it may with "log in" or "turned on".
_UNFINISHED = re.compile(r"a|an|the|and|or|of|its|their|whose|than|shall|must|should|и|в|і|și|de")


def unwrap(blocks: list[list[str]]) -> Iterator[list[str]]:
    """Regroups blocks of non-blank lines, indented as they were, into one group a paragraph."""
    listed = [is_one_a_line(block) for block in blocks]
    width = _wrap_width(
        [block for block, is_list in zip(blocks, listed, strict=True) if not is_list]
    )
    for block, is_list in zip(blocks, listed, strict=True):
        group = [block[0]]
        for line, following in pairwise(block):
            if not (_runs_on(line, following) if is_list else _continues(line, following, width)):
                yield group
                group = []
            group.append(following)
        yield group


def separate_lines(lines: list[str]) -> list[str]:
    """A manual line break starts a paragraph, unless the sentence runs on over it."""
    groups: list[list[str]] = []
    for line in filter(None, map(str.strip, lines)):
        above = groups[-1][-1] if groups else ""
        runs_on = above and (line[0].islower() or is_unfinished(above) or is_identifier(above))
        if runs_on and (is_identifier(above) or not opens_item(line)):
            groups[-1].append(line)
        else:
            groups.append([line])
    return [" ".join(group) for group in groups]


def opens_item(line: str) -> bool:
    return bool(BULLET.match(line) or ENUMERATOR.match(line))


def is_one_a_line(block: list[str]) -> bool:
    """Whether the lines begin and read as wrapped ones hardly ever would."""
    if len(block) == 1:
        return True
    if sum(map(is_unfinished, block[:-1])) * 20 > len(block):
        return False
    openings = Counter(line.split(maxsplit=1)[0] for line in block)
    lower_case = sum(count for word, count in openings.items() if word[0].islower())
    alike = max(*openings.values(), sum(bool(_MODAL.search(line)) for line in block))
    if alike >= 0.9 * len(block):
        # One sentence may wrap like that too, but then only its last line has a stop.
        return not lower_case or ends_sentence(block[0]) or not ends_sentence(block[-1])
    return len(block) > 5 and lower_case * 20 < len(block) and not all(map(str.isupper, block))


def _wrap_width(blocks: list[list[str]]) -> int:
    """The column where lines were wrapped, or 0 if they were not."""
    breaks = [(line, following.lstrip()) for block in blocks for line, following in pairwise(block)]
    lengths = sorted(len(line) for line, following in breaks if clearly_continues(line, following))
    if len(lengths) * 6 <= len(breaks):
        return 0
    width = lengths[len(lengths) * 9 // 10]
    return width if sum(len(line) > width * 1.2 for line, _ in breaks) * 5 < len(breaks) else 0


def _runs_on(line: str, following: str) -> bool:
    """In a list of one requirement a line, a long one may still have been broken."""
    starts_alike = line.split(maxsplit=1)[0] == following.split(maxsplit=1)[0]
    return is_unfinished(line) and not starts_alike and clearly_continues(line, following.lstrip())


def _continues(line: str, following: str, width: int) -> bool:
    following = following.lstrip()
    if RULE.match(line) or RULE.match(following):
        return False
    next_word = following.split(maxsplit=1)[0]
    full = width * 0.92 < len(line) + 1 + len(next_word) and len(line) <= width * 1.2
    if opens_item(following):
        # "... as shown in figure" / "4. The next sentence", but not "...; and" / "4. the last item"
        return full and is_unfinished(line) and not line.endswith((",", "and", "or"))
    if leading_code(following) or leading_section(following):
        return full and (is_unfinished(line) or following[len(next_word) :].lstrip()[:1].islower())
    return full or clearly_continues(line, following)


def clearly_continues(line: str, following: str) -> bool:
    if opens_item(following):
        return False
    if is_unfinished(line):
        return True
    # A column of names or single words is a list.
    return following[0].islower() and not ends_sentence(line) and len(line.split(maxsplit=2)) > 2


def ends_sentence(line: str) -> bool:
    return line.rstrip(_CLOSERS).endswith((".", "!", "?", ":", ";", "…"))


def is_unfinished(line: str) -> bool:
    last = line.rsplit(maxsplit=1)[-1]
    return last.endswith((",", *_ABBREVIATIONS)) or bool(_UNFINISHED.fullmatch(last))
