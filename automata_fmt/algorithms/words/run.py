"""Runs a DFA or an NFA on words, without determinising it first.

The run keeps the set of all states that the automaton can be in, and updates it for each symbol.
With n states and m transitions, a symbol takes O(n + m) time, apart from sorting the set. Recent
steps are remembered, so a step that was taken before is only looked up.
"""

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
    """Runs one automaton on many words. The work cannot blow up, so it takes no budget."""

    def __init__(self, automaton: Automaton) -> None:
        self._subsets = Subsets(automaton, Budget.unlimited())
        self._index = SymbolIndex(automaton.alphabet)
        self._step = lru_cache(REMEMBERED_STEPS)(self._subsets.step)

    def trace(self, word: Iterable[str]) -> Iterator[tuple[int, ...]]:
        """Yields the set of states at the start and after each symbol, until one is empty."""
        states = self._subsets.start
        yield states
        for symbol in word:
            number = self._index[symbol]
            states = () if number is None else self._step(states, number)
            yield states
            if not states:
                return

    def accepts(self, word: Iterable[str]) -> bool:
        """Whether the word is accepted. One with a symbol outside the alphabet is not."""
        for states in self.trace(word):
            last = states
        return self._subsets.accepts(last)


class Trail:
    """The `states` and the `edges` that a word visits, for a drawing.

    For an accepted word, these are the ones on a single accepting path. For a rejected word, they
    are the ones on all paths.
    """

    def __init__(self, automaton: Automaton, word: Sequence[str], budget: Budget) -> None:
        index = SymbolIndex(automaton.alphabet)
        wanted = [index[letter] for letter in word]
        wanted.append(None)  # after the word, only ε-transitions can be taken

        def transitions(key: tuple[int, int]) -> Iterator[tuple[int, tuple[int, int]]]:
            state, read = key
            for symbol, target in automaton.transitions(state):
                if symbol == EPSILON:
                    yield symbol, (target, read)
                elif symbol == wanted[read]:
                    yield symbol, (target, read + 1)

        # A key is a configuration: a state, and the number of symbols that have been read.
        starts = [(state, 0) for state in automaton.initials]
        keys, (sources, _, targets) = explore(starts, transitions, budget)
        steps = list(zip(sources, targets))
        visited = list(range(len(keys)))
        for number, (state, read) in enumerate(keys):
            if read == len(word) and state in automaton.finals:
                visited = _path_back(number, steps, len(starts))
                steps = list(zip(visited[1:], visited))
                break
        self.states = {keys[number][0] for number in visited}
        self.edges = {(keys[source][0], keys[target][0]) for source, target in steps}


def _path_back(end: int, steps: list[tuple[int, int]], start_count: int) -> list[int]:
    """Goes back from `end` to a start, always by the step that first reached a configuration."""
    came_from = {target: source for source, target in reversed(steps)}
    path = [end]
    while path[-1] >= start_count:
        path.append(came_from[path[-1]])
    return path
