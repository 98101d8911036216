"""Python values as states: their names, their order, and whether a tuple is one or several."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Mapping
from enum import Enum

from automata_fmt.errors import Code, refusal
from automata_fmt.text.escapes import cite

# These can be a state, as in a product or a subset construction, or a collection of states.
AMBIGUOUS_TYPES = tuple, frozenset


def name_of(state: object) -> str:
    """A tuple is called (p,q), a frozenset {p,q}, and the empty string ε."""
    if state is None or not isinstance(state, Hashable):
        raise _not_a_state(state)
    name = _name_of_part(state)
    if re.search("[\ud800-\udfff]", name):
        raise refusal(Code.STATE_NAME, f"the state {name!a} is not valid text", "rename it")
    return name


def _name_of_part(part: object) -> str:
    if isinstance(part, Enum):
        return str(part.name)
    if part is None or isinstance(part, str | int):
        return str(part) or "ε"
    if isinstance(part, tuple):
        return "(" + ",".join(map(_name_of_part, part)) + ")"
    if isinstance(part, frozenset):
        return "{" + ",".join(sorted(map(_name_of_part, part), key=natural_order)) + "}"
    raise _not_a_state(part)


def _not_a_state(value: object) -> TypeError:
    found = "None" if value is None else type(value).__name__
    return TypeError(
        "from_transitions(): a state must be a string, a whole number, a tuple or a frozenset, "
        f"not {found}"
    )


def natural_order(name: str) -> tuple[list[tuple[int, str]], str]:
    """A key that puts q2 before q10."""
    pieces = re.split("([0-9]+)", name)  # the numbers are at the odd places
    return [(len(piece) if place % 2 else 0, piece) for place, piece in enumerate(pieces)], name


def spelling(state: object) -> str:
    """As repr(), but the same in every run, whatever the order of a set."""
    if isinstance(state, frozenset) and state:
        return "frozenset({" + ", ".join(sorted(map(spelling, state))) + "})"
    if isinstance(state, tuple):
        return "(" + ", ".join(map(spelling, state)) + (",)" if len(state) == 1 else ")")
    return repr(state)


def listed_states(value: object) -> list[Hashable] | None:
    """The states that a value stands for, or None where it is a tuple or a frozenset."""
    if isinstance(value, AMBIGUOUS_TYPES):
        name_of(value)  # checks the types of its members
        return None
    if isinstance(value, dict) and not value:  # {} is meant as the empty set
        return []
    if isinstance(value, Enum | str | bytes | Mapping) or not isinstance(value, Iterable):
        name_of(value)
        return [value]
    return in_order(value)


def in_order(states: Iterable[Hashable]) -> list[Hashable]:
    return sorted(states, key=lambda state: (name_of(state), spelling(state)))


class States:
    """The states that are known so far."""

    def __init__(self) -> None:
        self.names: dict[Hashable, str] = {}
        self._by_name: dict[str, Hashable] = {}
        self._shapes: set[tuple[str, int]] = set()

    def add(self, state: Hashable) -> None:
        name = name_of(state)
        namesake = self._by_name.setdefault(name, state)
        if namesake != state:
            problem = f"the states {spelling(namesake)} and {spelling(state)} are both {cite(name)}"
            raise refusal(
                Code.STATE_NAME, problem, "write them alike if they are one state, or rename one"
            )
        if self.names.setdefault(state, name) != name:  # such as 1 and True
            problem = f"Python takes {self.names[state]} and {name} for the same state"
            raise refusal(Code.STATE_NAME, problem, "write them alike, or rename one")
        self._shapes.add(_shape(state))

    def check_set(self, value: object) -> None:
        """A set is several states, but in a subset table it may be meant as the one state."""
        if isinstance(value, set) and frozenset(value) in self.names:
            one, several = spelling(frozenset(value)), ", ".join(map(spelling, in_order(value)))
            problem = f"a set may be the state {one}, or a collection of states"
            raise refusal(Code.STATE_NAME, problem, f"write [{one}] or [{several}]")

    def meant_by(self, value: tuple[Hashable, ...] | frozenset[Hashable]) -> list[Hashable]:
        """The value as one state, or its members as several. It is refused if both would fit."""
        members = in_order(member for member in value if member is not None)
        is_state = value in self.names
        if not value:
            return [value] if is_state else []
        if len(members) < len(value):  # None is never a state
            return [value]
        if is_state:
            may_be_one, may_be_several = True, all(member in self.names for member in members)
        else:  # a state may occur only as a target, so the look of the known states decides
            may_be_one = _shape(value) in self._shapes
            may_be_several = all(_shape(member) in self._shapes for member in members)
        if may_be_one == may_be_several:
            raise refusal(
                Code.STATE_NAME,
                f"{spelling(value)} may be one state, or a collection of states",
                f"write [{spelling(value)}] or [{', '.join(map(spelling, members))}]",
            )
        return [value] if may_be_one else members


def _shape(state: object) -> tuple[str, int]:
    """The kind of a state, and how deeply it is nested."""
    if not isinstance(state, AMBIGUOUS_TYPES):
        return "simple", 0
    depth = 1 + max((_shape(member)[1] for member in state), default=0)
    return "tuple" if isinstance(state, tuple) else "frozenset", depth
