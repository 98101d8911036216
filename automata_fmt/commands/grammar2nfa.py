"""grammar2nfa: tokens and regular grammars to an NFA."""

from __future__ import annotations

from automata_fmt.cli.alphabet_option import given_options
from automata_fmt.cli.arguments import EXPLAIN, LOCALE, STEPS, Option, Tool
from automata_fmt.cli.automaton_io import put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.construct import Constructor
from automata_fmt.cli.runner import run_tool
from automata_fmt.errors import InputError
from automata_fmt.limits import MAX_STATES, Budget
from automata_fmt.readers.document import read_grammar

TOOL = Tool(
    "grammar2nfa",
    "[FILE]",
    "Turn a file of tokens and regular grammars into an NFA for their union.",
    "grammar2nfa lang.txt | nfa2dfa | dfa-min",
    Option("--start A[,B]", "also start from these nonterminals"),
    Option("--only RULE[,RULE]", "start from these rules alone, and ignore what they do not use"),
    Option("--from bnf|ebnf|abnf|definitions", "the notation (default: tell by the text)"),
    Option("--epsilon SIGN", "read SIGN as the empty word, and guess no other sign"),
    Option("--one-grammar", "let a repeated start symbol add rules, not begin a new grammar"),
    Option("--shared-start", "share the start state even where that changes the language"),
    Option("--tokens", "label each final state with what it recognises"),
    Option("--names letters|q|numbers", "call the states S, A, B, or q0, q1, or 0, 1"),
    EXPLAIN,
    STEPS,
    LOCALE,
)


def run(call: Call) -> None:
    from_grammar = Constructor(call, "from_grammar")
    data = call.read_input(call.operand(0))
    more_starts, only = (call.names(option) for option in ("--start", "--only"))
    if call.has("--only") and not only:
        raise InputError("--only names no rule; write --only RULE")
    options = given_options(call)._replace(
        more_starts=more_starts, only=only, one_grammar=call.has("--one-grammar")
    )
    grammar = read_grammar(data, options).content
    nfa = from_grammar.run(grammar)
    if call.has("--tokens"):
        from automata_fmt.grammar.shadowing import warn_of_losers

        budget = (
            Budget(max(call.budget.max_states, MAX_STATES)) if call.writes_document else call.budget
        )
        warn_of_losers(grammar, nfa, budget.portion(4), call.warn)
    put_automaton(call, nfa, as_nfa=True)


def main() -> int:
    return run_tool(TOOL, run)
