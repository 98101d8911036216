"""The sheet that goes back to Moodle or Canvas. It changes only the marks that we gave."""

from collections.abc import Sequence

from automata_fmt.errors import Code, InputError, Warn, refusal
from automata_fmt.grading.model import Doubt
from automata_fmt.homework.attribution.roster import (
    CANVAS_ASSIGNMENT,
    Roster,
    points_possible,
)
from automata_fmt.homework.download.platforms import CANVAS, MOODLE
from automata_fmt.homework.model import GradedClass, Result
from automata_fmt.homework.reports.comments import loses_lines, new_comment
from automata_fmt.homework.reports.feedback import feedback
from automata_fmt.homework.sheets import EXCEL_MARK, Sheet, number_in, write_sheet
from automata_fmt.text.escapes import cite, cite_some, readable

_GRADE_HEADS = "Grade", "Nota", "Avaliação", "Calificación"
_MAXIMUM_HEADS = "Maximum grade", "Nota máxima", "Calificación máxima"
_COMMENT_HEADS = (
    "Feedback comments",
    "Comentários de feedback",
    "Comentários de avaliação",
    "Comentarios de retroalimentación",
)
_SCALE_HEADS = "Scale", "Escala"
_EXCUSED = "EX"


class Upload:
    """Making one finds the columns, so that nobody is graded in vain.

    `titles` are those of the column for the marks and, in Moodle, of that for the comments.
    """

    def __init__(self, roster: Roster, platform: str, titles: Sequence[str], warn: Warn) -> None:
        if roster.kind != platform:
            wanted = "grading worksheet" if platform == MOODLE else "gradebook export"
            raise InputError(f"--as {platform} needs that platform's {wanted} as --roster")
        self._roster, self._warn = roster, warn
        sheet, self._comments = roster.sheet, None
        if platform == CANVAS:
            self._marks = _assignment(sheet, titles[-1] if titles else "")
            possible = points_possible(sheet)
            self._maximum = possible.cell(self._marks) if possible else ""
            return
        self._marks = _column(sheet, titles[:1] or _GRADE_HEADS)
        maximum = sheet.column(*_MAXIMUM_HEADS) or self._marks + 1
        self._maximum = roster.members[0].row.cell(maximum)
        if sheet.column(*_SCALE_HEADS) is not None or "\n" in self._maximum:
            problem = "this assignment is graded on a scale, and our marks are points"
            raise sheet.head.error(problem, "set its type of grade to Point, and download it again")
        self._comments = _column(sheet, titles[1:]) if titles[1:] else sheet.column(*_COMMENT_HEADS)
        if self._comments is None:
            fix = "turn feedback comments on in Moodle, or name them with a second --column"
            warn(Code.LOSS, "the worksheet has no column for the feedback", fix)

    def is_for(self, result: Result) -> bool:
        """Whether the student's row gets our mark."""
        seat = result.seat
        if seat.member is None or seat.member.row.cell(self._marks).upper() == _EXCUSED:
            return False
        if seat.has_work:
            return True
        if self.holds_something(result):
            return False
        return result.is_marked_by_hand or not (seat.stays_blank or seat.may_have_work)

    def holds_something(self, result: Result) -> bool:
        """Whether the student's row has a mark or a comment already."""
        member = result.seat.member
        return member is not None and any(map(member.row.cell, (self._marks, self._comments)))

    def sheet(self, graded: GradedClass) -> str:
        """Every other cell stays as it was."""
        sheet = self._roster.sheet
        if number_in(self._maximum) != round(graded.most_points, 2):
            problem = (
                f"the platform's maximum is {cite(self._maximum)}, but the homework has "
                f"{graded.most_points:.10g} points"
            )
            self._warn(Code.OTHER, problem, "make them equal, since no mark is scaled")
        width = len(sheet.head.cells)
        rows = {row.line: row.cells + [""] * (width - len(row.cells)) for row in sheet.rows}
        for result in filter(self.is_for, graded.results):
            assert result.seat.member is not None
            cells, mark = rows[result.seat.member.row.line], f"{result.total:.2f}"
            cells[self._marks] = mark.replace(".", ",") if "," in self._maximum else mark
            if self._comments is not None:
                cells[self._comments] = new_comment(cells[self._comments], feedback(graded, result))
        # Moodle's form proposes commas, and Canvas tells the delimiter by itself.
        delimiter = ";" if self._roster.kind == CANVAS and sheet.delimiter == ";" else ","
        # Canvas keeps the byte-order mark, and needs the first heading LastName without it.
        mark = "" if sheet.head.cell(0) == "LastName" else EXCEL_MARK
        return mark + write_sheet([sheet.head.cells, *rows.values()], delimiter)

    def note_assumptions(self, graded: GradedClass, absent_is_given: bool) -> None:
        changed = list(filter(self.is_for, graded.results))
        absent = [each for each in graded.results if not each.seat.has_work]
        if not absent_is_given:
            zeros = [each for each in absent if self.is_for(each) and not each.is_marked_by_hand]
            option = "--absent blank to leave such rows empty"
            problem = "this download has no submission from {}, so the mark is 0"
            _note(self._warn, zeros, problem, option=option)
        replaced = [
            f"{each.student.title}: {old} to {each.total:g}"
            for each in changed
            if (old := self._old_mark(each)) and number_in(old) != each.total
        ]
        if replaced:
            shown = cite_some(replaced, len(replaced), readable)
            self._warn.note(Code.OTHER, f"marks that the platform has will change ({shown})")
        rewritten = [
            each for each in changed if loses_lines(self._old_comment(each), feedback(graded, each))
        ]
        _note(self._warn, rewritten, "our earlier comment for {} is replaced, with any edits in it")
        unused = [each for each in absent if _has_teachers_word(each) and not self.is_for(each)]
        problem = "this download has no submission from {}, so your row of --overrides is not used"
        _note(
            self._warn, unused, problem, "empty the mark and the comment in the roster to use yours"
        )

    def note_other_marks(self, graded: GradedClass, warn: Warn) -> None:
        """For a report that is no upload."""
        marked = [
            each for each in graded.results if not each.seat.has_work and self._old_mark(each)
        ]
        _note(warn, marked, "this report lacks the roster's mark for {}, who has no work here")

    def _old_comment(self, result: Result) -> str:
        return result.seat.member.row.cell(self._comments) if result.seat.member else ""

    def _old_mark(self, result: Result) -> str:
        """It may be a letter or a percentage. It is "" for 0, which an absent student has had."""
        mark = result.seat.member.row.cell(self._marks) if result.seat.member else ""
        return "" if number_in(mark) == 0 else mark


def _note(warn: Warn, results: list[Result], problem: str, fix: str = "", option: str = "") -> None:
    if results:
        names = cite_some([result.student.title for result in results], show=readable)
        warn.note(Code.OTHER, problem.format(names), fix, option=option)


def _column(sheet: Sheet, titles: Sequence[str]) -> int:
    column = sheet.column(*titles)
    if column is None:
        fix = f"give --column with one of {cite_some(sheet.head.cells, 20)}"
        raise refusal(Code.SYNTAX, f"there is no column {cite(titles[0])}", fix, sheet.head.line)
    return column


def _assignment(sheet: Sheet, title: str) -> int:
    tried = enumerate(map(CANVAS_ASSIGNMENT.fullmatch, sheet.head.cells))
    heads = {column: head for column, head in tried if head}
    found = [n for n, head in heads.items() if title in ("", head[0], head[1], head[2])]
    if len(found) != 1:
        names = cite_some([head[0] for head in heads.values()], 20)
        problem = (
            f"{len(found)} assignments fit" if title else f"there are {len(heads)} assignments"
        )
        raise refusal(Code.SYNTAX, problem, f"give --column with one of {names}", sheet.head.line)
    return found[0]


def _has_teachers_word(result: Result) -> bool:
    return result.is_marked_by_hand or any(each.grade.comments for each in result.answers.values())


def note_absent(graded: GradedClass, warn: Warn) -> None:
    """For a report that is no upload, where we cannot tell which column has the roster's marks."""
    absent = [each for each in graded.results if not each.seat.has_work and not each.is_blank]
    _note(
        warn, absent, "this report lacks any mark that the roster has for {}, who has no work here"
    )


def note_canvas_groups(graded: GradedClass, warn: Warn) -> None:
    """For a run without --absent, whatever its report."""
    groups = [each.student.name for each in graded.results if each.seat.is_group]
    if groups and graded.layout == CANVAS:
        others = [each for each in graded.results if each.is_blank]
        problem = "we give no mark to {}, since Canvas gives each student the mark of their group"
        fix = f"if {cite(groups[0], readable)} is no group's name, give --absent zero"
        _note(warn, others, problem, fix)


def warn_of_provisional(graded: GradedClass, warn: Warn) -> None:
    """It is a note where every doubt is one."""
    doubtful = [result for result in graded.results if result.reviews()]
    if doubtful:
        names = cite_some([result.student.title for result in doubtful], show=readable)
        say = warn.note if all(map(_has_only_notes, doubtful)) else warn
        fix = "fill in the file of --as review, and give it to --overrides"
        say(Code.OTHER, f"the marks of {names} are still provisional", fix)


def _has_only_notes(result: Result) -> bool:
    doubts = {doubt.code for answer in result.answers.values() for doubt in answer.grade.doubts}
    are_notes = doubts <= {Doubt.OTHER_QUESTION, Doubt.ASSUMPTION}
    return are_notes and all(remark.is_note for remark in result.notes)
