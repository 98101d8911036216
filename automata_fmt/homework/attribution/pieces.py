"""Cuts a submission into pieces, each a file or a part of a page, and finds their questions."""

import re
from codecs import BOM_UTF8
from collections.abc import Container, Sequence
from functools import partial
from typing import NamedTuple

from automata_fmt.errors import Code, Error, LimitError, Warn, refusal
from automata_fmt.homework.attribution.file_names import FileNames, Naming
from automata_fmt.homework.attribution.page_parts import Page, Part
from automata_fmt.homework.attribution.strength import Strength
from automata_fmt.homework.download.archives import opened
from automata_fmt.homework.download.pages import PICTURE_MARK, is_page, page_text
from automata_fmt.homework.model import File, Question
from automata_fmt.homework.numbering import question_keys
from automata_fmt.limits import isolated
from automata_fmt.locales.sentences import sentence
from automata_fmt.text.decoding import decode, tidy
from automata_fmt.text.escapes import cite, readable

TEXT, PICTURE, DOCUMENT = "text", "picture", "document"
FITS_NO_QUESTION = "it fits no question"
ANSWERS_OF_TEXT = 10  # a student may have so many answers of the largest size, and one a question
MAX_HEADINGS_IN_ALL = 5_000  # of one submission; its further pages are not cut
# How PNG, JPEG, GIF, TIFF, WebP and HEIC files begin, and how PDF, zip (and so .docx) and .doc do.
_PICTURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP|\x00...ftyp", re.DOTALL
)
_DOCUMENT = re.compile(rb"%PDF|PK\x03\x04|\xd0\xcf\x11")


class Piece(NamedTuple):
    """`part` is "" for a whole file. `doubt` is a reason to look at it, unless it is right."""

    file: File
    text: bytes | Error
    form: str = TEXT
    part: str = ""
    question: str = ""
    strength: Strength = Strength.NONE
    evidence: str = FITS_NO_QUESTION
    doubt: str = ""
    gave_way_to: "Piece | None" = None  # it has better evidence for the same question
    is_set_aside: bool = False  # it is known to answer no question
    is_embedded_picture: bool = False  # it stands on an HTML page, with no text beside it

    @property
    def title(self) -> str:
        name = cite(self.file.name, readable)
        return f"{name} ({readable(self.part)})" if self.part else name

    def answering(self, question: str, strength: Strength, evidence: str) -> "Piece":
        return self._replace(question=question, strength=strength, evidence=evidence)


def form_of(start: bytes) -> str:
    return PICTURE if _PICTURE.match(start) else DOCUMENT if _DOCUMENT.match(start) else TEXT


class Cutter:
    def __init__(self, questions: Sequence[Question]) -> None:
        self._names = FileNames(questions)
        self._keys = question_keys(questions)
        self._encoding = questions[0].settings.encoding
        self._most = max(question.settings.answer_bytes for question in questions)
        self._room = self._most * (ANSWERS_OF_TEXT + len(questions))
        self._headings_left = MAX_HEADINGS_IN_ALL
        is_alone = len(questions) == 1 and not questions[0].settings.name
        self._only_question = questions[0].name if is_alone else ""

    def pieces(self, files: list[File], uncut: Container[str] = ()) -> list[Piece]:
        """Each has the question that its own name or heading gives. `uncut` has places of files."""
        files, failures = opened(files)
        found = []
        for file, error in failures:
            whole = Piece(file, error, DOCUMENT, evidence="it cannot be opened")
            found += self._by_name(whole) or [self._by_number(whole)]
        reader, self._headings_left = _Reader(self._most, self._room), MAX_HEADINGS_IN_ALL
        # Files with the name of a question are read first, in case there is no room for all.
        for file in sorted(files, key=lambda file: not self._by_name(Piece(file, b""))):
            whole = reader.read(file)
            found += self._by_name(whole) or self._by_contents(whole, file.place not in uncut)
        return sorted(map(_without_pictures, found), key=lambda piece: piece.file.place)

    def _by_name(self, whole: Piece) -> list[Piece]:
        if questions := self._names.by_pattern(whole.file):
            return [whole.answering(q, Strength.EXACT, "the question's pattern") for q in questions]
        naming = self._names.of_file(whole.file)
        if naming.question and naming.is_exact:
            return [whole.answering(naming.question, Strength.EXACT, "the file's name")]
        return []

    def _by_number(self, whole: Piece) -> Piece:
        if question := self._names.of_file(whole.file).question:
            return whole.answering(question, Strength.LOOSE, "a number in the file's name")
        return whole

    def _by_contents(self, whole: Piece, may_cut: bool) -> list[Piece]:
        whole = self._by_number(whole)
        if self._only_question and not whole.question:
            whole = whole.answering(self._only_question, Strength.LAST_RESORT, "the only question")
        naming = self._names.of_file(whole.file)
        parts = isolated(partial(self._parts, whole, naming)) if may_cut else []
        if isinstance(parts, Error):
            return [whole]
        return (
            [_as_piece(whole.file, part) for part in parts] if _is_page(whole, parts) else [whole]
        )

    def _parts(self, whole: Piece, naming: Naming) -> list[Part]:
        if (
            isinstance(whole.text, Error)
            or len(whole.text) > self._most
            or self._headings_left <= 0
        ):
            return []
        page = Page(tidy(decode(whole.text, Warn(), self._encoding)))
        self._headings_left -= page.heading_count
        if whole.question and page.is_numbered_rules:
            return []
        return page.parts(self._keys, naming.key if naming.is_exact else ())


def _is_page(whole: Piece, parts: list[Part]) -> bool:
    """Against a number in the file's name, one numbered line is not enough."""
    answers = [part for part in parts if part.question]
    if not answers:
        return len(parts) > 1 and not whole.question
    is_clear = len(answers) > 1 or answers[0].is_named
    return is_clear or whole.strength is not Strength.LOOSE


def _as_piece(file: File, part: Part) -> Piece:
    """A README is likelier to explain the answers than to give them."""
    piece = Piece(file, part.text.encode("utf-8-sig"), part=part.label, doubt=part.doubt)
    if not part.question:
        return piece
    is_readme = file.path[-1].lower().startswith("readme")
    evidence = f"its heading, but {part.doubt}" if part.doubt else "its heading"
    return piece.answering(
        part.question, Strength.LAST_RESORT if is_readme else Strength.EXACT, evidence
    )


def _without_pictures(piece: Piece) -> Piece:
    """A picture on an HTML page may be the answer, or the rest of it."""
    mark = PICTURE_MARK.encode()
    if isinstance(piece.text, Error) or not is_page(piece.file) or mark not in piece.text:
        return piece
    text = piece.text.replace(mark, b"")
    if not text.removeprefix(BOM_UTF8).strip():
        return piece._replace(text=_no_text(), form=PICTURE, is_embedded_picture=True)
    doubt = piece.doubt or sentence("it has a picture, which was not read")
    return piece._replace(text=text, doubt=doubt)


def _no_text() -> Error:
    problem = "this is a picture or a document, not text"
    return refusal(Code.ENCODING, problem, "hand in plain text, or the JFLAP file")


class _Reader:
    """Reads the files of one submission, which may hold `room` bytes of text in all."""

    def __init__(self, most: int, room: int) -> None:
        self._most, self._room = most, room

    def read(self, file: File) -> Piece:
        form = isolated(lambda: form_of(file.read(16)))
        if isinstance(form, Error):
            return Piece(file, form)
        if form != TEXT:
            return Piece(file, _no_text(), form)
        return Piece(file, isolated(partial(self._text, file)))

    def _text(self, file: File) -> bytes:
        """It is one byte over the limit where the file is too long."""
        if self._room <= 0:
            raise LimitError("the student's files hold too much text; raise max-answer")
        data = file.read(self._most + 1)
        self._room -= len(data)
        if is_page(file) and len(data) <= self._most:
            return page_text(decode(data, Warn()), file.name == "text.html").encode()
        return data


def settled(pieces: list[Piece]) -> list[Piece]:
    """Leaves each question with the pieces of the best evidence, and of the latest attempt.

    A photo takes a question from no text, unless the teacher says so.
    """
    best: dict[str, Piece] = {}
    for piece in pieces:
        best[piece.question] = max(best.get(piece.question, piece), piece, key=_rank)
    kept = [_beside(piece, best[piece.question]) for piece in pieces]
    latest: dict[str, str] = {}
    for piece in kept:
        latest[piece.question] = max(latest.get(piece.question, ""), piece.file.attempt)
    return [
        piece._replace(question="", evidence="a later attempt counts", is_set_aside=True)
        if piece.question and piece.file.attempt < latest[piece.question]
        else piece
        for piece in kept
    ]


def _rank(piece: Piece) -> tuple[bool, Strength]:
    return piece.form == TEXT or piece.strength is Strength.BY_TEACHER, piece.strength


def _beside(piece: Piece, best: Piece) -> Piece:
    if not piece.question or piece.strength >= best.strength:
        return piece
    own = piece.strength.describe(piece.evidence)
    evidence = f"{own}, but {best.title} answers {best.question}"
    return piece.answering("", Strength.NONE, evidence)._replace(gave_way_to=best)
