"""Works Moore's algorithm as a student does, and keeps every round for the worked steps.

The rounds also show why two states are not equivalent. If they separate in round k, some symbol
takes them to states that separated in round k - 1. Following such symbols back to round 0 spells a
shortest word that distinguishes them.

With n states there are at most n + 1 rounds, so the time is O(n²·|Σ|) and the memory for the rounds
is O(n²).
"""

from __future__ import annotations

from automata_fmt.algorithms.building.reachability import dead_states
from automata_fmt.algorithms.minimization.minimize import (
    acceptance_kinds,
    merged_by,
    with_classes_folded,
)
from automata_fmt.algorithms.minimization.moore import next_round, numbered
from automata_fmt.algorithms.operations.complete import table_columns
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget


class PartitionRounds:
    """`rounds[k][q]` is the first state that no word of up to k symbols distinguishes from q.

    A partial DFA gets an extra last state, which is the target of the missing transitions.
    """

    def __init__(self, dfa: Automaton, budget: Budget) -> None:
        size = dfa.size if dfa.is_complete else dfa.size + 1
        budget.check_transitions(size * len(dfa.alphabet))
        self._dfa = dfa
        self.columns = table_columns(dfa)
        classes = numbered([*acceptance_kinds(dfa), 0][:size])
        self.rounds: list[list[int]] = []
        while not self.rounds or classes != self.rounds[-1]:
            budget.spend(size * (20 + 2 * len(dfa.alphabet)))
            self.rounds.append(classes)
            classes = next_round(classes, (column[:size] for column in self.columns))

    def minimal_dfa(self) -> Automaton:
        """What `minimize` gives, made from the classes of the last round."""
        dfa, classes = self._dfa, self.rounds[-1]
        dead = dead_states(dfa)
        dead_class = classes[dead[0]] if dead else dfa.size
        leader = [*classes[: dfa.size], dead_class]
        return with_classes_folded(merged_by(dfa, leader))

    def witness(self, first: int, second: int, round_number: int) -> list[int]:
        """A shortest word that distinguishes two states that separated in the given round."""
        word = []
        for classes in reversed(self.rounds[:round_number]):
            for symbol, column in enumerate(self.columns):
                if classes[column[first]] != classes[column[second]]:
                    word.append(symbol)
                    first, second = column[first], column[second]
                    break
        return word


def members_of(dfa: Automaton, minimal: Automaton) -> list[list[int]]:
    """For each state of the minimal DFA, the reachable states of `dfa` that it stands for."""
    image = {dfa.initials[0]: minimal.initials[0]}
    queue = list(image)
    members: list[list[int]] = [[] for _ in range(minimal.size)]
    for state in queue:
        members[image[state]].append(state)
        row = {minimal.alphabet[symbol]: q for symbol, q in minimal.transitions(image[state])}
        for symbol, target in dfa.transitions(state):
            if target not in image and dfa.alphabet[symbol] in row:
                image[target] = row[dfa.alphabet[symbol]]
                queue.append(target)
    return members
