"""Where rules and users overrule the network's links: brackets, and Bazhenov's rule 8."""

from collections.abc import Mapping

from reqloom.analysis.dependencies import BRACKETS, Dependencies
from reqloom.analysis.network.model import LONGEST_STRETCH
from reqloom.document.memo import Memo
from reqloom.document.tree import ROOT, Word
from reqloom.lexicons.entries import Entry
from reqloom.lexicons.kinds import PREPOSITIONS, VERB_FRAMES
from reqloom.lexicons.layers import SHIPPED
from reqloom.lexicons.lexicons import Lexicons

# Below these certainties of the network, the word lists decide.
UNSURE, SURE = 0.5, 0.9
_CLAUSAL = ("acl", "acl:relcl", "advcl", "xcomp", "ccomp", "parataxis")


def close_brackets(links: Dependencies) -> None:
    """One link leads into a pair of brackets, and none leads out of it."""
    words, opened = links.words, []
    for word in words:
        text = word.reading.text
        if text in BRACKETS:
            opened.append(word)
        elif opened and text == BRACKETS[opened[-1].text]:
            first = opened.pop().head
            if 1 < word.head - first < LONGEST_STRETCH:
                _enclose(links, first, word.head)


def _enclose(links: Dependencies, first: int, last: int) -> None:
    inside = links.words[first : last + 1]
    tops = [word for word in inside if not first <= word.governor <= last]
    content = [word for word in tops if word.link != "punct"] or tops
    main = next((word for word in content if word.governor == ROOT), content[0])
    if main.governor == ROOT:
        return
    for word in inside:
        for below in [b for b in links.below[word.head] if not first <= b.head <= last]:
            if not links.is_under(main.governor, below):
                links.attach(below, main.governor, below.link)
    for word in tops:
        if not links.is_under(main.head, word):
            links.attach(word, main.head, word.link)


class PostModifiers:
    """Rule 8: a prepositional phrase joins the noun before it, unless the verb claims it."""

    def __init__(self, lexicons: Lexicons) -> None:
        self._prepositions = {key: entry.values for key, entry in lexicons[PREPOSITIONS].items()}
        self._frames: Memo[str, Entry | None] = Memo(lexicons[VERB_FRAMES].get)

    def apply(self, links: Dependencies) -> None:
        words = links.words
        for word in reversed(words[1:]):
            if word.link == "case" and word.governor > word.head:
                noun, phrase = words[word.head - 1], words[word.governor]
                if noun.features.category == "n0" and phrase.link in ("nmod", "obl"):
                    self._decide(links, noun, word.reading.key, phrase)

    def _decide(self, links: Dependencies, noun: Word, preposition: str, phrase: Word) -> None:
        certainty = links.certainties[phrase.head]
        # "send the address of the station to the courier"
        top = noun
        while top.link == "nmod" and 0 <= top.governor < top.head:
            top = links.words[top.governor]
        verb = links.above(top) if top.link == "obj" else None
        entry = verb and self._frames[verb.baseform]
        if verb and entry and f"+{preposition}" in entry.values:
            if certainty < SURE or entry.layer != SHIPPED:
                links.attach(phrase, verb.head, "obl")
        elif phrase.link == "obl" and not links.is_under(noun.head, phrase):
            listed = self._prepositions.get(preposition, ())
            if "always" in listed or ("postmodifier" in listed and certainty < UNSURE):
                links.attach(phrase, noun.head, "nmod")


def obey_user(links: Dependencies, governors: Mapping[int, int]) -> None:
    """`governors` maps offsets to offsets."""
    at = {word.start: word for word in links.words}
    for start, word in at.items():
        if start in governors and (governor := at.get(governors[start])):
            links.attach(word, governor.head, _link_to(word, governor))


def _link_to(word: Word, governor: Word) -> str:
    to_noun = governor.category in ("n0", "pron0", "q0")
    if word.link in ("nmod", "obl", "obl:agent"):
        return "nmod" if to_noun else "obl"
    if word.link in _CLAUSAL and to_noun != word.link.startswith("acl"):
        return "acl" if to_noun else "advcl"
    return word.link
