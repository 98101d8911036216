"""Runs a DFA or an NFA on words, without determinising it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from automata_fmt.algorithms.building.explore import explore
from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.limits import Budget
from automata_fmt.text.classes import SymbolIndex

REMEMBERED_STEPS = 20_000


class Runner:
    """A word of length k costs O(k·m) at most, so no limit applies."""

    def __init__(self, automaton: Automaton) -> None:
        self._subsets = Subsets(automaton, Budget.unlimited())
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


class Trail:
    """The states and the edges that a word visits. Of an accepted word, just one accepting path."""

    def __init__(self, automaton: Automaton, word: Sequence[str], budget: Budget) -> None:
        index = SymbolIndex(automaton.alphabet)
        wanted = [*map(index.__getitem__, word), None]

        def transitions(key: tuple[int, int]) -> Iterator[tuple[int, tuple[int, int]]]:
            state, read = key
            for symbol, target in automaton.transitions(state):
                if symbol in (EPSILON, wanted[read]):
                    yield symbol, (target, read + (symbol != EPSILON))

        keys, (sources, _, targets) = explore(
            ((q, 0) for q in automaton.initials), transitions, budget
        )
        steps = list(zip(sources, targets))
        visited = list(range(len(keys)))
        ends = (
            n for n, (q, read) in enumerate(keys) if read == len(word) and q in automaton.finals
        )
        if (end := next(ends, None)) is not None:
            came_from = {target: source for source, target in reversed(steps)}
            visited = [end]
            while visited[-1] >= len(automaton.initials):
                visited.append(came_from[visited[-1]])
            steps = list(zip(visited[1:], visited))
        self.states = {keys[number][0] for number in visited}
        self.edges = {(keys[source][0], keys[target][0]) for source, target in steps}
