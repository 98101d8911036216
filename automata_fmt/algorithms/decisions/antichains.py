"""Decides whether the language of one NFA is included in that of another, by antichains.

The method is that of De Wulf, Doyen, Henzinger and Raskin. A word leads the first NFA to some state
p, and the second to a set S of states. The word is a counterexample if p is final and S has no
final state. If (p, S) can go on to a counterexample, so can p with any subset of S. So for each p,
the search keeps only the minimal sets. None of them includes another, and such a family is called
an antichain. The search is breadth first, so it finds a shortest counterexample.

The same search can run backwards, on the reversed NFAs, and one direction is often far cheaper. The
problem is PSPACE-complete, and in the worst case the number of sets is exponential in the size of
the second NFA.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from itertools import filterfalse

from automata_fmt import kernel
from automata_fmt.algorithms.operations.reverse import reverse
from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.kernel import twins
from automata_fmt.limits import Budget

# A node has the place of the node before it, the symbol that led from there, the states of the
# first NFA, and the states of the second.
SearchNode = tuple[int, int, Collection[int], Collection[int]]
WORK_PER_STEP = 8


def search(
    first: Automaton, second: Automaton, backwards: bool, most_work: int, budget: Budget
) -> tuple[int, bool, list[SearchNode]]:
    """Looks for a word that `first` accepts and `second` rejects. The alphabets must be the same.

    Gives the work that was done, whether the search ended within its limits, and a list of nodes.
    That list is empty unless its last node is a counterexample, which `least_word` can then spell.
    """
    if kernel.IN_USE:
        return twins.antichains(first, second, backwards, most_work, budget)
    return _Search(_Side(first, backwards), _Side(second, backwards)).run(most_work, budget)


def least_word(
    first: Automaton, second: Automaton, backwards: bool, nodes: list[SearchNode]
) -> list[int]:
    """Spells the least counterexample, from the nodes that `search` gave in that direction."""
    if backwards:
        return _word_from_backward_search(first, second, nodes)
    word, place = [], len(nodes) - 1
    while place:
        place, symbol, _, _ = nodes[place]
        word.append(symbol)
    return word[::-1]


def _word_from_backward_search(
    first: Automaton, second: Automaton, nodes: list[SearchNode]
) -> list[int]:
    """Goes forwards, and always takes the first symbol after which the word can end in time.

    A node at depth k stands for an ending of k symbols. It has states from which the first NFA
    accepts that ending, and all the states from which the second does.
    """
    depths = [0]
    for before, _, _, _ in nodes[1:]:
        depths.append(depths[before] + 1)
    endings = defaultdict(list)
    for depth, (_, _, in_first, in_second) in zip(depths, nodes):
        endings[depth].append((in_first, in_second))
    left, right = _Side(first, backwards=False), _Side(second, backwards=False)
    states, others = left.closure(left.initials), right.closure(right.initials)
    word = []
    for remaining in reversed(range(depths[-1])):
        reached, covered = left.targets(states), right.targets(others)
        for symbol in sorted(reached.keys() - {EPSILON}):
            states, others = left.closure(reached[symbol]), right.closure(covered[symbol])
            if any(
                not states.isdisjoint(in_first) and others.isdisjoint(in_second)
                for in_first, in_second in endings[remaining]
            ):
                word.append(symbol)
                break
    return word


class _Side:
    """One of the two NFAs, turned in the direction of the search."""

    def __init__(self, nfa: Automaton, backwards: bool) -> None:
        ends = frozenset(nfa.initials), nfa.finals
        self.initials, self.finals = ends[::-1] if backwards else ends
        self._nfa = reverse(nfa) if backwards else nfa
        self._epsilon_transitions = self._nfa.epsilon_transitions()

    def targets(self, states: Iterable[int]) -> dict[int, list[int]]:
        """For each symbol, the targets of the transitions that leave these states."""
        found = defaultdict(list)
        for state in states:
            for symbol, target in self._nfa.transitions(state):
                found[symbol].append(target)
        return found

    def closure(self, states: Iterable[int]) -> frozenset[int]:
        """The ε-closure of these states."""
        found = set(states)
        if self._epsilon_transitions:
            queue = list(found)
            for state in queue:
                fresh = set(self._epsilon_transitions.get(state, ())) - found
                queue += fresh
                found |= fresh
        return frozenset(found)


class _Search:
    """The kernel counts the same work, so the costs here must change with its antichains.c."""

    def __init__(self, left: _Side, right: _Side) -> None:
        self._left, self._right = left, right
        # For each state of the first NFA, the antichain of the sets that it was met with.
        self._least: dict[int, list[frozenset[int]]] = defaultdict(list)
        self._nodes: list[SearchNode] = []
        self._work = 0

    def run(self, most_work: int, budget: Budget) -> tuple[int, bool, list[SearchNode]]:
        left, right, nodes = self._left, self._right, self._nodes
        if self._add(left.closure(left.initials), right.closure(right.initials), 0, 0):
            return self._work, True, nodes
        for place, (_, _, states, others) in enumerate(nodes):  # the queue grows during the loop
            budget.show_progress(len(nodes))
            if self._work > most_work or len(nodes) > budget.max_states:
                return self._work, False, []
            reached, covered = left.targets(states), right.targets(others)
            self._work += 2 * sum(map(len, [*reached.values(), *covered.values()]))
            for symbol in sorted(reached.keys() - {EPSILON}):
                if self._add(
                    left.closure(reached[symbol]), right.closure(covered[symbol]), place, symbol
                ):
                    return self._work, True, nodes
        return self._work, True, []

    def _add(
        self, states: frozenset[int], others: frozenset[int], before: int, symbol: int
    ) -> bool:
        """Adds a node with those of `states` for which the set `others` is minimal so far.

        Returns whether the new node is a counterexample.
        """
        kept = []
        self._work += 80 + 2 * (len(states) + len(others))
        for state in states:
            least = self._least[state]
            self._work += 8 + len(least)
            # Nearly all the time goes here, so `map` and `filterfalse` run the two loops in C.
            if not any(map(others.issuperset, least)):
                least[:] = [*filterfalse(others.issubset, least), others]
                kept.append(state)
        if not kept:
            return False
        self._work += 8 * (len(kept) + len(others))
        self._nodes.append((before, symbol, kept, others))
        return not self._left.finals.isdisjoint(kept) and self._right.finals.isdisjoint(others)
