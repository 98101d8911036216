"""dfa-complete: add an error state."""

from __future__ import annotations

from automata_fmt.algorithms.building.renumber import widen
from automata_fmt.cli.alphabet_option import given_alphabet
from automata_fmt.cli.arguments import (
    ALPHABET,
    EPSILON_SIGN,
    EXPLAIN,
    LOCALE,
    STEPS,
    Option,
    Tool,
)
from automata_fmt.cli.automaton_io import each_automaton, put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.construct import Constructor
from automata_fmt.cli.runner import run_tool
from automata_fmt.errors import InputError

TOOL = Tool(
    "dfa-complete",
    "[FILE]",
    "Send every missing transition of a DFA to an error state, if one is missing.",
    "dfa-min machine.fa | dfa-complete --name trap",
    Option("--name NAME", "call the error state NAME (default ERROR)"),
    Option("--final", "make the error state final, which changes the language"),
    ALPHABET,
    EXPLAIN,
    STEPS,
    LOCALE,
    EPSILON_SIGN,
)


def run(call: Call) -> None:
    if call.has("--name") and not call.value("--name"):
        raise InputError("--name is empty; give a name, such as trap")
    complete = Constructor(call, "complete")
    for dfa in each_automaton(call, call.operand(0), deterministic=True):
        dfa = widen(dfa, given_alphabet(call, dfa.alphabet), call.budget)
        put_automaton(call, complete.run(dfa))


def main() -> int:
    return run_tool(TOOL, run)
