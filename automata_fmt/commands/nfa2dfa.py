"""nfa2dfa: the subset construction."""

from __future__ import annotations

from automata_fmt.cli.arguments import (
    EPSILON_SIGN,
    EXPLAIN,
    LOCALE,
    NAMES,
    STEPS,
    Option,
    Tool,
)
from automata_fmt.cli.automaton_io import each_automaton, put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.construct import Constructor
from automata_fmt.cli.runner import run_tool

TOOL = Tool(
    "nfa2dfa",
    "[FILE]",
    "Turn an NFA, with or without ε-transitions, into a DFA by the subset construction.",
    "nfa2dfa --subsets ends-in-01.fa | aut-show",
    Option("--subsets", "name each state after its subset, as {q0,q1}"),
    Option("--all-subsets", "also build the subsets that no word reaches, and {}"),
    Option("--complete", "keep the empty subset, so that no transition is missing"),
    NAMES,
    EXPLAIN,
    STEPS,
    LOCALE,
    EPSILON_SIGN,
)


def run(call: Call) -> None:
    determinize = Constructor(call, "determinize")
    for nfa in each_automaton(call, call.operand(0)):
        put_automaton(call, determinize.run(nfa))


def main() -> int:
    return run_tool(TOOL, run)
