"""Whether a line carries on the paragraph above it."""

import re
from collections import defaultdict
from itertools import pairwise
from statistics import median

from reqloom.readers.identifiers import leading_code, leading_section
from reqloom.readers.pdf.glyphs import SUPERSCRIPTS
from reqloom.readers.pdf.layout import Block, Line, Page
from reqloom.readers.pdf.lines import is_label
from reqloom.readers.wrapping import clearly_continues, ends_sentence, is_unfinished, opens_item

_TAG = r"\[[^\s\]]{1,30}\d\w?\]"
_CLOSING_TAG = re.compile(rf"(?:{_TAG}|\([A-Z]\))$")
_OPENING_TAG = re.compile(_TAG)
_WIDEST_LEADING = 2.7  # double spacing, in units of the type size


class Breaks:
    """Learns margins and line spacing from the lines that break in mid-sentence."""

    def __init__(self, pages: list[Page]) -> None:
        rights: defaultdict[int, list[float]] = defaultdict(list)
        leadings: defaultdict[tuple[int, bool], list[float]] = defaultdict(list)
        trailing = 0
        for page in pages:
            for above, line in pairwise(page.lines):
                trailing += bool(_CLOSING_TAG.search(above.text)) - bool(
                    _OPENING_TAG.match(line.text)
                )
                leading = (line.baseline - above.baseline) / line.size
                if (
                    0.8 < leading < _WIDEST_LEADING
                    and above.overlaps(line)
                    and _is_cut(above, line)
                ):
                    for number in (page.number, 0):
                        leadings[number, bool(line.box)].append(leading)
                    if not line.box:
                        rights[round(above.left / 10)].append(above.right)
        self._rights = {left: median(found) for left, found in rights.items() if len(found) > 2}
        ends = [right for found in rights.values() for right in found]
        longest = (line.right for page in pages for line in page.lines)
        self._usual_right = median(ends) if ends else max(longest, default=0)
        self._leadings = {key: median(found) for key, found in leadings.items()}
        self._tags_trail = trailing > 0

    def continues(self, block: Block, line: Line) -> bool:
        """For a line that stands below the block's last."""
        above = block.lines[-1]
        leading = (line.baseline - above.baseline) / max(line.size, above.size)
        if not 0.5 < leading < _WIDEST_LEADING:
            return False
        is_spaced = leading > 1.15 * self._leading(block) + 0.05
        if is_spaced and (_is_finished(above) or not (_is_cut(above, line) or leading < 2.1)):
            return False
        if is_spaced and not self._is_full(block, line):
            return False
        is_indented = line.left > max(above.left, above.indent) + 0.8 * line.size
        if is_indented and _is_finished(above) and not opens_item(above.text):
            return len(block.lines) == 1 and self._is_full(block, line) and not self._opens(line)
        return self._reads_on(block, line)

    def continues_overleaf(self, block: Block, line: Line) -> bool:
        """For the first line of the next page or column, where spacing tells nothing."""
        above = block.lines[-1]
        if self._is_closing_tag(above, line):
            return True
        is_mid_sentence = (
            line.text[0].islower() and line.size == above.size and not self._opens(line)
        )
        return not _is_finished(above) and (is_mid_sentence or self._reads_on(block, line))

    def _reads_on(self, block: Block, line: Line) -> bool:
        above = block.lines[-1]
        if self._is_closing_tag(above, line):
            return True
        if len(block.lines) == 1 and is_label(above.text):
            return not self._opens(line) and not is_label(line.text)
        tolerance = 0.06 if line.bold and above.bold else 0.12
        if abs(line.size - above.size) > tolerance * line.size and not line.text.isupper():
            return False
        is_full = self._is_full(block, line)
        if self._opens(line):
            # "... as described in section" / "3.2.1. The ..."
            is_plain = line.indent == line.left and line.bold == above.bold
            is_reference = not opens_item(line.text) and above.text[-1].isalpha()
            is_cut = is_unfinished(above.text) and not above.text.endswith((",", "and", "or"))
            is_cut |= _counts_on(block, line) or (is_reference and _hangs(block, line))
            return is_full and is_plain and is_cut
        if _is_cut(above, line):
            return True
        if line.bold != above.bold:
            return is_full and line.bold and len(line.text) < 5
        return is_full or (above.bold and not _is_finished(above) and _hangs(block, line))

    def _is_closing_tag(self, above: Line, line: Line) -> bool:
        is_tag = self._tags_trail and _OPENING_TAG.match(line.text)
        return bool(is_tag) and not _CLOSING_TAG.search(above.text)

    def _opens(self, line: Line) -> bool:
        text = line.text
        is_marked = opens_item(text) or leading_code(text) or leading_section(text)
        return bool(is_marked) or line.indent != line.left

    def _is_full(self, block: Block, line: Line) -> bool:
        """Whether the line's first word would not have fitted on the line above."""
        above = block.lines[-1]
        if above.box:
            margin = above.box.right - min(above.left - above.box.left, above.size)
        else:
            margin = self._rights.get(round(above.left / 10), self._usual_right)
            margin = max(margin, line.right, *(other.right for other in block.lines[-4:]))
        return above.right + line.first_word_width + above.size > margin

    def _leading(self, block: Block) -> float:
        last = block.lines[-1]
        if len(block.lines) > 1 and (own := last.baseline - block.lines[-2].baseline) > 0:
            return max(own / last.size, 1.1)
        is_boxed = bool(last.box)
        return self._leadings.get((last.page, is_boxed)) or self._leadings.get((0, is_boxed), 1.25)


def _is_finished(line: Line) -> bool:
    text = line.text.rstrip(SUPERSCRIPTS) or line.text
    return (ends_sentence(text) or bool(_CLOSING_TAG.search(text))) and not is_unfinished(text)


def _is_cut(above: Line, line: Line) -> bool:
    is_broken = above.text.endswith(("-", "\xad")) and above.text[-2:-1].isalpha()
    return is_broken or (clearly_continues(above.text, line.text) and not _is_finished(above))


def _counts_on(block: Block, line: Line) -> bool:
    """A series inside a sentence may wrap at a number: "to 1) stop," / "2) wait"."""
    number = re.match(r"(\(?)(\d\d?)\) ", line.text)
    before = f" {number[1]}{int(number[2]) - 1}) " if number else None
    return before is not None and any(before in above.text for above in block.lines[-4:])


def _hangs(block: Block, line: Line) -> bool:
    """Whether the line starts under the text of a labelled paragraph, not under the label."""
    first = block.lines[0]
    return first.indent != first.left and abs(line.left - first.indent) < line.size / 2
