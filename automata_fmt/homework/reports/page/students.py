"""Each student's answers, with what was handed in and the reason for each mark."""

from collections.abc import Iterator

from automata_fmt.grading.model import MANUAL, RIGHT
from automata_fmt.grading.words.why import why_text
from automata_fmt.grading.words.wording import review_text
from automata_fmt.homework.model import File, GradedClass, HandedIn, Question, Result
from automata_fmt.homework.reports.page.anchors import answer_anchor, student_anchor
from automata_fmt.homework.reports.page.exhibits import Exhibits
from automata_fmt.homework.reports.page.marking import (
    Marking,
    answer_attributes,
    student_attributes,
)
from automata_fmt.text.escapes import readable
from automata_fmt.writers.document import html
from automata_fmt.writers.document.blocks import Formulas, Heading, Link, Paragraph

MAX_SHOWN_FILES = 20  # of one student, beside the texts of the answers
_NOT_SHOWN = "These files of the download are not in the page, or only in part:"


def students_part(graded: GradedClass, marking: Marking) -> Iterator[str]:
    """The room for photos and PDFs goes first to the students who still need a person."""
    exhibits, sections = Exhibits(), {}
    attributes = student_attributes(graded, marking)
    numbers = range(len(graded.results))
    for number in sorted(numbers, key=lambda number: not graded.results[number].reviews()):
        sections[number] = list(_Section(graded, number, marking, exhibits).lines())
    for number in numbers:
        yield from (f"<section{attributes[number]}>", *sections[number], "</section>")


class _Section:
    def __init__(
        self, graded: GradedClass, number: int, marking: Marking, exhibits: Exhibits
    ) -> None:
        self._graded, self._number, self._exhibits = graded, number, exhibits
        self._given = marking.given
        self._result = graded.results[number]
        needed = [(each.needed, each.questions) for each in self._result.files if each.needed]
        self._shown = dict(needed[:MAX_SHOWN_FILES])  # each with the questions that it may answer
        self._shown_at: dict[File, str] = {}  # the anchor of each file that has been shown

    def lines(self) -> Iterator[str]:
        result = self._result
        total = f"{result.total:.10g} of {self._graded.most_points:.10g}"
        title = f"{readable(result.student.title)}: {total}"
        yield from html.elements([Heading(title, 3, student_anchor(self._number))])
        for place, question in enumerate(self._graded.questions):
            yield from self._answer(question, answer_anchor(self._number, place))
        yield from self._other_files()

    def _answer(self, question: Question, anchor: str) -> Iterator[str]:
        result = self._result
        answer = result.answers[question.name]
        earned = f"{result.points[question.name]:.10g} of {question.points:.10g}"
        title = f"{result.student.name}, {question.name}: {answer.grade.verdict}, {earned}"
        title += f" ({answer.file})" if answer.file else ""
        count = sum(question.name in each.questions for each in result.files)
        title += f", {count} files" if count > 1 else ""  # the others may be below the screen
        given = self._given.get((self._number, question.name))
        yield f'<div class="answer" id="{anchor}"{answer_attributes(result, question, given)}>'
        yield from html.elements([Heading(readable(title), 4)])
        yield '<div class="work">'
        if answer.text:
            yield self._exhibits.of_text(answer.text)
        for file, questions in self._shown.items():
            if question.name in questions:
                yield self._file(file, anchor)
        yield from html.elements([Formulas(list(map(readable, _told(result, question))))])
        yield "</div></div>"

    def _file(self, file: File, anchor: str) -> str:
        """A file that may answer several questions is shown beside the first."""
        if file in self._shown_at:
            link = Link(f"{readable(file.name)} is shown above.", self._shown_at[file])
            return f"<p>{html.link(link)}</p>"
        self._shown_at[file] = anchor
        return self._exhibits.of_file(file)

    def _other_files(self) -> Iterator[str]:
        if others := [file for file in self._shown if file not in self._shown_at]:
            yield from html.elements([Heading("Also handed in", 4)])
            yield from map(self._exhibits.of_file, others)
        paths = [
            readable(each.place)
            for each in self._result.files
            if each.needed not in self._shown and not self._is_whole_answer(each)
        ]
        if paths:
            yield from html.elements([Paragraph(_NOT_SHOWN), Formulas(paths)])

    def _is_whole_answer(self, each: HandedIn) -> bool:
        texts = (self._result.answers[name].text for name in each.questions)
        return each.is_an_answer and all(map(Exhibits.shows_all_of, texts))


def _told(result: Result, question: Question) -> list[str]:
    """The hints and the reason for the mark, as the student gets them, and why to look."""
    grade, translate = result.answers[question.name].grade, question.settings.locale.translate
    lines = [line for hint in grade.all_hints for line in translate(hint).split("\n")]
    is_plainly_right = grade.verdict == RIGHT and grade.score == 1
    is_waiting = grade.verdict == MANUAL and bool(grade.doubts)
    if not (is_plainly_right or is_waiting):
        lines.append(translate(why_text(grade)))
    remarks = [remark.text for remark in result.notes if question.name in remark.questions]
    lines += (f"To review: {why}." for why in [review_text(grade), *remarks] if why)
    return lines
