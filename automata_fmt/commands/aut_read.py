"""aut-read: any automaton, grammar or expression to @DFA/@NFA."""

from __future__ import annotations

from automata_fmt.algorithms.building.renumber import widen
from automata_fmt.cli.alphabet_option import READING_OPTIONS, given_options
from automata_fmt.cli.arguments import Option, Tool
from automata_fmt.cli.automaton_io import put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool
from automata_fmt.readers.language import read_language
from automata_fmt.readers.notations import NAMES

TOOL = Tool(
    "aut-read",
    "[FILE]",
    "Turn any automaton, grammar or expression into @DFA/@NFA, with its state names kept.",
    "aut-read --explain table.csv | nfa2dfa | dfa-min",
    Option("--from " + "|".join(NAMES), "the notation (default: tell by the text)"),
    *READING_OPTIONS,
    Option("--commas", "read the label 0,1 as a choice and λ as ε, in every form"),
    Option("--explain", "say on standard error what the file was taken for, and why"),
)


def run(call: Call) -> None:
    options = given_options(call)
    language = read_language(call.read_input(call.operand(0)), options)
    if call.has("--explain"):
        notation, reason = language.document.notation, language.document.reason
        call.explain([call.locate(f"read as {notation.description}, since {reason}")])
    for automaton in language.automata:
        put_automaton(call, widen(automaton, options.alphabet or (), call.budget))


def main() -> int:
    return run_tool(TOOL, run)
