"""Any automaton to a DFA, by the kernel or by the subset construction in Python."""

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
    """The DFA of the reachable, non-empty subsets, numbered breadth first. Follows ε itself."""
    budget = budget or Budget()
    if kernel.IN_USE:
        return twins.determinize(nfa, budget)
    if not nfa.is_deterministic:
        return reachable_subsets(nfa, budget)[0]
    order = reachable_states(nfa)
    budget.check_states(len(order))
    return quotient(nfa, order, positions(order, nfa.size))


def dfa_if_small(automaton: Automaton, budget: Budget) -> Automaton | None:
    """For a job that can do with the NFA, but is faster with a DFA."""
    try:
        return (
            automaton
            if automaton.is_deterministic
            else determinize(automaton, budget.at_most(STEPS_WORTH_TRYING))
        )
    except LimitError:
        return None
