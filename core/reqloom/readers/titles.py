"""Headings that nothing marks but their wording and their number."""

import re
from collections import Counter
from dataclasses import replace

from reqloom.document.text import Paragraph
from reqloom.readers.identifiers import leading_section
from reqloom.readers.wrapping import ENUMERATOR

_TITLE_LENGTH = 80
_TITLE_WORDS = 10
_STATEMENT = re.compile(r"\b(?:shall|must|should|will|may|can|is|are|has|have)\b", re.IGNORECASE)
_PAGE_NUMBER = re.compile(r"(?:\t|\.\.\s*)[\divx][-\divx]*$")


def heading_level(text: str, following: str) -> int:
    """0 unless the line is short, is no statement, and is numbered, underlined or in capitals."""
    if len(text) > _TITLE_LENGTH or text[-1] in ".,;:!?" or not any(map(str.isalpha, text)):
        return 0
    words = text.split()
    if len(words) > _TITLE_WORDS or _STATEMENT.search(text) or _PAGE_NUMBER.search(text):
        return 0
    if hashes := re.match(r"(#{1,6}) ", text):
        return len(hashes[1])
    number = leading_section(text, heading=True) if words[1:] and words[1][0].isupper() else ""
    if "." in number:
        return number.count(".") + 1
    if len(set(following)) == 1 and following[0] in "=-~" and abs(len(following) - len(text)) < 4:
        return 1 if following[0] == "=" or number else 2
    if number:
        # "2. Scope" is a heading, but "2. Press the button" is a step.
        titled = all(word[0].isupper() for word in words[1:] if len(word) > 3)
        opens_section = following.startswith(f"{number}.1")
        plausible = titled and len(number) < 3 and not text[-1].isdigit()
        return int(opens_section or (plausible and not ENUMERATOR.match(following)))
    in_capitals = text.isupper() and text.replace(" ", "").isalpha() and len(text) > 7
    return int(in_capitals and bool(following) and not following.isupper())


def with_numbered_headings(paragraphs: list[Paragraph]) -> list[Paragraph]:
    """Gives an outline to a document whose author made every heading by hand."""
    if any(paragraph.kind == "heading" for paragraph in paragraphs):
        return paragraphs
    in_row = Counter(paragraph.cell[:2] for paragraph in paragraphs if paragraph.cell)
    marked = []
    for paragraph, following in zip(paragraphs, [*paragraphs[1:], None], strict=False):
        is_alone = in_row[paragraph.cell[:2]] == 1 if paragraph.cell else paragraph.kind == "body"
        may_be_title = is_alone and paragraph.identifier[:1].isdigit()
        level = heading_level(paragraph.text, following.text) if may_be_title and following else 0
        marked.append(replace(paragraph, kind="heading", level=level) if level else paragraph)
    return marked
