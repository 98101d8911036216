"""nfa-min: a small NFA."""

from __future__ import annotations

from automata_fmt.algorithms.small_nfa.search import reduce_nfa
from automata_fmt.cli.arguments import Tool
from automata_fmt.cli.automaton_io import each_automaton, put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool

TOOL = Tool(
    "nfa-min",
    "[FILE]",
    "Write a small NFA for the same language. It is not always the smallest.",
    "nfa2dfa third-from-right.fa | nfa-min",
)


def run(call: Call) -> None:
    for automaton in each_automaton(call, call.operand(0)):
        put_automaton(call, reduce_nfa(automaton, call.budget), as_nfa=True)


def main() -> int:
    return run_tool(TOOL, run)
