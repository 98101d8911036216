"""The product construction, in which two automata read one word side by side.

A state of the product is a pair, with one part for each automaton. The operations differ in which
pairs are final: both parts must accept for the intersection, at least one for the union, and so on.
Only the reachable pairs are built.

The intersection works on pairs of states, even for NFAs, so it has at most n₁·n₂ states. A
difference must know that an automaton rejects, so it needs pairs of subsets, and so does a DFA for
the union. Two DFAs then give at most (n₁ + 1)·(n₂ + 1) states, but NFAs can give exponentially
many.

With `named`, a state of the result is named after its pair, as in (p,q).
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from operator import ne, or_
from typing import Any

from automata_fmt import kernel
from automata_fmt.algorithms.building.builder import distinct_names
from automata_fmt.algorithms.building.explore import Transitions, explore
from automata_fmt.algorithms.building.renumber import share_alphabet
from automata_fmt.algorithms.determinization.epsilon import remove_epsilon
from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.kernel import twins
from automata_fmt.limits import Budget

Pair = tuple[Any, Any]


class Mismatches:
    """The DFA of the words that exactly one of two automata accepts, computed on demand.

    A state is a pair of subsets. With `one_way`, only the words of the first automaton count.
    """

    def __init__(self, first: Automaton, second: Automaton, one_way: bool, budget: Budget) -> None:
        self.automata = share_alphabet([first, second], budget)
        self.alphabet = self.automata[0].alphabet
        self.first, self.second = (Subsets(automaton, budget) for automaton in self.automata)
        self.start: Pair = self.first.start, self.second.start
        self._one_way = one_way
        self._budget = budget

    def transitions(self, pair: Pair) -> list[tuple[int, Pair]]:
        """The (symbol, successor) pairs in order. A side that cannot move gets the empty set."""
        left, right = dict(self.first.transitions(pair[0])), dict(self.second.transitions(pair[1]))
        symbols = left if self._one_way else sorted(left.keys() | right.keys())
        self._budget.spend(15 + 10 * len(symbols))
        return [(symbol, (left.get(symbol, ()), right.get(symbol, ()))) for symbol in symbols]

    def accepts(self, pair: Pair) -> bool:
        """Whether the words that lead to this pair are mismatches."""
        in_first, in_second = self.first.accepts(pair[0]), self.second.accepts(pair[1])
        return in_first != in_second and (in_first or not self._one_way)


def intersect(
    first: Automaton, second: Automaton, budget: Budget | None = None, *, named: bool = False
) -> Automaton:
    """An automaton for the words that both accept. Two DFAs give a DFA.

    The result has the token labels of `first`, or those of `second` if `first` has none.
    """
    budget = budget or Budget()
    first, second = (
        remove_epsilon(each, budget) for each in share_alphabet([first, second], budget)
    )
    if kernel.IN_USE and not (named or first.labels or second.labels):
        return twins.intersect(first, second, budget)
    pairs, columns = state_pairs(first, second, budget)
    starts = range(len(first.initials) * len(second.initials))
    finals = [i for i, (p, q) in enumerate(pairs) if p in first.finals and q in second.finals]
    side, labelled = (0, first) if first.labels else (1, second)
    labels = {i: label for i in finals if (label := labelled.labels.get(pairs[i][side]))}
    names = pair_names(first, second, (([p], [q]) for p, q in pairs)) if named else None
    return Automaton(len(pairs), first.alphabet, *columns, starts, finals, names, labels)


def state_pairs(
    first: Automaton, second: Automaton, budget: Budget
) -> tuple[list[tuple[int, int]], Transitions]:
    """Gives the pairs of states that a common word reaches, and the transitions between them.

    The alphabets must be the same. The pairs of initial states come first.
    """

    def transitions(pair: tuple[int, int]) -> Iterator[tuple[int, tuple[int, int]]]:
        right: dict[int, list[int]] = {}
        for symbol, target in second.transitions(pair[1]):
            right.setdefault(symbol, []).append(target)
        for other in right.get(EPSILON, ()):
            yield EPSILON, (pair[0], other)
        right[EPSILON] = [pair[1]]  # one side waits while the other takes an ε-transition
        for symbol, target in first.transitions(pair[0]):
            others = right.get(symbol, ())
            budget.spend(3 + 6 * len(others))
            for other in others:
                yield symbol, (target, other)
        budget.spend(17 + 3 * len(right))

    budget.check_states(len(first.initials) * len(second.initials))
    return explore(product(first.initials, second.initials), transitions, budget)


def difference(
    first: Automaton, second: Automaton, budget: Budget | None = None, *, named: bool = False
) -> Automaton:
    """A DFA for the words of `first` that `second` rejects."""
    return _product_dfa(first, second, _only_first, budget or Budget(), named)


def _only_first(in_first: bool, in_second: bool) -> bool:
    return in_first and not in_second


def symmetric_difference(
    first: Automaton, second: Automaton, budget: Budget | None = None, *, named: bool = False
) -> Automaton:
    """A DFA for the words that exactly one of the two accepts."""
    return _product_dfa(first, second, ne, budget or Budget(), named)


def union_dfa(first: Automaton, second: Automaton, budget: Budget, *, named: bool) -> Automaton:
    """A DFA for the words that at least one of the two accepts."""
    return _product_dfa(first, second, or_, budget, named)


def _product_dfa(
    first: Automaton,
    second: Automaton,
    verdict: Callable[[bool, bool], bool],
    budget: Budget,
    named: bool,
) -> Automaton:
    """A pair is final if `verdict` holds for whether its first and its second part accept."""
    one_way = verdict is _only_first  # then no pair is needed once the first automaton is stuck
    view = Mismatches(first, second, one_way, budget)
    pairs, columns = explore([view.start], view.transitions, budget)
    finals = [
        state
        for state, (left, right) in enumerate(pairs)
        if verdict(view.first.accepts(left), view.second.accepts(right))
    ]
    labels = {}
    if first.labels or second.labels:
        for state in finals:
            left, right = pairs[state]
            if label := first.best_label(left) or second.best_label(right):
                labels[state] = label
    names = pair_names(first, second, pairs) if named else None
    return Automaton(len(pairs), view.alphabet, *columns, [0], finals, names, labels)


def pair_names(
    first: Automaton, second: Automaton, pairs: Iterable[tuple[Sequence[int], Sequence[int]]]
) -> list[str]:
    """Names each pair (p,q). A side with several states is a set, and one with none is ∅."""

    def side(automaton: Automaton, states: Sequence[int]) -> str:
        text = ",".join(map(automaton.name, states))
        return f"{{{text}}}" if len(states) > 1 else text or "∅"

    return distinct_names([f"({side(first, p)},{side(second, q)})" for p, q in pairs])
