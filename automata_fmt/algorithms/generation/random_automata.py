"""Random automata for exercises. A seed gives the same one on every machine."""

from __future__ import annotations

from collections.abc import Sequence

from automata_fmt.algorithms.building.reachability import live_states
from automata_fmt.algorithms.generation.random_numbers import RandomNumbers
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.automaton import Automaton, from_transitions
from automata_fmt.errors import InputError
from automata_fmt.limits import Budget


def random_dfa(states: int, alphabet: Sequence[str], seed: str, budget: Budget) -> Automaton:
    """Complete and minimal, with no dead state. Draws until one is, which takes a few tries."""
    _check(states, alphabet, budget)
    numbers, width = RandomNumbers(seed), len(alphabet)
    while True:
        targets = [numbers.below(states) for _ in range(states * width)]
        free = list(range(width))  # the cells of the states that are reached so far
        for state in range(1, states):
            place = numbers.below(len(free))
            free[place], free[-1] = free[-1], free[place]
            targets[free.pop()] = state
            free += range(state * width, (state + 1) * width)
        sources = (cell // width for cell in range(len(targets)))
        finals = [state for state in range(states) if numbers.below(2)]
        drawn = Automaton(states, alphabet, sources, [*range(width)] * states, targets, [0], finals)
        if finals and (dfa := minimize(drawn)).size == states and dfa.is_complete:
            return dfa
        budget.spend(len(targets))


def random_nfa(states: int, alphabet: Sequence[str], seed: str, budget: Budget) -> Automaton:
    """Each state is reachable and can accept. From two states on, it is never a DFA."""
    _check(states, alphabet, budget)
    numbers, width = RandomNumbers(seed), len(alphabet)
    transitions = [
        (numbers.below(state), numbers.below(width), state) for state in range(1, states)
    ]
    if transitions:
        transitions.append((0, transitions[0][1], 0))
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
