"""aut-read: any automaton, grammar or expression to @DFA/@NFA."""

from __future__ import annotations

from automata_fmt.algorithms.building.renumber import widen
from automata_fmt.cli.alphabet_option import READING_OPTIONS, given_reading
from automata_fmt.cli.arguments import Option, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool
from automata_fmt.readers.notations import FORMS, Language
from automata_fmt.writers.fa import automaton_bytes

TOOL = Tool(
    "aut-read",
    "[FILE]",
    "Turn any automaton, grammar or expression into @DFA/@NFA, with its state names kept.",
    "aut-read --explain table.csv | nfa2dfa | dfa-min",
    Option("--from " + "|".join(FORMS), "the form (default: tell by the text)"),
    *READING_OPTIONS,
    Option("--commas", "read the label 0,1 as a choice and λ as ε, in every form"),
    Option("--explain", "say on standard error what the file was taken for, and why"),
)


def run(call: Call) -> None:
    reading = given_reading(call)
    language = Language(call.read_text(call.operand(0)), reading, call.value("--from") or None)
    if call.has("--explain"):
        call.explain([call.locate(f"read as {FORMS[language.form]}, since {language.evidence}")])
    for automaton in language.automata:
        call.write(automaton_bytes(widen(automaton, reading.alphabet or (), call.budget)))


def main() -> int:
    return run_tool(TOOL, run)
