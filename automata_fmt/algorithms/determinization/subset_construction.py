"""The subset construction of Rabin and Scott."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.limits import Budget

Subset = tuple[int, ...]  # sorted, and closed under ε-transitions
Construction = tuple[Automaton, list[Subset]]  # a DFA, and the subset of each of its states


def reachable_subsets(nfa: Automaton, budget: Budget) -> Construction:
    """Up to 2^n states. "Ends in 01" has three: {q0}, {q0,q1} and {q0,q2}."""
    view = Subsets(nfa, budget)
    subsets, number = [view.start], {view.start: 0}
    sources, symbols, targets = [], [], []
    for source, subset in enumerate(subsets):  # the list grows meanwhile: it is the queue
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
    """An NFA seen as the DFA of its subsets, computed only where someone looks."""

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
        """Of the token labels in a subset, the one of the highest priority wins."""
        nfa, (sources, symbols, targets) = self._nfa, columns
        finals = [state for state, subset in enumerate(subsets) if self.accepts(subset)]
        labelled = finals if nfa.labels else ()
        labels = {state: label for state in labelled if (label := nfa.best_label(subsets[state]))}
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
