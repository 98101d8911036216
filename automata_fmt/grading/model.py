"""What one answer earns, and why, as coded data. `words/` has the words."""

from collections.abc import Iterable, Mapping
from enum import Enum, auto
from types import MappingProxyType
from typing import Any, NamedTuple

from automata_fmt.automaton import Automaton

RIGHT, WRONG, UNMET = "right", "wrong", "unmet"
UNREADABLE, LIMIT, MISSING = "unreadable", "limit", "missing"
MANUAL = "manual"
NONE, WORDS, PLACE, FIX = "none", "words", "place", "fix"  # how much the hints tell
SLIPS, ALL = "slips", "all"  # with NONE, what earns partial marks


class Effect(Enum):
    """What a reason does to the score so far, which begins at 0."""

    EARNS = auto()  # at least its amount
    CAPS = auto()  # at most its amount
    SETS = auto()
    SCALES = auto()


class Rule(Enum):
    """The names, in lower case, are those in the JSON."""

    RIGHT = auto()
    NOT_GRADED = auto()
    NO_WORK = auto()
    WORDS = auto()
    EDITS = auto()
    FEW_WORDS = auto()
    PLUS_FOR_UNION = auto()
    WORD_LIST = auto()
    MISCONCEPTION = auto()
    CELLS = auto()
    POLICY = auto()
    KNOWN_ANSWER = auto()
    HANDED_BACK = auto()
    SHARE_OF_THE_WAY = auto()
    PENALTY = auto()
    SHORT_ANSWER = auto()
    BY_HAND = auto()


class NoWork(Enum):
    """Why an answer earns nothing."""

    DESCRIPTION = auto()
    TOO_LARGE = auto()
    ONLY_DOTS = auto()
    ONE_STATE = auto()
    COMPLEMENT = auto()
    EVERY_WORD = auto()
    NO_WORD = auto()
    NO_REPEAT = auto()
    TOO_SHORT = auto()
    NO_TABLE = auto()


class Doubt(Enum):
    """Why a person should look."""

    UNREADABLE = auto()
    CONTEXT_FREE = auto()
    LIMIT = auto()
    WARNING = auto()
    FOREIGN_LETTERS = auto()
    MARK_CUT_SHORT = auto()
    OTHER_PLUS = auto()
    OTHER_QUOTES = auto()
    PLUS_AS_UNION = auto()
    FILES_DIFFER = auto()
    MANUAL = auto()
    NO_TASK = auto()
    UNLISTED_WORDS = auto()
    UNREAD_WORDS = auto()
    OTHER_QUESTION = auto()
    ASSUMPTION = auto()


class Note(NamedTuple):
    """A doubt, and the text that its sentence quotes."""

    code: Doubt
    detail: str = ""


class Reason(NamedTuple):
    rule: Rule
    effect: Effect
    amount: float
    facts: Mapping[str, Any] = MappingProxyType({})  # for the places of its sentence


class Grade(NamedTuple):
    """The words are the shortest five of each kind.

    `language` is the minimal DFA of a wrong answer, and `language_id` is equal for equal languages.
    An answer that is too large has neither.
    """

    verdict: str
    reasons: tuple[Reason, ...]
    hints: tuple[str, ...] = ()
    doubts: tuple[Note, ...] = ()
    wrongly_accepted: tuple[str, ...] = ()
    wrongly_rejected: tuple[str, ...] = ()
    misconception: str = ""
    language: Automaton | None = None
    language_id: str = ""
    unmet: str = ""  # the first requirement that an answer with the right language fails
    comments: tuple[str, ...] = ()  # the teacher's own hints

    @property
    def all_hints(self) -> list[str]:
        return [*self.comments, *self.hints]

    @property
    def score(self) -> float:
        return score_of(self.reasons)

    def plus(
        self, *reasons: Reason, hints: Iterable[str] = (), doubts: Iterable[Note] = ()
    ) -> "Grade":
        return self._replace(
            reasons=(*self.reasons, *reasons),
            hints=(*self.hints, *hints),
            doubts=(*self.doubts, *doubts),
        )


def earns(rule: Rule, least: float, **facts: object) -> Reason:
    return Reason(rule, Effect.EARNS, least, facts)


def caps(rule: Rule, most: float, **facts: object) -> Reason:
    return Reason(rule, Effect.CAPS, most, facts)


def sets(rule: Rule, score: float, **facts: object) -> Reason:
    return Reason(rule, Effect.SETS, score, facts)


def scales(rule: Rule, factor: float, **facts: object) -> Reason:
    return Reason(rule, Effect.SCALES, factor, facts)


def score_of(reasons: Iterable[Reason]) -> float:
    """From 0 to 1. No other function sets a score."""
    score: float = 0
    for _, effect, amount, _ in reasons:
        if effect is Effect.EARNS:
            score = max(score, amount)
        elif effect is Effect.CAPS:
            score = min(score, amount)
        else:
            score = amount if effect is Effect.SETS else score * amount
        score = round(score, 4)
    return score


def points_for(score: float, points: float) -> float:
    """Rounded down to a hundredth, so that a wrong answer never has all the points.

    A score has four decimals, so 0.3333 stands for a third, which earns 1 point of 3.
    """
    if score == 1:
        return points
    fractions = (round(score * denominator) / denominator for denominator in range(1, 101))
    nearest = min(fractions, key=lambda fraction: abs(fraction - score))
    share = nearest if score < nearest < min(1, score + 0.0001) else score
    return int(share * points * 100 + 1e-6) / 100


FULL_MARKS = Grade(RIGHT, (Reason(Rule.RIGHT, Effect.SETS, 1.0),))
