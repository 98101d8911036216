"""The two ways in which a job can fail, and the type of a warning callback."""

from __future__ import annotations

from collections.abc import Callable

# Called with the message and its line (0 where there is none).
Warn = Callable[[str, int], None]


class Error(Exception):
    """A message of one line that says what is wrong and then how to mend it.

    `line` counts from 1, and is 0 where no line is at fault. `excerpt` is the faulty text
    with a caret under it, or empty.
    """

    def __init__(self, message: str, line: int = 0, excerpt: str = "") -> None:
        super().__init__(message)
        self.message = message
        self.line = line
        self.excerpt = excerpt

    def __str__(self) -> str:
        return f"line {self.line}: {self.message}" if self.line else self.message


class InputError(Error):
    """The input, or the way a tool was called, is wrong."""


class LimitError(Error):
    """The job is sound but larger than a limit allows."""
