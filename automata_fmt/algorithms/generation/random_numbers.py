"""Seeded random numbers that are the same on every machine."""

from __future__ import annotations

_MASK = (1 << 64) - 1


class RandomNumbers:
    """The SplitMix64 generator. Python's own may change between its versions."""

    def __init__(self, seed: str) -> None:
        self._state = 0
        for byte in seed.encode(errors="replace"):
            self._state = self.below(1 << 64) ^ byte

    def below(self, bound: int) -> int:
        value = self._state = (self._state + 0x9E3779B97F4A7C15) & _MASK
        value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9 & _MASK
        value = (value ^ value >> 27) * 0x94D049BB133111EB & _MASK
        return (value ^ value >> 31) % bound
