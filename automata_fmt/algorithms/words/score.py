"""Partial credit, from exact counts of the words that an answer gets wrong."""

from __future__ import annotations

from itertools import chain, islice, repeat

from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.operations.product import Mismatches
from automata_fmt.algorithms.words.counting import counts_by_length
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget

MAX_WRONG_SCORE = 0.99


class Scorer:
    """Holds what depends on the reference alone, for use on a whole class."""

    def __init__(self, reference: Automaton, budget: Budget) -> None:
        self._reference = minimize(determinize(reference.unlabelled(), budget))
        counts = counts_by_length(Subsets(self._reference, budget), budget)
        self._expected = list(islice(chain(counts, repeat(0)), 2 * self._reference.size + 1))

    def score(self, wrong_answer: Automaton, budget: Budget, extra_only: bool = False) -> float:
        """1 - min(1, the mean over k = 0..2n of wrong words / max(1, reference words) of length k).

        n is the size of the reference's minimal DFA. With `extra_only`, a missing word is no fault.
        """
        view = Mismatches(wrong_answer, self._reference, extra_only, budget)
        lengths = len(self._expected)
        penalty = 0.0
        for expected, wrong in zip(self._expected, counts_by_length(view, budget)):
            if wrong >= lengths * max(1, expected):  # and the ratio might overflow a float
                return 0.0
            penalty += wrong / max(1, expected)
        return min(MAX_WRONG_SCORE, 1 - min(1.0, penalty / lengths))
