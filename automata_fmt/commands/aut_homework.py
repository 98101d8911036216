"""aut-homework: a whole class and a whole homework."""

import os
import re
from collections.abc import Callable, Sequence
from contextlib import ExitStack

from automata_fmt.automaton import Automaton
from automata_fmt.cli import streams
from automata_fmt.cli.arguments import MAX_STEPS, Option, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.download import files_of, with_download_opened
from automata_fmt.cli.feedback_folder import FeedbackFolder
from automata_fmt.cli.given_settings import given_settings
from automata_fmt.cli.runner import run_tool
from automata_fmt.errors import Error, InputError
from automata_fmt.homework import reports
from automata_fmt.homework.archives import own_files
from automata_fmt.homework.check import check_report
from automata_fmt.homework.grader import Grader
from automata_fmt.homework.groups import doubts_of_references
from automata_fmt.homework.homework_file import HomeworkFile
from automata_fmt.homework.html_report import as_html
from automata_fmt.homework.layouts import LAYOUTS, ONE_STUDENT, students_in
from automata_fmt.homework.matching import Matcher
from automata_fmt.homework.model import GradedClass, Question, Student
from automata_fmt.limits import Budget
from automata_fmt.text.decoding import decode, tidy
from automata_fmt.writers.graphviz import draw

TOOL = Tool(
    "aut-homework",
    "HOMEWORK SUBMISSIONS",
    "Grade a class: HOMEWORK is an INI file of questions, and SUBMISSIONS a folder of students\n"
    "or the zip that Moodle, Canvas, Blackboard or Brightspace gives.",
    "aut-homework --as csv --feedback feedback homework.ini submissions.zip > marks.csv",
    Option(
        "--as text|csv|json|html|gradescope", "the form of the report (default text, a summary)"
    ),
    Option("--feedback DIR", "also write a file for each student in DIR"),
    Option(f"--layout {'|'.join(LAYOUTS)}", "how the files are named (default: tell by the names)"),
    Option("--check", "grade nobody, and show what each reference of HOMEWORK means"),
    MAX_STEPS,
)
WRITERS: dict[str, Callable[[GradedClass], list[str]]] = {
    "text": reports.summary,
    "csv": reports.as_csv,
    "json": reports.as_json,
    "gradescope": reports.as_gradescope,
    "html": lambda graded: as_html(graded, _picture),
}
LEAST_GROUP_FOR_A_MESSAGE = 3


def run(call: Call) -> None:
    if call.has("--check") and call.operands:
        call.write_lines(check_report(_questions(call, call.operands[0])))
        return
    if len(call.operands) != 2:
        raise TOOL.usage_error("name the homework, and then the submissions")
    form, questions = call.choice("--as"), _questions(call, call.operands[0])
    with ExitStack() as open_files:
        students, layout = _students(call, questions, open_files)
        call.source = ""
        folder = None
        if call.has("--feedback"):
            folder = FeedbackFolder(call.path("--feedback"), call.operands[1])
        grader, results = Grader(questions, TOOL.flags), []
        for number, student in enumerate(students):
            call.name_progress(f"{number:,} of {len(students):,} students")
            results.append(grader.grade(student))
        graded = GradedClass(questions, results, layout)
        if folder:
            folder.write(graded, call.warn)
        if form in ("csv", "json") and not call.has("--quiet"):  # these have no place for it
            for doubt in doubts_of_references(graded, LEAST_GROUP_FOR_A_MESSAGE):
                call.note(doubt)
        call.write_lines(WRITERS[form](graded))


def _questions(call: Call, path: str) -> list[Question]:
    def read_file(name: str, most: int) -> bytes:
        beside = os.path.join(os.path.dirname(path) or ".", name)
        return streams.read_bytes(beside, streams.ByteLimit(most))

    text = tidy(decode(call.read_input(path), call.warn, call.value("--encoding")))
    return HomeworkFile(text, given_settings(call), read_file, call.warn).questions()


def _students(
    call: Call, questions: Sequence[Question], open_files: ExitStack
) -> tuple[list[Student], str]:
    path, layout = call.operands[1], call.choice("--layout")
    files = files_of(call, path, open_files)
    if layout == ONE_STUDENT or call.choice("--as") == "gradescope":
        name = streams.argument_text(os.path.basename(os.path.abspath(path)))
        return [Student(name, "", False, own_files(files))], ONE_STUDENT
    matcher = Matcher(questions)

    def question_of(name: str) -> str:
        question = matcher.named_by(name)
        return question.name if question else ""

    students, layout = students_in(with_download_opened(files, open_files), layout, question_of)
    if not students:
        raise InputError("there is no submission here; give a folder of students, or a zip")
    return students, layout


def _picture(automaton: Automaton) -> str:
    try:
        svg = draw(automaton, "svg", Budget()).decode()
    except Error:
        return ""
    return re.sub(r'(?s)<!--.*?-->| id="\w+"| xmlns(?::\w+)?="[^"]*"', "", svg[svg.index("<svg") :])


def main() -> int:
    return run_tool(TOOL, run)
