"""Questions, students and their graded answers."""

from collections.abc import Callable, Sequence
from io import BufferedIOBase
from typing import NamedTuple

from automata_fmt.errors import InputError
from automata_fmt.grading.checker import Checker
from automata_fmt.grading.model import Grade, Rule
from automata_fmt.grading.settings import Settings
from automata_fmt.grading.words.wording import review_text
from automata_fmt.homework.sheets import Row
from automata_fmt.locales.catalogue import Catalogue


class Question(NamedTuple):
    name: str
    checker: Checker
    settings: Settings
    warnings: Sequence[str] = ()  # about its reference, each with the name of its section
    # Where each student has a task of their own, this gives its checker, or raises an Error.
    checker_for: "Callable[[Student], Checker] | None" = None

    @property
    def points(self) -> float:
        return self.settings.points


class File(NamedTuple):
    """A path that ends in "" stands for a folder, which may be empty.

    `typed_name` is the name that the student gave it, where a platform has added to that.
    Of two attempts, the later has the greater `attempt`.
    """

    path: tuple[str, ...]
    open: Callable[[], BufferedIOBase]
    typed_name: str = ""
    attempt: str = ""
    upload: str = ""  # the id that Canvas has for it
    folder_path: str = ""  # with the student's folder, which `path` lacks

    @property
    def place(self) -> str:
        """Its name in the whole download."""
        return self.folder_path or self.name

    @property
    def name(self) -> str:
        return "/".join(self.path)

    def read(self, most: int) -> bytes:
        """At most so many bytes. Raises an Error for a file that is broken."""
        blocks = []
        try:
            with self.open() as stream:
                while most and (block := stream.read(min(most, 1 << 16))):
                    blocks.append(block)
                    most -= len(block)
        except OSError as error:
            raise InputError(f"cannot read it ({error.strerror}); check the file") from None
        return b"".join(blocks)


class Student(NamedTuple):
    name: str
    id: str
    is_late: bool
    files: list[File]

    @property
    def identity(self) -> tuple[str, str]:
        return self.name, self.id

    @property
    def title(self) -> str:
        return f"{self.name} ({self.id})" if self.id and self.id != self.name else self.name


class Member(NamedTuple):
    """A row of the roster. `id` is the platform's where the roster is a platform's sheet."""

    name: str
    id: str
    row: Row
    school_ids: Sequence[str] = ()  # a student number, a user name, an email address


class Seat(NamedTuple):
    """A row of the marks: a member of the roster, a submission, or both.

    `evidence` tells why the submission is this student's, and `doubts` what is not settled.
    """

    student: Student  # as the reports show them
    member: Member | None = None
    submission: Student | None = None  # as the download names it
    evidence: str = ""
    is_group: bool = False
    doubts: Sequence[str] = ()
    has_work: bool = True
    may_have_work: bool = False  # under a name that is not settled
    stays_blank: bool = False  # no work does not mean 0


class Answer(NamedTuple):
    file: str
    text: bytes  # only its start, where it is long
    grade: Grade
    id: str = ""  # it changes when the answer or the question's language does


class Remark(NamedTuple):
    """Why a person should look at a student's files. Marks by hand for the `questions` end it."""

    text: str
    questions: tuple[str, ...] = ()
    is_note: bool = False  # what we assumed is probably right, so --strict lets it pass


class HandedIn(NamedTuple):
    """A file of a student. `questions` are those that it answers as a whole, or may answer."""

    place: str
    questions: tuple[str, ...]
    # Only a file that a person needs is kept, since a member of a zip holds that zip in memory.
    needed: File | None
    is_an_answer: bool  # all of it is the text of an answer that counts


class Result(NamedTuple):
    """`answers` has the answer that counts for each question, by its name."""

    seat: Seat
    answers: dict[str, Answer]
    points: dict[str, float]
    notes: list[Remark]  # on the files that do not count
    files: Sequence[HandedIn] = ()

    @property
    def student(self) -> Student:
        return self.seat.student

    @property
    def is_blank(self) -> bool:
        """Whether the student gets no mark at all, not even 0."""
        return self.seat.stays_blank and not self.is_marked_by_hand

    @property
    def is_marked_by_hand(self) -> bool:
        reasons = (reason for answer in self.answers.values() for reason in answer.grade.reasons)
        return any(reason.rule is Rule.BY_HAND for reason in reasons)

    @property
    def remarks(self) -> list[str]:
        return [remark.text for remark in self.notes]

    @property
    def total(self) -> float:
        return round(sum(self.points.values()), 2)

    def reviews(self) -> list[str]:
        graded = ((name, review_text(answer.grade)) for name, answer in self.answers.items())
        return [f"{name}: {review}" for name, review in graded if review] + self.remarks


class GradedClass(NamedTuple):
    questions: Sequence[Question]
    results: Sequence[Result]
    layout: str

    @property
    def catalogue(self) -> Catalogue:
        """For the lines of the feedback that belong to no one question."""
        return self.questions[0].settings.locale

    @property
    def most_points(self) -> float:
        return sum(question.points for question in self.questions)
