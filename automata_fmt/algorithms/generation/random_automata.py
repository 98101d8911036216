"""Draws random automata for exercises. A seed gives the same automaton on every machine.

Each state gets a transition from an earlier state, so all states are reachable. The other
transitions and the final states are drawn freely. An NFA is then repaired so that every state is
live. A DFA is drawn again until it is minimal, which usually takes a few tries.

One draw makes O(n·|Σ|) transitions for n states, and a DFA is minimised once for each draw.
"""

from __future__ import annotations

from collections.abc import Sequence

from automata_fmt.algorithms.building.reachability import live_states
from automata_fmt.algorithms.generation.random_numbers import RandomNumbers
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.automaton import Automaton, from_transitions
from automata_fmt.errors import InputError
from automata_fmt.limits import Budget


def random_dfa(states: int, alphabet: Sequence[str], seed: str, budget: Budget) -> Automaton:
    """A complete and minimal DFA with that many states, none of them dead.

    `alphabet` must be sorted. Raises InputError if there is no state or no symbol.
    """
    _check(states, alphabet, budget)
    numbers, width = RandomNumbers(seed), len(alphabet)
    while True:
        targets = _connected_table(states, width, numbers)
        sources = (cell // width for cell in range(len(targets)))
        symbols = list(range(width)) * states
        finals = [state for state in range(states) if numbers.below(2)]
        if finals:
            dfa = minimize(Automaton(states, alphabet, sources, symbols, targets, [0], finals))
            if dfa.size == states and dfa.is_complete:
                return dfa
        budget.spend(len(targets))


def _connected_table(states: int, width: int, numbers: RandomNumbers) -> list[int]:
    """A transition table, row after row, in which state 0 reaches every state."""
    targets = [numbers.below(states) for _ in range(states * width)]
    free = list(range(width))  # the unused cells of the states that are reached so far
    for state in range(1, states):
        place = numbers.below(len(free))
        free[place], free[-1] = free[-1], free[place]
        targets[free.pop()] = state
        free += range(state * width, (state + 1) * width)
    return targets


def random_nfa(states: int, alphabet: Sequence[str], seed: str, budget: Budget) -> Automaton:
    """An NFA with that many states, all of them useful. With two or more it is never a DFA.

    `alphabet` must be sorted. Raises InputError if there is no state or no symbol.
    """
    _check(states, alphabet, budget)
    numbers, width = RandomNumbers(seed), len(alphabet)
    transitions = [
        (numbers.below(state), numbers.below(width), state) for state in range(1, states)
    ]
    if transitions:  # state 0 gets a second transition on one symbol
        _, symbol, _ = transitions[0]
        transitions.append((0, symbol, 0))
    for _ in range(states * width // 2 + 1):
        transitions.append((numbers.below(states), numbers.below(width), numbers.below(states)))
    finals = [state for state in range(states) if state == states - 1 or not numbers.below(4)]
    live = live_states(from_transitions(states, alphabet, transitions, [0], finals))
    for state in sorted(set(range(states)).difference(live)):
        transitions.append((state, numbers.below(width), live[numbers.below(len(live))]))
    return from_transitions(states, alphabet, transitions, [0], finals)


def _check(states: int, alphabet: Sequence[str], budget: Budget) -> None:
    if states < 1 or not alphabet:
        raise InputError("a random automaton needs a state and a symbol; give at least one of each")
    budget.check_states(states)
    budget.check_transitions(states * len(alphabet))
