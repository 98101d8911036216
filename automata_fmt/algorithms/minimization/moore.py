"""Finds the equivalent states of a complete DFA by Moore's algorithm, in rounds as on paper.

At first there are two classes, the final states and the others. In each round, two states stay in
the same class only if every symbol takes them to the same class. After round k, two states share a
class exactly if no word of up to k symbols distinguishes them. When a round changes nothing, the
classes are final.

A round takes O(n·|Σ|) time for n states, and up to n rounds can be needed. Most DFAs need very few,
so `early_rounds` tries about log₂ n of them and leaves the rest to Hopcroft's algorithm.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from automata_fmt.automaton import gather


def numbered(signatures: Iterable[object]) -> list[int]:
    """For each state, the first state that has the same signature. That state names the class."""
    first_with: dict[object, int] = {}
    return [first_with.setdefault(signature, state) for state, signature in enumerate(signatures)]


def next_round(classes: Sequence[int], columns: Iterable[Sequence[int]]) -> list[int]:
    """Gives the class of each state after one more round. columns[a][q] is δ(q, a).

    The signature of a state is its own class, followed by the class of each of its successors.
    """
    successor_classes = [gather(classes, column) for column in columns]
    return numbered(zip(classes, *successor_classes))


def early_rounds(columns: Sequence[Sequence[int]], kinds: Sequence[int]) -> tuple[list[int], bool]:
    """Gives the classes after about log₂ n rounds at most, and whether they are final.

    States begin in the same class if they have the same kind. Any word can distinguish states, just
    as a symbol can. So round r also tries the first symbol repeated 2^r times, which splits a long
    chain or cycle quickly.
    """
    classes = numbered(kinds)
    leap = columns[0]
    all_apart = list(range(len(kinds)))
    for _ in range(len(kinds).bit_length() + 2):
        leap = gather(leap, leap)  # two leaps in a row make one that is twice as long
        before, classes = classes, next_round(classes, [*columns, leap])
        if classes in (before, all_apart):
            return classes, True
    return classes, False
