"""A place in the text of an expression, and the escapes and brackets that can be read there."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from functools import cache

from automata_fmt.errors import InputError
from automata_fmt.readers.source.categories import category_ranges
from automata_fmt.text.classes import Ranges, holds, inverted, merged
from automata_fmt.text.escapes import (
    CODE_ESCAPE,
    LETTER_ESCAPES,
    RARE_ESCAPES,
    WIDE_ESCAPE,
    cite,
    read_code_escape,
    syntax_error,
)

_SHORTHANDS = {"d": "09", "w": "09AZ__az", "s": "\t\r  "}  # each pair is a range
_NAMED_CLASSES = {
    "alnum": "09AZaz",
    "alpha": "AZaz",
    "blank": "\t\t  ",
    "cntrl": "\0\x1f\x7f\x7f",
    "digit": "09",
    "graph": "!~",
    "lower": "az",
    "print": " ~",
    "punct": "!/:@[`{~",
    "space": "\t\r  ",
    "upper": "AZ",
    "xdigit": "09AFaf",
}
_BRACED_CODE = r"\\[xu]\{([0-9a-fA-F]{1,6})\}"
_OCTAL = r"\\(0[0-7]{0,2}|[1-3][0-7]{2})"
_CATEGORY = r"\\[pP](?:\{([^{}]{0,40})\}|([A-Z]))"
_LAST_CASED = 0x1E943


class Cursor:
    """`negations` counts the [^...], \\D, \\S and \\W read so far, which draw on an alphabet.

    `escaped_signs` holds each sign that had a backslash in brackets, where grep takes both.
    """

    def __init__(self, text: str, place: int = 0) -> None:
        self.text = text
        self.place = place
        self.ignores_case = False
        self.negations = 0
        self.escaped_signs: list[str] = []
        self.collating = ""  # such as [=a=] in brackets, which only grep knows

    def skip(self, expected: str) -> bool:
        """Moves past `expected` if it stands here, and returns whether it did."""
        found = self.text.startswith(expected, self.place)
        self.place += len(expected) * found
        return found

    def match(self, pattern: str) -> re.Match[str] | None:
        """Matches the pattern here, and moves past the match if there is one."""
        match = re.compile(pattern).match(self.text, self.place)
        self.place = match.end() if match else self.place
        return match

    def error(self, place: int, problem: str, fix: str, option: str = "") -> InputError:
        """Makes an error that points at this place of the text, for the caller to raise."""
        return syntax_error(self.text, place, problem, fix, option=option)

    def escape(self) -> str | Ranges:
        """The character, or the set, that the backslash at the cursor begins."""
        start = self.place
        char = self.text[start + 1 : start + 2]
        if char in "xuU" and (code := self.match(f"{CODE_ESCAPE}|{WIDE_ESCAPE}")):
            return read_code_escape(code[0])
        if numbered := self.match(_BRACED_CODE) or self.match(_OCTAL):
            code_point = int(numbered[1], 16 if char in "xu" else 8)
            if not merged([(code_point, code_point)]):
                raise self.error(start, "this is the number of no character", "check its digits")
            return chr(code_point)
        if named := self.match(_CATEGORY):
            if not (members := category_ranges(named[1] or named[2])):
                fix = "use a general category such as L, Lu, Nd or P"
                raise self.error(start, f"{cite(named[0])} is no category that we know", fix)
            self.negations += char == "P"
            return members if char == "p" else inverted(members)
        self.place = start + 2
        return self._short_escape(char, start)

    def _short_escape(self, char: str, start: int) -> str | Ranges:
        """What a backslash at `start` means with the one character after it."""
        if not char:
            raise self.error(start, "a backslash ends the expression", "write \\\\ for the letter")
        if not (char.isascii() and char.isalnum()):
            return char
        if control := LETTER_ESCAPES.get(char) or RARE_ESCAPES.get(char):
            return control
        if char.lower() in _SHORTHANDS:
            ranges = _from_ends(_SHORTHANDS[char.lower()])
            self.negations += char.isupper()
            return ranges if char.islower() else inverted(ranges)
        if char.isdigit():
            raise self.error(start, "a back-reference is not regular", "list each case in a union")
        if char in "bB":
            raise self.error(
                start, f"the word boundary \\{char} is not read", "spell out what is on each side"
            )
        raise self.error(
            start, f"\\{char} is no escape here", "use \\n \\r \\t \\d \\s \\w \\xHH \\uHHHH, or ()"
        )

    def brackets(self) -> Ranges:
        """The set that the [ at the cursor begins."""
        start = self.place
        self.place += 1
        negated = self.skip("^")
        pairs: list[tuple[int, int]] = []
        unfolded: list[tuple[int, int]] = []  # \W has the Kelvin sign, but must not gain k
        first = self.place
        while self.place == first or not self.skip("]"):  # a leading ] is a member
            place = self.place
            low = high = self._member(start)
            if not self.text.startswith("-]", self.place) and self.skip("-"):
                high = self._member(start)
                if not (isinstance(low, str) and isinstance(high, str) and low <= high):
                    raise self.error(
                        place, "this range is not of two rising letters", "write a-z, or put - last"
                    )
            if isinstance(low, str) and isinstance(high, str):
                pairs.append((ord(low), ord(high)))
            elif not isinstance(low, str):
                is_negated = self.text.startswith(("\\W", "\\D", "\\S", "\\P"), place)
                (unfolded if is_negated else pairs).extend(low)
        ranges = merged([*self.with_other_cases(merged(pairs)), *unfolded])
        self.negations += negated
        return inverted(ranges) if negated else ranges

    def with_other_cases(self, ranges: Ranges) -> Ranges:
        """Adds the other case of each letter to the ranges, if case is ignored here."""
        if not self.ignores_case:
            return ranges
        cased = _cased_codes()
        others: set[str] = set()
        for first, last in ranges:
            for char in map(chr, cased[bisect_left(cased, first) : bisect_right(cased, last)]):
                others.update(case for case in (char.lower(), char.upper()) if len(case) == 1)
        fresh = (ord(case) for case in others if not holds(ranges, case))
        return merged([*ranges, *((code, code) for code in fresh)])

    def _member(self, start: int) -> str | Ranges:
        place = self.place
        if place >= len(self.text):
            raise self.error(start, "'[' is never closed", "add ']', or write \\[ for the letter")
        if self.text.startswith("[:", place) and (named := self.match(r"\[:(\w+):\]")):
            if named[1] not in _NAMED_CLASSES:
                raise self.error(place, "unknown class", f"use one of {', '.join(_NAMED_CLASSES)}")
            return _from_ends(_NAMED_CLASSES[named[1]])
        if collating := re.compile(r"\[([=.]).\1\]").match(self.text, place):
            self.collating = collating[0]
        if self.skip("\\b"):
            return "\b"
        if self.text[place] != "\\":
            self.place += 1
            return self.text[place]
        sign = self.text[place + 1 : place + 2]
        if sign != "\\" and not sign.isalnum():
            self.escaped_signs.append(sign)
        return self.escape()


@cache
def _cased_codes() -> list[int]:
    return [
        code
        for code in range(_LAST_CASED + 1)
        if chr(code).swapcase() != chr(code) or chr(code).istitle()
    ]


def _from_ends(ends: str) -> Ranges:
    return merged(zip(map(ord, ends[::2]), map(ord, ends[1::2])))
