"""grammar2nfa: tokens and regular grammars to an NFA."""

from __future__ import annotations

from automata_fmt.cli.arguments import Option, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool
from automata_fmt.errors import InputError
from automata_fmt.grammar.shadowing import warn_of_losers
from automata_fmt.grammar.to_nfa import grammar_to_nfa
from automata_fmt.readers.grammars.reader import Wishes, from_productions, read_grammar
from automata_fmt.readers.jflap.text import read_productions
from automata_fmt.readers.notations import FORMS, automaton_form
from automata_fmt.text.kinds import is_xml
from automata_fmt.text.options import Reading
from automata_fmt.writers.fa import automaton_bytes

TOOL = Tool(
    "grammar2nfa",
    "[FILE]",
    "Turn a file of tokens and regular grammars into an NFA for their union.",
    "grammar2nfa lang.txt | nfa2dfa | dfa-min",
    Option("--start A[,B]", "also start from these nonterminals"),
    Option("--only RULE[,RULE]", "start from these rules alone, and ignore what they do not use"),
    Option("--from bnf|ebnf|abnf", "the notation (default: tell by the text)"),
    Option("--epsilon SIGN", "read SIGN as the empty word, and guess no other sign"),
    Option("--one-grammar", "let a repeated start symbol add rules, not begin a new grammar"),
    Option("--shared-start", "share the start state even where that changes the language"),
    Option("--tokens", "label each final state with what it recognises"),
)


def run(call: Call) -> None:
    text = call.read_text(call.operand(0))
    more_starts, only = (call.names(option) for option in ("--start", "--only"))
    if call.has("--only") and not only:
        raise InputError("--only names no rule; write --only RULE")
    wishes = Wishes(more_starts, only, call.has("--one-grammar"), call.value("--from") or None)
    epsilon = call.value("--epsilon") if call.has("--epsilon") else None
    reading = Reading(call.warn, call.budget, epsilon=epsilon)
    if is_xml(text):
        grammar = from_productions(*read_productions(text, call.warn, epsilon), reading, wishes)
    elif not wishes.notation and (found := automaton_form(text)):
        raise InputError(f"this is already {FORMS[found[0]]}, not a grammar; give it to nfa2dfa")
    else:
        grammar = read_grammar(text, reading, wishes)
    nfa = grammar_to_nfa(
        grammar, call.budget, labelled=call.has("--tokens"), shared_start=call.has("--shared-start")
    )
    if call.has("--tokens"):
        warn_of_losers(grammar, nfa, call.budget.portion(4), call.warn)
    call.write(automaton_bytes(nfa, as_nfa=True))


def main() -> int:
    return run_tool(TOOL, run)
