"""aut-homework: a whole class and a whole homework."""

import os
import re
from collections.abc import Callable, Sequence
from unicodedata import normalize

from automata_fmt.automaton import Automaton
from automata_fmt.cli.arguments import Option, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.folders import files_below
from automata_fmt.cli.graphviz import draw
from automata_fmt.cli.runner import isolated, run_tool
from automata_fmt.cli.streams import argument_text
from automata_fmt.errors import Code, Error, InputError, refusal
from automata_fmt.homework import reports
from automata_fmt.homework.archives import CLASS_LIMITS, STUDENT_LIMITS, zip_members
from automata_fmt.homework.clutter import is_clutter
from automata_fmt.homework.grader import Grader
from automata_fmt.homework.homework_file import HomeworkFile
from automata_fmt.homework.html_report import as_html
from automata_fmt.homework.model import File, Question, Result, Student
from automata_fmt.homework.platforms import students_in
from automata_fmt.limits import Budget
from automata_fmt.text.escapes import cite

TOOL = Tool(
    "aut-homework",
    "HOMEWORK SUBMISSIONS",
    "Grade a class: HOMEWORK is an INI file of questions, and SUBMISSIONS a folder of students\n"
    "or the zip that Moodle or Canvas gives.",
    "aut-homework --as csv --feedback feedback homework.ini submissions.zip > marks.csv",
    Option(
        "--as text|csv|json|html|gradescope", "the form of the report (default text, a summary)"
    ),
    Option("--feedback DIR", "also write a file for each student in DIR"),
)


def run(call: Call) -> None:
    if len(call.operands) != 2:
        raise TOOL.usage_error("name the homework, and then the submissions")
    form = call.choice("--as")
    questions = HomeworkFile(call, call.operands[0]).questions()
    students = _students(call, call.operands[1], is_one=form == "gradescope")
    call.source = ""
    grader, results = Grader(questions, isolated, TOOL.flags), []
    for number, student in enumerate(students):
        call.name_progress(f"{number:,} of {len(students):,} students")
        results.append(grader.grade(student))
    if call.has("--feedback"):
        _write_feedback(call, questions, results)
    writers: dict[str, Callable[[Sequence[Question], Sequence[Result]], list[str]]] = {
        "text": reports.summary,
        "csv": reports.as_csv,
        "json": reports.as_json,
        "gradescope": reports.as_gradescope,
        "html": lambda questions, results: as_html(questions, results, _picture),
    }
    call.write_lines(writers[form](questions, results))


def _students(call: Call, path: str, is_one: bool) -> list[Student]:
    is_folder = os.path.isdir(path)
    if is_folder:
        call.open_source(path)
        files = [_on_disk(path, below) for below in files_below(path)]
    else:
        files = zip_members(call.read_bytes(path), STUDENT_LIMITS if is_one else CLASS_LIMITS)
    if is_one:
        return [Student(os.path.basename(os.path.abspath(path)), "", False, files)]
    students = students_in(files, not is_folder)
    if is_folder and not any(student.id for student in students):
        named = {file.path[0] for file in files} | {student.name for student in students}
        idle = (
            _name(e.name)
            for e in os.scandir(path)
            if e.is_dir(follow_symlinks=False) and not is_clutter(e.name)
        )
        students += (Student(name, "", False, []) for name in idle if name not in named)
    if not students:
        raise InputError("there is no submission here; give a folder of students, or a zip")
    return sorted(students, key=lambda student: (student.name.casefold(), student.name, student.id))


def _on_disk(folder: str, below: str) -> File:
    def read(most: int) -> bytes:
        try:
            with open(os.path.join(folder, below), "rb") as file:
                return file.read(min(most, os.fstat(file.fileno()).st_size))
        except OSError as error:
            raise InputError(f"cannot read it ({error.strerror}); check the file") from None

    return File(tuple(map(_name, below.split(os.sep))), read)


def _name(entry: str) -> str:
    return normalize("NFC", argument_text(entry))


def _write_feedback(call: Call, questions: Sequence[Question], results: Sequence[Result]) -> None:
    folder = call.path("--feedback")
    try:
        os.makedirs(folder, exist_ok=True)
        for name, result in zip(reports.feedback_names(results), results):
            path = os.path.join(folder, name)
            if os.path.lexists(path):
                os.remove(path)  # it may be a link that leads out of the folder
            with open(path, "x", encoding="utf-8", errors="backslashreplace", newline="\n") as file:
                file.writelines(line + "\n" for line in reports.feedback(questions, result))
    except OSError as error:
        problem = f"cannot write the feedback in {cite(argument_text(folder))} ({error.strerror})"
        raise refusal(Code.OTHER, problem, "name another folder") from None


def _picture(automaton: Automaton) -> str:
    try:
        svg = draw(automaton, "svg", Budget()).decode()
    except Error:
        return ""
    return re.sub(r'(?s)<!--.*?-->| id="\w+"| xmlns(?::\w+)?="[^"]*"', "", svg[svg.index("<svg") :])


def main() -> int:
    return run_tool(TOOL, run)
