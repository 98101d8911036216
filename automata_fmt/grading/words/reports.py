"""Grades as text, as JSON, as a gradebook, or for Gradescope.

The sentences are in the language of the settings. What a script reads is the same in every one.
"""

import json
from collections.abc import Sequence

from automata_fmt.grading.model import (
    MANUAL,
    NONE,
    RIGHT,
    UNMET,
    WRONG,
    Grade,
    Rule,
    points_for,
    score_of,
)
from automata_fmt.grading.settings import Settings
from automata_fmt.grading.words.why import why_text
from automata_fmt.grading.words.wording import reason_text, review_text
from automata_fmt.locales.catalogue import Catalogue
from automata_fmt.locales.sentences import sentence
from automata_fmt.text.escapes import readable
from automata_fmt.writers.json_lines import json_object
from automata_fmt.writers.table import csv

CSV_HEAD = "file,verdict,score,points,hints,review"
_WITH_NO_HINT = {
    RIGHT: sentence("The answer is right."),
    WRONG: sentence("The answer is wrong."),
    MANUAL: sentence("This question is marked by hand."),
}


def report(form: str, file: str, grade: Grade, settings: Settings) -> list[str]:
    points, translate = settings.points, settings.locale.translate
    earned = points_for(grade.score, points)
    if form == "text":
        summary = f"{readable(file)}: {grade.verdict}, {earned:.10g} of {points:.10g}"
        texts = [translate(text) for text in [*grade.all_hints, *_review_note(grade)]]
        return [summary, *indented(texts)]
    if form == "csv":
        marks = f"{grade.score:g}", f"{earned:.10g}"
        hints = " ".join(translate(hint).partition("\n")[0] for hint in grade.all_hints)
        return csv([[readable(file), grade.verdict, *marks, hints, translate(review_text(grade))]])
    return [json_object(grade_object(file, grade, settings))]


def indented(texts: Sequence[str]) -> list[str]:
    return [f"  {line}" for text in texts for line in text.split("\n")]


def _review_note(grade: Grade) -> list[str]:
    if not grade.doubts:
        return []
    return [sentence("For review: {doubts}. The mark is provisional.", doubts=review_text(grade))]


def for_student(grade: Grade, settings: Settings) -> list[str]:
    """The hints, the reason for the mark, and whether it is provisional."""
    is_by_hand = any(reason.rule is Rule.BY_HAND for reason in grade.reasons)
    has_reasons = (is_by_hand or grade.verdict in (WRONG, UNMET)) and settings.hints != NONE
    texts = [*grade.all_hints, *([why_text(grade)] if has_reasons else []), *_review_note(grade)]
    return [settings.locale.translate(text) for text in texts]


def grade_object(file: str, grade: Grade, settings: Settings) -> dict[str, object]:
    catalogue = settings.locale
    return {
        "file": file,
        "verdict": grade.verdict,
        "score": grade.score,
        "points": points_for(grade.score, settings.points),
        "wrongly_accepted": grade.wrongly_accepted,
        "wrongly_rejected": grade.wrongly_rejected,
        "hints": [catalogue.translate(hint) for hint in grade.all_hints],
        "misconception": grade.misconception,
        "review": catalogue.translate(review_text(grade)),
        "reasons": reason_objects(grade, catalogue),
    }


def reason_objects(grade: Grade, catalogue: Catalogue) -> list[dict[str, object]]:
    """Each has the score after it, so the last has that of the grade."""
    return [
        {
            "rule": reason.rule.name.lower(),
            "score": score_of(grade.reasons[:count]),
            "text": catalogue.translate(reason_text(reason)),
        }
        for count, reason in enumerate(grade.reasons, 1)
    ]


def gradescope(grades: Sequence[tuple[str, Grade]], settings: Settings) -> list[str]:
    """The total is the lowest mark, so neither copies nor guesses pay."""
    tests = [
        gradescope_test(file.rstrip("/").rpartition("/")[2], grade, settings)
        for file, grade in grades
    ]
    lowest = min(grade.score for _, grade in grades)
    return gradescope_results(points_for(lowest, settings.points), tests)


def gradescope_test(name: str, grade: Grade, settings: Settings) -> dict[str, object]:
    """Nothing is shown as HTML."""
    lines = for_student(grade, settings)
    if not grade.all_hints and grade.verdict in _WITH_NO_HINT:
        lines.insert(0, settings.locale.translate(_WITH_NO_HINT[grade.verdict]))
    return {
        "name": name,
        "score": points_for(grade.score, settings.points),
        "max_score": settings.points,
        "status": "passed" if grade.verdict == RIGHT else "failed",
        "output": "\n".join(lines),
        "output_format": "text",
    }


def gradescope_results(total: float, tests: list[dict[str, object]], output: str = "") -> list[str]:
    said = {"output": output} if output else {}
    return [json.dumps({"score": total, **said, "output_format": "text", "tests": tests}, indent=2)]
