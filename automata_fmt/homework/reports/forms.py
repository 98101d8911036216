"""The class as a summary, a gradebook or JSON; one student for Gradescope."""

from collections.abc import Sequence

from automata_fmt.grading.words.reports import grade_object, gradescope_results, gradescope_test
from automata_fmt.homework.marks.groups import (
    ALSO_PENALIZED,
    MAX_GROUPS,
    doubts_of_references,
    groups_of,
    left_out,
    verdict_counts,
)
from automata_fmt.homework.model import GradedClass, Question, Result
from automata_fmt.homework.remark_words import Remarks
from automata_fmt.homework.sheets import report_lines
from automata_fmt.text.escapes import readable
from automata_fmt.writers.json_lines import json_object


def reference_warnings(questions: Sequence[Question]) -> list[str]:
    return list(dict.fromkeys(warning for q in questions for warning in q.warnings))


def warning_lines(graded: GradedClass) -> list[str]:
    warnings = [*reference_warnings(graded.questions), *doubts_of_references(graded)]
    return [f"Warning: {warning}" for warning in warnings]


def overview(graded: GradedClass) -> str:
    results = graded.results
    mean = sum(result.total for result in results) / len(results)
    marks = f"mean {mean:.2f} of {graded.most_points:.10g}"
    return f"{count_of_students(len(results))}; {marks}; layout: {graded.layout}"


def summary(graded: GradedClass) -> list[str]:
    reviews = [
        f"  {readable(result.student.title)}: {readable(review)}"
        for result in graded.results
        for review in result.reviews()
    ]
    lines = [*warning_lines(graded), overview(graded)]
    lines += ["", "To review:", *reviews] if reviews else []
    for question in graded.questions:
        lines += "", f"{readable(question.name)}: {verdict_counts(question, graded.results)}"
        groups = groups_of(question, graded.results)
        for group in groups[:MAX_GROUPS]:
            lines.append(f"  {count_of_students(len(group.grades))}: {group.facts(question)}")
            lines += (f"    {line}" for line in group.section(question))
            if names := [readable(graded.results[n].student.title) for n in group.penalized]:
                lines.append(f"    # {ALSO_PENALIZED} {'; '.join(names)}")
        lines += [f"  {rest}"] if (rest := left_out(groups)) else []
    return lines


def gradebook(graded: GradedClass) -> list[list[str]]:
    """A row above the heads would break the form, so each review names a doubtful reference."""
    names = [question.name for question in graded.questions]
    warnings = reference_warnings(graded.questions)
    rows = [["student", "id", "late", *names, "total", "review"]]
    for result in graded.results:
        name, id, is_late, _ = result.student
        earned = *result.points.values(), result.total
        marks = ("" if result.is_blank else f"{points:.10g}" for points in earned)
        review = "; ".join([*warnings, *result.reviews()])
        rows.append([name, id, "yes" if is_late else "", *marks, review])
    return rows


def as_csv(graded: GradedClass) -> list[str]:
    return report_lines(gradebook(graded))


def as_json(graded: GradedClass) -> list[str]:
    return [json_object(_object(graded.questions, result)) for result in graded.results]


def as_gradescope(graded: GradedClass) -> list[str]:
    [result] = graded.results
    tests = [
        gradescope_test(q.name, result.answers[q.name].grade, q.settings)
        | {"score": result.points[q.name]}
        for q in graded.questions
    ]
    notes = map(graded.catalogue.translate, [*notes_on_references(graded), *result.remarks])
    return gradescope_results(result.total, tests, "\n".join(notes))


def notes_on_references(graded: GradedClass) -> list[str]:
    """For students. The warning itself may quote the solution."""
    doubtful = [question.name for question in graded.questions if question.warnings]
    return [Remarks.DOUBTFUL_REFERENCE.fill(question=name) for name in doubtful]


def _object(questions: Sequence[Question], result: Result) -> dict[str, object]:
    answers = ((question, result.answers[question.name]) for question in questions)
    warnings = reference_warnings(questions)
    return {
        **({"warnings": warnings} if warnings else {}),
        "student": result.student.name,
        "id": result.student.id,
        "late": result.student.is_late,
        "points": result.total,
        "questions": {
            q.name: grade_object(a.file, a.grade, q.settings) | {"points": result.points[q.name]}
            for q, a in answers
        },
        "review": "; ".join(result.reviews()),
    }


def count_of_students(count: int) -> str:
    return "1 student" if count == 1 else f"{count} students"
