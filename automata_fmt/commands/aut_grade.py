"""aut-grade: marks and feedback for a class."""

from __future__ import annotations

import os

from automata_fmt.algorithms.building.renumber import widen
from automata_fmt.cli.alphabet_option import READING_OPTIONS, given_options
from automata_fmt.cli.arguments import EXPRESSION, Option, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.folders import answer_in
from automata_fmt.cli.language_io import expression_first, language_in
from automata_fmt.cli.runner import BAD_INPUT, NO, OVER_LIMIT, YES, isolated, run_tool
from automata_fmt.cli.streams import argument_text
from automata_fmt.errors import Error, InputError, LimitError
from automata_fmt.grading import reports
from automata_fmt.grading.exercise import DEFAULT_PENALTY, Exercise
from automata_fmt.grading.grade import FIX, LIMIT, RIGHT, UNREADABLE, Grade
from automata_fmt.grading.kinds import KINDS
from automata_fmt.grading.requirements import parse_requirements
from automata_fmt.readers.notations import Kind
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options

TOOL = Tool(
    "aut-grade",
    "REF [SUBMISSION...]",
    "Mark each submission, a file or a student's folder, against REF, and say what to look at.",
    "aut-grade --kind dfa --points 10 --as csv reference.fa students/* > marks.csv",
    Option("--as text|json|csv|gradescope", "the form of the report (default text)"),
    Option("--points POINTS", "what a right answer earns (default 1)"),
    Option("--hints place|none|words|fix|mend", "how much to tell (default place)"),
    Option("--kind KIND[,KIND]", "require dfa, nfa, regex, grammar, right-linear or left-linear"),
    Option("--require LIST", "require properties, as in complete,minimal,states<=N"),
    Option("--subsets", "require states that are named by the right subsets of REF"),
    Option("--penalty SHARE", f"what an unmet requirement costs (default {DEFAULT_PENALTY})"),
    Option("--name GLOB", "in a folder, take the file that is so named"),
    EXPRESSION,
    *READING_OPTIONS,
)
STATUS = {RIGHT: YES, UNREADABLE: BAD_INPUT, LIMIT: OVER_LIMIT}
MAX_POINTS = 1_000_000


def run(call: Call) -> int:
    call.operands = expression_first(call)
    if not call.operands:
        raise TOOL.usage_error("name the reference, and then the submissions")
    form, points = call.choice("--as"), _amount(call, "--points", 1, MAX_POINTS)
    options = given_options(call)._replace(commas=True)
    task = _exercise(call, options)
    call.write_lines([reports.CSV_HEAD] * (form == "csv"))
    grades = []
    for path in call.operands[1:] or ["-"]:
        grades.append((argument_text(path), _grade(call, task, options, path)))
        if form != "gradescope":
            call.write_lines(reports.report(form, *grades[-1], points))
            call.flush()
    if form == "gradescope":
        call.write_lines(reports.gradescope(grades, points))
    return max(STATUS.get(grade.verdict, NO) for _, grade in grades)


def _exercise(call: Call, options: Options) -> Exercise:
    penalty, kinds = _amount(call, "--penalty", DEFAULT_PENALTY, 1), call.names("--kind")
    if unknown := [kind for kind in kinds if kind not in KINDS]:
        raise InputError(f"--kind cannot be {cite(unknown[0])}; use {', '.join(KINDS)}")
    requirements = []
    if call.has("--require"):
        requirements = parse_requirements(call.values("--require"))
    language = language_in(call, call.operands[0], options)
    if call.has("--subsets") and language.kind is Kind.EXPRESSION:
        raise InputError("--subsets needs a reference whose states have names; give an automaton")
    task = Exercise(
        widen(language.only_automaton(), options.alphabet or (), call.budget), call.budget
    )
    task.kinds, task.requirements, task.penalty = kinds, requirements, penalty
    task.wants_subsets, task.hint_level = (
        call.has("--subsets"),
        call.choice("--hints").replace("mend", FIX),
    )
    return task


def _amount(call: Call, option: str, default: float, most: int) -> float:
    text = call.value(option, str(default))
    if not (text.isascii() and text.replace(".", "", 1).isdigit() and float(text) <= most):
        raise InputError(f"{option} cannot be {cite(text)}; give a number from 0 to {most:,}")
    return int(text) if text.isdigit() else float(text)


def _grade(call: Call, task: Exercise, settled: Options, path: str) -> Grade:
    """Nothing that is wrong with one submission stops the others."""
    options = settled._replace(warn=call.warn, budget=call.renew_budget())
    try:
        return isolated(lambda: task.grade(_answer_text(call, path), options))
    except LimitError as error:
        return Grade(
            LIMIT, 0, [f"The check could not finish: {error.diagnostic.located(TOOL.flags)}"]
        )
    except Error as error:
        return Grade(
            UNREADABLE,
            0,
            [
                f"The answer cannot be read: {error.diagnostic.located(flags=())}",
                *error.excerpt.splitlines(),
            ],
        )


def _answer_text(call: Call, path: str) -> bytes:
    if os.path.isdir(path):
        path = answer_in(path, call.value("--name", "*"))
    return call.read_input(path)


def main() -> int:
    return run_tool(TOOL, run)
