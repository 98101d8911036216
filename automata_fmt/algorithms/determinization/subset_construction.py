"""The subset construction of Rabin and Scott."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations, compress

from automata_fmt.algorithms.building.explore import explore
from automata_fmt.algorithms.determinization.subsets import Subset, Subsets
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget

# A DFA, and the NFA states that each of its states stands for.
Construction = tuple[Automaton, list[Subset]]


def reachable_subsets(nfa: Automaton, budget: Budget) -> Construction:
    """Up to 2^n states. "Ends in 01" has three: {q0}, {q0,q1} and {q0,q2}."""
    subsets = Subsets(nfa, budget)
    return _construct(nfa, subsets, [subsets.start], subsets.moves, budget)


def all_subsets(nfa: Automaton, budget: Budget) -> Construction:
    """The complete DFA of all 2^n subsets: the initial one first, the rest by size."""
    budget.check_states(1 << min(nfa.size, budget.max_states.bit_length()))
    budget.check_moves(len(nfa.alphabet) << nfa.size)
    subsets = Subsets(nfa, budget)
    states = range(nfa.size)
    every = (subset for size in range(nfa.size + 1) for subset in combinations(states, size))

    def moves(subset: tuple[int, ...]) -> list[tuple[int, tuple[int, ...]]]:
        found = dict(subsets.moves(subsets.closure(subset)))
        return [(symbol, found.get(symbol, ())) for symbol in range(len(nfa.alphabet))]

    return _construct(nfa, subsets, list(dict.fromkeys([subsets.start, *every])), moves, budget)


def _construct(
    nfa: Automaton,
    subsets: Subsets,
    starts: list[Subset],
    moves: Callable[[Subset], list[tuple[int, Subset]]],
    budget: Budget,
) -> Construction:
    keys, columns = explore(starts, moves, budget)
    finals = list(compress(range(len(keys)), map(subsets.accepts, keys)))
    labels = {}
    if nfa.labels:
        for state in finals:
            if label := nfa.best_label(keys[state]):
                labels[state] = label
    dfa = Automaton(len(keys), nfa.alphabet, *columns, [0], finals, None, labels)
    return dfa, keys
