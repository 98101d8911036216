"""The members of the roster whom a submission may belong to, each with the evidence.

A platform's participant, a platform's group and a school's student number are never compared.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from automata_fmt.homework.attribution.roster import Roster
from automata_fmt.homework.attribution.strength import Strength
from automata_fmt.homework.download.platforms import BLACKBOARD, CANVAS, MOODLE
from automata_fmt.homework.model import Member, Student
from automata_fmt.homework.names import (
    are_alike,
    are_spelled_alike,
    is_part_of,
    letters_of,
    share_a_word,
    tidy_name,
)
from automata_fmt.homework.remark_words import Remarks
from automata_fmt.homework.sheets import plain_id
from automata_fmt.text.escapes import cite, readable

_DROPPED_BY_MOODLE = re.compile(r"""[&<>"`|':\\/]""")


class Candidate(NamedTuple):
    """One student, or all of a group. With no strength, it is only a reason to doubt."""

    members: Sequence[Member]
    strength: Strength
    evidence: str
    is_group: bool = False
    doubt: str = ""  # a reason to look, even if it is settled


def candidates_of(
    submissions: Sequence[Student], roster: Roster, layout: str
) -> list[list[Candidate]]:
    """A group may have the name and the number of a student, so the whole download decides."""
    people = _People(roster, layout)
    as_people = [_best(people.candidates(each)) for each in submissions]
    as_groups = _as_groups(submissions, roster, layout)
    fit_people = {n for n, found in enumerate(as_people) if _is_exact(found)}
    fit_groups = {n for n, found in enumerate(as_groups) if _is_exact(found)}
    # One reading wins if it fits all the submissions that the other fits, and more.
    is_of_groups, is_of_people = fit_people < fit_groups, fit_groups < fit_people
    if is_of_groups:
        return as_groups
    if is_of_people or not any(as_groups):
        if layout == roster.kind == MOODLE:
            return [people.participants(each, is_of_people) for each in submissions]
        return as_people
    if layout == MOODLE and fit_people and fit_people == fit_groups:
        # A student fits by both name and id, and a group only by name.
        return [person + _as_doubts(group) for person, group in zip(as_people, as_groups)]
    return [_best(person + group) for person, group in zip(as_people, as_groups)]


def _best(candidates: list[Candidate]) -> list[Candidate]:
    """One of each student or group, among those with the strongest evidence."""
    strongest = max((candidate.strength for candidate in candidates), default=Strength.NONE)
    best = (each for each in candidates if each.strength is strongest)
    return list({_lines(each.members): each for each in best}.values())


def _lines(members: Iterable[Member]) -> tuple[int, ...]:
    return tuple(member.row.line for member in members)


def _is_exact(candidates: list[Candidate]) -> bool:
    return any(candidate.strength is Strength.EXACT for candidate in candidates)


class _Names:
    """Finds students, or groups, by the name that a download has for them."""

    def __init__(
        self, named: Iterable[tuple[str, Sequence[Member]]], layout: str, is_group: bool = False
    ) -> None:
        self._layout, self._is_group = layout, is_group
        self._by_letters: dict[str, list[tuple[str, Sequence[Member]]]] = defaultdict(list)
        for name, members in named:
            for spelling in self._spellings(name):
                self._by_letters[letters_of(spelling)].append((spelling, members))

    def _spellings(self, name: str) -> list[str]:
        """Moodle drops some signs from the name of a folder, after it has escaped a group's &."""
        if self._layout != MOODLE:
            return [tidy_name(name)]
        spellings = name, name.replace("&", "&amp;")
        return [tidy_name(_DROPPED_BY_MOODLE.sub("", s).replace("_", " ")) for s in spellings]

    def candidates(self, name: str) -> list[Candidate]:
        whose = "group's" if self._is_group else "student's"
        found = []
        for known, members in self._by_letters.get(letters_of(name), []):
            # Canvas writes a name as one word in small letters.
            if known == tidy_name(name) or (
                self._layout == CANVAS and are_spelled_alike(known, name)
            ):
                found.append(Candidate(members, Strength.EXACT, f"the {whose} name"))
            elif are_alike(known, name):
                found.append(Candidate(members, Strength.LOOSE, f"a name like the {whose}"))
        return _best([each._replace(is_group=self._is_group) for each in found])


class _People:
    def __init__(self, roster: Roster, layout: str) -> None:
        self._roster, self._layout = roster, layout
        self._names = _Names(((member.name, [member]) for member in roster.members), layout)
        self._by_platform_id = {plain_id(member.id): member for member in roster.members}
        self._by_school_id: dict[str, list[Member]] = defaultdict(list)
        for member in roster.members:
            for id in member.school_ids:
                self._by_school_id[plain_id(id)].append(member)

    def candidates(self, submission: Student) -> list[Candidate]:
        if submission.id and self._layout == self._roster.kind == CANVAS:
            return self._canvas_users(submission)
        if submission.id and self._layout == self._roster.kind == MOODLE:
            member = self._by_platform_id.get(plain_id(submission.id))
            names = (member.name, self._roster.participant_word) if member else ()
            if member and any(are_alike(name, submission.name) for name in names):
                return [Candidate([member], Strength.EXACT, "Moodle's id and the name")]
            return []
        if self._layout == BLACKBOARD and (by_user_name := self._school_ids(submission.id)):
            return by_user_name
        by_id = [] if submission.id else self._school_ids(submission.name)
        return by_id + self._names.candidates(submission.name)

    def participants(self, submission: Student, are_participants: bool) -> list[Candidate]:
        """Where the name differs, Moodle's id counts only if it is known to be no group's."""
        found = _best(self.candidates(submission))
        member = self._by_platform_id.get(plain_id(submission.id)) if submission.id else None
        if found or member is None:
            return found or _as_doubts(self._names.candidates(submission.name))
        namesakes = self._names.candidates(submission.name)
        by_id = Candidate([member], Strength.LOOSE, "Moodle's id, under another name")
        has_no_name = member.name == member.id
        if not namesakes and (has_no_name or is_part_of(member.name, submission.name)):
            return [by_id]
        if not namesakes and (are_participants or share_a_word(member.name, submission.name)):
            doubt = Remarks.ID_OF_ANOTHER.fill(student=cite(member.name, readable))
            return [by_id._replace(doubt=doubt)]
        return _as_doubts([by_id, *namesakes])

    def _canvas_users(self, submission: Student) -> list[Candidate]:
        """The file of a group has the group's name, and the id of one member."""
        member = self._by_platform_id.get(plain_id(submission.id))
        if member and are_alike(member.name, submission.name):
            return [Candidate([member], Strength.EXACT, "Canvas's id and the name")]
        # In team_1_71_900_q1.fa, the group's name may be team_1.
        numbered = (file for file in submission.files if re.match(r"\d+_", file.path[0]))
        others = (self._by_platform_id.get(plain_id(file.upload)) for file in numbered)
        users = [user for user in (member, *others) if user]
        found = [
            Candidate([user], Strength.EXACT, "Canvas's id, for a group", True) for user in users
        ]
        return found if users == [member] else _as_doubts(found)

    def _school_ids(self, id: str) -> list[Candidate]:
        return [
            Candidate([member], Strength.EXACT, "the student's id")
            if id in member.school_ids
            else Candidate([member], Strength.LOOSE, "an id like the student's")
            for member in self._by_school_id.get(plain_id(id), [])
        ]


def _as_doubts(candidates: list[Candidate]) -> list[Candidate]:
    return _best([candidate._replace(strength=Strength.NONE) for candidate in candidates])


def _as_groups(
    submissions: Sequence[Student], roster: Roster, layout: str
) -> list[list[Candidate]]:
    """Under a heading that we do not know, the groups are in the column that fits the most."""
    if roster.group_column is not None:
        columns = [roster.group_column]
    else:
        columns = roster.unknown_columns() if layout == roster.kind == MOODLE else []
    by_column = []
    for column in columns:
        groups = defaultdict(list)
        for member in (each for each in roster.members if each.row.cell(column)):
            groups[member.row.cell(column)].append(member)
        names = _Names(groups.items(), layout, is_group=True)
        by_column.append([names.candidates(submission.name) for submission in submissions])
    counts = [sum(map(bool, found)) for found in by_column]
    likeliest = [found for found, count in zip(by_column, counts) if count == max(counts)]
    return [
        _best([candidate for found in likeliest for candidate in found[number]])
        for number in range(len(submissions))
    ]
