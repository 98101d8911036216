"""aut2grammar: an automaton to a right-linear grammar."""

from __future__ import annotations

from automata_fmt.cli.arguments import Option, Tool
from automata_fmt.cli.automaton_io import each_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.grammar_io import write_grammars
from automata_fmt.cli.runner import run_tool
from automata_fmt.grammar.from_automaton import automaton_to_grammar
from automata_fmt.writers.grammar import write_grammar

TOOL = Tool(
    "aut2grammar",
    "[FILE]",
    "Turn an automaton into a right-linear grammar, with a nonterminal for each useful state.",
    "aut2grammar --to arrow ends-in-01.fa",
    Option("--to bnf|arrow|wirth", "the notation (default bnf)"),
)


def run(call: Call) -> None:
    grammars = map(automaton_to_grammar, each_automaton(call, call.operand(0)))
    write_grammars(call, [write_grammar(grammar, call.choice("--to")) for grammar in grammars])


def main() -> int:
    return run_tool(TOOL, run)
