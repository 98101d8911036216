"""nfa-eps: remove ε-transitions."""

from __future__ import annotations

from automata_fmt.cli.arguments import (
    EPSILON_SIGN,
    EXPLAIN,
    LOCALE,
    STEPS,
    Tool,
)
from automata_fmt.cli.automaton_io import each_automaton, put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.construct import Constructor
from automata_fmt.cli.runner import run_tool

TOOL = Tool(
    "nfa-eps",
    "[FILE]",
    "Remove the ε-transitions of an NFA, and keep its states and their names.",
    "regex2nfa --thompson 'a*b' | nfa-eps",
    EXPLAIN,
    STEPS,
    LOCALE,
    EPSILON_SIGN,
)


def run(call: Call) -> None:
    remove_epsilon = Constructor(call, "remove_epsilon")
    for nfa in each_automaton(call, call.operand(0)):
        put_automaton(call, remove_epsilon.run(nfa), as_nfa=True)


def main() -> int:
    return run_tool(TOOL, run)
