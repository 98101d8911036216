"""Counts the words of a length exactly, and finds the one at any place in their order.

In a DFA each word has one path, so counting words is counting paths, a length at a time.
A transition on a class counts once for each member.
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
    """The number of accepted words of length 0, 1, 2 and so on, until no word has a path."""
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
    return next(islice(counts_by_length(view, budget), length, None), 0)


class WordsOfLength:
    """The `total` accepted words of one length, in order, without listing them.

    A uniform place therefore gives a uniform word, however unevenly the DFA branches.
    """

    def __init__(self, view: View, length: int, budget: Budget) -> None:
        self._dfa = dfa = LazyDFA(view, budget)
        self._weights = weights = list(map(member_count, view.alphabet))
        # _endings[k][q]: the ways to finish a word from q, where its first k symbols lead to q.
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
