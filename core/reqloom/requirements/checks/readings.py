"""Requirements whose second-best semantic reading is nearly as likely as the best."""

from collections.abc import Iterator

from reqloom.document.tree import Sentence
from reqloom.lexicons.kinds import CHECKS
from reqloom.lexicons.lexicons import Lexicons
from reqloom.requirements.checks.faults import READINGS, Fault


def checks_readings(lexicons: Lexicons) -> bool:
    """It takes the semantics of every sentence, which is slow, so it is off unless asked for."""
    return READINGS in lexicons[CHECKS]


def close_readings(sentence: Sentence) -> Iterator[Fault]:
    if sentence.meaning and (rival := sentence.meaning.rival):
        reason = f"Either {rival.likelier}, which is a little likelier, or {rival.other}."
        advice = "Move these words next to what they belong to, or split the sentence."
        yield Fault(READINGS, rival.first, rival.last, reason, advice)
