"""A place in a description, with the means to try a reading there and to come back.

A reading that does not fit raises Mismatch, and the next one is tried. If none fits, the refusal
tells of the one that came furthest.
"""

import re
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple, TypeVar

from automata_fmt.errors import Code, Diagnostic, InputError, refusal
from automata_fmt.readers.source.view import View
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options

T = TypeVar("T")

AND = r"and|but|[∧∩]|&&|&(?=\s)"
OR = r"or|∨|\|\|"
WHERE = r"where|such that|s\.t\.?|for some|for|with"
END = rf"[,;)}}]|\.\s*\}}|\Z|{AND}|{OR}|nor|{WHERE}"  # what can follow a whole phrase
MAX_DIGITS, MAX_DEPTH = 18, 40
_CARDINALS = "zero one two three four five six seven eight nine ten eleven twelve"
NUMBER = rf"(?:[0-9]{{1,{MAX_DIGITS}}}(?![0-9])|{_CARDINALS.replace(' ', '|')})"
_MANUAL = "man automata-descriptions lists the forms"


class Mismatch(Exception):
    """This reading does not fit, though another may."""


class _Failure(NamedTuple):
    """With no `fix`, the `problem` is only what was expected."""

    place: int
    problem: str
    fix: str = ""
    code: Code = Code.SYNTAX


class Phrases:
    """In a pattern, a space stands for any gap between words, and VAR for the variable.

    `variable` is the word that the current condition speaks of, or "" if it speaks of exponents.
    `stem` is the text that the current phrase leaves out, up to the place `stem_end`.
    """

    def __init__(self, view: View, place: int, options: Options) -> None:
        self.view, self.text, self.place, self.options = view, view.text, place, options
        self.alphabet: tuple[str, ...] = ()
        self.variable = ""
        self.variables: Collection[str] = ()
        self.exponents: Collection[str] = ()
        self.has_blocks = False
        self.condition_start = place
        self.stem, self.stem_end = "", place
        self.is_negated = False
        self.notes: list[Diagnostic] = []
        self._depth = 0
        self._failure = _Failure(-1, "")
        self._tried: dict[int, set[str]] = {}  # the patterns that were tried at each place

    def skip_spaces(self) -> int:
        """Moves past any white space, and returns the new place."""
        while self.text[self.place : self.place + 1].isspace():
            self.place += 1
        return self.place

    def peek(self, pattern: str) -> re.Match[str] | None:
        """A word is matched only whole."""
        self._tried.setdefault(self.skip_spaces(), set()).add(pattern)
        variable = re.escape(self.variable) or "(?!)"
        spaced = pattern.replace("VAR", variable).replace(" ", r"\s+")
        whole = rf"(?:{spaced})(?:(?<![A-Za-z])|(?![A-Za-z]))"
        return re.compile(whole).match(self.text, self.place)

    def take(self, pattern: str) -> re.Match[str] | None:
        """Matches the pattern here, and moves past the match if there is one."""
        if found := self.peek(pattern):
            self.place = found.end()
        return found

    def take_one_of(self, patterns: dict[str, str]) -> str:
        """The key of the first pattern that stands here, or ""."""
        return next((key for key, pattern in patterns.items() if self.take(pattern)), "")

    def expect(self, pattern: str, wanted: str) -> re.Match[str]:
        """As `take`, but raises Mismatch if nothing matches. `wanted` is for the message."""
        if found := self.take(pattern):
            return found
        raise self.expected(wanted)

    def whole_number(self) -> int:
        """Reads a number in digits or as an English word, or raises Mismatch."""
        if self.peek(rf"[0-9]{{{MAX_DIGITS + 1}}}"):
            raise self.mismatch(f"this has over {MAX_DIGITS} digits", "give a smaller number")
        typed = self.expect(NUMBER, "a number")[0]
        return int(typed) if typed.isdigit() else _CARDINALS.split().index(typed)

    def attempt(self, read: Callable[[], T]) -> T | None:
        """Where the reading does not fit, all is as it was before."""
        before, notes = (self.place, self.stem, self.stem_end), len(self.notes)
        try:
            return read()
        except Mismatch:
            self.place, self.stem, self.stem_end = before
            del self.notes[notes:]
            return None

    def whole(self, read: Callable[[], T], end: str = END) -> T:
        """Calls `read`, and raises Mismatch unless the phrase ends where that stops."""
        found = read()
        if not self.peek(end):
            raise self.expected("'and', 'or' or the closing brace")
        return found

    def first_of(self, wanted: str, *readings: Callable[["Phrases"], T]) -> T:
        """The first reading that takes a whole phrase."""
        for read in readings:
            found = self.attempt(partial(self.whole, partial(read, self)))
            if found is not None:
                return found
        raise self.expected(wanted)

    @contextmanager
    def nested(self, levels: int = 1) -> Iterator[None]:
        """A context that counts the depth of nesting, and raises InputError if it is too great."""
        if self._depth + levels > MAX_DEPTH:
            raise self.error("this is nested too deeply", "use fewer brackets and clauses")
        self._depth += levels
        try:
            yield
        finally:
            self._depth -= levels

    @contextmanager
    def negated(self, is_negated: bool = True) -> Iterator[None]:
        """A context in which `is_negated` has this value."""
        before, self.is_negated = self.is_negated, is_negated
        try:
            yield
        finally:
            self.is_negated = before

    def note(self, problem: str, fix: str, place: int) -> None:
        """Keeps a note, which is reported only once the whole description has been read."""
        line, column, _ = self.view.place(place)
        self.notes.append(Diagnostic(Code.DIALECT, problem, fix, line, "", column + 1, True))

    def failed(self) -> Mismatch:
        """Where an inner reading has said why, or there is nothing to say."""
        return Mismatch()

    def expected(self, wanted: str, place: int | None = None) -> Mismatch:
        """The Mismatch to raise where `wanted`, such as "a number", was not found."""
        return self.mismatch(wanted, "", place)

    def mismatch(
        self, problem: str, fix: str, place: int | None = None, code: Code = Code.SYNTAX
    ) -> Mismatch:
        """At one place, a failure with a fix beats one without, and else the later one wins."""
        failure = _Failure(self.skip_spaces() if place is None else place, problem, fix, code)
        if (failure.place, bool(fix)) >= (self._failure.place, bool(self._failure.fix)):
            self._failure = failure
        return Mismatch()

    def furthest_failure(self) -> InputError:
        """The error of the reading that got furthest, for when no reading has succeeded."""
        place, problem, fix, code = self._failure
        found = re.compile(r"\\[A-Za-z]+|[\w'’]+|\S|").match(self.text, place)
        typed = found[0] if found else ""
        if re.match(r"\\[A-Za-z]{2}", typed):
            return self.unknown_macro(typed, place)
        if fix:
            return self.error(problem, fix, place, code)
        problem = f"expected {problem}, but found {cite(typed) if typed else 'the end'}"
        return self.error(problem, self._advice(typed, place), place)

    def unknown_macro(self, macro: str, place: int) -> InputError:
        """The error for a TeX macro that stands for no known sign."""
        problem = f"the macro {cite(macro)} is not one that we know"
        return self.error(problem, "type the sign itself", place, Code.UNSUPPORTED)

    def _advice(self, typed: str, place: int) -> str:
        """A word is offered only where it could stand, and differs by a slip."""
        from difflib import get_close_matches

        patterns = " ".join(self._tried.get(place, ())).replace("s?", "s")
        words = sorted(set(re.findall(r"(?<![\\<a-z])[a-z]{6,}(?![a-z\['(])", patterns)))
        words = [word for word in words if word not in _CARDINALS.split()]
        close = get_close_matches(typed.lower(), words, 1, 0.8) if typed not in words else []
        return f"write '{close[0]}' if you mean that; {_MANUAL}" if close else _MANUAL

    def error(
        self, problem: str, fix: str, place: int | None = None, code: Code = Code.SYNTAX
    ) -> InputError:
        """For what no other reading can mend."""
        error = refusal(code, problem, fix)
        self.view.point(error, self.place if place is None else place)
        return error
