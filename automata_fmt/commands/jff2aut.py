"""jff2aut: JFLAP to @DFA/@NFA."""

from __future__ import annotations

from automata_fmt.cli.arguments import Option, Tool
from automata_fmt.cli.automaton_io import each_automaton, put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool

TOOL = Tool(
    "jff2aut",
    "[FILE]",
    "Turn a JFLAP automaton into the @DFA/@NFA format.",
    "jff2aut --commas answer.jff | aut-show",
    Option("--commas", "read the label 0,1 as a choice and λ as ε, as authors mean them"),
)


def run(call: Call) -> None:
    for automaton in each_automaton(call, call.operand(0)):
        put_automaton(call, automaton)


def main() -> int:
    return run_tool(TOOL, run)
