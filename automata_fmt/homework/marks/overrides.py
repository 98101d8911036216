"""Marks by hand, and the file that asks for them."""

import re
from collections import defaultdict
from collections.abc import Container, Iterator
from typing import NamedTuple

from automata_fmt.errors import Code, Warn
from automata_fmt.grading.checker import NO_ANSWER_HINT
from automata_fmt.grading.model import RIGHT, Effect, Reason, Rule
from automata_fmt.grading.words.wording import review_text
from automata_fmt.homework.attribution.directory import Directory, question_named
from automata_fmt.homework.marks.answer_ids import is_answer_id
from automata_fmt.homework.model import GradedClass, Question, Remark, Result
from automata_fmt.homework.remark_words import Remarks
from automata_fmt.homework.sheets import Row, Sheet, joined_sheets, number_in, report_lines
from automata_fmt.text.escapes import cite, readable
from automata_fmt.writers.table import csv

PASTED_HEAD = "student,id,question,answer,points"
# The page puts this apostrophe wherever a spreadsheet could see the start of a formula.
_GUARD = re.compile(r"(^|[;\t\n])'(?='* *[=+\-@＝＋－＠])")


class HandMark(NamedTuple):
    """The cells of a row, for the page to save again."""

    student: str
    id: str
    question: str
    points: str
    comment: str
    answer: str
    of: str


class _GivenRow(NamedTuple):
    """`answer` is the id of the answer that it was given to, or "" in a row written by hand."""

    row: Row
    student: str
    id: str
    question: str
    points: str
    comment: str
    answer: str
    of: str


class _Override(NamedTuple):
    line: int
    points: float | None
    comment: str


def review_file(graded: GradedClass) -> list[str]:
    rows = [
        ["student", "id", "question", "points", "comment", "now", "of", "file", "review", "answer"]
    ]
    first = (graded.questions[0].name,)
    for result in graded.results:
        for question in graded.questions:
            name, answer = question.name, result.answers[question.name]
            remarks = (each.text for each in result.notes if name in (each.questions or first))
            if why := "; ".join(filter(None, [review_text(answer.grade), *remarks])):
                marks = f"{result.points[name]:.10g}", f"{question.points:.10g}"
                rows.append(
                    [*result.student.identity, name, "", "", *marks, answer.file, why, answer.id]
                )
    return report_lines(rows)


def override_row(result: Result, question: str) -> str:
    """Under PASTED_HEAD, with the points left to write."""
    cells = *result.student.identity, question, result.answers[question].id, ""
    return csv([list(map(readable, cells))])[0]


class Overrides:
    """The marks by hand for a class, from any number of files.

    `on_platform` has the numbers of the students whom an earlier run has marked.
    """

    def __init__(self, graded: GradedClass, on_platform: Container[int]) -> None:
        self._graded = graded
        self._on_platform = on_platform
        self._directory = Directory([result.seat for result in graded.results])
        # Each is by the student's number, and then by the name of the question.
        self._valid: dict[int, dict[str, _Override]] = defaultdict(dict)
        self._outdated: dict[int, dict[str, None]] = defaultdict(dict)
        self._unused: dict[tuple[str, str, str, str], HandMark] = {}

    def add(self, sheet: Sheet, warn: Warn) -> None:
        """Where an earlier file has a row for the same mark, the filled cells of this one count."""
        for part in joined_sheets(sheet, "question", "points"):
            self._add_file(part, warn)

    def _add_file(self, sheet: Sheet, warn: Warn) -> None:
        lines: dict[tuple[int, str], int] = {}
        for given in _given_rows(sheet):
            if given.answer and not self._is_in_class(given):
                problem = "the rows of students who are not in this run are not used"
                warn.note(Code.OTHER, problem, "", given.row.line)
                self._keep_unused(given)
                continue
            number = self._directory.find(given.row, given.student, given.id, warn)
            question = question_named(self._graded.questions, given.row, given.question, warn)
            if not (given.points or given.comment):
                continue
            if self._is_outdated(given, number, question, warn):
                self._keep_unused(given)
                continue
            override = _Override(given.row.line, _points(given, question), given.comment)
            if (first := lines.setdefault((number, question.name), override.line)) != override.line:
                raise given.row.error(f"line {first} is for the same mark", "remove one of them")
            if given.answer and number_in(given.of) not in (None, question.points):
                problem = (
                    f"{readable(question.name)} no longer has the {given.of} points of this row"
                )
                warn.note(Code.OTHER, problem, "check its mark, which is not scaled", override.line)
            self._note_what_changes(number, question, override, warn)
            self._keep_valid(number, question, override)

    def _keep_valid(self, number: int, question: Question, override: _Override) -> None:
        if earlier := self._valid[number].get(question.name):
            points = earlier.points if override.points is None else override.points
            override = _Override(override.line, points, override.comment or earlier.comment)
        self._valid[number][question.name] = override

    def _keep_unused(self, given: _GivenRow) -> None:
        key, mark = (given.student, given.id, given.question, given.answer), HandMark(*given[1:])
        if earlier := self._unused.get(key):
            points, comment = mark.points or earlier.points, mark.comment or earlier.comment
            mark = mark._replace(points=points, comment=comment)
        if mark.points or mark.comment:
            self._unused[key] = mark

    def unused_marks(self) -> list[HandMark]:
        """Those for students who are not in this run, and for answers that have changed."""
        return list(self._unused.values())

    def valid_marks(self) -> dict[tuple[int, str], tuple[str, str]]:
        """The points and the comment, by the student's number and the name of the question."""
        return {
            (number, name): ("" if each.points is None else f"{each.points:.10g}", each.comment)
            for number, own in self._valid.items()
            for name, each in own.items()
        }

    def _is_in_class(self, given: _GivenRow) -> bool:
        by_id = self._directory.matching("", given.id)
        return bool(by_id or self._directory.matching(given.student, ""))

    def _is_outdated(self, given: _GivenRow, number: int, question: Question, warn: Warn) -> bool:
        result = self._graded.results[number]
        if given.answer in ("", result.answers[question.name].id):
            return False
        if not result.seat.has_work and number in self._on_platform:
            return True  # the row is for an earlier download
        self._outdated[number][question.name] = None
        if result.seat.has_work:
            problem = f"this row is not used, since {_mark(result, question)} has changed"
        else:
            problem = (
                f"the rows of {cite(result.student.title, readable)} are not used, since they are "
                "for another download, or the homework has changed"
            )
        warn.note(Code.OTHER, problem, "", given.row.line)
        return True

    def _note_what_changes(
        self, number: int, question: Question, override: _Override, warn: Warn
    ) -> None:
        result = self._graded.results[number]
        earlier = self._valid[number].get(question.name)
        whose = _mark(result, question)
        if earlier and len({earlier.points, override.points} - {None}) > 1:
            change = f"which go from {earlier.points:.10g} to {override.points:.10g}"
            problem = f"this row replaces the points of an earlier file for {whose}, {change}"
            warn.note(Code.OTHER, problem, "", override.line)
        if earlier and len({earlier.comment, override.comment} - {""}) > 1:
            problem = f"this row replaces the comment of an earlier file on {whose}"
            warn.note(Code.OTHER, problem, "", override.line)
        is_right = result.answers[question.name].grade.verdict == RIGHT
        if is_right and override.points is not None and override.points < question.points:
            problem = f"this row lowers the mark of {whose}, which is right"
            warn.note(Code.OTHER, problem, "", override.line)

    def applied(self) -> GradedClass:
        results = []
        for number, result in enumerate(self._graded.results):
            why = Remarks.ANSWER_CHANGED if result.seat.has_work else Remarks.MARK_FOR_OTHER_WORK
            outdated = [
                Remark(why.fill(question=name), (name,), is_note=True)
                for name in self._outdated[number]
            ]
            result = result._replace(notes=[*result.notes, *outdated])
            results.append(_changed(self._graded, result, self._valid[number]))
        return self._graded._replace(results=results)


def _given_rows(sheet: Sheet) -> Iterator[_GivenRow]:
    columns = {head: sheet.column(head) for head in _GivenRow._fields[1:]}
    names_nobody = columns["id"] is None and columns["student"] is None
    if names_nobody or columns["question"] is None or columns["points"] is None:
        fix = "begin with the row student,question,points,comment, or with id for student"
        raise sheet.head.error("a column is missing", fix)
    origin = sheet.column("from")
    for row in sheet.rows:
        sheet.check_width(row)
        cells = list(map(row.cell, columns.values()))
        if row.cell(origin) == "page":  # in any other row, an apostrophe is the teacher's own
            cells = [_GUARD.sub(r"\1", cell) for cell in cells]
        given = _GivenRow(row, *cells)
        # A teacher's own sheet may have other things in a column of that name.
        yield given if is_answer_id(given.answer) else given._replace(answer="")


def _mark(result: Result, question: Question) -> str:
    return f"the answer of {cite(result.student.title, readable)} to {readable(question.name)}"


def _points(given: _GivenRow, question: Question) -> float | None:
    points = number_in(given.points)
    if given.points and (points is None or points > question.points):
        fix = f"give a number from 0 to {question.points:.10g}, or leave the cell empty"
        raise given.row.error(f"the points cannot be {cite(given.points)}", fix)
    return points


def _changed(graded: GradedClass, result: Result, overrides: dict[str, _Override]) -> Result:
    answers, points = dict(result.answers), dict(result.points)
    for question in (question for question in graded.questions if question.name in overrides):
        _, given, comment = overrides[question.name]
        grade = answers[question.name].grade
        if comment:
            grade = grade._replace(comments=(comment, *grade.comments))
        if given is not None:
            reason = Reason(Rule.BY_HAND, Effect.SETS, given / (question.points or 1))
            hints = tuple(hint for hint in grade.hints if hint != NO_ANSWER_HINT)
            grade = grade._replace(hints=hints, doubts=()).plus(reason)
            points[question.name] = given
        answers[question.name] = answers[question.name]._replace(grade=grade)
    marked = {name for name, override in overrides.items() if override.points is not None}
    left = (
        r._replace(questions=tuple(q for q in r.questions if q not in marked)) for r in result.notes
    )
    notes = [
        now for now, before in zip(left, result.notes) if now.questions or not before.questions
    ]
    return result._replace(answers=answers, points=points, notes=notes)
