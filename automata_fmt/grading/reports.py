"""Grades as text, as JSON, as a gradebook, or for Gradescope."""

from __future__ import annotations

import json
from collections.abc import Sequence

from automata_fmt.grading.grade import RIGHT, Grade, points_for
from automata_fmt.text.escapes import visible
from automata_fmt.writers.json_lines import json_object
from automata_fmt.writers.table import csv

CSV_HEAD = "file,verdict,score,points,hints,review"


def report(form: str, file: str, grade: Grade, points: float) -> list[str]:
    earned = points_for(grade.score, points)
    if form == "text":
        summary = f"{visible(file)}: {grade.verdict}, {earned:.10g} of {points:.10g}"
        return [
            summary,
            *hint_lines(grade),
            *([f"  For review: {grade.review}."] if grade.review else []),
        ]
    if form == "csv":
        marks = f"{grade.score:g}", f"{earned:.10g}"
        hints = " ".join(hint.partition("\n")[0] for hint in grade.hints)
        return csv([[visible(file), grade.verdict, *marks, hints, grade.review]])
    return [json_object(grade_object(file, grade, points))]


def hint_lines(grade: Grade) -> list[str]:
    return [f"  {line}" for hint in grade.hints for line in hint.split("\n")]


def grade_object(file: str, grade: Grade, points: float) -> dict[str, object]:
    return {
        "file": file,
        "verdict": grade.verdict,
        "score": grade.score,
        "points": points_for(grade.score, points),
        "wrongly_accepted": grade.wrongly_accepted,
        "wrongly_rejected": grade.wrongly_rejected,
        "hints": grade.hints,
        "misconception": grade.misconception,
        "review": grade.review,
    }


def gradescope(grades: Sequence[tuple[str, Grade]], points: float) -> list[str]:
    """The total is the lowest mark, so neither copies nor guesses pay."""
    tests = [
        gradescope_test(file.rstrip("/").rpartition("/")[2], grade, points)
        for file, grade in grades
    ]
    return gradescope_results(points_for(min(grade.score for _, grade in grades), points), tests)


def gradescope_test(name: str, grade: Grade, points: float) -> dict[str, object]:
    """Nothing is shown as HTML."""
    return {
        "name": name,
        "score": points_for(grade.score, points),
        "max_score": points,
        "status": "passed" if grade.verdict == RIGHT else "failed",
        "output": "\n".join(grade.hints or [f"The answer is {grade.verdict}."]),
        "output_format": "text",
    }


def gradescope_results(total: float, tests: list[dict[str, object]], output: str = "") -> list[str]:
    said = {"output": output} if output else {}
    return [json.dumps({"score": total, **said, "output_format": "text", "tests": tests}, indent=2)]
