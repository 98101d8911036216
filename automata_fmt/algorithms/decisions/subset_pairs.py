"""Compares two NFAs on the fly, through the pairs of their subsets.

The search is breadth first over pairs of subsets. It skips a pair whose equivalence follows from
the pairs before it: any word that tells that pair apart also tells an earlier pair apart, so the
least counterexample is never lost.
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
    """Pauses after each pair. Returns the least mismatch, and whether `first` accepts it."""
    view = Mismatches(first, second, one_way, budget)
    assumed = _Assumptions(view, one_way)
    assumed.add(view.start)
    pairs = [view.start]
    came_from = [(0, 0)]  # for each pair: the pair before it, and the symbol between
    for place, pair in enumerate(pairs):  # `pairs` grows meanwhile: it is the queue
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
    """The pairs that are taken to agree for now, and what follows from them."""

    def __init__(self, view: Mismatches, one_way: bool) -> None:
        self._view = view
        self._one_way = one_way
        self._parent: dict[Hashable, Hashable] = {}
        self._equal_sets: list[tuple[int, int]] = []
        self._by_unions = sum(each.size for each in view.automata) <= MAX_UNION_STATES and not all(
            each.is_deterministic for each in view.automata
        )

    def add(self, pair: Pair) -> bool:
        """Assumes that the pair agrees. Returns False if that follows already."""
        return self._link(pair) and not (self._by_unions and self._follows_by_unions(pair))

    def _link(self, pair: Pair) -> bool:
        """Hopcroft and Karp: equivalence is transitive, so two DFAs need at most n + m pairs."""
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
                if not left & ~states or not right & ~states:
                    states |= left | right
        return states
