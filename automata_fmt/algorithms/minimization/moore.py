"""Moore's refinement, in whole rounds, as it is worked on paper."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import count
from operator import eq

from automata_fmt.automaton import gather


def numbered(signatures: Iterable[object]) -> list[int]:
    """For each state, the first state that has the same signature."""
    first_with: dict[object, int] = {}
    return list(map(first_with.setdefault, signatures, count()))


def next_round(classes: Sequence[int], columns: Iterable[Sequence[int]]) -> list[int]:
    """Two states stay together if each column, columns[a][q] = δ(q, a), takes them to one class."""
    return numbered(zip(classes, *(gather(classes, column) for column in columns)))


def early_rounds(columns: Sequence[Sequence[int]], kinds: Sequence[int]) -> tuple[list[int], bool]:
    """The classes after at most log n rounds of O(m) each, and whether they are final.

    Any word is as sound a test as a symbol, so round r also tries the first symbol 2^r times.
    """
    classes, leap = numbered(kinds), columns[0]
    for _ in range(len(kinds).bit_length() + 2):
        leap = gather(leap, leap)
        before, classes = classes, next_round(classes, [*columns, leap])
        if classes == before or all(map(eq, classes, count())):  # or all are apart
            return classes, True
    return classes, False
