"""Grading one answer, with the grade put into words."""

from __future__ import annotations

from collections.abc import Sequence

from automata_fmt.api.arguments import public
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Warn
from automata_fmt.grading.language_checker import LanguageChecker
from automata_fmt.grading.reports import reason_objects
from automata_fmt.grading.settings import Settings
from automata_fmt.grading.wording import hint_texts, review_text
from automata_fmt.limits import Budget
from automata_fmt.text.options import Options


class Grade:
    """A report on one answer, with the fields of aut-grade's JSON. The caller may change it.

    `language` is the minimal DFA of a wrong answer, unless that is too large.
    """

    def __init__(self, verdict: str, score: float = 0.0, hints: Sequence[str] = ()) -> None:
        self.verdict = verdict
        self.score = score
        self.hints = list(hints)
        self.wrongly_accepted: list[str] = []
        self.wrongly_rejected: list[str] = []
        self.misconception = ""
        self.review = ""
        self.reasons: list[dict[str, object]] = []
        self.language: Automaton | None = None

    def __repr__(self) -> str:
        return f"Grade(verdict={self.verdict!r}, score={self.score:g}, hints={self.hints!r})"


@public
def grade(reference: Automaton, answer: str | bytes, budget: Budget | None = None) -> Grade:
    """What aut-grade gives for the text of an answer. One that cannot be read raises an Error."""
    budget = budget or Budget()
    found = LanguageChecker(reference, Settings(), budget).check(answer, Options(Warn(), budget))
    report = Grade(found.verdict, found.score, hint_texts(found))
    report.wrongly_accepted = list(found.wrongly_accepted)
    report.wrongly_rejected = list(found.wrongly_rejected)
    report.misconception = found.misconception
    report.review = review_text(found)
    report.reasons = reason_objects(found)
    report.language = found.language
    return report
