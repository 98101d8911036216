"""Why a text is taken for some notation."""

from enum import IntEnum
from typing import NamedTuple


class Strength(IntEnum):
    """Below SYNTAX, evidence counts only for a tool that takes that kind of text."""

    SHAPE = 1  # it could be written so, as one line could be an expression
    SIGNS = 2  # it has signs that this notation gives a meaning to
    SYNTAX = 3  # its lines have this notation's forms
    KEYWORDS = 4
    HEADER = 5  # it says what it is


class Evidence(NamedTuple):
    strength: Strength
    reason: str
