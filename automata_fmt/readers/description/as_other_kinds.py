"""A description for the tools that take only automata, only grammars or only expressions."""

from automata_fmt.automaton import Automaton
from automata_fmt.grammar.model import Grammar
from automata_fmt.readers.evidence import Kind
from automata_fmt.readers.expression.parsed import Expressions
from automata_fmt.regex.from_nfa.shortest import shortest_expression
from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.text.options import Options


def as_kind(dfa: Automaton, kind: Kind, options: Options) -> Automaton | Grammar | Expressions:
    """Converts the DFA of a description to a grammar or an expression, if `kind` asks for one."""
    if kind is Kind.GRAMMAR:
        grammar = Grammar()
        start = grammar.add_nonterminal("S")
        grammar.add_automaton(start, dfa, 1)
        grammar.starts, grammar.declared_terminals = {start: "S"}, list(dfa.alphabet)
        return grammar
    if kind is Kind.EXPRESSION:
        found = shortest_expression(dfa, Simplifier(), options.budget, options.max_size)
        return Expressions([(found.expression, set(dfa.alphabet))], [])
    return dfa
