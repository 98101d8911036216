"""A DFA whose states are built only when a search visits them.

The DFA of an NFA can be exponentially large, but one word visits only a few of its states. So the
transitions of a state are computed when they are first needed, and then remembered. The cost is one
call of the view for each state that is visited, and constant time for each later visit.
"""

from __future__ import annotations

from typing import Any, Protocol

from automata_fmt.limits import Budget


class View(Protocol):
    """A DFA that is given by functions, such as the subsets of an NFA.

    Its states are keys, which can be any hashable values.
    """

    start: Any
    alphabet: tuple[str, ...]

    def transitions(self, key: Any, /) -> list[tuple[int, Any]]: ...

    def accepts(self, key: Any, /) -> bool: ...


class LazyDFA:
    """Numbers the keys of a view. State 0 is initial, and `keys[q]` is the key of state q."""

    def __init__(self, view: View, budget: Budget) -> None:
        self._view = view
        self._budget = budget
        self._numbers: dict[Any, int] = {}
        self._rows: dict[int, list[tuple[int, int]]] = {}
        self._transition_count = 0
        self.keys: list[Any] = []
        self.accepting: list[bool] = []
        self._number(view.start)

    def transitions(self, state: int) -> list[tuple[int, int]]:
        """The sorted (symbol, target) pairs of a state. New targets are numbered on the way."""
        row = self._rows.get(state)
        if row is None:
            found = self._view.transitions(self.keys[state])
            row = self._rows[state] = [(symbol, self._number(key)) for symbol, key in found]
            self._transition_count += len(row)
            self._budget.check_states(len(self.keys))
            self._budget.check_transitions(self._transition_count)
        return row

    def _number(self, key: Any) -> int:
        state = self._numbers.setdefault(key, len(self.keys))
        if state == len(self.keys):
            self.keys.append(key)
            self.accepting.append(self._view.accepts(key))
        return state
