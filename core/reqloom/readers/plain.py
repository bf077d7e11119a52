"""Plain text. Every character but spaces is kept, in order."""

import re
from itertools import groupby

from reqloom.document.decoding import MEGABYTE, decode, unify_line_ends
from reqloom.document.text import Document, Paragraph
from reqloom.readers import limits
from reqloom.readers.characters import one_line
from reqloom.readers.formats import Source
from reqloom.readers.identifiers import find_identifier, leading_section
from reqloom.readers.wrapping import BULLET, ENUMERATOR, RULE, unwrap

_TITLE_LENGTH = 80
_TITLE_WORDS = 10
_STATEMENT = re.compile(r"\b(?:shall|must|should|will|may|can|is|are|has|have)\b", re.IGNORECASE)
_PAGE_NUMBER = re.compile(r"(?:\t|\.\.\s*)[\divx][-\divx]*$")


def read(source: Source) -> Document:
    if len(source.data) > limits.PLAIN_TEXT_BYTES:
        raise source.past_limit(f"{limits.PLAIN_TEXT_BYTES // MEGABYTE} MB of plain text")
    text, encoding, guessed = decode(source.data, source.path, source.encoding)
    notices = (f"The encoding was guessed: {encoding}.",) if guessed else ()
    return Document(source.path.name, _paragraphs(text), notices, encoding)


def document_from_text(text: str, name: str = "text") -> Document:
    return Document(name, _paragraphs(unify_line_ends(text.lstrip("\ufeff"))))


def _paragraphs(text: str) -> tuple[Paragraph, ...]:
    lines = map(_indented, text.split("\n"))
    groups = list(unwrap([list(block) for filled, block in groupby(lines, bool) if filled]))
    return tuple(
        _paragraph(group, groups[index + 1][0].lstrip() if index + 1 < len(groups) else "")
        for index, group in enumerate(groups)
    )


def _indented(line: str) -> str:
    """The line made fit for a paragraph, with its indentation as spaces; empty if it is blank."""
    if not (text := one_line(line)):
        return ""
    indentation = line[: len(line) - len(line.lstrip(" \t"))]
    return indentation.expandtabs(4) + text


def _paragraph(lines: list[str], following: str) -> Paragraph:
    text = " ".join(line.lstrip() for line in lines)
    if len(lines) == 1 and (level := _heading_level(text, following)):
        return Paragraph(text, "heading", level, find_identifier(text, heading=True))
    if (BULLET.match(text) or ENUMERATOR.match(text)) and not RULE.match(text):
        indentation = len(lines[0]) - len(lines[0].lstrip())
        return Paragraph(text, "item", min(1 + (indentation + 1) // 4, 9), find_identifier(text))
    return Paragraph(text, identifier=find_identifier(text))


def _heading_level(text: str, following: str) -> int:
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
