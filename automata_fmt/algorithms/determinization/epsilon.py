"""Removal of ε-transitions."""

from __future__ import annotations

from automata_fmt.algorithms.building.components import components
from automata_fmt.automaton import EPSILON, Automaton, Label
from automata_fmt.limits import Budget


def remove_epsilon(nfa: Automaton, budget: Budget | None = None) -> Automaton:
    """Gives each state the transitions, and the acceptance, of its whole ε-closure. Keeps all
    states.

    With p -ε-> q and q -a-> r, state p gains p -a-> r, and is final if q is.

    No closure is ever listed. The states of an ε-cycle share one result, and each such group builds
    on the finished groups that it leads to, so an ε-chain takes linear time.
    """
    if not nfa.has_epsilon:
        return nfa
    budget = budget or Budget()
    epsilon_transitions = nfa.epsilon_transitions()
    rows: list[tuple[tuple[int, int], ...]] = [()] * nfa.size
    finals = set(nfa.finals)
    labels: dict[int, Label] = dict(nfa.labels)
    transition_count = 0
    for group in components(epsilon_transitions, nfa.size):
        below = {target for state in group for target in epsilon_transitions.get(state, ())}
        own = {
            transition
            for state in group
            for transition in nfa.transitions(state)
            if transition[0] != EPSILON
        }
        inherited = [rows[state] for state in below]
        row = tuple(sorted(own.union(*inherited)))
        transition_count += len(row) * len(group)
        budget.check_transitions(transition_count)
        budget.spend(sum(map(len, inherited)) + 10 * len(row))
        below.update(group)
        if not finals.isdisjoint(below):
            finals.update(group)
            if label := min(filter(None, map(labels.get, below)), default=None):
                labels.update(dict.fromkeys(group, label))
        for state in group:
            rows[state] = row
    sources = (state for state, row in enumerate(rows) for _ in row)
    symbols = (symbol for row in rows for symbol, _ in row)
    targets = (target for row in rows for _, target in row)
    return Automaton(
        nfa.size, nfa.alphabet, sources, symbols, targets, nfa.initials, finals, nfa.names, labels
    )
