"""Grades one student's files. Equal answers, across the class, are graded once."""

from collections import defaultdict
from collections.abc import Callable, Container, Sequence
from copy import copy
from hashlib import sha256

from automata_fmt.errors import Error, LimitError, Warn
from automata_fmt.grading.grade import MISSING, Grade, failed, points_for
from automata_fmt.grading.language_key import language_key
from automata_fmt.homework.archives import opened
from automata_fmt.homework.matching import Matcher
from automata_fmt.homework.model import Answer, File, Question, Result, Student
from automata_fmt.homework.pages import is_page, page_text
from automata_fmt.text.decoding import decode, tidy
from automata_fmt.text.escapes import cite, cite_some

MAX_SHOWN_BYTES = 4000
Guard = Callable[[Callable[[], Grade]], Grade]  # turns any failure of the work into an Error
Candidate = tuple[str, bytes | Error]  # the file's name, and the answer or why there is none


class Grader:
    def __init__(self, questions: Sequence[Question], guard: Guard, flags: Container[str]) -> None:
        self._questions = questions
        self._guard = guard
        self._flags = flags
        self._matcher = Matcher(questions)
        self._max_bytes = max(question.max_bytes for question in questions)
        self._grades: dict[tuple[str, bytes], Grade] = {}

    def grade(self, student: Student) -> Result:
        files, failures = opened(student.files)
        candidates: dict[str, list[Candidate]] = defaultdict(list)
        remarks, unnamed = [], []
        for file, error in failures:
            remarks.append(f"{cite(file.name)} cannot be opened: {error.diagnostic.problem}")
            for question in self._matcher.for_file(file):
                candidates[question.name].append((file.name, error))
        for file in files:
            text = self._text(file)
            found = [(question, text) for question in self._matcher.for_file(file)]
            found = found or self._sections(text)
            for question, part in found:
                candidates[question.name].append((file.name, part))
            if not found:
                unnamed.append((file.name, text))
        if len(self._questions) == 1 and not candidates and not self._questions[0].pattern:
            candidates[self._questions[0].name], unnamed = unnamed, []
        remarks += (f"{cite(name)} fits no question" for name, _ in unnamed)
        answers = {q.name: self._lowest(q, candidates[q.name]) for q in self._questions}
        points = {
            q.name: points_for(answers[q.name].grade.score, q.points) for q in self._questions
        }
        return Result(student, answers, points, remarks)

    def _text(self, file: File) -> bytes | Error:
        try:
            data = file.read(self._max_bytes + 1)
            if is_page(file) and len(data) <= self._max_bytes:
                return page_text(decode(data, Warn()), file.name == "text.html").encode()
            return data
        except Error as error:
            return error

    def _sections(self, text: bytes | Error) -> list[tuple[Question, bytes | Error]]:
        if isinstance(text, Error) or len(text) > self._max_bytes:
            return []
        try:
            sections = self._matcher.sections(
                tidy(decode(text, Warn(), self._questions[0].options.encoding))
            )
        except Error:
            return []
        return [(question, part.encode("utf-8-sig")) for question, part in sections if part.strip()]

    def _lowest(self, question: Question, candidates: list[Candidate]) -> Answer:
        """So neither copies nor guesses pay."""
        if not candidates:
            return Answer("", b"", Grade(MISSING, 0, ["No answer to this question was found."]))
        answers = [
            Answer(name, text if isinstance(text, bytes) else b"", self._graded(question, text))
            for name, text in candidates
        ]
        answers.sort(key=lambda answer: (answer.grade.score, answer.file, answer.text))
        lowest = answers[0]
        if len({_outcome(answer.grade) for answer in answers}) > 1:
            lowest = lowest._replace(grade=copy(lowest.grade))
            several = (
                f"{cite_some(sorted(a.file for a in answers))} differ, and the lowest mark counts"
            )
            lowest.grade.review = "; ".join(filter(None, [lowest.grade.review, several]))
        return lowest._replace(text=lowest.text[:MAX_SHOWN_BYTES] if lowest.grade.review else b"")

    def _graded(self, question: Question, text: bytes | Error) -> Grade:
        if isinstance(text, Error):
            return failed(text, self._flags)
        if len(text) > question.max_bytes:
            return failed(
                LimitError(f"the answer is over {question.max_bytes:,} bytes; raise max-answer"), ()
            )
        key = question.name, sha256(text).digest()
        if key not in self._grades:
            options = question.options._replace(budget=question.options.budget.portion(1))
            try:
                self._grades[key] = self._guard(lambda: question.exercise.grade(text, options))
            except Error as error:
                self._grades[key] = failed(error, self._flags)
        return self._grades[key]


def _outcome(grade: Grade) -> object:
    return grade.verdict, grade.score, grade.language and language_key(grade.language)
