"""aut2code: a DFA to a program."""

from __future__ import annotations

from automata_fmt.algorithms.reachability import trim
from automata_fmt.cli.arguments import Option, Tool
from automata_fmt.cli.automaton_io import one_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool
from automata_fmt.formats.words import WordFormat
from automata_fmt.render.code.c import write_c
from automata_fmt.render.code.python import write_python

TOOL = Tool(
    "aut2code",
    "[FILE]",
    "Write a standalone program that reads words, one a line, and prints what aut-run prints.",
    "dfa-min machine.fa | aut2code --lang c > recognise.c",
    Option("--lang c|python", "the language (default c)"),
    Option("--style direct|table", "a branch for each state (default), or a table"),
)


def run(call: Call) -> None:
    dfa = trim(one_automaton(call, call.operand(0), deterministic=True))
    as_table, in_c = call.choice("--style") == "table", call.choice("--lang") == "c"
    if as_table and in_c:  # only this table has a cell for each missing move
        call.budget.check_moves(dfa.size * len(dfa.alphabet))
    call.write_lines((write_c if in_c else write_python)(dfa, WordFormat(dfa.alphabet), as_table))


def main() -> int:
    return run_tool(TOOL, run)
