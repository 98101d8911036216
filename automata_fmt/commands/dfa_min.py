"""dfa-min: the minimal DFA."""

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
from automata_fmt.errors import Code

TOOL = Tool(
    "dfa-min",
    "[FILE]",
    "Write the minimal DFA, with no dead state, in a canonical form.",
    "nfa2dfa machine.fa | dfa-min",
    Option("--trim-only", "drop dead and unreachable states, merge none, and keep names"),
    Option("--keep-names", "name each state after its members, as {q1,q2}"),
    NAMES,
    EXPLAIN,
    STEPS,
    LOCALE,
    EPSILON_SIGN,
    Option("--pairs", "in the steps, show the table of state pairs in place of the rounds"),
)


def run(call: Call) -> None:
    if call.has("--pairs") and not call.wants_steps:
        raise TOOL.usage_error("--pairs needs --explain or --steps")
    minimize = Constructor(call, "minimize")
    if call.has("--pairs") and call.has("--trim-only"):
        problem = "--trim-only merges no states, so there is no table of pairs"
        call.warn.note(Code.OTHER, problem, "drop one of the two options")
    for dfa in each_automaton(call, call.operand(0), deterministic=True):
        put_automaton(call, minimize.run(dfa))


def main() -> int:
    return run_tool(TOOL, run)
