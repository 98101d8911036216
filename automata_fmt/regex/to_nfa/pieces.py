"""A record of what a construction built for one subexpression, for the worked steps."""

from collections.abc import Sequence
from typing import NamedTuple

from automata_fmt.algorithms.building.builder import Transition
from automata_fmt.regex.tree import Node


class Piece(NamedTuple):
    """The NFA of `node`. Its transitions include those of the pieces inside it."""

    node: Node
    start: int
    finals: Sequence[int]
    transitions: Sequence[Transition]
