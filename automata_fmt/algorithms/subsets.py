"""An NFA seen as the DFA of its subsets, computed only where someone looks.

There are two ways to hold a subset, with one interface. Both always hold it ε-closed.
"""

from __future__ import annotations

from automata_fmt.automaton import EPSILON

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence
    from typing import Any, Protocol, TypeVar

    from automata_fmt.automaton import Automaton
    from automata_fmt.limits import Budget

    S = TypeVar("S")

    class Subsets(Protocol[S]):
        start: S
        empty: S
        alphabet: tuple[str, ...]

        def moves(self, subset: S) -> list[tuple[int, S]]:
            """The (symbol, successor) pairs in order, without the empty successors."""

        def accepts(self, subset: S) -> bool: ...

        def members(self, subset: S) -> Sequence[int]: ...


# Beyond these sizes, a bit set costs more to touch than a list of its few members.
MAX_BIT_STATES = 256
MAX_BIT_CELLS = 2048


def subsets_of(nfa: Automaton, budget: Budget) -> Subsets[Any]:
    """Picks the faster way for this NFA."""
    small = nfa.size <= MAX_BIT_STATES and nfa.size * len(nfa.alphabet) <= MAX_BIT_CELLS
    if small and not nfa.is_deterministic:
        return BitSubsets(nfa, budget)
    return TupleSubsets(nfa, budget)


class TupleSubsets:
    """A subset is a sorted tuple of states. A step costs as much as its members have moves."""

    def __init__(self, nfa: Automaton, budget: Budget) -> None:
        self._nfa = nfa
        self.alphabet = nfa.alphabet
        self._budget = budget
        self._epsilon_moves = nfa.epsilon_moves()
        self.empty: tuple[int, ...] = ()
        self.start = self.closure(nfa.initials)

    def closure(self, states: Iterable[int]) -> tuple[int, ...]:
        """The states that ε-moves reach from `states`, these included."""
        found = set(states)
        epsilon_moves = self._epsilon_moves
        if epsilon_moves:
            pending = list(found)
            steps = 0
            for state in pending:
                for target in epsilon_moves.get(state, ()):
                    steps += 1
                    if target not in found:
                        found.add(target)
                        pending.append(target)
            self._budget.spend(steps + 2 * len(found))
        return tuple(sorted(found))

    def moves(self, subset: tuple[int, ...]) -> list[tuple[int, tuple[int, ...]]]:
        offsets, symbols, targets = self._nfa.offsets, self._nfa.symbols, self._nfa.targets
        reached: dict[int, list[int]] = {}
        if len(subset) == 1 and not self._epsilon_moves:  # as most are, in a large NFA
            move = offsets[subset[0]]
            if offsets[subset[0] + 1] == move + 1:
                return [(symbols[move], (targets[move],))]
        steps = 0
        for state in subset:
            start, end = offsets[state], offsets[state + 1]
            steps += 3 + 2 * (end - start)
            for move in range(start, end):
                if symbols[move] in reached:
                    reached[symbols[move]].append(targets[move])
                else:
                    reached[symbols[move]] = [targets[move]]
        self._budget.spend(steps + 8 * len(reached))
        reached.pop(EPSILON, None)
        return [(symbol, self.closure(reached[symbol])) for symbol in sorted(reached)]

    def step(self, subset: tuple[int, ...], symbol: int) -> tuple[int, ...]:
        """The successor on one symbol alone."""
        moves = self._nfa.moves
        return self.closure(to for state in subset for on, to in moves(state) if on == symbol)

    def accepts(self, subset: tuple[int, ...]) -> bool:
        return not self._nfa.finals.isdisjoint(subset)

    def members(self, subset: tuple[int, ...]) -> Sequence[int]:
        return subset


class BitSubsets:
    """A subset is an integer whose bit q stands for state q.

    A row packs a state's successors on all symbols, `size` bits for each symbol. A table for
    every eight states holds the union of their rows for each of the 256 values of a byte, so a
    step costs one look-up a byte, however full the subset is.
    """

    def __init__(self, nfa: Automaton, budget: Budget) -> None:
        plain = TupleSubsets(nfa, budget)
        closures = [bit_set(plain.closure([state])) for state in range(nfa.size)]
        rows = [0] * nfa.size
        for source, symbol, target in nfa.all_moves():
            if symbol != EPSILON:
                rows[source] |= closures[target] << (symbol * nfa.size)
        self._tables = []
        for first in range(0, nfa.size, 8):
            table = [0]
            for row in rows[first : first + 8]:
                table += [union | row for union in table]
            self._tables.append(table)
        self._shifts = [(symbol, symbol * nfa.size) for symbol in range(len(nfa.alphabet))]
        self._all = (1 << nfa.size) - 1
        self._finals = bit_set(nfa.finals)
        self._budget = budget
        self._step_cost = 8 + len(self._tables) + 3 * len(self._shifts)
        self.alphabet = nfa.alphabet
        self.empty = 0
        self.start = bit_set(plain.start)

    def moves(self, subset: int) -> list[tuple[int, int]]:
        self._budget.spend(self._step_cost)
        row = 0
        for table in self._tables:
            row |= table[subset & 255]
            subset >>= 8
        found = []
        for symbol, shift in self._shifts:
            if successor := row >> shift & self._all:
                found.append((symbol, successor))
        return found

    def accepts(self, subset: int) -> bool:
        return bool(subset & self._finals)

    def members(self, subset: int) -> Sequence[int]:
        return [state for state in range(subset.bit_length()) if subset >> state & 1]


def bits(states: int) -> Iterator[int]:
    """The members of a bit set, in order."""
    while states:
        lowest = states & -states
        yield lowest.bit_length() - 1
        states ^= lowest


def bit_set(states: Iterable[int]) -> int:
    return sum(1 << state for state in states)
