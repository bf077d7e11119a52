"""Finding the number or code that a requirement is cited by."""

import re

# 4, 3.2.1, A.3, 2.3.1-B
_SECTION = r"(?:\d{1,3}|[A-Z](?=\.\d))(?:(?:\.\d{1,3}){2,9}-?[A-Za-z]|(?:\.\d{1,3}){0,9})"
# REQ-12, RR3-137.1, cES1000, SRS_UI_004, R.1, ФТ-7
_CODE = r"[a-z]{0,2}[A-ZА-ЯІЇЄ][^\W\d]{0,15}(?:[-./][^\W\d]{1,15}){0,5}[-./#]?\d(?:[-./]?\w){0,30}"
_CODE_WORDS = r"(?:Requirement|REQ|Req\.?|N?FR|UC) #?\d(?:[-.]?\d){0,12}"

_LEADING_SECTION = re.compile(rf"({_SECTION})([.)]?)(\s+|$)[\"“«(\[]?(.?)")
_LEADING_CODE = re.compile(
    rf"([\[(]?)({_CODE}|{_CODE_WORDS})([\])]?)(\.?\s*[-–—:]\s|\.?\s+|\.?$)(.?)"
)
_TRAILING_CODE = re.compile(rf"\[({_CODE})\]\.?$")
# Names such as MP3, IPv6 and B2B have neither a separator, a long number nor a usual prefix.
_DISTINCT_CODE = re.compile(r".*(?:[-_./ #]\d|\d{3})|(?:[A-Z]{0,2}R|REQ|Req|UC|US)\d")
_STANDARD = re.compile(r"(?:ISO|IEC|IEEE|RFC|RS|UTF|SHA|AES|MIL|DO|EN|X|H|Win(?:dows)?)[-./\d]")


def find_identifier(text: str, *, heading: bool = False) -> str:
    """The identifier typed at the start of a paragraph, or in square brackets at its end."""
    if found := leading_code(text) or leading_section(text, heading=heading):
        return found
    match = _TRAILING_CODE.search(text[-80:]) if text.endswith(("]", "].")) else None
    return match[1] if match and _is_distinct(match[1]) else ""


def leading_section(text: str, *, heading: bool = False) -> str:
    """Finds the number in "3.2 Login" and "4. The user", not in "3.2 seconds" or "4 Users"."""
    if not (match := _LEADING_SECTION.match(text)):
        return ""
    number, stop, gap, initial = match.groups()
    if heading or (initial and "\t" in gap) or number.count(".") > 1:
        return number
    unit = re.match(r"[KMGT](?:i?B|Hz|bps|bit)\b", text[match.start(4) :])
    return number if initial.isupper() and not unit and (stop or "." in number) else ""


def leading_code(text: str) -> str:
    if not (match := _LEADING_CODE.match(text)):
        return ""
    opening, code, closing, gap, initial = match.groups()
    if bool(opening) != bool(closing) or _STANDARD.match(code):
        return ""
    set_apart = opening or "\t" in gap or gap.strip(". ")
    return code if set_apart or (not initial.islower() and _is_distinct(code)) else ""


def is_identifier(text: str) -> bool:
    """Whether a table cell holds an identifier and nothing else."""
    bare = text.strip("[]().: ")
    return bool(bare) and bare == find_identifier(text, heading=True)


def _is_distinct(code: str) -> bool:
    return bool(_DISTINCT_CODE.match(code)) and not _STANDARD.match(code)
