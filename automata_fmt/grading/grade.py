"""What one answer earns."""

from __future__ import annotations

from collections.abc import Sequence

NONE, WORDS, PLACE, FIX = "none", "words", "place", "fix"  # how much the hints tell
RIGHT, WRONG, UNMET, UNREADABLE, LIMIT = "right", "wrong", "unmet", "unreadable", "limit"


class Grade:
    """`score` runs from 0 to 1. The words are the shortest five of each kind."""

    def __init__(self, verdict: str, score: float = 0.0, hints: Sequence[str] = ()) -> None:
        self.verdict = verdict
        self.score = score
        self.hints = list(hints)
        self.wrongly_accepted: list[str] = []
        self.wrongly_rejected: list[str] = []


def points_for(score: float, points: float) -> float:
    """Rounded down to a hundredth, so that a wrong answer never has all the points."""
    return points if score == 1 else int(score * points * 100 + 1e-6) / 100
