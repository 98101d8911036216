"""The worked solutions of ε-removal and of the subset construction."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.writers.display import display_order, show_names, show_set
from automata_fmt.writers.table import aligned, transition_grid

STEPS_PER_NAME = 10


def explain_closures(nfa: Automaton, budget: Budget) -> Iterator[str]:
    names, subsets = show_names(nfa), Subsets(nfa, budget)
    yield "ε-closures:"
    for state in display_order(nfa):
        closure = subsets.closure([state])
        budget.spend(STEPS_PER_NAME * len(closure))
        yield f"  ε-closure({names[state]}) = {show_set(names, closure)}"


def explain_epsilon_removal(nfa: Automaton, result: Automaton, budget: Budget) -> Iterator[str]:
    yield from explain_closures(nfa, budget)
    yield "Each state takes the transitions of its closure, and is final if one state there is:"
    yield from aligned(transition_grid(result, budget), budget, "  ")


def explain_subsets(
    nfa: Automaton, dfa: Automaton, subsets: Sequence[Sequence[int]], budget: Budget
) -> Iterator[str]:
    """State q of `dfa` stands for the states `subsets[q]` of `nfa`."""
    if nfa.has_epsilon:
        yield from explain_closures(nfa, budget)
    nfa_names = show_names(nfa)
    names = [show_set(nfa_names, subset) for subset in subsets]
    grid = transition_grid(dfa.with_names(None), budget, "∅", names)
    if dfa.names is None:
        for row, state in zip(grid, ["state", *dfa.all_names()]):
            row.append(state)
    yield "Subset table; each new subset in a cell gets the next row:"
    yield from aligned(grid, budget, "  ")
