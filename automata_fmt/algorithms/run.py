"""Runs a DFA or an NFA on words, without determinising it."""

from __future__ import annotations

from functools import lru_cache

from automata_fmt.algorithms.subsets import TupleSubsets
from automata_fmt.limits import Budget
from automata_fmt.text.classes import SymbolIndex

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from automata_fmt.automaton import Automaton

REMEMBERED_STEPS = 20_000


class Runner:
    """A word of length k costs O(k·m) at most, so no limit applies."""

    def __init__(self, automaton: Automaton) -> None:
        self._subsets = TupleSubsets(automaton, Budget.unlimited())
        self._index = SymbolIndex(automaton.alphabet)
        self._step = lru_cache(REMEMBERED_STEPS)(self._subsets.step)

    def trace(self, word: Iterable[str]) -> Iterator[tuple[int, ...]]:
        """The states at the start and after each symbol. It ends early once there are none."""
        states = self._subsets.start
        yield states
        for symbol in word:
            number = self._index[symbol]
            states = () if number is None else self._step(states, number)
            yield states
            if not states:
                return

    def accepts(self, word: Iterable[str]) -> bool:
        for states in self.trace(word):
            last = states
        return self._subsets.accepts(last)
