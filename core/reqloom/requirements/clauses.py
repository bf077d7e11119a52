"""Who does what to whom: passives turned active, and "allow X to" and "want to" looked through."""

from collections.abc import Iterator
from typing import NamedTuple

from reqloom.document.tree import Word
from reqloom.requirements.parse import SUBJECTS, Parse
from reqloom.requirements.statements import BINDING, Statement
from reqloom.requirements.vocabulary import Vocabulary

_CLAIMED = ("with", "to", "of", "on", "for", "from")
_WAYS = {"via", "over", "through"}
# Deeper chains than "want to be able to allow X to have the option to" are parsing errors.
_DEEPEST = 6


class Clause(NamedTuple):
    """`name` is the verb with its particle or preposition. A complete clause needs no target."""

    verb: Word
    name: str
    actor: Word | None
    target: Word | None
    recipient: Word | None
    conditions: tuple[Word, ...]
    negated: bool
    is_complete: bool


class _Inherited(NamedTuple):
    subject: Word | None = None
    conditions: tuple[Word, ...] = ()
    negated: bool = False
    depth: int = 0


def clauses_of(
    parse: Parse, vocabulary: Vocabulary, statement: Statement | None
) -> Iterator[Clause]:
    reader = _Reader(parse, vocabulary, statement)
    predicates = statement.predicates if statement else parse.predicates
    for predicate in predicates if parse.keys[-1] != "?" else ():
        if predicate.link != "conj" or parse.above(predicate) not in predicates:
            yield from reader.series(predicate, _Inherited())


class _Reader:
    def __init__(self, parse: Parse, vocabulary: Vocabulary, statement: Statement | None) -> None:
        self._parse, self._vocabulary, self._parts = parse, vocabulary, vocabulary.parts
        self._role = statement and statement.role
        self._end = statement.end if statement else len(parse.words)

    def series(self, first: Word, outer: _Inherited) -> Iterator[Clause]:
        parse, shared = self._parse, outer
        verbs = sorted(parse.joined(first), key=lambda word: word.head)
        for number, verb in enumerate(verbs):
            if verb.head >= self._end or outer.depth > _DEEPEST:
                return
            subject = parse.dependent(verb, SUBJECTS)
            if subject and self._role and parse.keys[subject.head] in ("i", "we"):
                subject = self._role
            # A finite verb or an -ing form cannot share the modal or the "to" of the first one.
            if first.xpos == "VB" and verb.xpos in ("VBZ", "VBD", "VBG") and not parse.modal(verb):
                continue
            stands_alone = verb is first or subject or parse.modal(verb)
            negated = parse.is_negated(verb) or bool(subject and parse.is_negated(subject))
            own = _Inherited(
                subject or shared.subject,
                (*shared.conditions, *(x for x in parse.conditions(verb) if x.head < self._end)),
                outer.negated != negated if stands_alone else shared.negated or negated,
                outer.depth + 1,
            )
            leading = tuple(word for word in own.conditions if word.head < first.head)
            # "It shall ..., if the flag is set, and shall ...": a later "shall" is not the flag's.
            is_aside = verb is not first and parse.modal(first) and not parse.modal(verb)
            shared = own._replace(
                subject=shared.subject if is_aside else own.subject,
                conditions=tuple(dict.fromkeys(outer.conditions + leading)),
            )
            yield from self._clauses(verb, own, verbs[number + 1 :], verbs[:number])

    def _clauses(
        self, verb: Word, own: _Inherited, later: list[Word], earlier: list[Word]
    ) -> Iterator[Clause]:
        parse, base = self._parse, verb.baseform.lower()
        prevents = base in self._parts["preventing"]
        obj, indirect = parse.dependent(verb, ("obj",)), parse.dependent(verb, ("iobj",))
        if obj and obj.baseform.lower() in self._parts["ability"]:
            if inner := self._infinitive(obj) or self._infinitive(verb):
                helped = indirect or self._oblique(obj, "for") or self._helped(verb, "for", "to")
                yield from self.series(inner, own._replace(subject=helped or own.subject))
            return
        if prevents or base in self._parts["enabling"]:
            if inner := self._infinitive(verb, "from" if prevents else "of"):
                subject = indirect or obj or self._helped(verb, "for") or own.subject
                if subject and parse.keys[subject.head] in ("me", "us"):
                    subject = self._role
                negated = own.negated != prevents
                yield from self.series(inner, own._replace(subject=subject, negated=negated))
                return
            # The links have lost the infinitive, and the object is only its subject.
            if obj and any(word.tag == "TO" for word in parse.words[obj.head :]):
                return
        if own.subject is not None or self._opens_with_modal():
            yield self._clause(verb, own, later, earlier)

    def _opens_with_modal(self) -> bool:
        """ "6.9 Shall produce a report" leaves the actor to its heading."""
        return next(filter(str.isalpha, self._parse.keys), "") in BINDING

    def _infinitive(self, word: Word, mark: str = "") -> Word | None:
        parse = self._parse
        for below in parse.under(word, "xcomp", "acl", "advcl", "ccomp", "csubj"):
            if below.head > word.head and (below.category == "v0" or parse.under(below, "cop")):
                if below.link == "xcomp" or parse.opener(below) in ("to", "for", mark or "to"):
                    return below
        return None

    def _oblique(self, word: Word, *prepositions: str) -> Word | None:
        phrases = self._parse.under(word, "obl", "nmod", "obl:agent")
        return next((own for own in phrases if self._parse.opener(own) in prepositions), None)

    def _helped(self, verb: Word, *prepositions: str) -> Word | None:
        """ "allow for the clerk to", but not "For night shifts, it shall allow ..." """
        found = self._oblique(verb, *prepositions)
        return found if found and found.head > verb.head else None

    def _clause(
        self, verb: Word, own: _Inherited, later: list[Word], earlier: list[Word]
    ) -> Clause:
        parse = self._parse
        particles = [parse.keys[word.head] for word in parse.under(verb, "compound:prt")]
        name = " ".join([verb.baseform.lower(), *particles])
        actor, (target, recipient) = own.subject, parse.objects(verb)
        if parse.is_passive(verb):
            agents = (parse.dependent(other, ("obl:agent",)) for other in (verb, *later))
            actor = next((x for x in agents if x and parse.opener(x) == "by"), None)
            # "The user is sent a code."
            target, recipient = (target, own.subject) if target else (own.subject, None)
            if name in self._parts["linking"]:
                recipient = self._oblique(verb, *_CLAIMED)
        elif not target:
            target = self._shared_object(verb, later, earlier)
            if not target and recipient:
                target, recipient = recipient, None
            after = parse.key(verb.head + len(particles) + 1)
            if not target and after in _CLAIMED and (target := self._oblique(verb, after)):
                name += f" {after}"
        receiver = self._oblique(verb, "to")
        # "via the link to the server" names a way, and no recipient.
        passed = parse.keys[verb.head : receiver.head] if receiver else []
        if receiver and receiver is not target and not recipient and _WAYS.isdisjoint(passed):
            if self._vocabulary.acts(receiver) or receiver.tag in ("NP", "NPS"):
                recipient = receiver
        negated = own.negated or bool(target and target.link == "obj" and parse.is_negated(target))
        is_complete = not (target or parse.under(verb, "ccomp", "xcomp")) and (
            verb.value_of("verbclass") in ("iV", "eV")
            and parse.keys[-1] == "."
            and {"that", "whether"}.isdisjoint(parse.keys[verb.head :])
            and parse.words[verb.head + 1].category not in ("det0", "n0", "a0", "v0")
            and parse.keys[verb.head + 1] != "as"
        )
        return Clause(verb, name, actor, target, recipient, own.conditions, negated, is_complete)

    def _shared_object(self, verb: Word, later: list[Word], earlier: list[Word]) -> Word | None:
        """ "open, block or release any compartment", whichever verb the object hangs on."""
        parse = self._parse
        stands_bare = parse.key(verb.head + 1) in (",", "and", "or", "/", "and/or")
        if stands_bare and verb.value_of("verbclass") == "iV":
            return None
        objects = (parse.dependent(other, ("obj",)) for other in earlier + later * stands_bare)
        return next((own for own in objects if own and own.head > verb.head), None)
