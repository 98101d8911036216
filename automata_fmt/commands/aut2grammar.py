"""aut2grammar: an automaton to a right-linear grammar."""

from __future__ import annotations

from automata_fmt.cli.arguments import (
    EPSILON_SIGN,
    EXPLAIN,
    LOCALE,
    STEPS,
    Option,
    Tool,
)
from automata_fmt.cli.automaton_io import each_automaton, warn_of_lost_actions
from automata_fmt.cli.call import Call
from automata_fmt.cli.construct import Constructor
from automata_fmt.cli.grammar_io import write_grammars
from automata_fmt.cli.runner import run_tool

TOOL = Tool(
    "aut2grammar",
    "[FILE]",
    "Turn an automaton into a right-linear grammar, with a nonterminal for each useful state.",
    "aut2grammar --to arrow ends-in-01.fa",
    Option("--to bnf|arrow|wirth", "the notation (default bnf)"),
    Option("--left", "write a left-linear grammar"),
    EXPLAIN,
    STEPS,
    LOCALE,
    EPSILON_SIGN,
)


def run(call: Call) -> None:
    to_grammar = Constructor(call, "to_grammar")
    grammars = []
    for automaton in each_automaton(call, call.operand(0)):
        warn_of_lost_actions(call, automaton)
        grammars.append(to_grammar.run(automaton))
    write_grammars(call, grammars)


def main() -> int:
    return run_tool(TOOL, run)
