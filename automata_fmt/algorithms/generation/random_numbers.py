"""Seeded random numbers that are the same on every machine.

This is the SplitMix64 generator. It adds a constant to a 64-bit counter and scrambles the bits of
the sum, in constant time. Python's own generator may change between versions.
"""

from __future__ import annotations

_MASK = (1 << 64) - 1


class RandomNumbers:
    """A stream of numbers that depends only on the seed."""

    def __init__(self, seed: str) -> None:
        self._state = 0
        for byte in seed.encode(errors="replace"):
            self._state = self.below(1 << 64) ^ byte

    def below(self, bound: int) -> int:
        """The next number, from 0 to `bound` - 1."""
        value = self._state = (self._state + 0x9E3779B97F4A7C15) & _MASK
        value = ((value ^ (value >> 30)) * 0xBF58476D1CE4E5B9) & _MASK
        value = ((value ^ (value >> 27)) * 0x94D049BB133111EB) & _MASK
        return (value ^ (value >> 31)) % bound
