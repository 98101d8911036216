"""Decides equivalence and inclusion, with the least counterexample. This file picks the method.

Two DFAs go to Hopcroft and Karp. For NFAs no method is always best: pairs of subsets suit small
automata and two that are alike, and antichains suit large ones, in one direction or the other. So
they take turns, with ever more work allowed, and the first to end decides. All give the same word.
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
PAIRS_SHARE = 16  # in an inclusion, the pairs get so much less, since they seldom win


def first_mismatch(
    first: Automaton, second: Automaton, budget: Budget, one_way: bool = False
) -> tuple[list[str], bool] | None:
    """The least word that just one accepts, and whether that one is `first`; None if none is.

    With `one_way`, only words of `first` count, so None means that `second` includes it.
    """
    first, second = share_alphabet([first, second], budget)
    search = dfa_mismatch if first.is_deterministic and second.is_deterministic else _by_turns
    found = search(first, second, budget, one_way)
    return found and ([member(first.alphabet[symbol]) for symbol in found[0]], found[1])


def _by_turns(
    first: Automaton, second: Automaton, budget: Budget, one_way: bool
) -> Mismatch | None:
    """The pairs go on where they paused. The antichains begin anew, with a budget of their own."""
    pairs = search_pairs(first, second, budget, one_way)
    inclusions = _Inclusions(first, second, budget, one_way)
    failure: LimitError | None = None
    is_large = one_way and first.transition_count + second.transition_count > MAX_SMALL_TRANSITIONS
    turn, start = FIRST_TURN, budget.steps
    while True:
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
    def __init__(self, first: Automaton, second: Automaton, budget: Budget, one_way: bool) -> None:
        self._open = {True: (first, second)} | ({} if one_way else {False: (second, first)})
        self._budget = budget
        self._work_left = (budget.max_steps - budget.steps) * antichains.WORK_PER_STEP
        self._found: list[Mismatch] = []
        self.has_work_left = True

    def end_within(self, steps: int) -> bool:
        most = steps * antichains.WORK_PER_STEP
        self.has_work_left = most < self._work_left
        for in_first, sides in list(self._open.items()):
            for backwards in True, False:
                allowed = min(most, self._work_left // 2 if backwards else self._work_left)
                work, has_ended, nodes = antichains.search(*sides, backwards, allowed, self._budget)
                self._work_left -= work
                if has_ended:
                    self._found += (
                        [(antichains.least_word(*sides, backwards, nodes), in_first)]
                        if nodes
                        else []
                    )
                    del self._open[in_first]
                    break
        return not self._open

    def least_mismatch(self) -> Mismatch | None:
        return min(self._found, key=lambda found: (len(found[0]), found[0]), default=None)
