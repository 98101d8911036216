"""Replaces each difference A - B in a grammar by ordinary rules.

EBNF writes A - B for the words of A that are not words of B. A grammar has no such operation, but
automata do. So both sides become NFAs, and the minimal DFA of their difference is turned back into
rules. This needs the subset construction, so the time can be exponential.
"""

from __future__ import annotations

from automata_fmt.algorithms.building.components import components
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.operations.product import difference
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, refusal
from automata_fmt.grammar.model import Alternative, Grammar
from automata_fmt.grammar.to_nfa import grammar_to_nfa
from automata_fmt.limits import Budget


def resolve_differences(grammar: Grammar, budget: Budget) -> None:
    """Changes `grammar` so that each difference has the rules of its DFA. Inner ones go first.

    Raises InputError if a difference uses its own rule, or if one of its sides recurses both on the
    left and on the right.
    """
    for group in list(components(grammar.uses(), len(grammar.names))):
        for left in sorted(grammar.differences.intersection(group)):
            line = grammar.first_line(left)
            if len(group) > 1:
                raise refusal(
                    Code.NOT_REGULAR,
                    "this difference uses its own rule, so it may not be regular",
                    "write the recursion as a repeat",
                    line,
                )
            kept, dropped = (_nfa(grammar, items, budget) for items in grammar.alternatives[left])
            grammar.alternatives[left], grammar.lines[left] = [], []
            grammar.add_automaton(left, minimize(difference(kept, dropped, budget)), line)
    grammar.differences = set()


def _nfa(grammar: Grammar, items: Alternative, budget: Budget) -> Automaton:
    """The NFA of one side of a difference."""
    start = grammar.add_nonterminal()
    grammar.add_alternative(start, items)
    part = grammar.part([start])
    budget.spend(50 * sum(map(len, part.alternatives)))
    return grammar_to_nfa(part, budget)
