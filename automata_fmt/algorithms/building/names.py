"""Gives states the names that textbooks use: A, B, C or q0, q1, q2."""

from collections.abc import Iterator
from itertools import count

from automata_fmt.automaton import Automaton

_CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"


def renamed(automaton: Automaton, style: str) -> Automaton:
    """`style` is "letters" for A, B, C, or "q" for q0, q1, q2. Any other changes nothing."""
    states = range(automaton.size)
    if style == "letters":
        return automaton.with_names(_letters(state) for state in states)
    if style == "q":
        return automaton.with_names(f"q{state}" for state in states)
    return automaton


def letter_names() -> Iterator[str]:
    """Yields A to Z, then AA, AB and so on without end."""
    return map(_letters, count())


def _letters(number: int) -> str:
    """After Z come AA, AB and so on."""
    before, last = divmod(number, len(_CAPITALS))
    return (_letters(before - 1) if before else "") + _CAPITALS[last]
