"""Cuts an expression into letters and operators. Errors point at their column."""

from __future__ import annotations

import re

from automata_fmt.errors import InputError
from automata_fmt.text.escapes import (
    CODE_ESCAPE,
    EPSILON_SIGNS,
    LETTER_ESCAPES,
    cite,
    letters_between,
    read_code_escape,
    syntax_error,
    unescape_string,
)
from automata_fmt.text.kinds import CONCATENATION_DOTS, OPERATORS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from automata_fmt.limits import Budget

    # kind, place in the text, symbols. A kind is one of the names below or an operator itself.
    Token = tuple[str, int, Sequence[str]]

LETTER, CLASS, COUNT, EMPTY_WORD, EMPTY_SET = "letter", "class", "count", "ε", "∅"
_JFLAP_KINDS = {"+": "|", "*": "*", "(": "(", ")": ")", "!": EMPTY_WORD, "λ": EMPTY_WORD}
_WORDS = {"@epsilon": EMPTY_WORD, "@empty_set": EMPTY_SET}
_SHORTHANDS = {"d": "09", "w": "09AZ__az", "s": "\t\r  "}  # each pair is a range
_NAMED_CLASSES = {
    "alnum": "09AZaz",
    "alpha": "AZaz",
    "blank": "\t\t  ",
    "digit": "09",
    "lower": "az",
    "punct": "!/:@[`{~",
    "space": "\t\r  ",
    "upper": "AZ",
    "xdigit": "09AFaf",
}


def scan_jflap(text: str) -> list[Token]:
    return [(_JFLAP_KINDS.get(char, LETTER), place, [char]) for place, char in enumerate(text)]


class Scanner:
    """`alphabet` is what `.` and [^...] draw on, or None where the user gave none."""

    def __init__(self, text: str, alphabet: Sequence[str] | None, budget: Budget) -> None:
        self._text = text
        self._alphabet = alphabet
        self._budget = budget
        self._place = 0

    def tokens(self, keep_spaces: bool) -> list[Token]:
        found: list[Token] = []
        while self._place < len(self._text):
            start, char = self._place, self._text[self._place]
            self._place += 1
            if char not in CONCATENATION_DOTS and (keep_spaces or not char.isspace()):
                kind, symbols = self._token(char, start)
                self._budget.spend(10 + 2 * len(symbols))
                found.append((kind, start, symbols))
        return found

    def _token(self, char: str, start: int) -> tuple[str, Sequence[str]]:
        if char == "(" and self._skip("?") and not self._skip(":"):
            raise self._error(start, "look-around and other (?...) groups are not read; use (...)")
        if char in OPERATORS:
            return OPERATORS[char], ()
        if char in EPSILON_SIGNS or char == EMPTY_SET:
            return EMPTY_SET if char == EMPTY_SET else EMPTY_WORD, ()
        if char == "\\":
            symbols = self._escape(start)
            return LETTER if len(symbols) == 1 else CLASS, symbols
        if char == "[":
            return CLASS, self._class(start)
        if char == ".":
            return CLASS, self._all_but([], start)
        if char == "{":
            return COUNT, self._count(start)
        if char in "]}":
            raise self._error(start, f"{cite(char)} closes nothing; write \\{char} for the letter")
        return self._after_at_sign(start) if char == "@" else (LETTER, [char])

    def _after_at_sign(self, start: int) -> tuple[str, Sequence[str]]:
        for word, kind in _WORDS.items():
            if self._skip(word[1:]):
                return kind, ()
        if not self._text.startswith('"', self._place):
            return LETTER, ["@"]
        string = self._match(r'"((?:[^"\\]|\\.)+)"')
        if string is None:
            raise self._error(start, 'this symbol is empty or never closed; write it as @"id"')
        return LETTER, [unescape_string(string[1])]

    def _count(self, start: int) -> list[str]:
        """The least and the most, with "" for no bound."""
        count = self._match(r"(?a) *(\d*) *(,?) *(\d*) *\}")
        if not count or not (count[1] or count[3]) or (count[3] and not count[2]):
            raise self._error(start, "this is no count; write {n}, {n,m}, or \\{ for the letter")
        # Any count of more digits is far over every limit.
        least, most = (digits.lstrip("0")[:19] or digits[:1] for digits in (count[1], count[3]))
        if most and int(least or 0) > int(most):
            raise self._error(start, "this count runs backwards; put the smaller number first")
        return [least or "0", most if count[2] else least]

    def _escape(self, start: int) -> list[str]:
        self._place = start
        if self._text[start + 1 : start + 2] in "xu" and (code := self._match(CODE_ESCAPE)):
            return [read_code_escape(code[0])]
        char = self._text[start + 1 : start + 2]
        self._place = start + 2
        if not char:
            raise self._error(start, "a backslash ends the expression; write \\\\ for the letter")
        if not (char.isascii() and char.isalnum()):
            return [char]
        if char in LETTER_ESCAPES:
            return [LETTER_ESCAPES[char]]
        if char.lower() in _SHORTHANDS:
            letters = _from_ranges(_SHORTHANDS[char.lower()])
            return letters if char.islower() else self._all_but(letters, start)
        if char.isdigit():
            raise self._error(start, "a back-reference is not regular; write the part out again")
        raise self._error(
            start, f"\\{char} is no escape here; use \\n \\r \\t \\d \\s \\w \\xHH \\uHHHH, or ε"
        )

    def _class(self, start: int) -> list[str]:
        negated = self._skip("^")
        members: list[str] = []
        first = self._place
        while self._place == first or not self._skip("]"):  # a leading ] is a member
            place = self._place
            low = self._class_member(start)
            if self._text.startswith("-]", self._place) or not self._skip("-"):
                members += low
                continue
            high = self._class_member(start)
            if len(low) != 1 or len(high) != 1 or len(low[0] + high[0]) != 2 or low > high:
                raise self._error(place, "this range is not of two rising letters; write it as a-z")
            self._budget.spend(5 * (ord(high[0]) - ord(low[0])))
            members += letters_between(low[0], high[0])
        return self._all_but(members, start) if negated else members

    def _class_member(self, start: int) -> list[str]:
        place = self._place
        if place >= len(self._text):
            raise self._error(start, "'[' is never closed; add ']', or write \\[ for the letter")
        if self._text.startswith("[:", place) and (named := self._match(r"\[:(\w+):\]")):
            if named[1] not in _NAMED_CLASSES:
                raise self._error(place, f"unknown class; use one of {', '.join(_NAMED_CLASSES)}")
            return _from_ranges(_NAMED_CLASSES[named[1]])
        self._place += 1
        return self._escape(place) if self._text[place] == "\\" else [self._text[place]]

    def _all_but(self, excluded: list[str], start: int) -> list[str]:
        if self._alphabet is None:
            what = cite(self._text[start : self._place])
            raise self._error(
                start, f"{what} needs an alphabet; give --alphabet 'a b c', or write \\. for a dot"
            )
        return sorted(set(self._alphabet).difference(excluded))

    def _skip(self, expected: str) -> bool:
        found = self._text.startswith(expected, self._place)
        self._place += len(expected) * found
        return found

    def _match(self, pattern: str) -> re.Match[str] | None:
        match = re.compile(pattern).match(self._text, self._place)
        self._place = match.end() if match else self._place
        return match

    def _error(self, place: int, message: str) -> InputError:
        return syntax_error(self._text, place, message)


def _from_ranges(ends: str) -> list[str]:
    return [letter for pair in zip(ends[::2], ends[1::2]) for letter in letters_between(*pair)]
