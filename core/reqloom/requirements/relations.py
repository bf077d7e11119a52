"""What one sentence says for the domain model, after the Klagenfurt predesign model."""

from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from reqloom.document.tree import Word
from reqloom.requirements.cardinalities import cardinality, stated_cardinality
from reqloom.requirements.clauses import Clause, clauses_of
from reqloom.requirements.mentions import Mention
from reqloom.requirements.parse import Parse
from reqloom.requirements.statements import Statement
from reqloom.requirements.vocabulary import Vocabulary

Kind = Literal["attribute", "generalisation", "connection", "operation"]
_KINDS_OF = ("kind", "type", "sort", "form", "subtype")


class Claim(NamedTuple):
    """`source` has, is a, or does something to `target`. An unknown party is ""."""

    kind: Kind
    source: str
    verb: str
    target: str
    cardinality: str = ""
    recipient: str = ""
    condition: str = ""
    negated: bool = False


# A claim, and the word that leads back to it.
Found = tuple[Claim, Word]


class ClaimFinder:
    def __init__(
        self, parse: Parse, mentions: Mapping[int, Mention], vocabulary: Vocabulary
    ) -> None:
        self._parse, self._mentions, self._vocabulary = parse, mentions, vocabulary
        self._parts, self._last = vocabulary.parts, len(parse.words) - 1

    def find(self, statement: Statement | None) -> Iterator[Found]:
        if statement:
            self._last = statement.end - 1 - (self._parse.key(statement.end - 1) == ",")
        yield from self._owned()
        for clause in clauses_of(self._parse, self._vocabulary, statement):
            if self._parse.under(clause.verb, "cop"):
                yield from self._generalisations(clause)
            elif clause.verb.category == "v0":
                yield from self._of_verb(clause, statement is not None)

    def _things(self, noun: Word | None) -> list[Mention]:
        """The members of a series. "A list of orders" stands for the orders."""
        found, last = [], noun
        for member in self._parse.joined(noun) if noun else ():
            if member is not noun and self._parse.under(member, "case", "nsubj", "cop", "mark"):
                continue
            if last and self._lie_apart(last, member):
                break
            last = member
            mention, whole = self._mentions.get(member.head), self._of(member)
            if whole and self._is_amount(member, whole):
                found += self._things(whole)
            elif mention and mention.head.baseform.lower() not in self._parts["ability"]:
                found += [] if self._is_cut_short(mention) else [mention]
        return list(dict.fromkeys(found))

    def _lie_apart(self, member: Word, following: Word) -> bool:
        """After a long modifier, "and" as likely joins something within that."""
        between = self._parse.words[member.head + 1 : following.head]
        is_parallel = self._parse.under(following, "det") and self._of(following)
        steps = sum(word.category in ("p0", "v0") for word in between)
        return steps > 1 and not is_parallel

    def _is_cut_short(self, mention: Mention) -> bool:
        """Whatever the links say, the name goes on: "update the user selected table"."""
        parse, head = self._parse, mention.head
        after = parse.words[head.head + 1 : head.head + 2]
        if head.tag == "NN" and after and after[0].tag in ("NN", "NNS"):
            return True
        # "sea, ground or air transport"
        series = parse.joined(parse.words[head.governor] if head.link == "conj" else head)
        last = max(series, key=lambda word: word.head)
        if head.tag == "NN" and last is not head and len(mention.words) == mention.qualifiers + 1:
            if parse.under(last, "compound") and not any(parse.under(x, "det") for x in series):
                return True
        following = parse.words[head.head + 1 : head.head + 3]
        is_object = head.link == "obj" and head.tag == "NN"
        if not is_object or len(following) < 2:
            return False
        return following[0].tag == "VBN" and following[1].category == "n0"

    def _of(self, noun: Word) -> Word | None:
        parse = self._parse
        following = parse.under(noun, "nmod") if parse.key(noun.head + 1) == "of" else []
        return next((word for word in following if parse.opener(word) == "of"), None)

    def _is_amount(self, noun: Word, whole: Word) -> bool:
        if noun.category != "n0":
            return noun.category != "x0"
        base, is_bare = noun.baseform.lower(), not self._parse.under(noun, "compound")
        is_some = any(self._parse.keys[w.head] != "the" for w in self._parse.under(noun, "det"))
        counts = base in ("number", "type") and is_some and whole.value_of("num") == "pl"
        return is_bare and (counts or base in self._parts["amount"])

    def _is_property(self, mention: Mention) -> bool:
        return mention.head.baseform.lower() in self._parts["attribute"]

    def _owned(self) -> Iterator[Found]:
        """ "the user's name", "the name of the user" """
        parse = self._parse
        for mention in dict.fromkeys(self._mentions.values()):
            head, owners = mention.head, []
            if (owner := parse.dependent(head, ("nmod:poss",))) and owner.head in self._mentions:
                if parse.words[min(owner.head + 1, head.head)].tag == "POS":
                    owners = [self._mentions[owner.head]]
            elif (whole := self._of(head)) and self._is_property(mention):
                # "the number of users" counts them, and "the time of delivery" is one name.
                is_named = parse.under(whole, "det", "nmod:poss") and not self._of(whole)
                counts = head.baseform in ("number", "amount", "count", "quantity", "type")
                if is_named and not (counts and whole.value_of("num") == "pl"):
                    owners = self._things(whole)[:1]
            for own in owners:
                if not self._is_measure(own) and not self._is_property(own):
                    for member in self._sharing_owner(mention):
                        yield Claim("attribute", own.name, "has", member.name), member.head

    def _sharing_owner(self, mention: Mention) -> list[Mention]:
        """ "the name and address of the user", "the user's name and address" """
        parse, head = self._parse, mention.head
        if parse.under(head, "nmod:poss"):
            others = [w for w in parse.joined(head)[1:] if not parse.under(w, "det", "nmod:poss")]
        elif head.link == "conj" and not parse.under(head, "det"):
            others = [w for w in parse.joined(parse.words[head.governor]) if w.head < head.head]
        else:
            others = []
        named = (self._mentions.get(w.head) for w in others if not self._of(w))
        return [mention, *(own for own in named if own and self._is_property(own))]

    def _is_measure(self, mention: Mention) -> bool:
        return mention.head.baseform.lower() in self._vocabulary.measures["unit"]

    def _generalisations(self, clause: Clause) -> Iterator[Found]:
        parse, noun = self._parse, clause.verb
        if noun.category != "n0" or clause.negated or parse.under(noun, "case", "nummod"):
            return
        articles = {parse.keys[word.head] for word in parse.under(noun, "det")}
        is_kind = noun.baseform in _KINDS_OF and not parse.under(noun, "compound")
        if is_kind and (whole := self._of(noun)):
            noun = whole
        elif self._of(noun) or not (articles & {"a", "an"} or noun.value_of("num") == "pl"):
            return
        # "a hardware and software platform"
        if any(
            parse.under(x, "compound") and not parse.under(x, "det")
            for x in parse.under(noun, "conj")
        ):
            return
        general = self._mentions.get(noun.head)
        if not general or self._is_property(general):
            return
        if not clause.actor or parse.under(clause.actor, "nmod"):
            return
        for special in self._things(clause.actor):
            if not self._is_property(special):
                name = " ".join(general.words[general.qualifiers :])
                yield Claim("generalisation", special.name, "is a", name), noun

    def _of_verb(self, clause: Clause, is_demanded: bool) -> Iterator[Found]:
        parse, base = self._parse, clause.verb.baseform.lower()
        sources, targets = self._things(clause.actor), self._things(clause.target)
        targets = [own for own in targets if not self._is_measure(own)]
        if (
            base in self._parts["idle"]
            or not base.replace("-", "").isalpha()
            or (clause.actor and not sources)
        ):
            return
        has = clause.verb.value_of("verbclass") == "possV" or base in self._parts["having"]
        # "to include" and "includes:" lead in examples or values.
        if has and base == "include" and (parse.opener(clause.verb) == "to" or ":" in parse.keys):
            return
        if has and base == "include":
            # "Processing includes formatting": activities have steps, and no attributes.
            sources, targets = (
                [x for x in own if not _is_activity(x)] for own in (sources, targets)
            )
        if has or base in self._parts["linking"]:
            yield from self._structure(clause, sources, targets, has)
            return
        acts = any(self._vocabulary.acts(own.head) for own in sources)
        is_general = bool(clause.actor) and _is_each(parse, clause.actor or clause.verb)
        for target in targets:
            if (is_general or not is_demanded) and stated_cardinality(parse, target):
                yield from self._structure(clause, sources, [target], has=False)
        if not (is_demanded or acts) or (not targets and not clause.is_complete):
            return
        recipients = self._things(clause.recipient)
        extents = map(parse.extent, clause.conditions)
        condition = "; ".join(
            parse.spelling(first, min(last, self._last)) for first, last in extents
        )
        for source in [own.name for own in sources] or [""] * bool(targets):
            for target_name in [own.name for own in targets] or [""]:
                for recipient in [own.name for own in recipients] or [""]:
                    claim = Claim("operation", source, clause.name, target_name, "", recipient)
                    yield claim._replace(condition=condition, negated=clause.negated), clause.verb

    def _structure(
        self, clause: Clause, sources: list[Mention], targets: list[Mention], has: bool
    ) -> Iterator[Found]:
        parse = self._parse
        if not sources and not has and clause.recipient:
            # "Each order is associated with one customer."
            sources, targets = targets, self._things(clause.recipient)
            clause = clause._replace(name=f"is {clause.verb.text} {parse.opener(clause.recipient)}")
        for source in sources:
            for target in targets:
                # "have access to", "have an effect on": the noun is the real verb.
                if has and parse.key(target.head.head + 1) in ("to", "on", "over"):
                    continue
                if parse.key(target.first - 1) in ("following", "same"):
                    continue
                many = cardinality(parse, target)
                is_single = many in ("", "1", "0..1") and not self._vocabulary.is_person(
                    target.head
                )
                kind: Kind = "connection"
                if has and (is_single or self._is_property(target)):
                    kind = "attribute"
                verb = "has" if kind == "attribute" or clause.name == "have" else clause.name
                claim = Claim(kind, source.name, verb, target.name, many, negated=clause.negated)
                yield claim, clause.verb


def _is_activity(mention: Mention) -> bool:
    return mention.head.text.endswith("ing")


def _is_each(parse: Parse, noun: Word) -> bool:
    return any(parse.keys[w.head] in ("each", "every", "a", "an") for w in parse.under(noun, "det"))
