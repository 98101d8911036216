"""aut2code: a DFA to a program."""

from __future__ import annotations

import re

from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.cli.arguments import Option, Tool
from automata_fmt.cli.automaton_io import one_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.lexer_io import SKIP, read_lexer
from automata_fmt.cli.runner import run_tool
from automata_fmt.errors import InputError
from automata_fmt.lexing.tables import ScannerTables
from automata_fmt.text.escapes import cite
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.code.c import write_c
from automata_fmt.writers.code.c_scanner import write_c_scanner
from automata_fmt.writers.code.python import write_python
from automata_fmt.writers.code.python_scanner import write_python_scanner

TOOL = Tool(
    "aut2code",
    "[FILE]",
    "Write a standalone recogniser that prints what aut-run prints, or a scanner.",
    "dfa-min machine.fa | aut2code --lang c > recognise.c",
    Option("--lang c|python", "the language (default c)"),
    Option("--style direct|table", "a branch for each state (default), or a table"),
    Option("--lexer", "write a scanner that prints what aut-lex prints"),
    SKIP,
    Option("--prefix NAME", "begin the names in a C scanner with NAME_, so that two can be linked"),
)


def run(call: Call) -> None:
    as_table, in_c = call.choice("--style") == "table", call.choice("--lang") == "c"
    if call.has("--skip") and not call.has("--lexer"):
        raise TOOL.usage_error("--skip goes only with --lexer")
    if call.has("--prefix") and not (call.has("--lexer") and in_c):
        raise TOOL.usage_error("--prefix goes only with --lexer, in C")
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", call.value("--prefix", "a")):
        raise InputError(f"--prefix cannot be {cite(call.value('--prefix'))}; give a name of C")
    call.write_lines((_scanner if call.has("--lexer") else _recogniser)(call, as_table, in_c))


def _recogniser(call: Call, as_table: bool, in_c: bool) -> list[str]:
    dfa = trim(one_automaton(call, call.operand(0), deterministic=True))
    if as_table and in_c:  # only this table has a cell for each missing transition
        call.budget.check_transitions(dfa.size * len(dfa.alphabet))
    return (write_c if in_c else write_python)(dfa, WordFormat(dfa.alphabet), as_table)


def _scanner(call: Call, as_table: bool, in_c: bool) -> list[str]:
    automaton, rules = read_lexer(call, call.operand(0))
    dfa = minimize(determinize(automaton, call.budget))
    if in_c:
        return write_c_scanner(
            ScannerTables(dfa, rules, call.budget), as_table, call.value("--prefix")
        )
    return write_python_scanner(dfa, rules, as_table)


def main() -> int:
    return run_tool(TOOL, run)
