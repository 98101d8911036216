"""Builds the reachable part of an automaton that is given by a transition function.

The search is breadth first, and numbers each state when it first meets it. Constructions that share
this search therefore number their states in the same way. It calls the function once for each
reachable state, and does one look-up in a dictionary for each transition.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from automata_fmt.limits import Budget

Key = TypeVar("Key", bound=Hashable)
Transitions = tuple[list[int], list[int], list[int]]


def explore(
    starts: Iterable[Key], transitions: Callable[[Key], Iterable[tuple[int, Key]]], budget: Budget
) -> tuple[list[Key], Transitions]:
    """Numbers every key that can be reached from `starts`, which must be distinct.

    A key is whatever a construction uses as a state, such as a subset or a pair. `transitions`
    gives the (symbol, successor) pairs of a key. The result is the key of each state, and the
    columns of sources, symbols and targets.
    """
    keys = list(starts)
    number = {key: state for state, key in enumerate(keys)}
    sources: list[int] = []
    symbols: list[int] = []
    targets: list[int] = []
    for source, key in enumerate(keys):  # `keys` is the queue, and grows during the loop
        for symbol, successor in transitions(key):
            target = number.setdefault(successor, len(keys))
            if target == len(keys):
                keys.append(successor)
            sources.append(source)
            symbols.append(symbol)
            targets.append(target)
        budget.check_growth(source, len(keys), len(targets))
    budget.check_states(len(keys))
    return keys, (sources, symbols, targets)
