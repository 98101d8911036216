"""regex2nfa: a regular expression to an NFA."""

from __future__ import annotations

from automata_fmt.cli.arguments import Option, Tool
from automata_fmt.cli.automaton_io import put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.expression_io import EXPRESSION_OPTIONS, each_expression
from automata_fmt.cli.runner import run_tool
from automata_fmt.regex.to_nfa.glushkov import position_automaton
from automata_fmt.regex.to_nfa.thompson import thompson_automaton

TOOL = Tool(
    "regex2nfa",
    "[REGEX]",
    "Turn a regular expression into an NFA with no ε-transitions and a state for each letter.",
    "regex2nfa '(a|b)*abb' | nfa2dfa | dfa-min",
    Option("--thompson", "use Thompson's construction, with ε-transitions"),
    *EXPRESSION_OPTIONS,
)


def run(call: Call) -> None:
    construct = thompson_automaton if call.has("--thompson") else position_automaton
    for tree, alphabet in each_expression(call):
        put_automaton(call, construct(tree, alphabet, call.budget), as_nfa=True)


def main() -> int:
    return run_tool(TOOL, run)
