"""Gives each member of the roster the submission that is theirs, if the evidence settles it."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

from automata_fmt.homework.attribution.candidates import Candidate, candidates_of
from automata_fmt.homework.attribution.roster import Roster
from automata_fmt.homework.attribution.strength import Strength
from automata_fmt.homework.download.platforms import CANVAS, is_anonymous
from automata_fmt.homework.model import Member, Seat, Student
from automata_fmt.homework.names import LEAST_LIKENESS, likeness
from automata_fmt.homework.remark_words import Remarks
from automata_fmt.homework.sheets import plain_id
from automata_fmt.locales.sentences import some_of
from automata_fmt.text.escapes import cite, readable

MAX_STRANGERS = 20  # of the unmatched submissions, which are compared with each absent student
MATCHES_NOBODY = "matches nobody in the roster"


class Claim(NamedTuple):
    submission: Student
    candidate: Candidate
    is_only_candidate: bool  # with any strength
    has_no_rival: bool


class Seating:
    """`seats` has the roster's members in its order, and then the submissions that are nobody's."""

    def __init__(self, submissions: Sequence[Student], roster: Roster | None, layout: str) -> None:
        self._roster, self._layout = roster, layout
        self._claims: dict[int, list[Claim]] = defaultdict(list)  # by the member's line
        if roster is None:
            self.seats = [
                Seat(each, None, each, "the name in the download") for each in submissions
            ]
            return
        self._roster_ids = {plain_id(member.id) for member in roster.members}
        unsettled = {}
        for submission, found in zip(submissions, candidates_of(submissions, roster, layout)):
            unsettled[submission.identity] = _seat_of_nobody(submission, found)
            is_only = sum(candidate.strength > Strength.NONE for candidate in found) == 1
            for candidate in found:
                for member in candidate.members:
                    claim = Claim(submission, candidate, is_only, len(found) == 1)
                    self._claims[member.row.line].append(claim)
        self.seats = [self._seat_of(member) for member in roster.members]
        for seat in self.seats:
            if seat.submission:
                unsettled.pop(seat.submission.identity, None)
        self.seats += unsettled.values()

    def _seat_of(self, member: Member) -> Seat:
        """A claim counts where nothing else fits as well, on either side."""
        claims = self._claims[member.row.line]
        strongest = max((claim.candidate.strength for claim in claims), default=Strength.NONE)
        best = [claim for claim in claims if claim.candidate.strength is strongest]
        if strongest is Strength.NONE or len(best) > 1 or not best[0].is_only_candidate:
            return Seat(Student(member.name, member.id, False, []), member)
        [(submission, candidate, _, has_no_rival)] = best
        student = submission._replace(id=self._shown_id(submission, member))
        if candidate.is_group and self._layout != CANVAS:
            student = submission._replace(name=member.name, id=member.id)
        evidence = candidate.strength.describe(candidate.evidence)
        doubts = [candidate.doubt] if candidate.doubt else []
        if not has_no_rival:
            doubts.append(
                Remarks.MAY_BE_OF_A_GROUP.fill(submission=cite(submission.title, readable))
            )
        return Seat(student, member, submission, evidence, candidate.is_group, doubts)

    def _shown_id(self, submission: Student, member: Member) -> str:
        """That of the download, unless it would be taken for the roster's id of someone else."""
        id = plain_id(submission.id)
        is_taken = id in self._roster_ids and id != plain_id(member.id)
        return submission.id if submission.id and not is_taken else member.id

    def with_doubts(self, numbered: dict[int, Seat], absent: str) -> dict[int, Seat]:
        """For the seats that the teacher's rows have left. `absent` is "" unless it was given."""
        if self._roster is None:
            return numbered
        seats = numbered.values()
        in_use = {seat.submission.identity for seat in seats if seat.submission and seat.has_work}
        strangers = [seat.student for seat in seats if seat.member is None]
        blanks_absent = absent == "blank" if absent else self._hides_members(seats)
        goes_by_name = self._roster.kind != self._layout or not any(
            seat.member and seat.submission and not seat.is_group for seat in seats
        )
        strangers = strangers[:MAX_STRANGERS] if goes_by_name else []
        return {
            number: self._with_doubt(seat, in_use, strangers)._replace(
                stays_blank=not seat.has_work and blanks_absent
            )
            for number, seat in numbered.items()
        }

    def _hides_members(self, seats: Collection[Seat]) -> bool:
        """Canvas gives a group's mark to all its members, and hides whose an anonymous file is."""
        return self._layout == CANVAS and any(
            seat.is_group or (seat.member is None and is_anonymous(seat.student.name))
            for seat in seats
        )

    def _with_doubt(
        self, seat: Seat, in_use: set[tuple[str, str]], strangers: list[Student]
    ) -> Seat:
        if seat.member is None:
            return seat
        claims = (claim.submission for claim in self._claims[seat.member.row.line])
        rivals = [
            each for each in claims if each is not seat.submission and each.identity in in_use
        ]
        if not rivals and not seat.has_work:
            name = seat.member.name
            rivals = [each for each in strangers if likeness(each.name, name) >= LEAST_LIKENESS]
        if possible := rivals or ([] if seat.has_work else strangers):
            titles = some_of([each.title for each in possible], readable)
            doubt = Remarks.MAY_BE_OF_THIS_STUDENT.fill(submissions=titles)
            return seat._replace(doubts=[*seat.doubts, doubt], may_have_work=bool(rivals))
        return seat


def _seat_of_nobody(submission: Student, candidates: list[Candidate]) -> Seat:
    evidence, doubt = MATCHES_NOBODY, Remarks.MATCHES_NOBODY.fill()
    if names := [member.name for candidate in candidates for member in candidate.members]:
        students = some_of(names, readable)
        evidence += f" for certain (it may belong to {students})"
        doubt = Remarks.MATCHES_NOBODY_FOR_CERTAIN.fill(students=students)
    return Seat(submission, None, submission, evidence, doubts=[doubt])
