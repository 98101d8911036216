"""aut-grade: marks and feedback for one question."""

import os

from automata_fmt.cli.alphabet_option import READING_OPTIONS
from automata_fmt.cli.arguments import EXPRESSION, MAX_STEPS, Option, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.folders import answer_in
from automata_fmt.cli.given_settings import given_settings
from automata_fmt.cli.language_io import expression_first, language_in
from automata_fmt.cli.runner import BAD_INPUT, NO, OVER_LIMIT, YES, run_tool
from automata_fmt.cli.streams import ByteLimit, argument_text
from automata_fmt.errors import Error
from automata_fmt.grading.checker import failed
from automata_fmt.grading.language_checker import LanguageChecker
from automata_fmt.grading.model import LIMIT, RIGHT, UNREADABLE, Grade
from automata_fmt.grading.settings import DEFAULT_PENALTY
from automata_fmt.grading.words import reports
from automata_fmt.limits import MAX_ANSWER_BYTES, isolated

TOOL = Tool(
    "aut-grade",
    "REF [SUBMISSION...]",
    "Mark each submission, a file or a student's folder, against REF, and say what to look at.",
    "aut-grade --kind dfa --points 10 --as csv reference.fa students/* > marks.csv",
    Option("--as text|json|csv|gradescope", "the form of the report (default text)"),
    Option("--points POINTS", "what a right answer earns (default 1)"),
    Option("--partial all|none|slips", "what earns partial marks (default all)"),
    Option("--hints place|none|words|fix|mend", "how much to tell (default place)"),
    Option("--kind KIND[,KIND]", "require one of these kinds, such as dfa, nfa, regex or grammar"),
    Option("--require LIST", "require properties, as in complete,minimal,states<=N"),
    Option("--subsets", "require states that are named by the right subsets of REF"),
    Option("--given", "students were given REF, so its language in the wrong form earns 0"),
    Option("--max-answer BYTES", f"refuse a larger answer (default {MAX_ANSWER_BYTES:,})"),
    MAX_STEPS,
    Option("--penalty SHARE", f"what an unmet requirement costs (default {DEFAULT_PENALTY})"),
    Option("--name GLOB", "in a folder, take the file that is so named"),
    Option("--locale NAME", "write the hints in this language: en, or pt for Portuguese"),
    EXPRESSION,
    *READING_OPTIONS,
)
STATUS = {RIGHT: YES, UNREADABLE: BAD_INPUT, LIMIT: OVER_LIMIT}


def run(call: Call) -> int:
    call.operands = expression_first(call)
    if not call.operands:
        raise TOOL.usage_error("name the reference, and then the submissions")
    form, settings = call.choice("--as"), given_settings(call)
    options = settings.options(call.warn)._replace(budget=call.budget)
    checker = LanguageChecker.of(
        language_in(call, call.operands[0], options), settings, call.budget
    )
    call.write_lines([reports.CSV_HEAD] if form == "csv" else [])
    grades = []
    for path in call.operands[1:] or ["-"]:
        grades.append((argument_text(path), _grade(call, checker, path)))
        if form != "gradescope":
            call.write_lines(reports.report(form, *grades[-1], settings))
            call.flush()
    if form == "gradescope":
        call.write_lines(reports.gradescope(grades, settings))
    return max(STATUS.get(grade.verdict, NO) for _, grade in grades)


def _grade(call: Call, checker: LanguageChecker, path: str) -> Grade:
    """Nothing that is wrong with one submission stops the others."""
    settings = checker.settings

    def work() -> Grade:
        file = answer_in(path, settings.name or "*") if os.path.isdir(path) else path
        data = call.read_input(file, ByteLimit(settings.answer_bytes, "--max-answer"))
        call.budget = checker.budget_for(data)
        return checker.check(data, settings.options(call.warn)._replace(budget=call.budget))

    outcome = isolated(work)
    if isinstance(outcome, Error):
        return failed(outcome, TOOL.flags)
    return outcome._replace(language=None)  # it may be large, and no report shows it


def main() -> int:
    return run_tool(TOOL, run)
