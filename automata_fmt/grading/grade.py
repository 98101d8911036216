"""What one answer earns."""

from __future__ import annotations

from collections.abc import Container, Sequence

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, Error, LimitError

NONE, WORDS, PLACE, FIX = "none", "words", "place", "fix"  # how much the hints tell
RIGHT, WRONG, UNMET, UNREADABLE, LIMIT = "right", "wrong", "unmet", "unreadable", "limit"


MISSING = "missing"


class Grade:
    """`score` runs from 0 to 1. The words are the shortest five of each kind.

    `review` says why a person should look, or is "". `language` is the minimal DFA of a wrong
    answer, unless that is too large.
    """

    def __init__(self, verdict: str, score: float = 0.0, hints: Sequence[str] = ()) -> None:
        self.verdict = verdict
        self.score = score
        self.hints = list(hints)
        self.wrongly_accepted: list[str] = []
        self.wrongly_rejected: list[str] = []
        self.misconception = ""
        self.review = ""
        self.language: Automaton | None = None


def failed(error: Error, flags: Container[str]) -> Grade:
    """For an answer that could not be graded. The teacher can give the `flags`; a student none."""
    if isinstance(error, LimitError):
        grade = Grade(LIMIT, 0, [f"The check could not finish: {error.diagnostic.located(flags)}"])
        grade.review = "a limit was reached, so the answer may be right"
        return grade
    hint = f"The answer cannot be read: {error.diagnostic.located(flags=())}"
    grade = Grade(UNREADABLE, 0, ["\n".join(filter(None, [hint, error.excerpt]))])
    grade.review = "the file cannot be read"
    if error.diagnostic.code is Code.NOT_REGULAR:
        grade.review = "the grammar is context-free, and its language may still be right"
    return grade


def points_for(score: float, points: float) -> float:
    """Rounded down to a hundredth, so that a wrong answer never has all the points."""
    return points if score == 1 else int(score * points * 100 + 1e-6) / 100
