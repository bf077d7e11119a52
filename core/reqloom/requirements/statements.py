"""Which sentences are requirements, and of what form."""

from typing import NamedTuple

from reqloom.document.tree import Word
from reqloom.requirements.parse import SUBJECTS, Parse
from reqloom.requirements.vocabulary import Vocabulary

BINDING = ("shall", "must")
_AUTHORS_AND_READERS = ("we", "i", "you", "reader", "readers")
_WISHES = ("want", "need", "like", "wish", "can")


class Statement(NamedTuple):
    """The demand ends before position `end`, where a story's reason begins.

    `role` is the noun after a story's "As a".
    """

    predicates: list[Word]
    end: int
    role: Word | None = None


def statement_of(parse: Parse, vocabulary: Vocabulary, is_numbered: bool) -> Statement | None:
    """None for a sentence that only describes, asks or explains."""
    if parse.keys[-1] == "?" or len(parse.words) < 3:
        return None
    if story := _story(parse):
        return story
    if any(_demands(parse, word, vocabulary, is_numbered) for word in parse.predicates):
        return Statement(parse.predicates, len(parse.words))
    return None


def _demands(parse: Parse, predicate: Word, vocabulary: Vocabulary, is_numbered: bool) -> bool:
    modal, subject = parse.modal(predicate), parse.dependent(predicate, SUBJECTS)
    if subject and parse.keys[subject.head] in _AUTHORS_AND_READERS:
        return False
    if modal and parse.keys[modal.head] in BINDING:
        return modal.head not in parse.quoted
    if subject is None or parse.keys[subject.head] in ("document", "section", "chapter"):
        return False
    # "This prevents a flood, and all logs should agree" explains.
    if predicate.link == "conj":
        return False
    acts = vocabulary.acts(subject)
    if modal is None:
        # "has to", "needs to", "is required to"
        obliges = predicate.baseform in ("need", "require") and parse.under(predicate, "xcomp")
        has_to = any(w.baseform == "have" for w in parse.under(predicate, "aux"))
        return acts and bool(obliges or (has_to and predicate.xpos == "VB"))
    if modal.head in parse.quoted:
        return False
    if parse.keys[modal.head] in ("should", "ought"):
        return True
    is_definite = any(parse.keys[det.head] == "the" for det in parse.under(subject, "det"))
    return is_numbered or (acts and is_definite and parse.keys[modal.head] not in ("can", "would"))


def _story(parse: Parse) -> Statement | None:
    """As a ROLE, I want ..., so that ..."""
    keys, words = parse.keys, parse.words
    if "as" not in keys[:4] or not (
        speakers := [n for n, k in enumerate(keys) if k in ("i", "we")]
    ):
        return None
    start, speaker = keys.index("as"), speakers[0]
    nouns = [word for word in words[start:speaker] if word.category == "n0"]
    wish = parse.above(words[speaker])
    if not nouns or wish is None or start > speaker:
        return None
    if not any(key in (*_WISHES, "able") for key in keys[speaker : speaker + 4]):
        return None
    reasons = (n for n in range(speaker, len(keys)) if keys[n] == "so" and _opens_reason(parse, n))
    role = next((noun for noun in nouns if noun.link != "compound"), nouns[-1])
    return Statement(parse.joined(wish), next(reasons, len(keys)), role)


def _opens_reason(parse: Parse, position: int) -> bool:
    return parse.key(position + 1) in ("that", "i", "we") or parse.key(position - 1) == ","
