"""Checks that start from a listed word, and ask the tree whether it is meant."""

from collections.abc import Iterator

from reqloom.document.tree import Word
from reqloom.requirements.checks.faults import Fault
from reqloom.requirements.parse import Parse
from reqloom.requirements.statements import BINDING, Statement
from reqloom.requirements.vocabulary import Vocabulary

_MESSAGES = {
    "vague": ("vague", "cannot be tested", "Give a figure or a criterion that a test can check."),
    "loophole": (
        "loophole",
        "leaves it to the supplier whether this applies",
        "State the exact condition, or delete these words.",
    ),
    "open": ("open-list", "leaves the list open", "List every case that is required."),
}
_STANDARDS = {"than", "compared", "relative", "whichever", "versus"}


def listed_wording(parse: Parse, statement: Statement, vocabulary: Vocabulary) -> Iterator[Fault]:
    done = -1
    for word in parse.words[: statement.end]:
        if word.head <= done or word.head in parse.quoted:
            continue
        for phrase, kind in vocabulary.phrases.get(parse.keys[word.head], ()):
            last = _end_of(parse, word, phrase)
            if last is not None and _is_meant(parse, word, last, kind, vocabulary):
                yield _fault(parse, kind, word.head, done := last)
                break
        if word.category == "v0" and word.baseform in vocabulary.wording["vague-verb"]:
            if word.link != "amod" and not _is_measured(parse, word, vocabulary):
                yield _fault(parse, "vague", word.head, word.head)


def _fault(parse: Parse, kind: str, first: int, last: int) -> Fault:
    check, reason, suggestion = _MESSAGES[kind]
    return Fault(check, first, last, f"“{parse.spelling(first, last)}” {reason}.", suggestion)


def _end_of(parse: Parse, word: Word, phrase: str) -> int | None:
    end = word.start + len(phrase)
    if parse.text[word.start : end].lower() != phrase:
        return None
    return next((own.head for own in parse.words[word.head :] if own.end == end), None)


def _is_meant(parse: Parse, word: Word, last: int, kind: str, vocabulary: Vocabulary) -> bool:
    following = parse.words[last + 1] if last + 1 < len(parse.words) else None
    if kind == "loophole":
        # "as required by the standard" and "if necessary data is missing" are exact.
        continues = parse.key(last + 1) in ("by", "in", "under", "per")
        return not (continues or parse.words[last].link == "amod")
    if kind == "open":
        # "shall not be limited to" and "is not limited to one user" open no list.
        return parse.keys[word.head] != "not" or "but" in parse.keys[: word.head][-3:]
    if parse.keys[word.head] == "tbd" or last > word.head + 1:
        return True
    if _is_in_name(parse, word) or word.value_of("mwu") == "as soon as":
        return False
    if last == word.head:
        is_in_compound = "-" in (parse.key(last + 1), parse.key(last - 1)) and (
            parse.is_glued(last)
            and parse.is_glued(last - 1 if parse.key(last - 1) == "-" else last)
        )
        # "the appropriate target" picks one out, and sets no standard.
        if word.category in ("n0", "v0") or is_in_compound or parse.key(last - 1) == "the":
            return False
        if parse.keys[last] in ("approximately", "roughly"):
            return following is not None
    return not _is_measured(parse, word, vocabulary)


def _is_in_name(parse: Parse, word: Word) -> bool:
    """ "Fast Ethernet", at the start of a sentence too."""
    if not word.text.istitle():
        return False
    opens = not any(own.category not in ("punct", "x0") for own in parse.words[: word.head])
    following = parse.words[min(word.head + 1, len(parse.words) - 1)]
    return not opens or following.text[0].isupper()


def _is_measured(parse: Parse, word: Word, vocabulary: Vocabulary) -> bool:
    """ "periodically, every 5 seconds", "99% reliable": a figure says what is meant."""
    units = vocabulary.measures["unit"]
    words = parse.words[max(word.head - 2, 0) : word.head + 10]
    return any(
        own.tag == "CD" and parse.words[own.head + 1].baseform.lower() in units
        for own in words[:-1]
    )


def weak_modals(parse: Parse, statement: Statement, vocabulary: Vocabulary) -> Iterator[Fault]:
    modals = [modal for word in statement.predicates if (modal := parse.modal(word))]
    if statement.role or any(parse.keys[modal.head] in BINDING for modal in modals):
        return
    for modal in modals:
        if parse.keys[modal.head] in vocabulary.wording["weak"]:
            reason = f"“{modal.text}” does not say whether this is binding."
            advice = "Write “shall” if it is required; otherwise mark it as an option or a goal."
            yield Fault("weak-modal", modal.head, modal.head, reason, advice)


def comparatives(parse: Parse, statement: Statement, vocabulary: Vocabulary) -> Iterator[Fault]:
    for word in parse.words[: statement.end]:
        at = word.head
        if word.tag not in ("JJR", "RBR") or _is_in_name(parse, word):
            continue
        if at in parse.quoted or at in parse.bracketed:
            continue
        if parse.keys[at] in vocabulary.wording["positional"] or word.value_of("mwu"):
            continue
        # "one or more", "no longer", "the larger of the two", "higher-level"
        if parse.key(at - 1) in ("or", "no", "any", "the") or parse.key(at + 1) in ("of", "-"):
            continue
        graded = parse.above(word)
        if parse.keys[at] in ("more", "less", "fewer"):
            if not graded or graded.head != at + 1 or graded.category == "n0":
                continue
            at += 1
        if _STANDARDS.isdisjoint(parse.keys):
            reason = f"“{parse.spelling(word.head, at)}” has nothing to compare with."
            yield Fault("comparative", word.head, at, reason, "Add “than …”, or give a figure.")


def bare_numbers(parse: Parse, statement: Statement, vocabulary: Vocabulary) -> Iterator[Fault]:
    measures, words = vocabulary.measures, parse.words[: statement.end]
    for word in words[1:]:
        at = word.head
        if word.tag != "CD" or not word.text.replace(".", "", 1).replace(",", "").isdecimal():
            continue
        if at in parse.quoted or at in parse.bracketed or float(word.text.replace(",", "")) == 0:
            continue
        # A label ("table 3"), a date ("May 5", "2030"), or a number that counts something.
        before, after = words[at - 1], words[at + 1 : at + 2]
        is_year = len(word.text) == 4 and word.text[:2] in ("19", "20") and word.text[2:] != "00"
        if before.category in ("n0", "x0") or parse.is_glued(at - 1) or is_year:
            continue
        if after and after[0].category not in ("punct", "p0", "con0"):
            continue
        if any(own.baseform.lower() in measures["unit"] for own in words[at : at + 6]):
            continue
        if parse.key(at + 1) in ("-", "/", ":", "of", "(") or _has_number(words[at + 1 : at + 3]):
            continue
        nouns = [own.baseform.lower() for own in words[:at] if own.category == "n0"]
        is_quantity = not measures["quantity"].isdisjoint(nouns[-2:]) and "number" not in nouns
        if parse.keys[at - 1] in measures["bound"] or (
            is_quantity and measures["unit"].isdisjoint(nouns)
        ):
            advice = "Add the unit, such as seconds, bytes or per cent."
            yield Fault("unit", at, at, f"“{word.text}” has no unit.", advice)


def _has_number(words: list[Word]) -> bool:
    """In "between 1 and 5", only the last number needs the unit."""
    return any(word.tag == "CD" for word in words)
