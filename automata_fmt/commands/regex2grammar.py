"""regex2grammar: a regular expression to a grammar."""

from __future__ import annotations

from automata_fmt.cli.arguments import Option, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.expression_io import EXPRESSION_OPTIONS, each_expression
from automata_fmt.cli.grammar_io import write_grammars
from automata_fmt.cli.runner import run_tool
from automata_fmt.errors import LimitError
from automata_fmt.grammar.from_automaton import automaton_to_grammar
from automata_fmt.regex.to_nfa.glushkov import follow_automaton
from automata_fmt.regex.to_nfa.thompson import thompson_automaton
from automata_fmt.regex.tree import Node
from automata_fmt.writers.grammar import letter_name, write_grammar
from automata_fmt.writers.wirth import write_wirth

TOOL = Tool(
    "regex2grammar",
    "[REGEX]",
    "Turn a regular expression into a grammar.",
    "regex2grammar --to bnf '(0|1)*01'",
    Option("--to wirth|bnf|arrow", "Wirth notation (default), or a right-linear grammar"),
    *EXPRESSION_OPTIONS,
)


def run(call: Call) -> None:
    write_grammars(call, [_grammar(call, *expression) for expression in each_expression(call)])


def _grammar(call: Call, tree: Node, alphabet: set[str]) -> str:
    if call.choice("--to") == "wirth":
        return write_wirth(tree)
    try:
        nfa = follow_automaton(tree, alphabet, call.budget.portion(8))
    except LimitError:  # unit rules keep the grammar linear in the expression
        nfa = thompson_automaton(tree, alphabet, call.budget)
    named = nfa.with_names(map(letter_name, range(nfa.size)))
    return write_grammar(automaton_to_grammar(named), call.choice("--to"))


def main() -> int:
    return run_tool(TOOL, run)
