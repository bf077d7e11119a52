"""Where rules and users overrule the network's links: Bazhenov's rule 8."""

from collections.abc import Mapping

from reqloom.analysis.dependencies import Dependencies
from reqloom.document.memo import Memo
from reqloom.document.tree import Word
from reqloom.lexicons.entries import Entry
from reqloom.lexicons.kinds import PREPOSITIONS, VERB_FRAMES
from reqloom.lexicons.layers import SHIPPED
from reqloom.lexicons.lexicons import Lexicons

# Below these certainties of the network, the word lists decide.
UNSURE, SURE = 0.5, 0.9
_CLAUSAL = ("acl", "acl:relcl", "advcl", "xcomp", "ccomp", "parataxis")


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
        certainty = links.odds(phrase, phrase.governor)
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
