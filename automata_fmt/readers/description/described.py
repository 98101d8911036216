"""What the reader of descriptions gives."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from automata_fmt.automaton import Automaton

if TYPE_CHECKING:  # the tree is loaded only for a text that is a description
    from automata_fmt.description.tree import Description


class Described(NamedTuple):
    description: Description
    dfa: Automaton
