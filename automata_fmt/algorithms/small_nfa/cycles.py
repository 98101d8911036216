"""Builds an NFA with a tail and a few short cycles for a language over one letter.

The DFA of such a language is a tail that runs into one cycle, which can be long. For
(aa)*|(aaa)*|(aaaaa)* it has 30 states. An NFA can instead choose among cycles of 2, 3 and 5 states.
This shape is Chrobak's normal form.

The accepted lengths are covered by arithmetic progressions, with the smallest steps first. Each
step divides the length of the DFA's cycle, and becomes a cycle of the NFA. The time is O(n·d),
where n is the number of states and d the number of divisors of that length.
"""

from __future__ import annotations

from automata_fmt.automaton import EPSILON, Automaton, from_transitions


def short_cycles(dfa: Automaton) -> Automaton | None:
    """Gives the NFA, or None unless the language is infinite and uses only one letter.

    `dfa` must be minimal and numbered breadth first, so that the word of length q leads to state q.
    """
    if len(set(dfa.symbols)) != 1 or len(dfa.targets) < dfa.size:
        return None
    progressions, tail_finals = _progressions(dfa)
    # The first lengths of one step must all fit in one turn of its cycle. That decides where the
    # cycle is entered, and the tail has to accept any lengths before that.
    entries = {step: max(0, max(firsts) - step + 1) for step, firsts in progressions.items()}
    for step, firsts in progressions.items():
        for first in firsts:
            tail_finals.update(range(first, entries[step], step))
    size = max([*tail_finals, *entries.values()]) + 1
    symbol = dfa.symbols[0]
    transitions = [(state, symbol, state + 1) for state in range(size - 1)]
    finals = list(tail_finals)
    for step, firsts in progressions.items():  # this cycle has the next `step` states
        transitions.append((entries[step], EPSILON, size))
        transitions += ((size + place, symbol, size + (place + 1) % step) for place in range(step))
        finals += (size + (first - entries[step]) % step for first in firsts)
        size += step
    return from_transitions(size, dfa.alphabet, transitions, [0], finals)


def _progressions(dfa: Automaton) -> tuple[dict[int, list[int]], set[int]]:
    """Gives the first length of each progression, by step, and the lengths that none covers."""
    tail = dfa.targets[-1]
    period = dfa.size - tail
    divisors = [step for step in range(1, period + 1) if period % step == 0]
    uncovered = set(dfa.finals)
    progressions: dict[int, list[int]] = {}
    for step in divisors:
        for first in range(tail, tail + step):
            lengths = range(first, dfa.size, step)
            if dfa.finals.issuperset(lengths) and not uncovered.isdisjoint(lengths):
                while first - step in dfa.finals:  # it may already begin in the tail
                    first -= step
                uncovered.difference_update(range(first, dfa.size, step))
                progressions.setdefault(step, []).append(first)
    return progressions, uncovered
