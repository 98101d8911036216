"""The kinds of text, and why a text is taken for some notation."""

from enum import Enum, IntEnum
from typing import NamedTuple


class Kind(Enum):
    AUTOMATON = "an automaton"
    GRAMMAR = "a grammar"
    EXPRESSION = "an expression"
    DESCRIPTION = "a description"


class Strength(IntEnum):
    """Below SYNTAX, evidence counts only for a tool that takes that kind of text."""

    SHAPE = 1  # it could be written so, as one line could be an expression
    SIGNS = 2  # it has signs that this notation gives a meaning to
    SYNTAX = 3  # its lines have this notation's forms
    KEYWORDS = 4
    HEADER = 5  # it says somewhere what it is
    OPENING = 6  # it begins by saying what it is, so all else is its content


class Evidence(NamedTuple):
    strength: Strength
    reason: str
