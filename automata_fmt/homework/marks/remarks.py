"""Why a person should look at a piece that answers no question, or may answer one more."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import islice

from automata_fmt.errors import Error, Warn
from automata_fmt.grading.checker import NO_ANSWER
from automata_fmt.grading.model import MANUAL, RIGHT, WRONG
from automata_fmt.homework.attribution.headings import headings_of
from automata_fmt.homework.attribution.pieces import PICTURE, Piece
from automata_fmt.homework.attribution.strength import Strength
from automata_fmt.homework.download.archives import is_zip
from automata_fmt.homework.model import Answer, File, Remark
from automata_fmt.homework.numbering import Key, marks_a_question, tokens_of
from automata_fmt.homework.remark_words import Remarks
from automata_fmt.limits import isolated
from automata_fmt.locales.sentences import some_of
from automata_fmt.text.decoding import decode
from automata_fmt.text.escapes import cite, readable

MAX_SEARCHED_BYTES = 500  # of a stray part, for the number of a question
MAX_LINES = 2_000  # of one student, in which a missing answer is sought
_LINE_START = re.compile(r"(?m)^[ \t]{0,20}(\S.{0,40})")
_COMMENT_START = re.compile(r"(?m)^[ \t]{0,20}((?:#|//|%).{0,40})")


def remarks_on_strays(
    pieces: list[Piece], answers: dict[str, Answer], keys: dict[Key, str]
) -> Iterator[tuple[File, Remark]]:
    """One remark for a file. A stray piece may be a missing answer, or correct a wrong one."""
    wrong = {key: name for key, name in keys.items() if answers[name].grade.verdict == WRONG}
    missing = tuple(name for name, answer in answers.items() if answer.grade is NO_ANSWER)
    by_file = defaultdict(list)
    for piece in pieces:
        by_file[piece.file.place].append(piece)
    for own in by_file.values():
        if remark := _on_file(own, answers, missing, wrong):
            yield own[0].file, remark


def _on_file(
    own: list[Piece], answers: dict[str, Answer], missing: tuple[str, ...], wrong: dict[Key, str]
) -> Remark | None:
    """`own` has the pieces of one file. `missing` and `wrong` name the questions so answered."""
    strays = [piece for piece in own if _may_matter(piece, answers)]
    file, text = own[0].file, own[0].text
    name, questions = cite(file.name, readable), missing or tuple(answers)[:1]
    if is_zip(file) and isinstance(text, Error) and not own[0].is_set_aside:
        problem = text.diagnostic.problem
        return Remark(Remarks.CANNOT_BE_OPENED.fill(file=name, problem=problem), questions)
    if len(strays) == len(own):
        return _on_whole_file(strays[0], name, missing, next(iter(answers)))
    if strays and (missing or any(piece.gave_way_to for piece in strays)):
        parts = some_of([piece.part for piece in strays], readable)
        said = Remarks.STRAY_PARTS.fill(file=name, parts=parts, count=len(strays))
        return Remark(said, questions, is_note=True)
    if named := [each for piece in strays for each in _questions_named_in(piece, wrong)]:
        said = Remarks.NAMES_A_QUESTION.fill(file=name, question=named[0])
        return Remark(said, (named[0],), is_note=True)
    return None


def _questions_named_in(piece: Piece, keys: dict[Key, str]) -> Iterator[str]:
    """As in "my answer to question 2 is"."""
    start = piece.text[:MAX_SEARCHED_BYTES] if keys and isinstance(piece.text, bytes) else b""
    tokens = tokens_of(start.decode(errors="replace"))
    for place in (place for place, token in enumerate(tokens, 1) if marks_a_question(token)):
        yield from (name for key, name in keys.items() if tokens[place : place + len(key)] == key)


def _on_whole_file(piece: Piece, name: str, missing: tuple[str, ...], first: str) -> Remark:
    other = piece.gave_way_to
    if other is None:
        return Remark(Remarks.STRAY_FILE.fill(file=name), missing or (first,))
    text = Remarks.GAVE_WAY.fill(file=name, other=other.title, question=other.question)
    return Remark(text, (other.question, *missing), is_note=True)


def _may_matter(piece: Piece, answers: dict[str, Answer]) -> bool:
    if piece.question or piece.is_set_aside:
        return False
    if (other := piece.gave_way_to) and other.strength is Strength.BY_TEACHER:
        return answers[other.question].grade.verdict != RIGHT
    return piece.form != PICTURE or any(each.grade.verdict != RIGHT for each in answers.values())


def remarks_on_missing(
    pieces: list[Piece], answers: dict[str, Answer], keys: dict[Key, str]
) -> Iterator[tuple[File, Remark]]:
    """A missing answer may stand inside another, as a picture or below a heading of its own."""
    missing = {key: name for key, name in keys.items() if answers[name].grade is NO_ANSWER}
    for piece, line in islice(_unread_lines(pieces, answers), MAX_LINES if missing else 0):
        tokens = tokens_of(line)
        after_word = tokens[1:] if isinstance(tokens[0], str) else tokens
        for key in [key for key in missing if after_word[: len(key)] == key]:
            name = missing.pop(key)
            text = Remarks.MAY_BE_IN_A_LINE.fill(
                question=name, file=piece.title, line=cite(line, readable)
            )
            yield piece.file, Remark(text, (name,), is_note=True)
    if doubtful := next((piece for piece in pieces if piece.question and piece.doubt), None):
        for name in missing.values():
            text = Remarks.MAY_BE_IN_A_PART.fill(
                question=name, file=doubtful.title, doubt=doubtful.doubt
            )
            yield doubtful.file, Remark(text, (name,), is_note=True)


def _unread_lines(pieces: list[Piece], answers: dict[str, Answer]) -> Iterator[tuple[Piece, str]]:
    """The starts of comments, of a file's own label, and of an answer that is marked by hand."""
    for piece in pieces:
        if piece.question and isinstance(piece.text, bytes):
            text = isolated(partial(decode, piece.text, Warn()))
            if isinstance(text, Error):
                continue
            verdict = answers[piece.question].grade.verdict
            if not piece.part and verdict != RIGHT:
                first_line = text.lstrip().partition("\n")[0]
                yield from ((piece, heading.typed) for heading in headings_of(first_line))
            starts = _LINE_START if verdict == MANUAL else _COMMENT_START
            yield from ((piece, found[1].strip()) for found in starts.finditer(text))
