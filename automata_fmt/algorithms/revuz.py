"""Revuz's minimisation of a DFA without cycles, such as that of a word list, in linear time."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from automata_fmt.automaton import Automaton


def merge_from_leaves(dfa: Automaton, kinds: Sequence[int]) -> list[int]:
    """For each state, the last state equivalent to it. An extra last state is the dead one.

    Every move must lead to a higher state. Going down, each state then finds the classes of its
    targets settled, so its kind and its moves into those classes decide its own class.
    """
    offsets, symbols, targets = dfa.offsets, dfa.symbols, dfa.targets
    dead = dfa.size
    leader = [dead] * (dfa.size + 1)
    first_with: dict[tuple[int, ...], int] = {(0,): dead}
    for state in reversed(range(dfa.size)):
        signature = [kinds[state]]
        for move in range(offsets[state], offsets[state + 1]):
            if (target := leader[targets[move]]) != dead:
                signature += symbols[move], target
        leader[state] = first_with.setdefault(tuple(signature), state)
    return leader
