"""aut-describe: what an automaton accepts, in words."""

from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.cli.arguments import MAX_SIZE, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.language_io import LANGUAGE_OPTIONS, each_language
from automata_fmt.cli.runner import run_tool
from automata_fmt.limits import MAX_EXPRESSION_LETTERS
from automata_fmt.writers.description import describe

TOOL = Tool(
    "aut-describe",
    "[FILE]",
    "Write a short description of the language, which every tool reads back.",
    "aut-describe -e '(0|1)*01'",
    *LANGUAGE_OPTIONS,
    MAX_SIZE,
)


def run(call: Call) -> None:
    max_size = call.number("--max-size", MAX_EXPRESSION_LETTERS)
    for automaton in each_language(call, call.operand(0)):
        minimal = minimize(determinize(automaton.unlabelled(), call.budget))
        call.write_lines([describe(minimal, call.budget, max_size)])


def main() -> int:
    return run_tool(TOOL, run)
