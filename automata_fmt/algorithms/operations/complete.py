"""Completes a partial DFA with an error state.

Every missing transition goes to a new state, which loops on every symbol and is not final. So the
language stays the same. The result has a full table, and takes O(n·|Σ|) time for n states.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

from automata_fmt.algorithms.building.builder import Names
from automata_fmt.automaton import Automaton
from automata_fmt.errors import InputError
from automata_fmt.limits import Budget

ERROR_NAME = "ERROR"


def complete(
    dfa: Automaton, budget: Budget | None = None, *, name: str = ERROR_NAME, final: bool = False
) -> Automaton:
    """Gives a complete DFA. The error state is added last, and only if a transition is missing.

    It is called `name`, with a suffix if that is taken. With `final` it accepts, which changes the
    language. Raises InputError if the automaton is not deterministic.
    """
    if not dfa.is_deterministic:
        raise InputError("the automaton is not deterministic; determinize it first")
    if dfa.is_complete:
        return dfa
    size, width = dfa.size + 1, len(dfa.alphabet)
    budget = budget or Budget()
    budget.check_states(size)
    budget.check_transitions(size * width)
    sources = [state for state in range(size) for _ in range(width)]
    symbols = tuple(range(width)) * size
    rows = zip(*table_columns(dfa))
    transitions = sources, symbols, chain.from_iterable(rows)
    finals = dfa.finals | {dfa.size} if final else dfa.finals
    names = dfa.all_names()
    names = (*names, Names(names).fresh(name))
    return Automaton(size, dfa.alphabet, *transitions, dfa.initials, finals, names, dfa.labels)


def table_columns(dfa: Automaton) -> Sequence[Sequence[int]]:
    """Gives the transition table by columns, so that columns[a][q] is δ(q, a).

    The table has an extra last state, which takes the missing transitions and loops on every
    symbol.
    """
    error, width = dfa.size, len(dfa.alphabet)
    columns = [[error] * (dfa.size + 1) for _ in range(width)]
    for source, symbol, target in dfa.all_transitions():
        columns[symbol][source] = target
    return columns
