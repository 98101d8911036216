"""Decides equivalence and inclusion, and finds the least counterexample.

This module chooses the method. Two DFAs go to `hopcroft_karp.py`, which decides equivalence in
almost linear time and inclusion in quadratic time.

For NFAs both problems are PSPACE-complete, and no method is always best. `subset_pairs.py` suits
small automata, and two that are alike. `antichains.py` suits large ones, in one direction or the
other. So the methods take turns, each turn allows four times the work of the one before, and the
first method to finish decides. All give the same word, and all can take exponential time.
"""

from collections.abc import Sequence

from automata_fmt.algorithms.building.renumber import share_alphabet
from automata_fmt.algorithms.decisions import antichains
from automata_fmt.algorithms.decisions.hopcroft_karp import dfa_mismatch
from automata_fmt.algorithms.decisions.subset_pairs import search_pairs
from automata_fmt.automaton import Automaton
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget
from automata_fmt.text.classes import member

Mismatch = tuple[Sequence[int], bool]  # a word, and whether the first automaton accepts it

FIRST_TURN = 100_000  # steps
GROWTH = 4
MAX_SMALL_TRANSITIONS = 2_000  # on more, the antichains of an inclusion have the first turn
PAIRS_SHARE = 16  # in a large inclusion the pairs seldom win, so their turn is divided by this


def first_mismatch(
    first: Automaton, second: Automaton, budget: Budget, one_way: bool = False
) -> tuple[list[str], bool] | None:
    """Gives the least word that exactly one automaton accepts, and whether that one is `first`.

    Gives None if they are equivalent. With `one_way`, only the words of `first` count, so None
    means that `second` accepts all of them. Raises LimitError if no method ends within the budget.
    """
    first, second = share_alphabet([first, second], budget)
    search = dfa_mismatch if first.is_deterministic and second.is_deterministic else _by_turns
    found = search(first, second, budget, one_way)
    if found is None:
        return None
    symbols, in_first = found
    return [member(first.alphabet[symbol]) for symbol in symbols], in_first


def _by_turns(
    first: Automaton, second: Automaton, budget: Budget, one_way: bool
) -> Mismatch | None:
    """Lets the two methods for NFAs take turns until one of them ends.

    The search over pairs goes on where it paused. The antichains start again in each turn, and have
    an allowance of their own. If one method runs out of work, the other goes on alone.
    """
    pairs = search_pairs(first, second, budget, one_way)
    inclusions = _Inclusions(first, second, budget, one_way)
    failure: LimitError | None = None
    is_large = one_way and first.transition_count + second.transition_count > MAX_SMALL_TRANSITIONS
    turn, start = FIRST_TURN, budget.steps
    while True:
        # In a large inclusion, the share of the pairs is not positive until the fourth turn.
        share = (turn - GROWTH**2 * FIRST_TURN) // PAIRS_SHARE if is_large else turn
        try:
            while not failure and (budget.steps - start < share or not inclusions.has_work_left):
                next(pairs)
        except StopIteration as end:
            mismatch: Mismatch | None = end.value
            return mismatch
        except LimitError as error:
            failure = error
        if inclusions.end_within(turn):
            return inclusions.least_mismatch()
        if failure and not inclusions.has_work_left:
            raise failure
        turn *= GROWTH


class _Inclusions:
    """The one or two inclusions that the antichains have to decide."""

    def __init__(self, first: Automaton, second: Automaton, budget: Budget, one_way: bool) -> None:
        # The undecided inclusions. The key says whether `first` would accept a counterexample.
        self._open = {True: (first, second)}
        if not one_way:
            self._open[False] = (second, first)
        self._budget = budget
        self._work_left = (budget.max_steps - budget.steps) * antichains.WORK_PER_STEP
        self._found: list[Mismatch] = []
        self.has_work_left = True

    def end_within(self, steps: int) -> bool:
        """Tries each open inclusion in both directions. Returns whether all are decided."""
        most = steps * antichains.WORK_PER_STEP
        self.has_work_left = most < self._work_left
        for in_first, sides in list(self._open.items()):
            for backwards in True, False:
                allowed = min(most, self._work_left // 2 if backwards else self._work_left)
                work, has_ended, nodes = antichains.search(*sides, backwards, allowed, self._budget)
                self._work_left -= work
                if has_ended:
                    if nodes:
                        word = antichains.least_word(*sides, backwards, nodes)
                        self._found.append((word, in_first))
                    del self._open[in_first]
                    break
        return not self._open

    def least_mismatch(self) -> Mismatch | None:
        return min(self._found, key=lambda found: (len(found[0]), found[0]), default=None)
