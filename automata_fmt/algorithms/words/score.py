"""Computes partial credit from exact counts of the words that an answer gets wrong.

Let n be the number of states of the reference's minimal DFA. For each length from 0 to 2n, the
number of wrong words is divided by the number of words in the reference, or by 1 if it has none.
The score is 1 minus the mean of these ratios, and at least 0.

The wrong words are counted on the product of the two automata, so the cost is 2n + 1 passes over
that product. See `counting.py`.
"""

from __future__ import annotations

from itertools import islice

from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.operations.product import Mismatches
from automata_fmt.algorithms.words.counting import counts_by_length
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget

MAX_WRONG_SCORE = 0.99


class Scorer:
    """Holds what depends on the reference alone, so that a whole class can share it."""

    def __init__(self, reference: Automaton, budget: Budget) -> None:
        self._reference = minimize(determinize(reference.unlabelled(), budget))
        counts = counts_by_length(Subsets(self._reference, budget), budget)
        lengths = 2 * self._reference.size + 1
        self._expected = list(islice(counts, lengths))
        self._expected += [0] * (lengths - len(self._expected))  # a finite language ends early

    def score(self, wrong_answer: Automaton, budget: Budget, extra_only: bool = False) -> float:
        """Gives a score from 0 to MAX_WRONG_SCORE for an answer that is known to be wrong.

        With `extra_only`, a missing word does not count as wrong.
        """
        view = Mismatches(wrong_answer, self._reference, extra_only, budget)
        lengths = len(self._expected)
        penalty = 0.0
        for expected, wrong in zip(self._expected, counts_by_length(view, budget)):
            # This length alone uses up the score, and its ratio might not fit in a float.
            if wrong >= lengths * max(1, expected):
                return 0.0
            penalty += wrong / max(1, expected)
        return min(MAX_WRONG_SCORE, 1 - min(1.0, penalty / lengths))
