"""Counts the accepted words of a length, and finds the word at any place in their order.

In a DFA each word has one path, so counting words is counting paths. The number of paths of length
k + 1 into a state is the sum of the numbers for length k over the transitions into it. A transition
on a class counts once for each of its members.

For a DFA with m transitions, the length k takes O(k·m) operations on integers of O(k) digits. An
NFA is determinised on the way, which can take exponential time.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from automata_fmt.algorithms.determinization.lazy_dfa import LazyDFA, View
from automata_fmt.limits import Budget
from automata_fmt.text.classes import member_count

# Adding long numbers costs a step for each so many bits; keeping them costs memory besides.
BITS_PER_STEP = 2048
BITS_PER_STEP_KEPT = 48


def counts_by_length(view: View, budget: Budget) -> Iterator[int]:
    """Yields the number of accepted words of length 0, 1, 2 and so on, while any path exists."""
    dfa = LazyDFA(view, budget)
    weights = list(map(member_count, view.alphabet))
    paths = {0: 1}  # state -> the number of words of this length that lead to it
    while paths:
        yield sum(count for state, count in paths.items() if dfa.accepting[state])
        longer: dict[int, int] = {}
        budget.spend(20)
        for state, count in paths.items():
            row = dfa.transitions(state)
            budget.spend(3 + len(row) * (2 + count.bit_length() // BITS_PER_STEP))
            for symbol, target in row:
                longer[target] = longer.get(target, 0) + count * weights[symbol]
        paths = longer


def count_of_length(view: View, length: int, budget: Budget) -> int:
    """The number of accepted words with exactly that length."""
    return next(islice(counts_by_length(view, budget), length, None), 0)


class WordsOfLength:
    """Gives access by place to the `total` accepted words of one length, without listing them.

    A place that is drawn uniformly gives a uniform word, however unevenly the DFA branches.
    """

    def __init__(self, view: View, length: int, budget: Budget) -> None:
        self._dfa = dfa = LazyDFA(view, budget)
        self._weights = weights = list(map(member_count, view.alphabet))
        # _endings[k][q] is the number of ways to finish a word whose first k symbols lead to q.
        # A pass forwards finds the states of each layer, and a pass backwards counts.
        self._endings = [{0: 0}]
        while len(self._endings) <= length and self._endings[-1]:
            rows = list(map(dfa.transitions, self._endings[-1]))
            budget.spend(60 + 10 * len(rows) + 4 * sum(map(len, rows)))
            self._endings.append({target: 0 for row in rows for _, target in row})
        later = self._endings[-1]
        later.update((state, int(dfa.accepting[state])) for state in later)
        for layer in reversed(self._endings[:-1]):
            for state in layer:
                layer[state] = sum(
                    later[target] * weights[symbol] for symbol, target in dfa.transitions(state)
                )
                budget.spend(layer[state].bit_length() // BITS_PER_STEP_KEPT)
            later = layer
        self.total = later[0]

    def word(self, place: int) -> list[int]:
        """The numbers of the symbols of the word at this place, from 0 to `total` - 1.

        Words that differ only in which member of a class they use give the same numbers.
        """
        state, symbols = 0, []
        for endings in self._endings[1:]:
            for symbol, target in self._dfa.transitions(state):
                share = endings[target] * self._weights[symbol]
                if place < share:
                    symbols.append(symbol)
                    state, place = target, place % endings[target]
                    break
                place -= share
        return symbols
