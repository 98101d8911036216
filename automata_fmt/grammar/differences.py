"""A - B, the words of A that B lacks. Grammars have no such rule, so it goes through automata."""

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
    """Gives each difference the rules of its DFA, the inner ones first."""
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
    start = grammar.add_nonterminal()
    grammar.add_alternative(start, items)
    part = grammar.part([start])
    budget.spend(50 * sum(map(len, part.alternatives)))
    return grammar_to_nfa(part, budget)
