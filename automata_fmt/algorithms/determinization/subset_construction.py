"""The subset construction of Rabin and Scott, which turns an NFA into a DFA.

Each state of the DFA is the set of states that the NFA can be in after some word. The initial state
is the ε-closure of the NFA's initial states. From a set S, the symbol a leads to the ε-closure of
all targets of the a-transitions that leave S. A set is final if it has a final state. Only the sets
that can be reached are built.

An NFA with n states and m transitions can give up to 2^n sets. Each set costs O(n + m) time for
each symbol, apart from sorting its successors.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.limits import Budget

Subset = tuple[int, ...]  # sorted, and closed under ε-transitions
Construction = tuple[Automaton, list[Subset]]  # a DFA, and the subset of each of its states


def reachable_subsets(nfa: Automaton, budget: Budget) -> Construction:
    """Gives the DFA, numbered breadth first, and the subset of each of its states.

    The usual NFA for "ends in 01" gives three subsets: {q0}, {q0,q1} and {q0,q2}.
    """
    view = Subsets(nfa, budget)
    subsets, number = [view.start], {view.start: 0}
    sources, symbols, targets = [], [], []
    for source, subset in enumerate(subsets):  # `subsets` is the queue, and grows during the loop
        for symbol, successor in view.transitions(subset):
            if successor not in number:
                number[successor] = len(subsets)
                subsets.append(successor)
            sources.append(source)
            symbols.append(symbol)
            targets.append(number[successor])
        budget.check_growth(source, len(subsets), len(targets))
    budget.check_states(len(subsets))
    return view.dfa(subsets, (sources, symbols, targets)), subsets


class Subsets:
    """An NFA seen as the DFA of its subsets. A transition is computed when it is asked for."""

    def transitions(self, subset: Subset) -> list[tuple[int, Subset]]:
        """The (symbol, successor) pairs in order, without the empty successors."""
        reached: dict[int, list[int]] = defaultdict(list)
        for state in subset:
            for symbol, target in self._rows[state]:
                reached[symbol].append(target)
        self._charge(subset, reached)
        reached.pop(EPSILON, None)
        return [(symbol, self.closure(reached[symbol])) for symbol in sorted(reached)]

    def closure(self, states: Iterable[int]) -> Subset:
        """The states that ε-transitions reach from `states`, these included."""
        found = set(states)
        if self._epsilon_transitions:
            queue, followed = list(found), 0
            for state in queue:
                for target in self._epsilon_transitions.get(state, ()):
                    followed += 1
                    if target not in found:
                        found.add(target)
                        queue.append(target)
            self._budget.spend(0 if self._is_small else followed + 2 * len(found))
        return tuple(sorted(found))

    def accepts(self, subset: Subset) -> bool:
        """Whether the subset has a final state."""
        return not self._nfa.finals.isdisjoint(subset)

    def __init__(self, nfa: Automaton, budget: Budget) -> None:
        self._nfa = nfa
        self.alphabet = nfa.alphabet
        self._budget = budget
        self._is_small = nfa.size <= budget.max_small_states
        transitions = tuple(zip(nfa.symbols, nfa.targets))
        self._rows = [transitions[start:end] for start, end in pairwise(nfa.offsets)]
        self._epsilon_transitions = nfa.epsilon_transitions()
        self.start = self.closure(nfa.initials)

    def step(self, subset: Subset, symbol: int) -> Subset:
        """The successor on one symbol alone."""
        return self.closure(to for state in subset for on, to in self._rows[state] if on == symbol)

    def dfa(self, subsets: list[Subset], columns: Sequence[list[int]]) -> Automaton:
        """Builds the DFA from its subsets and its columns of sources, symbols and targets.

        If a subset has several token labels, the one with the highest priority wins.
        """
        nfa, (sources, symbols, targets) = self._nfa, columns
        finals = [state for state, subset in enumerate(subsets) if self.accepts(subset)]
        labels = {}
        if nfa.labels:
            labels = {state: label for state in finals if (label := nfa.best_label(subsets[state]))}
        return Automaton(
            len(subsets), nfa.alphabet, sources, symbols, targets, [0], finals, None, labels
        )

    def _charge(self, subset: Subset, reached: dict[int, list[int]]) -> None:
        """The kernel charges the same steps, so these must change with its determinize.c."""
        if self._is_small:
            self._budget.spend(len(subset) + 3 * len(reached))
        else:
            followed = sum(map(len, reached.values()))
            self._budget.spend(3 * len(subset) + 2 * followed + 8 * len(reached))
