"""An automaton as a right-linear or a left-linear grammar."""

from __future__ import annotations

from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.algorithms.operations.reverse import reverse
from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.grammar.model import Grammar


def automaton_to_grammar(automaton: Automaton) -> Grammar:
    """A nonterminal for each useful state: p -a-> q gives P -> a Q, and a final p gives P -> ε.

    Nonterminal 0 starts. The empty language gives S -> S, since a rule needs a right side.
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
    """p -a-> q gives Q -> P a, and an initial p gives P -> ε. The final states start."""
    grammar = automaton_to_grammar(reverse(automaton))
    grammar.alternatives = [[items[::-1] for items in rule] for rule in grammar.alternatives]
    return grammar
