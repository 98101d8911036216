"""aut-grade: marks and feedback for a class."""

from __future__ import annotations

import os

from automata_fmt.cli.alphabet_option import given_options
from automata_fmt.cli.arguments import Option, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.exercise_options import (
    EXERCISE_OPTIONS,
    MAX_POINTS,
    answer_limit,
    given_amount,
    given_exercise,
)
from automata_fmt.cli.folders import answer_in
from automata_fmt.cli.language_io import expression_first
from automata_fmt.cli.runner import BAD_INPUT, NO, OVER_LIMIT, YES, isolated, run_tool
from automata_fmt.cli.streams import ByteLimit, argument_text
from automata_fmt.errors import Error
from automata_fmt.grading import reports
from automata_fmt.grading.grade import LIMIT, RIGHT, UNREADABLE, Grade, failed
from automata_fmt.grading.language_checker import Exercise
from automata_fmt.text.options import Options

TOOL = Tool(
    "aut-grade",
    "REF [SUBMISSION...]",
    "Mark each submission, a file or a student's folder, against REF, and say what to look at.",
    "aut-grade --kind dfa --points 10 --as csv reference.fa students/* > marks.csv",
    Option("--as text|json|csv|gradescope", "the form of the report (default text)"),
    *EXERCISE_OPTIONS,
)
STATUS = {RIGHT: YES, UNREADABLE: BAD_INPUT, LIMIT: OVER_LIMIT}


def run(call: Call) -> int:
    call.operands = expression_first(call)
    if not call.operands:
        raise TOOL.usage_error("name the reference, and then the submissions")
    form, points = call.choice("--as"), given_amount(call, "--points", 1, MAX_POINTS)
    options = given_options(call)._replace(commas=True)
    task, _ = given_exercise(call, options)
    call.write_lines([reports.CSV_HEAD] if form == "csv" else [])
    grades = []
    for path in call.operands[1:] or ["-"]:
        grades.append((argument_text(path), _grade(call, task, options, path)))
        if form != "gradescope":
            call.write_lines(reports.report(form, *grades[-1], points))
            call.flush()
    if form == "gradescope":
        call.write_lines(reports.gradescope(grades, points))
    return max(STATUS.get(grade.verdict, NO) for _, grade in grades)


def _grade(call: Call, task: Exercise, settled: Options, path: str) -> Grade:
    """Nothing that is wrong with one submission stops the others."""
    options = settled._replace(warn=call.warn, budget=call.renew_budget())
    try:
        return isolated(lambda: task.grade(_answer_text(call, path), options))
    except Error as error:
        return failed(error, TOOL.flags)


def _answer_text(call: Call, path: str) -> bytes:
    if os.path.isdir(path):
        path = answer_in(path, call.value("--name", "*"))
    return call.read_input(path, ByteLimit(answer_limit(call), "--max-answer"))


def main() -> int:
    return run_tool(TOOL, run)
