"""aut2jff: @DFA/@NFA to JFLAP."""

from __future__ import annotations

from automata_fmt.cli.arguments import Tool
from automata_fmt.cli.automaton_io import one_automaton, warn_of_lost_actions
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool
from automata_fmt.writers.jflap import write_jflap

TOOL = Tool(
    "aut2jff",
    "[FILE]",
    "Turn an automaton into a JFLAP file, with its states laid out from left to right.",
    "aut2jff machine.fa > machine.jff",
)


def run(call: Call) -> None:
    automaton = one_automaton(call, call.operand(0))
    warn_of_lost_actions(call, automaton)
    call.write_lines(write_jflap(automaton, call.warn))


def main() -> int:
    return run_tool(TOOL, run)
