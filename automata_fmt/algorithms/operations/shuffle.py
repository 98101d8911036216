"""Builds an NFA for the shuffle of two languages.

The shuffle has every way to interleave a word of one language with a word of the other. For ab and
c, these are abc, acb and cab. The NFA is a product in which each transition moves only one of the
two automata. It has at most n₁·n₂ states and n₁·m₂ + n₂·m₁ transitions.
"""

from __future__ import annotations

from itertools import product

from automata_fmt.algorithms.building.explore import explore
from automata_fmt.algorithms.building.renumber import share_alphabet
from automata_fmt.algorithms.operations.product import pair_names
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget


def shuffle(first: Automaton, second: Automaton, budget: Budget, named: bool = False) -> Automaton:
    """An NFA for the shuffle. With `named`, each state is named after its pair, as in (p,q)."""
    first, second = share_alphabet([first, second], budget)

    def transitions(pair: tuple[int, int]) -> list[tuple[int, tuple[int, int]]]:
        p, q = pair
        found = [(symbol, (target, q)) for symbol, target in first.transitions(p)]
        return found + [(symbol, (p, target)) for symbol, target in second.transitions(q)]

    start_count = len(first.initials) * len(second.initials)
    budget.check_states(start_count)
    pairs, columns = explore(product(first.initials, second.initials), transitions, budget)
    finals = [i for i, (p, q) in enumerate(pairs) if p in first.finals and q in second.finals]
    names = pair_names(first, second, (([p], [q]) for p, q in pairs)) if named else None
    return Automaton(len(pairs), first.alphabet, *columns, range(start_count), finals, names)
