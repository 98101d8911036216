"""Inclusion between NFAs, by the antichains of De Wulf, Doyen, Henzinger and Raskin.

A word leads the first NFA to some state p, and the second to a set S. It can go on to a
counterexample only if a smaller S can too, so for each p the search keeps only the least sets.
It is breadth first, and so the first counterexample that it finds is the least.

The same search runs backwards, on the reversed NFAs, and often one direction is far cheaper.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from itertools import filterfalse

from automata_fmt import kernel
from automata_fmt.algorithms.operations.reverse import reverse
from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.kernel import twins
from automata_fmt.limits import Budget

# The node before it, the symbol between, the states of the first NFA, and those of the second.
SearchNode = tuple[int, int, Collection[int], Collection[int]]
WORK_PER_STEP = 8


def search(
    first: Automaton, second: Automaton, backwards: bool, most_work: int, budget: Budget
) -> tuple[int, bool, list[SearchNode]]:
    """The work done, whether it ended, and all nodes if the last is a counterexample."""
    if kernel.IN_USE:
        return twins.antichains(first, second, backwards, most_work, budget)
    return _Search(_Side(first, backwards), _Side(second, backwards)).run(most_work, budget)


def least_word(
    first: Automaton, second: Automaton, backwards: bool, nodes: list[SearchNode]
) -> list[int]:
    """A backward search gives the length, and for each length the places where a word can end.

    The least word then takes, at each step, the first symbol after which it can still end in time.
    """
    if not backwards:
        word, place = [], len(nodes) - 1
        while place:
            place, symbol, _, _ = nodes[place]
            word.append(symbol)
        return word[::-1]
    depths, levels = [0], defaultdict(list)
    for before, _, _, _ in nodes[1:]:
        depths.append(depths[before] + 1)
    for depth, (_, _, accepting, covering) in zip(depths, nodes):
        levels[depth].append((accepting, covering))
    left, right = _Side(first, False), _Side(second, False)
    word, states, others = [], left.closure(left.initials), right.closure(right.initials)
    for remaining in reversed(range(depths[-1])):
        reached, covered = left.targets(states), right.targets(others)
        for symbol in sorted(reached.keys() - {EPSILON}):
            states, others = left.closure(reached[symbol]), right.closure(covered[symbol])
            if any(not states.isdisjoint(p) and others.isdisjoint(q) for p, q in levels[remaining]):
                word.append(symbol)
                break
    return word


class _Side:
    def __init__(self, nfa: Automaton, backwards: bool) -> None:
        ends = frozenset(nfa.initials), nfa.finals
        self.initials, self.finals = ends[::-1] if backwards else ends
        self._nfa = reverse(nfa) if backwards else nfa
        self._epsilon_transitions = self._nfa.epsilon_transitions()

    def targets(self, states: Iterable[int]) -> dict[int, list[int]]:
        found = defaultdict(list)
        for state in states:
            for symbol, target in self._nfa.transitions(state):
                found[symbol].append(target)
        return found

    def closure(self, states: Iterable[int]) -> frozenset[int]:
        found = set(states)
        for state in (queue := list(found) if self._epsilon_transitions else []):
            queue += (fresh := set(self._epsilon_transitions.get(state, ())) - found)
            found |= fresh
        return frozenset(found)


class _Search:
    """The kernel counts the same work, so the costs here must change with its antichains.c."""

    def __init__(self, left: _Side, right: _Side) -> None:
        self._left, self._right = left, right
        self._least: dict[int, list[frozenset[int]]] = defaultdict(list)  # for each left state
        self._nodes: list[SearchNode] = []
        self._work = 0

    def run(self, most_work: int, budget: Budget) -> tuple[int, bool, list[SearchNode]]:
        left, right, nodes = self._left, self._right, self._nodes
        if self._add(left.closure(left.initials), right.closure(right.initials), 0, 0):
            return self._work, True, nodes
        for place, (_, _, states, others) in enumerate(nodes):  # it grows meanwhile
            budget.show_progress(len(nodes))
            if self._work > most_work or len(nodes) > budget.max_states:
                return self._work, False, []
            reached, covered = left.targets(states), right.targets(others)
            self._work += 2 * sum(map(len, [*reached.values(), *covered.values()]))
            for symbol in sorted(reached.keys() - {EPSILON}):
                if self._add(
                    left.closure(reached[symbol]), right.closure(covered[symbol]), place, symbol
                ):
                    return self._work, True, nodes
        return self._work, True, []

    def _add(
        self, states: frozenset[int], others: frozenset[int], before: int, symbol: int
    ) -> bool:
        """Returns whether the new node is a counterexample."""
        kept = []
        self._work += 80 + 2 * (len(states) + len(others))
        for state in states:
            least = self._least[state]
            self._work += 8 + len(least)
            if not any(map(others.issuperset, least)):
                least[:] = [*filterfalse(others.issubset, least), others]
                kept.append(state)
        if not kept:
            return False
        self._work += 8 * (len(kept) + len(others))
        self._nodes.append((before, symbol, kept, others))
        return not self._left.finals.isdisjoint(kept) and self._right.finals.isdisjoint(others)
