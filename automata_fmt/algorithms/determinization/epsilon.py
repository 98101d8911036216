"""Removes the ε-transitions of an NFA, and keeps its states and its language.

The ε-closure of a state p is the set of states that p reaches by ε-transitions alone. State p gets
the transitions of its whole closure, and becomes final if the closure has a final state. For
example, with p -ε-> q and q -a-> r, state p gains p -a-> r.

The closures are never listed. States on a common ε-cycle have the same closure, so they form one
group. Each group is handled after the groups that it leads to, and copies their finished rows of
transitions.

With n states and m transitions, the result can have n·m transitions. The work is to copy at most
one row for each ε-transition, and to sort each new row.
"""

from __future__ import annotations

from automata_fmt.algorithms.building.components import components
from automata_fmt.automaton import EPSILON, Automaton, Label
from automata_fmt.limits import Budget

Row = tuple[tuple[int, int], ...]  # the (symbol, target) pairs of one state, sorted


def remove_epsilon(nfa: Automaton, budget: Budget | None = None) -> Automaton:
    """Gives an NFA with the same states and the same language, but no ε-transitions."""
    if not nfa.has_epsilon:
        return nfa
    budget = budget or Budget()
    epsilon_transitions = nfa.epsilon_transitions()
    rows: list[Row] = [()] * nfa.size
    finals = set(nfa.finals)
    labels: dict[int, Label] = dict(nfa.labels)
    transition_count = 0
    for group in components(epsilon_transitions, nfa.size):
        successors = {target for state in group for target in epsilon_transitions.get(state, ())}
        inherited = [rows[state] for state in successors]
        row = tuple(sorted(_transitions_on_symbols(nfa, group).union(*inherited)))
        transition_count += len(row) * len(group)
        budget.check_transitions(transition_count)
        budget.spend(sum(map(len, inherited)) + 10 * len(row))
        for state in group:
            rows[state] = row
        # The successors already show whether the rest of the closure has a final state.
        successors.update(group)
        if not finals.isdisjoint(successors):
            finals.update(group)
            if found := [labels[state] for state in successors if state in labels]:
                labels.update(dict.fromkeys(group, min(found)))
    return _with_rows(nfa, rows, finals, labels)


def _transitions_on_symbols(nfa: Automaton, states: list[int]) -> set[tuple[int, int]]:
    return {
        (symbol, target)
        for state in states
        for symbol, target in nfa.transitions(state)
        if symbol != EPSILON
    }


def _with_rows(
    nfa: Automaton, rows: list[Row], finals: set[int], labels: dict[int, Label]
) -> Automaton:
    sources = (state for state, row in enumerate(rows) for _ in row)
    symbols = (symbol for row in rows for symbol, _ in row)
    targets = (target for row in rows for _, target in row)
    return Automaton(
        nfa.size, nfa.alphabet, sources, symbols, targets, nfa.initials, finals, nfa.names, labels
    )
