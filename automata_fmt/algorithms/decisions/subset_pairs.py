"""Compares two NFAs without building their DFAs first.

A breadth-first search runs the subset construction on both NFAs side by side, and looks for a pair
of subsets of which only one accepts. It skips a pair whose equivalence follows from earlier pairs,
by transitivity (Hopcroft and Karp) or by taking unions (Bonchi and Pous). Any word that
distinguishes a skipped pair also distinguishes an earlier pair, so the least counterexample is
never lost.

In the worst case the number of pairs is exponential in the number of states. Two NFAs that are
alike often need only a few.
"""

from __future__ import annotations

from collections.abc import Generator, Hashable, Sequence

from automata_fmt.algorithms.building.bit_sets import bit_set
from automata_fmt.algorithms.operations.product import Mismatches, Pair
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget

# Each test by unions reads all earlier pairs, so it serves only while these are few and small.
MAX_UNION_PAIRS = 200
MAX_UNION_STATES = 2_000


def search_pairs(
    first: Automaton, second: Automaton, budget: Budget, one_way: bool
) -> Generator[None, None, tuple[Sequence[int], bool] | None]:
    """A generator that pauses after each pair, so that another method can take a turn.

    It returns the least word that exactly one NFA accepts, and whether `first` does; or else None.
    With `one_way`, only the words of `first` count.
    """
    view = Mismatches(first, second, one_way, budget)
    assumed = _Assumptions(view, one_way)
    assumed.add(view.start)
    pairs = [view.start]
    came_from = [(0, 0)]  # for each pair: the pair before it, and the symbol between
    for place, pair in enumerate(pairs):  # `pairs` is the queue, and grows during the loop
        if view.accepts(pair):
            word = []
            while place:
                place, symbol = came_from[place]
                word.append(symbol)
            return word[::-1], view.first.accepts(pair[0])
        budget.check_states(len(pairs))
        for symbol, successor in view.transitions(pair):
            if assumed.add(successor):
                pairs.append(successor)
                came_from.append((place, symbol))
        yield
    return None


class _Assumptions:
    """The pairs that are assumed to be equivalent so far, and what follows from them."""

    def __init__(self, view: Mismatches, one_way: bool) -> None:
        self._view = view
        self._one_way = one_way
        self._parent: dict[Hashable, Hashable] = {}
        self._equal_sets: list[tuple[int, int]] = []
        is_small = sum(each.size for each in view.automata) <= MAX_UNION_STATES
        self._by_unions = is_small and not all(each.is_deterministic for each in view.automata)

    def add(self, pair: Pair) -> bool:
        """Assumes that the pair agrees. Returns False if that follows already."""
        return self._link(pair) and not (self._by_unions and self._follows_by_unions(pair))

    def _link(self, pair: Pair) -> bool:
        """Joins the two subsets by union-find. Returns False if they were joined already."""
        # X ⊆ Y says that X ∪ Y is equivalent to Y.
        left = self._root(pair if self._one_way else (pair[0], None))
        right = self._root((None, pair[1]))
        if left != right:
            self._parent[left] = right
        return left != right

    def _root(self, key: Hashable) -> Hashable:
        parent = self._parent
        while key in parent:
            above = parent[key]
            parent[key] = parent.get(above, above)  # halves the path
            key = parent[key]
        return key

    def _follows_by_unions(self, pair: Pair) -> bool:
        """Bonchi and Pous: if X ≡ Y and X' ≡ Y', then X ∪ X' ≡ Y ∪ Y'.

        So two like NFAs are proved equivalent without visiting their 2^n subsets.
        """
        view = self._view
        # In these bit sets, the states of the second NFA come after those of the first.
        right = bit_set(pair[1]) << view.automata[0].size
        left = bit_set(pair[0]) | (right if self._one_way else 0)
        if self._saturated(left) == self._saturated(right):
            return True
        self._equal_sets.append((left, right))
        self._by_unions = len(self._equal_sets) < MAX_UNION_PAIRS
        return False

    def _saturated(self, states: int) -> int:
        """The largest set that the assumptions make equivalent to `states`."""
        before = -1
        while states != before:
            before = states
            for left, right in self._equal_sets:
                if left & states == left or right & states == right:  # it includes one side
                    states |= left | right
        return states
