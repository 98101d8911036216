"""Grades one student's files. Equal answers, across the class, are graded once."""

from collections.abc import Collection, Container, Sequence
from hashlib import sha256

from automata_fmt.errors import Diagnostic, Error, LimitError, Warn, refusal
from automata_fmt.grading.checker import NO_ANSWER, Checker, failed
from automata_fmt.grading.model import (
    LIMIT,
    MANUAL,
    RIGHT,
    UNREADABLE,
    WRONG,
    Doubt,
    Grade,
    Note,
    points_for,
)
from automata_fmt.homework.attribution.pieces import PICTURE, Piece
from automata_fmt.homework.attribution.strength import Strength
from automata_fmt.homework.marks.answer_ids import answer_id, task_id
from automata_fmt.homework.marks.handed_in import handed_in
from automata_fmt.homework.marks.remarks import remarks_on_missing, remarks_on_strays
from automata_fmt.homework.model import (
    Answer,
    File,
    HandedIn,
    Question,
    Remark,
    Result,
    Seat,
    Student,
)
from automata_fmt.homework.numbering import question_keys, tokens_of
from automata_fmt.homework.questions.short_answers import BY_HAND, ManualChecker
from automata_fmt.homework.remark_words import Remarks
from automata_fmt.limits import isolated
from automata_fmt.locales.sentences import sentence, some_of
from automata_fmt.text.escapes import readable

MAX_KEPT_BYTES = 100_000
MAX_KEPT_TRANSITIONS = 300  # of a wrong answer's minimal DFA, which stays until the end
MAX_REMARKS = 20
# A student's files for one question may together take so many times the budget of one answer.
BUDGETS_PER_QUESTION = 4
SHARE_FOR_A_MARK = 0.25  # of a budget; to mark a wrong answer has small budgets of its own


class Grader:
    def __init__(self, questions: Sequence[Question], flags: Container[str]) -> None:
        self._questions = questions
        self._flags = flags
        self._keys = question_keys(questions)
        self._task_ids = {question.name: task_id(question) for question in questions}
        # Each grade, and the share of a budget that it took.
        self._grades: dict[tuple[str, Checker, bytes], tuple[Grade, float]] = {}

    def grade(self, seat: Seat, pieces: list[Piece]) -> Result:
        """Nothing in the student's files can make this fail."""
        outcome = isolated(lambda: self._answers(seat.student, pieces))
        if isinstance(outcome, Error):
            answer = Answer("", b"", failed(outcome, self._flags))
            outcome = {question.name: answer for question in self._questions}, [], []
        answers, remarks, files = outcome
        if len(remarks) > MAX_REMARKS:
            more = Remarks.MORE_FILES.fill(count=len(remarks) - MAX_REMARKS)
            remarks[MAX_REMARKS:] = [Remark(more, remarks[-1].questions)]
        remarks += (Remark(doubt, is_note=seat.member is not None) for doubt in seat.doubts)
        points = {
            q.name: points_for(answers[q.name].grade.score, q.points) for q in self._questions
        }
        return Result(seat, answers, points, remarks, files)

    def _answers(
        self, student: Student, pieces: list[Piece]
    ) -> tuple[dict[str, Answer], list[Remark], list[HandedIn]]:
        own_pieces = {q.name: [p for p in pieces if p.question == q.name] for q in self._questions}
        counted = {
            q.name: _counting(self._for_own_task(q, student, own_pieces[q.name]))
            for q in self._questions
        }
        not_right = {
            name: own_pieces[name] for name, (a, _) in counted.items() if a.grade.verdict != RIGHT
        }
        counting = {name: answer for name, (answer, _) in counted.items()}
        on_strays = list(remarks_on_strays(pieces, counting, self._keys))
        answers: dict[str, Answer] = {}
        remarks: list[Remark] = []
        shown: list[File] = []
        for question in self._questions:
            own, (answer, others) = own_pieces[question.name], counted[question.name]
            marked = own + _strays_for(question.name, own, pieces, on_strays)
            answer = answer._replace(id=self._answer_id(question, marked, pieces))
            answer = self._with_doubt_of_swap(answer, question, not_right)
            answer = _with_doubt_of_question(answer, own, not_right.values())
            answers[question.name] = answer
            if unread := _unread_files(answer, others, own):
                remarks.append(_remark_on_unread(question.name, unread))
            if others or answer.grade.doubts:
                shown += _files_beyond(answer, own)
        on_files = [*on_strays, *remarks_on_missing(pieces, answers, self._keys)]
        all_files = handed_in(pieces, answers, on_files, shown)
        return answers, [*(remark for _, remark in on_files), *remarks], all_files

    def _with_doubt_of_swap(
        self, answer: Answer, question: Question, not_right: Collection[str]
    ) -> Answer:
        """Whatever its name or heading says, it may be meant for a question that it solves."""
        language = answer.grade.language_id
        solved = [name for name in not_right if self._task_ids[name] == language]
        if not language or not solved or self._task_ids[question.name] == language:
            return answer
        why = sentence("it has the language of {question}", question=readable(solved[0]))
        return answer._replace(grade=answer.grade.plus(doubts=[Note(Doubt.OTHER_QUESTION, why)]))

    def _answer_id(self, question: Question, marked: list[Piece], pieces: list[Piece]) -> str:
        """With nothing to mark, it is made from the whole homework, so it differs each week."""
        if marked:
            return answer_id(self._task_ids[question.name], marked)
        return answer_id(" ".join(self._task_ids.values()), pieces)

    def _for_own_task(self, question: Question, student: Student, own: list[Piece]) -> list[Answer]:
        if (find := question.checker_for) and own:
            checker = isolated(lambda: find(student))
            if isinstance(checker, Error):
                grade = BY_HAND._replace(doubts=(Note(Doubt.NO_TASK, checker.diagnostic.problem),))
                return [Answer(piece.file.name, _kept(piece.text), grade) for piece in own]
            question = question._replace(checker=checker)
        return self._within_budget(question, own)

    def _within_budget(self, question: Question, own: list[Piece]) -> list[Answer]:
        """A grade from the cache costs the same, so the order of the students plays no part."""
        answers, spent = [], 0.0
        for piece in own:
            text = piece.text
            if spent >= BUDGETS_PER_QUESTION:
                text = LimitError("the other files took too much work; raise --max-steps")
            grade, share = self._graded(question, text)
            if piece.is_embedded_picture and grade.verdict == UNREADABLE:
                doubt = Note(Doubt.OTHER_QUESTION, sentence("it is only a picture"))
                grade = grade._replace(doubts=(doubt,))
            spent += share
            answers.append(Answer(piece.file.name, _kept(text), grade))
        return answers

    def _graded(self, question: Question, text: bytes | Error) -> tuple[Grade, float]:
        if isinstance(question.checker, ManualChecker):  # a photo is as good as text
            return BY_HAND, 0
        most = question.settings.answer_bytes
        if isinstance(text, bytes) and len(text) > most:
            text = LimitError(f"the answer is over {most:,} bytes; raise max-answer")
        if isinstance(text, Error):
            return failed(text, self._flags), 0
        key = question.name, question.checker, sha256(text).digest()
        if key not in self._grades:
            self._grades[key] = self._checked(question, text)
        return self._grades[key]

    def _checked(self, question: Question, text: bytes) -> tuple[Grade, float]:
        budget = question.checker.budget_for(text)
        warn = Warn(refuse_warning) if question.settings.strict else Warn()
        options = question.settings.options(warn)._replace(budget=budget)
        grade = isolated(lambda: question.checker.check(text, options))
        if isinstance(grade, Error):
            grade = failed(grade, self._flags)
        if grade.language and grade.language.transition_count > MAX_KEPT_TRANSITIONS:
            grade = grade._replace(language=None)
        share = 1 if grade.verdict == LIMIT else budget.steps / max(1, budget.max_steps)
        return grade, share + (SHARE_FOR_A_MARK if grade.verdict == WRONG else 0)


def _strays_for(
    question: str, own: list[Piece], pieces: list[Piece], remarks: list[tuple[File, Remark]]
) -> list[Piece]:
    """A mark by hand ends the remarks on these pieces, so it holds only while they stay."""
    remarked = {file.place for file, remark in remarks if question in remark.questions}
    strays = [piece for piece in pieces if not piece.question and not piece.is_set_aside]
    return [piece for piece in strays if not own or piece.file.place in remarked]


def _files_beyond(answer: Answer, own: list[Piece]) -> list[File]:
    """The files of a question that hold more than the text of the answer that counts."""
    return [
        piece.file
        for piece in own
        if piece.file.name != answer.file or piece.part or not answer.text
    ]


def _remark_on_unread(question: str, files: list[str]) -> Remark:
    names = some_of(files, readable)
    text = Remarks.NOT_READ_CLEANLY.fill(question=question, files=names, count=len(files))
    return Remark(text, (question,))


def _with_doubt_of_question(
    answer: Answer, own: list[Piece], not_right: Collection[list[Piece]]
) -> Answer:
    """An answer that is not right may have been cut wrongly, or be meant for another question."""
    doubts = [piece.doubt for piece in own if piece.doubt]
    if any(_may_answer(piece, other) for piece in own for other in not_right if other is not own):
        doubts.append(sentence("it was matched only by a number in its name"))
    if not doubts or answer.grade.verdict == RIGHT:
        return answer
    return answer._replace(grade=answer.grade.plus(doubts=[Note(Doubt.OTHER_QUESTION, doubts[0])]))


def _may_answer(piece: Piece, others: list[Piece]) -> bool:
    """Whether it may be meant for the question that the others were taken for, if there are any.

    The names dfa1 and dfa2 form a series, but ends01 and mod2 may have been swapped.
    """
    file = piece.file
    if not others:  # what we took for Canvas's count may be the student's number
        return piece.strength is Strength.LOOSE or file.typed_name not in ("", file.path[-1])
    return piece.strength is Strength.LOOSE and any(
        other.strength is Strength.LOOSE and _words_in(other.file) != _words_in(file)
        for other in others
    )


def _words_in(file: File) -> list[str]:
    return [token for token in tokens_of(file.name.partition(".")[0]) if isinstance(token, str)]


def _unread_files(answer: Answer, others: list[Answer], own: list[Piece]) -> list[str]:
    """A picture beside a right answer can add nothing to it."""
    if answer.grade.verdict == MANUAL:
        return []
    pictures = {piece.file.name for piece in own if piece.form == PICTURE}
    is_right = answer.grade.verdict == RIGHT
    return [other.file for other in others if not (is_right and other.file in pictures)]


def _kept(text: bytes | Error) -> bytes:
    return b"" if isinstance(text, Error) else text[:MAX_KEPT_BYTES]


def refuse_warning(warning: Diagnostic) -> None:
    if warning.is_note:
        return
    message = f"{warning.message(flags=())} (an error under --strict)"
    raise refusal(warning.code, message, line=warning.line)


def _counting(answers: list[Answer]) -> tuple[Answer, list[Answer]]:
    """The answer that counts, and the files that were not read cleanly and so do not compete.

    Of the others the lowest mark counts, so neither copies nor guesses pay.
    """
    if not answers:
        return Answer("", b"", NO_ANSWER), []
    answers.sort(key=lambda answer: (answer.grade.score, answer.file, answer.text))
    clean = [answer for answer in answers if _is_clean(answer.grade)]
    if not clean:  # a person will look, and until then the likeliest one stands
        best = max(answers, key=lambda a: (a.grade.score, a.grade.verdict != UNREADABLE))
        return best, [answer for answer in answers if answer is not best]
    lowest = clean[0]
    if len({(a.grade.verdict, a.grade.score, a.grade.language_id) for a in clean}) > 1:
        files = some_of(sorted(answer.file for answer in clean), readable)
        lowest = lowest._replace(grade=lowest.grade.plus(doubts=[Note(Doubt.FILES_DIFFER, files)]))
    return lowest, [answer for answer in answers if not _is_clean(answer.grade)]


def _is_clean(grade: Grade) -> bool:
    return grade.verdict == RIGHT or all(d.code is Doubt.MARK_CUT_SHORT for d in grade.doubts)
