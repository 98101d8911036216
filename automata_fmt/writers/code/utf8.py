"""A DFA over characters as a DFA over the bytes of their UTF-8, which rejects bad bytes."""

from __future__ import annotations

from bisect import bisect_right

from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.text.classes import LAST_CODE, ranges_of

NO_TRANSITION = -1
# The first lead byte, their number, the bytes that follow one, and the least code of that length.
_LENGTHS = (0xC0, 32, 1, 0x80), (0xE0, 16, 2, 0x800), (0xF0, 5, 3, 0x10000)


def byte_rows(dfa: Automaton, budget: Budget) -> list[list[int]]:
    """256 targets for each state. The DFA's states come first; the rest lie inside a character."""
    budget.check_transitions(dfa.size * 32)
    rows = [[NO_TRANSITION] * 256 for _ in range(dfa.size)]
    inner: dict[tuple[int, ...], int] = {}
    uniform: dict[tuple[int, int], int] = {}
    spans = [ranges_of([symbol]) for symbol in dfa.alphabet]

    def state_for(first: int, more: int, least: int) -> int:
        """From where `more` bytes finish one of the 64^more codes that begin at `first`."""
        place = bisect_right(starts, first) - 1
        target, end = targets[place], first + 64**more
        if end <= least or first > LAST_CODE:
            return NO_TRANSITION
        is_uniform = first >= least and end <= starts[place + 1]
        if not more or (is_uniform and target == NO_TRANSITION):
            return target
        if is_uniform and (target, more) in uniform:
            return uniform[target, more]
        row = tuple(state_for(first + n * 64 ** (more - 1), more - 1, least) for n in range(64))
        budget.spend(300)
        if row not in inner and set(row) != {NO_TRANSITION}:
            inner[row] = len(rows)
            rows.append([NO_TRANSITION] * 0x80 + list(row) + [NO_TRANSITION] * 0x40)
        if is_uniform:
            uniform[target, more] = inner[row]
        return inner.get(row, NO_TRANSITION)

    for state in range(dfa.size):
        transitions = [
            (*span, target) for symbol, target in dfa.transitions(state) for span in spans[symbol]
        ]
        changes = {0: NO_TRANSITION} | {last + 1: NO_TRANSITION for _, last, _ in transitions}
        changes |= {first: target for first, _, target in transitions} | {
            2 * LAST_CODE: NO_TRANSITION
        }
        starts = sorted(changes)
        targets = [changes[start] for start in starts]
        rows[state][:0x80] = (state_for(code, 0, 0) for code in range(0x80))
        for lead, count, more, least in _LENGTHS if starts[-2] > 0x80 else ():
            for number in range(count):
                rows[state][lead + number] = state_for(number * 64**more, more, least)
    return rows
