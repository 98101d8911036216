"""The product construction: two automata read one word side by side."""

from __future__ import annotations

from itertools import product

from automata_fmt.algorithms.epsilon import remove_epsilon
from automata_fmt.algorithms.explore import explore
from automata_fmt.algorithms.renumber import share_alphabet
from automata_fmt.algorithms.subsets import subsets_of
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    Pair = tuple[Any, Any]


class Mismatches:
    """The DFA of the words on which two automata differ, computed only where someone looks.

    A state is a pair of subsets. With `one_way`, only the words of the first automaton count.
    """

    def __init__(self, first: Automaton, second: Automaton, one_way: bool, budget: Budget) -> None:
        self.automata = share_alphabet([first, second])
        self.alphabet = self.automata[0].alphabet
        self.first, self.second = (subsets_of(automaton, budget) for automaton in self.automata)
        self.start: Pair = self.first.start, self.second.start
        self._one_way = one_way
        self._budget = budget

    def moves(self, pair: Pair) -> list[tuple[int, Pair]]:
        left, right = dict(self.first.moves(pair[0])), dict(self.second.moves(pair[1]))
        symbols = left if self._one_way else sorted(left.keys() | right.keys())
        self._budget.spend(15 + 10 * len(symbols))
        return [
            (symbol, (left.get(symbol, self.first.empty), right.get(symbol, self.second.empty)))
            for symbol in symbols
        ]

    def accepts(self, pair: Pair) -> bool:
        in_first, in_second = self.first.accepts(pair[0]), self.second.accepts(pair[1])
        return in_first != in_second and (in_first or not self._one_way)


def intersect(first: Automaton, second: Automaton, budget: Budget | None = None) -> Automaton:
    """At most n·m states, even for NFAs. Two DFAs give a DFA. The first one's labels win."""
    budget = budget or Budget()
    first, second = (remove_epsilon(each, budget) for each in share_alphabet([first, second]))

    def moves(pair: tuple[int, int]) -> Iterator[tuple[int, tuple[int, int]]]:
        right: dict[int, list[int]] = {}
        for symbol, target in second.moves(pair[1]):
            right.setdefault(symbol, []).append(target)
        for symbol, target in first.moves(pair[0]):
            others = right.get(symbol, ())
            budget.spend(3 + 6 * len(others))
            for other in others:
                yield symbol, (target, other)
        budget.spend(20 + 3 * len(right))

    start_count = len(first.initials) * len(second.initials)
    budget.check_states(start_count)
    pairs, columns = explore(product(first.initials, second.initials), moves, budget)
    finals = [i for i, (p, q) in enumerate(pairs) if p in first.finals and q in second.finals]
    side, labelled = (0, first) if first.labels else (1, second)
    labels = {i: label for i in finals if (label := labelled.labels.get(pairs[i][side]))}
    return Automaton(len(pairs), first.alphabet, *columns, range(start_count), finals, None, labels)


def difference(first: Automaton, second: Automaton, budget: Budget | None = None) -> Automaton:
    """A DFA for the words of `first` that `second` rejects."""
    return _mismatch_dfa(first, second, True, budget or Budget())


def symmetric_difference(
    first: Automaton, second: Automaton, budget: Budget | None = None
) -> Automaton:
    """A DFA for the words that just one of the two accepts."""
    return _mismatch_dfa(first, second, False, budget or Budget())


def _mismatch_dfa(first: Automaton, second: Automaton, one_way: bool, budget: Budget) -> Automaton:
    view = Mismatches(first, second, one_way, budget)
    pairs, columns = explore([view.start], view.moves, budget)
    finals = [state for state, pair in enumerate(pairs) if view.accepts(pair)]
    labels = {}
    for state in finals if first.labels or second.labels else ():
        left, right = view.first.members(pairs[state][0]), view.second.members(pairs[state][1])
        if label := first.best_label(left) or second.best_label(right):
            labels[state] = label
    return Automaton(len(pairs), view.alphabet, *columns, [0], finals, None, labels)
