"""Numbers the states of a DFA that is computed on demand, and remembers their transitions."""

from __future__ import annotations

from typing import Any, Protocol

from automata_fmt.limits import Budget


class View(Protocol):
    """A DFA given by functions: the subsets of an NFA, or the mismatches of two."""

    start: Any
    alphabet: tuple[str, ...]

    def transitions(self, key: Any, /) -> list[tuple[int, Any]]: ...

    def accepts(self, key: Any, /) -> bool: ...


class LazyDFA:
    """State 0 starts. `keys[q]` is what the view takes state q for."""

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
        """The (symbol, target) pairs, in order."""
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
