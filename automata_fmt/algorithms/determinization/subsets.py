"""An NFA seen as the DFA of its subsets, computed only where someone looks."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise

from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.limits import MAX_SMALL_STATES, Budget

Subset = tuple[int, ...]  # sorted, and closed under ε-moves


class Subsets:
    """The kernel charges the same steps, so the costs here must change with its determinize.c."""

    def __init__(self, nfa: Automaton, budget: Budget) -> None:
        self._nfa = nfa
        self.alphabet = nfa.alphabet
        self._budget = budget
        self._is_small = nfa.size <= MAX_SMALL_STATES
        moves = tuple(zip(nfa.symbols, nfa.targets))
        self._rows = [moves[start:end] for start, end in pairwise(nfa.offsets)]
        self._epsilon_moves = nfa.epsilon_moves()
        self.start = self.closure(nfa.initials)

    def closure(self, states: Iterable[int]) -> Subset:
        """The states that ε-moves reach from `states`, these included."""
        found = set(states)
        if not self._epsilon_moves:
            return tuple(sorted(found))
        pending = list(found)
        followed = 0
        for state in pending:  # it grows meanwhile
            for target in self._epsilon_moves.get(state, ()):
                followed += 1
                if target not in found:
                    found.add(target)
                    pending.append(target)
        self._budget.spend(0 if self._is_small else followed + 2 * len(found))
        return tuple(sorted(found))

    def moves(self, subset: Subset) -> list[tuple[int, Subset]]:
        """The (symbol, successor) pairs in order, without the empty successors."""
        rows = self._rows
        reached: dict[int, list[int]] = defaultdict(list)
        for state in subset:
            for symbol, target in rows[state]:
                reached[symbol].append(target)
        if self._is_small:
            self._budget.spend(len(subset) + 3 * len(reached))
        else:
            self._budget.spend(
                3 * len(subset) + 2 * sum(map(len, reached.values())) + 8 * len(reached)
            )
        reached.pop(EPSILON, None)
        return [(symbol, self.closure(reached[symbol])) for symbol in sorted(reached)]

    def step(self, subset: Subset, symbol: int) -> Subset:
        """The successor on one symbol alone."""
        return self.closure(to for state in subset for on, to in self._rows[state] if on == symbol)

    def accepts(self, subset: Subset) -> bool:
        return not self._nfa.finals.isdisjoint(subset)


def bits(states: int) -> Iterator[int]:
    """The members of a bit set, in order."""
    while states:
        lowest = states & -states
        yield lowest.bit_length() - 1
        states ^= lowest


def bit_set(states: Iterable[int]) -> int:
    return sum(1 << state for state in states)
