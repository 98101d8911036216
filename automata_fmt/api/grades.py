"""Grading one answer, with the grade put into words."""

from __future__ import annotations

from automata_fmt.api.arguments import public
from automata_fmt.automaton import Automaton
from automata_fmt.errors import InputError, Warn
from automata_fmt.grading.grade import Grade as Grade
from automata_fmt.grading.language_checker import LanguageChecker
from automata_fmt.grading.settings import PARTIAL_CHOICES, Settings
from automata_fmt.grading.words.reports import reason_objects
from automata_fmt.grading.words.wording import review_text
from automata_fmt.limits import Budget
from automata_fmt.locales.catalogue import catalogue_for
from automata_fmt.text.options import Options


@public
def grade(
    reference: Automaton,
    answer: str | bytes,
    budget: Budget | None = None,
    *,
    partial: str = "all",
    locale: str = "en",
) -> Grade:
    """Grades one answer against the automaton `reference`, as aut-grade does.

    `answer` is the text of an automaton, a grammar or an expression, as a string or as bytes.
    `partial` says what earns partial marks: "none", "slips" or "all".
    `locale` is the language of the hints: "en", or "pt" for Brazilian Portuguese.

    Returns a Grade, which has the verdict, the score and the hints.

    Raises InputError if the answer cannot be read or an option is unknown, LimitError if the work
    exceeds `budget`, and TypeError for an argument of a wrong type.
    """
    if partial not in PARTIAL_CHOICES:
        raise InputError(f"partial cannot be {partial!r}; use {', '.join(PARTIAL_CHOICES)}")
    budget, catalogue = budget or Budget(), catalogue_for(locale)
    checker = LanguageChecker(reference, Settings(partial=partial), budget)
    found = checker.check(answer, Options(Warn(), budget))
    report = Grade(found.verdict, found.score, [catalogue.translate(hint) for hint in found.hints])
    report.wrongly_accepted = list(found.wrongly_accepted)
    report.wrongly_rejected = list(found.wrongly_rejected)
    report.misconception = found.misconception
    report.review = catalogue.translate(review_text(found))
    report.reasons = reason_objects(found, catalogue)
    report.language = found.language
    return report
