"""The class as a summary, a gradebook or JSON; one student as feedback or for Gradescope."""

import re
from collections import Counter
from collections.abc import Sequence
from unicodedata import normalize

from automata_fmt.grading.reports import (
    grade_object,
    gradescope_results,
    gradescope_test,
    hint_lines,
)
from automata_fmt.homework.groups import MAX_GROUPS, groups_of, left_out, verdict_counts
from automata_fmt.homework.model import Question, Result
from automata_fmt.text.escapes import visible
from automata_fmt.writers.json_lines import json_object
from automata_fmt.writers.table import csv

MAX_NAME_BYTES = 150
_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.I)  # no file may be so named on Windows


def summary(questions: Sequence[Question], results: Sequence[Result]) -> list[str]:
    mean, most = sum(result.total for result in results) / len(results), _most(questions)
    lines = [f"{_students(len(results))}; mean {mean:.2f} of {most}"]
    for question in questions:
        lines += "", f"{visible(question.name)}: {verdict_counts(question, results)}"
        groups = groups_of(question, results)
        for group in groups[:MAX_GROUPS]:
            facts = group.marks(question), group.telling_word(), group.misconception()
            lines.append(f"  {_students(len(group.grades))}: {'; '.join(filter(None, facts))}")
            lines += (f"    {line}" for line in group.section(question))
        lines += [f"  {rest}"] if (rest := left_out(groups)) else []
    reviews = [
        f"  {visible(r.student.title)}: {visible(review)}"
        for r in results
        for review in r.reviews()
    ]
    return [*lines, "", "To review:", *reviews] if reviews else lines


def gradebook(questions: Sequence[Question], results: Sequence[Result]) -> list[list[str]]:
    rows = [
        ["student", "id", "late", *(question.name for question in questions), "total", "review"]
    ]
    for result in results:
        name, id, is_late, _ = result.student
        marks = (f"{points:.10g}" for points in (*result.points.values(), result.total))
        rows.append([name, id, "yes" if is_late else "", *marks, "; ".join(result.reviews())])
    return [list(map(visible, row)) for row in rows]


def as_csv(questions: Sequence[Question], results: Sequence[Result]) -> list[str]:
    """Excel takes a file for UTF-8 only if it has a byte-order mark."""
    head, *rows = csv(gradebook(questions, results))
    return ["\ufeff" + head, *rows]


def as_json(questions: Sequence[Question], results: Sequence[Result]) -> list[str]:
    return [json_object(_object(questions, result)) for result in results]


def as_gradescope(questions: Sequence[Question], results: Sequence[Result]) -> list[str]:
    [result] = results
    tests = [gradescope_test(q.name, result.answers[q.name].grade, q.points) for q in questions]
    return gradescope_results(result.total, tests, "\n".join(result.remarks))


def feedback(questions: Sequence[Question], result: Result) -> list[str]:
    lines = [f"{visible(result.student.title)}: {result.total:.10g} of {_most(questions)}"]
    for question in questions:
        file, _, grade = result.answers[question.name]
        title = visible(f"{question.name} ({file})" if file else question.name)
        earned = f"{result.points[question.name]:.10g} of {question.points:.10g}"
        lines += "", f"{title}: {grade.verdict}, {earned}", *hint_lines(grade)
    return [*lines, "", *result.remarks] if result.remarks else lines


def feedback_names(results: Sequence[Result]) -> list[str]:
    """Each is one plain part of a path, and no two are alike, even where case does not count."""
    names = []
    taken: Counter[str] = Counter()
    for name, id, _, _ in (result.student for result in results):
        stem = re.sub(r"[^\w-]+", "_", name).encode()[:MAX_NAME_BYTES].decode(errors="ignore")
        stem = "_".join(filter(None, [stem.strip("_-") or "student", id[:40]]))
        stem += "_" if _DEVICES.fullmatch(stem) else ""
        folded = normalize("NFKC", stem).casefold()
        taken[folded] += 1
        names.append(f"{stem}.txt" if taken[folded] == 1 else f"{stem}.{taken[folded]}.txt")
    return names


def _object(questions: Sequence[Question], result: Result) -> dict[str, object]:
    answers = ((question, result.answers[question.name]) for question in questions)
    return {
        "student": result.student.name,
        "id": result.student.id,
        "late": result.student.is_late,
        "points": result.total,
        "questions": {q.name: grade_object(a.file, a.grade, q.points) for q, a in answers},
        "review": "; ".join(result.reviews()),
    }


def _students(count: int) -> str:
    return "1 student" if count == 1 else f"{count} students"


def _most(questions: Sequence[Question]) -> str:
    return f"{sum(question.points for question in questions):.10g}"
