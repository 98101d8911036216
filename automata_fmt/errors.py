"""Diagnostics, the two ways in which a job can fail, and warnings."""

from __future__ import annotations

from collections.abc import Callable, Container
from enum import Enum, auto
from typing import NamedTuple


class Code(Enum):
    """What a diagnostic is about. Programs and tests go by this, never by its words.

    A pickled error holds the number of its code, so a new code goes at the end.
    """

    OTHER = auto()  # usage, files, limits
    INTERNAL = auto()  # a failure that we did not foresee
    ENCODING = auto()
    NO_LANGUAGE = auto()  # nothing, or only comments
    UNKNOWN_NOTATION = auto()
    WRONG_KIND = auto()  # such as a grammar where an automaton is needed
    SYNTAX = auto()
    UNKNOWN_LINE = auto()  # it has none of its notation's forms
    REPEATED = auto()
    SEVERAL = auto()  # more than one automaton or expression
    UNSUPPORTED = auto()  # its notation allows it, but we do not read it
    NOT_FINITE = auto()  # a machine with a stack, a tape, weights or output
    NOT_REGULAR = auto()  # a grammar that may be only context-free
    NONDETERMINISTIC = auto()
    NO_INITIAL = auto()
    NO_FINAL = auto()
    UNLISTED_STATE = auto()
    UNLISTED_SYMBOL = auto()
    UNDEFINED_NAME = auto()
    UNUSED_RULE = auto()
    LOSS = auto()  # the form that is written cannot hold everything
    # Ambiguities: the text was read in one way, and may have been meant in another.
    EMPTY_WORD = auto()
    LABEL = auto()  # one symbol, or several
    STATE_NAME = auto()  # one state, or several
    FIELD_ORDER = auto()
    PLUS = auto()  # union, or one or more
    LETTER = auto()  # a sign was read as a letter
    OPERATOR = auto()  # a sign was read as an operator
    TOKEN = auto()  # a line was read as a token
    DIALECT = auto()  # two standards differ on it


class Diagnostic(NamedTuple):
    """`line` and `column` count from 1, and are 0 where they are not known.

    `fix` is a change to the text. `option` is a flag that does instead, with any words after it.
    A note says what was assumed and is probably right, so --strict lets it pass.
    """

    code: Code
    problem: str
    fix: str = ""
    line: int = 0
    option: str = ""
    column: int = 0
    is_note: bool = False

    def message(self, flags: Container[str] | None = None) -> str:
        """One line. It names no flag outside `flags`, which are those that the user can give."""
        problem = f"column {self.column}: {self.problem}" if self.column else self.problem
        fixes = [self.fix] if self.fix else []
        if self.option and (flags is None or self.option.split()[0] in flags):
            fixes.append(f"give {self.option}")
        return f"{problem}; {', or '.join(fixes)}" if fixes else problem

    def located(self, flags: Container[str] | None = None) -> str:
        return f"line {self.line}: {self.message(flags)}" if self.line else self.message(flags)


class Error(Exception):
    """The base class of InputError and LimitError.

    - `message` is one line that says what is wrong, and then how to fix it.
    - `line` is the line at fault, counted from 1, or 0 where no line is at fault.
    - `excerpt` is more lines to show, or empty: the faulty text with a caret under it, and an
      example of its notation.
    - `diagnostic` holds the parts of the message: its code, problem, fix, line and column.
    """

    def __init__(self, message: str | Diagnostic, line: int = 0, excerpt: str = "") -> None:
        """`message`, `line` and `excerpt` become the attributes of these names."""
        super().__init__(message)
        if isinstance(message, str):
            message = Diagnostic(Code.OTHER, message, line=line)
        self.diagnostic = message
        self.excerpt = excerpt

    @property
    def message(self) -> str:
        """What is wrong, and then how to fix it."""
        return self.diagnostic.message()

    @message.setter
    def message(self, message: str) -> None:
        self.diagnostic = Diagnostic(self.diagnostic.code, message, line=self.line)

    @property
    def line(self) -> int:
        """The line at fault, counted from 1, or 0 where no line is at fault."""
        return self.diagnostic.line

    @line.setter
    def line(self, line: int) -> None:
        self.diagnostic = self.diagnostic._replace(line=line)

    def __str__(self) -> str:
        return self.diagnostic.located()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self)!r})"


class InputError(Error):
    """The input is wrong, or so is the way a tool was called. See Error for the attributes."""


class LimitError(Error):
    """The job is sound, but larger than a Budget allows. See Error for the attributes."""


def refusal(code: Code, problem: str, fix: str = "", line: int = 0, option: str = "") -> InputError:
    return InputError(Diagnostic(code, problem, fix, line, option))


class Warn:
    """Hands warnings and notes to `report`, one for each cause.

    Warnings with one fix have one cause, and so have notes with the same words.
    """

    def __init__(self, report: Callable[[Diagnostic], object] = lambda warning: None) -> None:
        self.report = report
        self._causes: set[tuple[Code, str, str]] = set()

    def __call__(
        self, code: Code, problem: str, fix: str = "", line: int = 0, option: str = ""
    ) -> None:
        self.say(Diagnostic(code, problem, fix, line, option))

    def note(
        self, code: Code, problem: str, fix: str = "", line: int = 0, option: str = ""
    ) -> None:
        self.say(Diagnostic(code, problem, fix, line, option, is_note=True))

    def at_line(self, line: int) -> Warn:
        """For a part of the text that does not know its line."""
        return Warn(lambda said: self.say(said._replace(line=line)))

    def say(self, said: Diagnostic) -> None:
        cause = said.code, said.problem if said.is_note else said.fix, said.option
        if cause not in self._causes:
            self._causes.add(cause)
            self.report(said)
