"""aut2regex: an automaton to a short regular expression."""

from __future__ import annotations

from automata_fmt.cli.arguments import (
    EPSILON_SIGN,
    EXPLAIN,
    LOCALE,
    MAX_SIZE,
    STEPS,
    UNION_SIGN,
    Option,
    Tool,
)
from automata_fmt.cli.automaton_io import each_automaton, warn_of_lost_actions
from automata_fmt.cli.call import Call
from automata_fmt.cli.construct import Constructor
from automata_fmt.cli.runner import run_tool
from automata_fmt.errors import Code
from automata_fmt.text.escapes import cite_some
from automata_fmt.writers.expression.syntaxes import printer_for

TOOL = Tool(
    "aut2regex",
    "[FILE]",
    "Turn a DFA or an NFA into a short regular expression.",
    "aut2regex --syntax textbook ends-in-01.fa",
    Option("--syntax plain|textbook|posix", "the syntax to write (default plain)"),
    Option(
        "--method eliminate|kleene|arden",
        "state elimination (default), Kleene's R(i,j,k), or Arden's rule",
    ),
    Option("--fast", "try only the greedy order of elimination"),
    Option("--order STATES", "take the states in this order, as q2,q1,q0"),
    EXPLAIN,
    STEPS,
    LOCALE,
    UNION_SIGN,
    EPSILON_SIGN,
    MAX_SIZE,
)


def run(call: Call) -> None:
    to_regex, printer = Constructor(call, "to_regex"), printer_for(call.choice("--syntax"))
    if call.has("--syntax"):
        call.usual_signs["--union"] = printer.union_sign
    for automaton in each_automaton(call, call.operand(0)):
        warn_of_lost_actions(call, automaton)
        text = printer.write(to_regex.run(automaton))
        if printer.unsuited:
            problem = f"grep has no spelling for {cite_some(list(printer.unsuited))}"
            call.warn(Code.LOSS, problem, "use grep -P, or single visible letters")
        call.write_lines([text])


def main() -> int:
    return run_tool(TOOL, run)
