"""Reduction by simulation, which needs no determinisation.

State q simulates p if it is final where p is, and answers each transition of p with a transition to
a state that simulates p's target. Then q accepts all that p does. States that simulate each other
merge, and a transition goes if a parallel one leads to a state that simulates its target.
"""

from __future__ import annotations

from functools import reduce
from operator import or_

from automata_fmt.algorithms.building.bit_sets import bit_set, bits
from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.algorithms.operations.reverse import reverse
from automata_fmt.automaton import Automaton, from_transitions
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget


def reduce_by_simulation(nfa: Automaton, budget: Budget) -> Automaton:
    """Forwards and backwards in turn, while it shrinks and the budget lasts. `nfa` has no ε."""
    try:
        while True:
            before = nfa.size, len(nfa.targets)
            nfa = _reduced(nfa, budget)
            nfa = reverse(_reduced(reverse(nfa), budget))
            if (nfa.size, len(nfa.targets)) == before:
                return nfa
    except LimitError:
        return nfa


def simulators(nfa: Automaton, budget: Budget) -> list[int]:
    """For each state, the bit set of those that simulate it. The greatest fixed point."""
    budget.spend(nfa.size**2 // 8)
    into: list[dict[int, int]] = [{} for _ in range(nfa.size)]  # target -> symbol -> sources
    for source, symbol, target in nfa.all_transitions():
        into[target][symbol] = into[target].get(symbol, 0) | 1 << source
    finals, everything = bit_set(nfa.finals), (1 << nfa.size) - 1
    above = [finals if state in nfa.finals else everything for state in range(nfa.size)]
    changed = dict.fromkeys(range(nfa.size))
    while changed:
        target, _ = changed.popitem()
        candidates = [into[state] for state in bits(above[target])]
        for symbol, sources in into[target].items():
            budget.spend(10 + 4 * len(candidates))
            can_answer = reduce(or_, (candidate.get(symbol, 0) for candidate in candidates))
            for source in bits(sources):
                if above[source] & ~can_answer:
                    above[source] &= can_answer
                    changed[source] = None
    return above


def _reduced(nfa: Automaton, budget: Budget) -> Automaton:
    above = simulators(nfa, budget)
    first_of: dict[int, int] = {}  # states simulate each other just if the same ones simulate them
    leader = [first_of.setdefault(simulators, state) for state, simulators in enumerate(above)]

    def greatest(states: set[int]) -> list[int]:
        mask = bit_set(states)
        return [state for state in sorted(states) if above[state] & mask == 1 << state]

    cells: dict[tuple[int, int], set[int]] = {}
    for source, symbol, target in nfa.all_transitions():
        cells.setdefault((leader[source], symbol), set()).add(leader[target])
    transitions = [
        (*cell, target) for cell, targets in cells.items() for target in greatest(targets)
    ]
    initials = greatest({leader[state] for state in nfa.initials})
    return trim(from_transitions(nfa.size, nfa.alphabet, transitions, initials, nfa.finals))
