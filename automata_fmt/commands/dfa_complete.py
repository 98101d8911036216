"""dfa-complete: add an error state."""

from __future__ import annotations

from automata_fmt.algorithms.building.renumber import widen
from automata_fmt.algorithms.operations.complete import complete
from automata_fmt.cli.alphabet_option import given_alphabet
from automata_fmt.cli.arguments import ALPHABET, EXPLAIN, STEPS, Option, Tool
from automata_fmt.cli.automaton_io import each_automaton, put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool
from automata_fmt.errors import InputError
from automata_fmt.text.escapes import cite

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
)


def run(call: Call) -> None:
    name = call.value("--name", "ERROR")
    if not name:
        raise InputError("--name is empty; give a name, such as trap")
    for dfa in each_automaton(call, call.operand(0), deterministic=True):
        dfa = widen(dfa, given_alphabet(call, dfa.alphabet), call.budget)
        if call.has("--name") and not dfa.is_complete and name in dfa.all_names():
            raise InputError(f"a state is called {cite(name)} already; give another --name")
        result = complete(dfa, call.budget, name=name, final=call.has("--final"))
        if call.wants_steps:
            from automata_fmt.steps.operations import CompletionTrace

            call.show_steps(CompletionTrace(dfa, result))
        put_automaton(call, result)


def main() -> int:
    return run_tool(TOOL, run)
