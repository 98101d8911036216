"""Who is in the class: Moodle's grading worksheet, Canvas's gradebook, or a list of names."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from automata_fmt.errors import Code, refusal
from automata_fmt.homework.download.platforms import CANVAS, MOODLE
from automata_fmt.homework.model import Member
from automata_fmt.homework.sheets import Row, Sheet, folded, number_in

PLAIN = "plain"  # a roster of any other kind has the name of its platform
CANVAS_ASSIGNMENT = re.compile(r"(?s)(.*?) *\((\d+)\)")  # as Canvas heads its column

_FULL_NAME_HEADS = "Full name", "Nome completo", "Nombre completo"
_PLAIN_NAME_HEADS = "student", "name", "nome", "nombre"
_HALF_NAME_HEADS = ("Last name", "Surname", "Family name"), ("First name", "Given name")
_IDENTIFIER_HEADS = "Identifier", "Identificador"
_GROUP_HEADS = "Group", "Grupo"
_SCHOOL_ID_HEADS = "SIS User ID", "SIS Login ID", "ID number", "Email address", "email", "username"
_PARTICIPANT = re.compile(r"(?P<word>[^\W\d_]{3,}\D*?)(?P<id>\d+)")  # in the language of the site


class Roster(NamedTuple):
    kind: str
    sheet: Sheet
    members: list[Member]
    participant_word: str = ""  # what Moodle writes before each id

    @property
    def group_column(self) -> int | None:
        return self.sheet.column(*_GROUP_HEADS) if self.kind == MOODLE else None

    def unknown_columns(self) -> list[int]:
        """Those that may hold the groups, under a heading in another language."""
        heads = (_FULL_NAME_HEADS, *_HALF_NAME_HEADS, *([head] for head in _SCHOOL_ID_HEADS))
        known = {0, _name_columns(self.sheet, self.kind)[0]}
        known.update(self.sheet.column(*titles) for titles in heads)
        return [column for column in range(len(self.sheet.head.cells)) if column not in known]


def read_roster(sheet: Sheet) -> Roster:
    """A sheet is a platform's only if it has what no list of names would have."""
    kind, id_column, word = PLAIN, sheet.column("id"), ""
    if _is_canvas(sheet):
        kind = CANVAS
    elif word := _participant_word(sheet):
        kind, id_column = MOODLE, sheet.column(*_IDENTIFIER_HEADS) or 0
    name_columns = _name_columns(sheet, kind)
    if name_columns == [None] and id_column is None:
        fix = "give Moodle's grading worksheet, Canvas's export, or the columns name and id"
        raise sheet.head.error("this is no roster", fix)
    members = _members(sheet, kind, id_column, name_columns)
    if not members:
        raise refusal(Code.SYNTAX, "the roster has no student", "add a row for each")
    return Roster(kind, sheet, members, word)


def _members(
    sheet: Sheet, kind: str, id_column: int | None, name_columns: Sequence[int | None]
) -> list[Member]:
    """The student of each row that has one. Raises InputError if a student has two rows."""
    id_columns = [sheet.column(title) for title in _SCHOOL_ID_HEADS]
    id_columns += [id_column] if kind == PLAIN else []
    members: dict[Sequence[str], Member] = {}
    for row in sheet.rows:
        id, name = row.cell(id_column), ", ".join(filter(None, map(row.cell, name_columns)))
        if kind == MOODLE:
            id = found["id"] if (found := _PARTICIPANT.fullmatch(id)) else ""
        if id or (name and kind == PLAIN):  # Canvas has rows of its own, such as Points Possible
            member = Member(name or id, id, row, tuple(filter(None, map(row.cell, id_columns))))
            if (first := members.setdefault(id or (name, *member.school_ids), member)) != member:
                problem = f"this student is on line {first.row.line} too"
                raise refusal(Code.REPEATED, problem, "give each one row and one id", row.line)
    return list(members.values())


def points_possible(sheet: Sheet) -> Row | None:
    """The row in which Canvas gives the maximum of each assignment."""
    return next((row for row in sheet.rows if folded(row.cell(0)) == "pointspossible"), None)


def _name_columns(sheet: Sheet, kind: str) -> list[int | None]:
    if kind == CANVAS:
        return [*range(sheet.column("id") or 0)]
    whole = sheet.column(*_FULL_NAME_HEADS, *_PLAIN_NAME_HEADS)
    halves = [sheet.column(*titles) for titles in _HALF_NAME_HEADS]
    if whole is None and None not in halves:
        return halves
    is_foreign_worksheet = kind == MOODLE and sheet.column(*_IDENTIFIER_HEADS) is None
    return [1 if whole is None and is_foreign_worksheet else whole]


def _is_canvas(sheet: Sheet) -> bool:
    heads = [cell.strip() for cell in sheet.head.cells]
    has_its_start = heads[:2] in (["Student", "ID"], ["LastName", "FirstName"])
    has_assignment = has_its_start and any(map(CANVAS_ASSIGNMENT.fullmatch, heads))
    has_own = has_assignment or "SIS Login ID" in heads or points_possible(sheet) is not None
    return has_own and sheet.column("id") in (1, 2) and sheet.column("Section") is not None


def _participant_word(sheet: Sheet) -> str:
    """It is "" for a sheet that is not Moodle's.

    User names such as user1 have one word before their numbers too, but no maximum grade beside.
    """
    column = sheet.column(*_IDENTIFIER_HEADS) or 0
    found = [_PARTICIPANT.fullmatch(row.cell(column)) for row in sheet.rows]
    words = {each["word"].strip() for each in found if each}
    if len(words) != 1:
        return ""
    [word] = words
    is_list = sheet.column(*_PLAIN_NAME_HEADS) is not None
    is_list = is_list or column in (sheet.column(title) for title in _SCHOOL_ID_HEADS)
    if folded(word).startswith("particip"):
        return word if not is_list or sheet.column(*_IDENTIFIER_HEADS) is not None else ""
    return word if all(found) and not is_list and _has_maximum(sheet) else ""


def _has_maximum(sheet: Sheet) -> bool:
    """Whether the marks are followed by one number in all rows, or by the lines of a scale."""
    columns = [{row.cell(n) for row in sheet.rows} for n in range(1, len(sheet.head.cells))]
    for marks, after in pairwise(columns):
        if len(after) == 1:
            [maximum] = after
            are_numbers = all(number_in(cell) is not None for cell in {*marks, maximum} - {""})
            if "\n" in maximum or (maximum and are_numbers):
                return True
    return False
