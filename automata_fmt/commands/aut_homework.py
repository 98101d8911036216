"""aut-homework: a whole class and a whole homework."""

import os
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress

from automata_fmt.cli import streams
from automata_fmt.cli.arguments import MAX_STEPS, Option, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.download import files_of, with_download_opened
from automata_fmt.cli.feedback_folder import (
    FeedbackFolder,
    refuse_input,
    refuse_inside,
    replace_file,
    writing,
)
from automata_fmt.cli.given_settings import given_settings
from automata_fmt.cli.runner import run_tool
from automata_fmt.errors import Code, InputError, Warn
from automata_fmt.homework.attribution.file_names import FileNames
from automata_fmt.homework.attribution.roster import PLAIN, Roster, read_roster
from automata_fmt.homework.attribution.seating import Seating
from automata_fmt.homework.attribution.table import Attribution
from automata_fmt.homework.download.archives import own_files
from automata_fmt.homework.download.layouts import LAYOUTS, ONE_STUDENT, students_in
from automata_fmt.homework.download.platforms import CANVAS, MOODLE
from automata_fmt.homework.marks.grader import Grader
from automata_fmt.homework.marks.groups import doubts_of_references
from automata_fmt.homework.marks.overrides import Overrides, review_file
from automata_fmt.homework.model import GradedClass, Question, Result, Seat, Student
from automata_fmt.homework.questions.check import check_report
from automata_fmt.homework.questions.homework_file import HomeworkFile
from automata_fmt.homework.reports import forms
from automata_fmt.homework.reports.feedback_zip import feedback_zip
from automata_fmt.homework.reports.page.document import as_html
from automata_fmt.homework.reports.page.marking import Marking
from automata_fmt.homework.reports.page.upload import Command
from automata_fmt.homework.reports.uploads import (
    Upload,
    note_absent,
    note_canvas_groups,
    warn_of_provisional,
)
from automata_fmt.homework.sheets import Sheet, read_sheet
from automata_fmt.text.decoding import decode, tidy
from automata_fmt.text.escapes import cite, readable

TOOL = Tool(
    "aut-homework",
    "HOMEWORK SUBMISSIONS",
    "Grade a class: HOMEWORK is an INI file of questions, and SUBMISSIONS a folder of students\n"
    "or the zip that Moodle, Canvas, Blackboard or Brightspace gives.",
    "aut-homework --as csv --feedback feedback homework.ini submissions.zip > marks.csv",
    Option(
        "--as text|csv|json|html|gradescope|files|review|moodle|canvas",
        "the form of the report (default text, a summary)",
    ),
    Option("--feedback DIR", "also write a file for each student in DIR, or in NAME.zip"),
    Option("--files FILE", "whose work each file is, and for which question: --as files, edited"),
    Option("--overrides FILE", "marks by hand: a CSV of student or id, question, points, comment"),
    Option("--roster FILE", "the class: Moodle's worksheet, Canvas's gradebook, or a CSV of names"),
    Option(
        "--absent zero|blank", "the mark of those in the roster who have no work (default zero)"
    ),
    Option("--column NAME", "the roster's column for the marks"),
    Option(f"--layout {'|'.join(LAYOUTS)}", "how the files are named (default: tell by the names)"),
    Option("--check", "grade nobody, and show what each reference of HOMEWORK means"),
    Option("--partial all|none|slips", "what earns partial marks (default all)"),
    Option("--locale NAME", "write the feedback in this language: en, or pt for Portuguese"),
    MAX_STEPS,
)
WRITERS: dict[str, Callable[[GradedClass], list[str]]] = {
    "text": forms.summary,
    "csv": forms.as_csv,
    "json": forms.as_json,
    "gradescope": forms.as_gradescope,
    "review": review_file,
}
LEAST_GROUP_FOR_A_MESSAGE = 3
# The command at the end of the page repeats these, since the marks depend on them.
KEPT_OPTIONS = (
    "--files",
    "--roster",
    "--absent",
    "--layout",
    "--partial",
    "--locale",
    "--encoding",
    "--max-steps",
    "--max-states",
    "--max-input",
)


def run(call: Call) -> None:
    if call.has("--check") and call.operands:
        call.write_lines(check_report(_questions(call, call.operands[0], [])))
        return
    if len(call.operands) != 2:
        raise TOOL.usage_error("name the homework, and then the submissions")
    inputs = [*call.operands, *call.paths("--roster")]
    inputs += [*call.paths("--files"), *call.paths("--overrides")]
    form, questions = call.choice("--as"), _questions(call, call.operands[0], inputs)
    rows_of_files, marks_by_hand = _sheets(call, "--files"), _sheets(call, "--overrides")
    roster = read_roster(_sheet(call, call.path("--roster"))) if call.has("--roster") else None
    upload = _upload(call, roster, form)
    platform = upload or _marks_in(roster)
    with ExitStack() as open_files:
        submissions, layout = _submissions(call, questions, open_files)
        seating = Seating(submissions, roster, layout)
        table = Attribution(seating.seats, questions)
        _add_sheets(call, rows_of_files, table.add_rows)
        if form == "files":
            call.write_lines(table.lines())
            return
        folder = _feedback_folder(call, inputs)
        seats = seating.with_doubts(table.seats(), call.value("--absent"))
        graded = GradedClass(questions, _results(call, questions, table, seats), layout)
        overrides = Overrides(graded, _on_platform(graded, platform))
        _add_sheets(call, marks_by_hand, overrides.add)
        graded = overrides.applied()
        if upload or (call.has("--feedback") and not folder):
            warn_of_provisional(graded, call.warn)
        if form == "html":
            _write_page(call, graded, overrides, roster)
        else:
            _write_report(call, graded, upload)
        if not call.has("--absent"):
            note_canvas_groups(graded, call.warn)
        if platform and not upload:
            platform.note_other_marks(graded, call.warn)
        elif not upload and roster and roster.kind != PLAIN:
            note_absent(graded, call.warn)
        if folder:
            folder.write(graded, platform.is_for if platform else _has_mark, call.warn)
        elif call.has("--feedback"):
            _write_zip(call, graded, roster, platform)


def _write_report(call: Call, graded: GradedClass, upload: Upload | None) -> None:
    form = call.choice("--as")
    if form not in ("text", "gradescope") and not call.has("--quiet"):
        for doubt in doubts_of_references(graded, LEAST_GROUP_FOR_A_MESSAGE):
            call.note(doubt)  # these forms have no place for it
    if upload:
        call.write(upload.sheet(graded))
        upload.note_assumptions(graded, call.has("--absent"))
    else:
        call.write_lines(WRITERS[form](graded))


def _write_page(
    call: Call, graded: GradedClass, overrides: Overrides, roster: Roster | None
) -> None:
    """A homework that comes through a pipe has no lasting path to be known by."""
    path, download = call.operands
    homework = os.path.realpath(path) if os.path.isfile(path) else ""
    places = homework, os.path.realpath(download)
    marks = overrides.valid_marks(), overrides.unused_marks()
    marking = Marking(places, *marks, has_overrides=call.has("--overrides"))
    call.write_lines(as_html(graded, marking, _command(call, graded.layout, roster)))


def _command(call: Call, layout: str, roster: Roster | None) -> Command:
    options: list[str] = []
    for option in KEPT_OPTIONS:
        for value in call.paths(option):
            options += option, streams.argument_text(value)
    homework, submissions = map(streams.argument_text, call.operands)
    platform = roster.kind if roster else layout
    if platform not in (MOODLE, CANVAS):
        return Command(homework, submissions, options)
    needs_column = roster is not None and _marks_in(roster) is None
    return Command(homework, submissions, options, platform, roster is not None, needs_column)


def _marks_in(roster: Roster | None) -> Upload | None:
    """Where the roster is a platform's sheet, and its column of marks is clear."""
    with suppress(InputError):
        if roster and roster.kind in (MOODLE, CANVAS):
            return Upload(roster, roster.kind, [], Warn())
    return None


def _on_platform(graded: GradedClass, upload: Upload | None) -> set[int]:
    """The numbers of the students who have a mark or a comment there already."""
    results = enumerate(graded.results)
    return {number for number, result in results if upload and upload.holds_something(result)}


def _has_mark(result: Result) -> bool:
    return not result.is_blank


def _feedback_folder(call: Call, inputs: Sequence[str]) -> FeedbackFolder | None:
    """It is None for a zip too. Either place is checked before anyone is graded."""
    if not call.has("--feedback"):
        return None
    place = call.path("--feedback")
    if os.path.isdir(place) or not place.lower().endswith(".zip"):
        return FeedbackFolder(place, call.operands[1])
    refuse_input(place, inputs)
    refuse_inside(place, call.operands[1])
    return None


def _write_zip(
    call: Call, graded: GradedClass, roster: Roster | None, upload: Upload | None
) -> None:
    """Only the platform's sheet tells whether an absent student has feedback there already."""

    def is_marked(result: Result) -> bool:
        if upload:
            return upload.is_for(result)
        return result.is_marked_by_hand if roster and roster.kind != PLAIN else _has_mark(result)

    results = [each for each in graded.results if each.seat.has_work or is_marked(each)]
    with writing(call.path("--feedback")):
        replace_file(call.path("--feedback"), feedback_zip(graded, results, roster, call.warn))


def _upload(call: Call, roster: Roster | None, form: str) -> Upload | None:
    if roster and form == "gradescope":
        raise TOOL.usage_error("--as gradescope grades one student, so it takes no --roster")
    if form == "files" and call.has("--feedback"):
        raise TOOL.usage_error("--as files grades nobody, so it takes no --feedback")
    if form not in (MOODLE, CANVAS):
        if call.has("--column"):
            raise TOOL.usage_error("--column goes only with --as moodle or --as canvas")
        return None
    if roster is None:
        raise TOOL.usage_error(f"--as {form} needs --roster with the platform's own file")
    return Upload(roster, form, call.values("--column"), call.warn)


def _questions(call: Call, path: str, inputs: list[str]) -> list[Question]:
    """The references that are read are added to `inputs`."""

    def read_file(name: str, most: int) -> bytes:
        beside = os.path.join(os.path.dirname(path) or ".", name)
        inputs.append(beside)
        return streams.read_bytes(beside, streams.ByteLimit(most))

    text = tidy(decode(call.read_input(path), call.warn, call.value("--encoding")))
    return HomeworkFile(text, given_settings(call), read_file, call.warn).questions()


def _submissions(
    call: Call, questions: Sequence[Question], open_files: ExitStack
) -> tuple[list[Student], str]:
    path, layout = call.operands[1], call.choice("--layout")
    files = files_of(call, path, open_files)
    if layout == ONE_STUDENT or call.choice("--as") == "gradescope":
        name = streams.argument_text(os.path.basename(os.path.abspath(path)))
        return [Student(name, "", False, own_files(files))], ONE_STUDENT
    names, files = FileNames(questions), with_download_opened(files, open_files)
    students, layout = students_in(files, layout, lambda name: names.of_name(name).question)
    if not students:
        raise InputError("there is no submission here; give a folder of students, or a zip")
    return students, layout


def _sheet(call: Call, path: str) -> Sheet:
    """Errors from now on name this file."""
    data = call.read_bytes(path)
    return read_sheet(decode(data, Warn(), call.value("--encoding")).removeprefix("\ufeff"))


def _sheets(call: Call, option: str) -> list[tuple[Sheet, str]]:
    """Each with its name for messages."""
    return [(_sheet(call, path), call.source) for path in call.paths(option)]


def _add_sheets(
    call: Call, sheets: list[tuple[Sheet, str]], add: Callable[[Sheet, Warn], None]
) -> None:
    for sheet, name in sheets:
        call.source = name
        add(sheet, call.warn)
    call.source = ""


def _results(
    call: Call, questions: Sequence[Question], table: Attribution, seats: dict[int, Seat]
) -> list[Result]:
    grader, results = Grader(questions, TOOL.flags), []
    for done, (number, seat) in enumerate(seats.items()):
        call.name_progress(f"{done:,} of {len(seats):,} students")
        results.append(grader.grade(seat, table.pieces(number)))
        if seat.member is None and call.has("--roster"):
            problem = f"{cite(seat.student.title, readable)} {seat.evidence}"
            fix = "write the student's name in the table of --as files, and pass it to --files"
            call.warn(Code.OTHER, problem, fix)
    return results


def main() -> int:
    return run_tool(TOOL, run)
