"""Sets of states as the bits of an integer.

State q is in the set if bit q is 1, so {0, 2} is 0b101. Then `a | b` is the union, `a & b` the
intersection, and `a & ~b` the difference. Each of these handles a machine word of states at once.
"""

from collections.abc import Iterable, Iterator


def bits(states: int) -> Iterator[int]:
    """Yields the members of a bit set in ascending order."""
    while states:
        lowest = states & -states  # in two's complement, this keeps only the lowest 1
        yield lowest.bit_length() - 1
        states ^= lowest


def bit_set(states: Iterable[int]) -> int:
    """The bit set of these states, which must be distinct."""
    return sum(1 << state for state in states)


def is_subset(part: int, whole: int) -> bool:
    return part & whole == part


def union_of(sets: Iterable[int]) -> int:
    union = 0
    for states in sets:
        union |= states
    return union
