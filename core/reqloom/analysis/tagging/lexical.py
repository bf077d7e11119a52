"""Lexical probabilities: which states a word can have, with a suffix guesser for unknown words."""

from collections import Counter, defaultdict

from reqloom.analysis.tagging.counts import Counts
from reqloom.document.spelling import plain

RARE, LONGEST_SUFFIX = 8, 5
_LEAST_SHARE = 0.002


def _kind(word: str) -> str:
    if any(map(str.isdigit, word)):
        return "number" if word[0].isdigit() else "code"
    if not any(map(str.isalpha, word)):
        return "mark"
    return "capitals" if word.isupper() else "capital" if word[0].isupper() else "lower"


class LexicalModel:
    def __init__(self, counts: Counts) -> None:
        self._words = counts.words
        self.totals: Counter[int] = Counter()
        self._by_suffix: dict[tuple[str, str], Counter[int]] = defaultdict(Counter)
        self._any_case: dict[str, Counter[int]] = defaultdict(Counter)
        for word, own in counts.words.items():
            kind, lower, is_rare = _kind(word), word.lower(), sum(own.values()) <= RARE
            for state, count in own.items():
                self.totals[state] += count
                self._any_case[lower][state] += count
                if is_rare and not counts.states[state][1]:
                    for size in range(min(len(word), LONGEST_SUFFIX) + 1):
                        self._by_suffix[kind, lower[len(lower) - size :]][state] += 1

    def shares(self, text: str) -> dict[int, float]:
        """P(state | word): the word as spelt, then in any case, then its ending."""
        word = plain(text)
        shares = self._guess(word)
        for seen, doubt in ((self._any_case.get(word.lower()), 1), (self._words.get(word), 0.7)):
            if seen:
                total = sum(seen.values())
                if word[0].isupper() and word not in self._words:
                    # Seen only in lower case: it may still be part of a name.
                    doubt = max(doubt, total / 2)
                shares = _blend(shares, seen, doubt / (total + doubt))
        least = _LEAST_SHARE * max(shares.values())
        return {state: share for state, share in shares.items() if share >= least}

    def _guess(self, word: str) -> dict[int, float]:
        kind, lower = _kind(word), word.lower()
        shares = _blend({}, self._by_suffix.get((kind, "")) or self.totals, 0)
        for size in range(1, min(len(word), LONGEST_SUFFIX) + 1):
            if not (seen := self._by_suffix.get((kind, lower[-size:]))):
                break
            shares = _blend(shares, seen, 6 / (sum(seen.values()) + 6))
        return shares


def _blend(shares: dict[int, float], seen: dict[int, int], kept: float) -> dict[int, float]:
    blended = {state: share * kept for state, share in shares.items()}
    total = sum(seen.values())
    for state, count in seen.items():
        blended[state] = blended.get(state, 0.0) + (1 - kept) * count / total
    return blended
