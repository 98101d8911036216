"""Turns any automaton into a DFA for the same language.

This module only chooses the method. The C kernel does the work if it is in use. Otherwise an NFA
goes to `subset_construction.py`, which can make up to 2^n states from n. A DFA only has its
reachable states renumbered, in linear time.
"""

from __future__ import annotations

from automata_fmt import kernel
from automata_fmt.algorithms.building.reachability import reachable_states
from automata_fmt.algorithms.building.renumber import positions, quotient
from automata_fmt.algorithms.determinization.subset_construction import reachable_subsets
from automata_fmt.automaton import Automaton
from automata_fmt.errors import LimitError
from automata_fmt.kernel import twins
from automata_fmt.limits import Budget

STEPS_WORTH_TRYING = 10_000_000


def determinize(nfa: Automaton, budget: Budget | None = None) -> Automaton:
    """Gives the DFA of the reachable, non-empty subsets, numbered breadth first.

    The NFA may have ε-transitions. The DFA may be partial, because the empty subset is left out.
    Raises LimitError if it would be larger than the budget allows.
    """
    budget = budget or Budget()
    if kernel.IN_USE:
        return twins.determinize(nfa, budget)
    if not nfa.is_deterministic:
        return reachable_subsets(nfa, budget)[0]
    order = reachable_states(nfa)
    budget.check_states(len(order))
    return quotient(nfa, order, positions(order, nfa.size))


def dfa_if_small(automaton: Automaton, budget: Budget) -> Automaton | None:
    """Gives a DFA if that takes little work, or else None, for a job that can also use the NFA."""
    if automaton.is_deterministic:
        return automaton
    try:
        return determinize(automaton, budget.at_most(STEPS_WORTH_TRYING))
    except LimitError:
        return None
