"""A language of one letter as a tail and a few short cycles (Chrobak's normal form).

Its DFA is a tail and one long cycle: (aa)*|(aaa)*|(aaaaa)* has a cycle of 30 states.
"""

from __future__ import annotations

from automata_fmt.automaton import EPSILON, Automaton, from_transitions


def short_cycles(dfa: Automaton) -> Automaton | None:
    """`dfa` is minimal, so state q is reached by q letters. None unless it has this shape."""
    if len(set(dfa.symbols)) != 1 or len(dfa.targets) < dfa.size:
        return None
    tail = dfa.targets[-1]
    period, symbol = dfa.size - tail, dfa.symbols[0]
    missing = set(dfa.finals)
    progressions: dict[int, list[int]] = {}  # the step -> each first length
    for step in (step for step in range(1, period + 1) if period % step == 0):
        for first in range(tail, tail + step):
            lengths = range(first, dfa.size, step)
            if dfa.finals.issuperset(lengths) and not missing.isdisjoint(lengths):
                while first - step in dfa.finals:
                    first -= step
                missing.difference_update(range(first, dfa.size, step))
                progressions.setdefault(step, []).append(first)
    transitions: list[tuple[int, int, int]] = []
    finals: list[int] = []
    entries = {step: max(0, max(firsts) - step + 1) for step, firsts in progressions.items()}
    for step, firsts in progressions.items():  # a cycle begins where all its lengths are right
        missing.update(length for first in firsts for length in range(first, entries[step], step))
    size = max([*missing, *entries.values()]) + 1
    transitions += ((state, symbol, state + 1) for state in range(size - 1))
    for step, firsts in progressions.items():
        transitions.append((entries[step], EPSILON, size))
        transitions += ((size + place, symbol, size + (place + 1) % step) for place in range(step))
        finals += (size + (first - entries[step]) % step for first in firsts)
        size += step
    return from_transitions(size, dfa.alphabet, transitions, [0], [*missing, *finals])
