"""The breadth-first explorer that every construction shares, so all number states alike."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from automata_fmt.limits import Budget

Key = TypeVar("Key", bound=Hashable)
Transitions = tuple[list[int], list[int], list[int]]


def explore(
    starts: Iterable[Key], transitions: Callable[[Key], Iterable[tuple[int, Key]]], budget: Budget
) -> tuple[list[Key], Transitions]:
    """Numbers all that `transitions` reaches from the distinct `starts`, in the order found.

    A key is whatever a construction takes for a state: a subset, a pair. Returns the key of
    each state, and the columns of sources, symbols and targets.
    """
    keys = list(starts)
    number = {key: state for state, key in enumerate(keys)}
    sources: list[int] = []
    symbols: list[int] = []
    targets: list[int] = []
    for source, key in enumerate(keys):  # `keys` grows meanwhile: it is the queue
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
