"""Makes an NFA smaller by simulation, which needs no determinisation.

A state q simulates a state p if two things hold. If p is final, so is q. And for each transition p
-a-> p', there is a transition q -a-> q' where q' simulates p'. Then q accepts every word that p
accepts.

States that simulate each other are merged. A transition is removed if another one, from the same
state and on the same symbol, leads to a state that simulates its target.

With n states and m transitions, finding the relation takes n² bits of memory for it and at most
O(n²·m) operations on bit sets. It is found again after each reduction.
"""

from __future__ import annotations

from automata_fmt.algorithms.building.bit_sets import bit_set, bits
from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.algorithms.operations.reverse import reverse
from automata_fmt.automaton import Automaton, from_transitions
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget


def reduce_by_simulation(nfa: Automaton, budget: Budget) -> Automaton:
    """Reduces forwards and backwards in turn, until nothing changes or the budget runs out.

    `nfa` must have no ε-transitions. The result has the same language, and no error is raised.
    """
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
    """For each state, the bit set of the states that simulate it, itself included.

    At first, only finality rules a pair out. Then each pair that breaks the rule for transitions is
    removed, until none does. What remains is the greatest simulation.
    """
    budget.spend(nfa.size**2 // 8)
    into: list[dict[int, int]] = [{} for _ in range(nfa.size)]  # target -> symbol -> sources
    for source, symbol, target in nfa.all_transitions():
        into[target][symbol] = into[target].get(symbol, 0) | 1 << source
    finals, everything = bit_set(nfa.finals), (1 << nfa.size) - 1
    above = [finals if state in nfa.finals else everything for state in range(nfa.size)]
    changed = dict.fromkeys(range(nfa.size))  # a stack with no repeats
    while changed:
        target, _ = changed.popitem()
        candidates = [into[state] for state in bits(above[target])]
        for symbol, sources in into[target].items():
            budget.spend(10 + 4 * len(candidates))
            # These states have a transition on the symbol to a state that simulates the target.
            can_answer = 0
            for candidate in candidates:
                can_answer |= candidate.get(symbol, 0)
            for source in bits(sources):
                if above[source] & ~can_answer:
                    above[source] &= can_answer
                    changed[source] = None
    return above


def _reduced(nfa: Automaton, budget: Budget) -> Automaton:
    above = simulators(nfa, budget)
    # Two states simulate each other if and only if the same states simulate them.
    first_of: dict[int, int] = {}
    leader = [first_of.setdefault(simulators, state) for state, simulators in enumerate(above)]

    def greatest(states: set[int]) -> list[int]:
        """Those of the states that no other of them simulates."""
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
