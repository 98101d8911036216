"""Questions, students and their graded answers."""

from collections.abc import Callable
from typing import NamedTuple

from automata_fmt.grading.grade import Grade
from automata_fmt.grading.language_checker import Exercise
from automata_fmt.text.options import Options


class Question(NamedTuple):
    name: str
    exercise: Exercise
    options: Options
    points: float
    max_bytes: int
    pattern: str = ""  # its files are named so


class File(NamedTuple):
    """`read` gives at most so many bytes, and raises an Error for a file that is broken."""

    path: tuple[str, ...]
    read: Callable[[int], bytes]

    @property
    def name(self) -> str:
        return "/".join(self.path)


class Student(NamedTuple):
    name: str
    id: str
    is_late: bool
    files: list[File]

    @property
    def title(self) -> str:
        return f"{self.name} ({self.id})" if self.id else self.name


class Answer(NamedTuple):
    file: str
    text: bytes  # kept only where a person is to look at it
    grade: Grade


class Result(NamedTuple):
    """`answers` has the answer that counts for each question, by its name."""

    student: Student
    answers: dict[str, Answer]
    points: dict[str, float]
    remarks: list[str]  # on files that answer no question

    @property
    def total(self) -> float:
        return round(sum(self.points.values()), 2)

    def reviews(self) -> list[str]:
        graded = ((name, answer.grade.review) for name, answer in self.answers.items())
        return [f"{name}: {review}" for name, review in graded if review] + self.remarks
