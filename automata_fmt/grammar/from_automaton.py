"""Turns an automaton into a right-linear or a left-linear grammar.

Each useful state becomes a nonterminal. In the right-linear grammar, a transition from p to q on a
gives the rule P -> aQ, and a final state p gives P -> ε. The left-linear grammar is the
right-linear grammar of the reversed automaton, with each right side read backwards.

The grammar has a rule for each transition and each final state, so its size is linear.
"""

from __future__ import annotations

from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.algorithms.operations.reverse import reverse
from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.grammar.model import Grammar


def automaton_to_grammar(automaton: Automaton) -> Grammar:
    """Gives a right-linear grammar whose start symbol is nonterminal 0.

    Several initial states get a new start symbol. The empty language gives S -> S, because a rule
    needs a right side.
    """
    useful = trim(automaton)
    grammar = Grammar()
    if len(useful.initials) > 1:
        grammar.add_nonterminal()
    order = dict.fromkeys([*useful.initials, *range(useful.size)])
    nonterminal = {state: grammar.add_nonterminal(useful.name(state)) for state in order}
    if len(useful.initials) > 1 or not useful.finals:
        for state in useful.initials:
            grammar.add_alternative(0, (nonterminal[state],))
    for source, symbol, target in useful.all_transitions():
        letter = () if symbol == EPSILON else (useful.alphabet[symbol],)
        grammar.add_alternative(nonterminal[source], (*letter, nonterminal[target]))
    for state in useful.finals:
        grammar.add_alternative(nonterminal[state], ())
    return grammar


def automaton_to_left_grammar(automaton: Automaton) -> Grammar:
    """Gives a left-linear grammar: p -a-> q gives Q -> Pa, and an initial p gives P -> ε."""
    grammar = automaton_to_grammar(reverse(automaton))
    grammar.alternatives = [[items[::-1] for items in rule] for rule in grammar.alternatives]
    return grammar
