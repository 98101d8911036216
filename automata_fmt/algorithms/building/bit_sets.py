"""Sets of states as the bits of an integer."""

from collections.abc import Iterable, Iterator


def bits(states: int) -> Iterator[int]:
    """The members of a bit set, in order."""
    while states:
        lowest = states & -states
        yield lowest.bit_length() - 1
        states ^= lowest


def bit_set(states: Iterable[int]) -> int:
    return sum(1 << state for state in states)
