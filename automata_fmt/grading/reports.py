"""Grades as text, as JSON, as a gradebook, or for Gradescope."""

from __future__ import annotations

import json
from collections.abc import Sequence

from automata_fmt.grading.grade import RIGHT, Grade, points_for
from automata_fmt.text.escapes import visible
from automata_fmt.writers.json_lines import json_object
from automata_fmt.writers.table import csv

CSV_HEAD = "file,verdict,score,points,hints"


def report(form: str, file: str, grade: Grade, points: float) -> list[str]:
    earned = points_for(grade.score, points)
    if form == "text":
        summary = f"{visible(file)}: {grade.verdict}, {earned:.10g} of {points:.10g}"
        return [summary, *(f"  {hint}" for hint in grade.hints)]
    if form == "csv":
        marks = f"{grade.score:g}", f"{earned:.10g}"
        return csv([[visible(file), grade.verdict, *marks, " ".join(grade.hints)]])
    return [
        json_object(
            {
                "file": file,
                "verdict": grade.verdict,
                "score": grade.score,
                "points": earned,
                "wrongly_accepted": grade.wrongly_accepted,
                "wrongly_rejected": grade.wrongly_rejected,
                "hints": grade.hints,
            }
        )
    ]


def gradescope(grades: Sequence[tuple[str, Grade]], points: float) -> list[str]:
    """The total is the lowest mark, so neither copies nor guesses pay. Nothing is shown as HTML."""
    tests = [
        {
            "name": file.rstrip("/").rpartition("/")[2],
            "score": points_for(grade.score, points),
            "max_score": points,
            "status": "passed" if grade.verdict == RIGHT else "failed",
            "output": "\n".join(grade.hints or [f"The answer is {grade.verdict}."]),
            "output_format": "text",
        }
        for file, grade in grades
    ]
    total = points_for(min(grade.score for _, grade in grades), points)
    return [json.dumps({"score": total, "output_format": "text", "tests": tests}, indent=2)]
