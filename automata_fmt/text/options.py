"""What every reader is given beside its text."""

from __future__ import annotations

from collections.abc import Sequence

from automata_fmt.errors import Warn
from automata_fmt.limits import Budget


class Reading:
    """What the user has settled. None leaves a matter to the text.

    `alphabet` holds no class. `syntax` is that of expressions: "plain", "textbook", "posix",
    "jflap", or "token" for posix as a lexer rule has it. `commas` reads a label such as 0,1 as a
    choice, even in a format where it is a word.
    """

    def __init__(
        self,
        warn: Warn,
        budget: Budget,
        alphabet: Sequence[str] | None = None,
        syntax: str | None = None,
        epsilon: str | None = None,
        commas: bool = False,
    ) -> None:
        self.warn = warn
        self.budget = budget
        self.alphabet = alphabet
        self.syntax = syntax
        self.epsilon = epsilon
        self.commas = commas
