"""Cuts the right side of a BNF or arrow rule into alternatives and symbols."""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import cache

from automata_fmt.errors import InputError
from automata_fmt.readers.grammars.lines import Rule, bare_name
from automata_fmt.readers.source.cursor import Cursor
from automata_fmt.text.classes import has_class, symbols_for
from automata_fmt.text.escapes import CODE_ESCAPE, unescape_string
from automata_fmt.text.spellings import BARS, EPSILON_SIGNS, QUOTE_PAIRS

# An alternative as it was typed, its symbols, and its line.
Scanned = tuple[str, tuple[str, ...], int]
ScannedRule = tuple[Rule, list[Scanned]]

_BRACKETED = r"<[^<>|]+>|⟨[^⟨⟩|]+⟩"
# Most right sides hold only words, bars and plain names, and need no look at each character.
_SIMPLE = r"(?a)[\w |]*(?:<[^\W_]\w*>[\w |]*)*"
_SIMPLE_SYMBOL = re.compile(r"<[^>]+>|[^ ]")
MAX_QUOTED = 1000  # so that a line of lone quotes takes linear time


class Name(str):
    """A nonterminal among the symbols. A plain string is a terminal."""

    __slots__ = ()


class Scanner:
    """The nonterminals are the `bare_names`, and with `bracketed` each <name>.

    `terminals` are those that the file declares. They may be capitals, or several letters long.
    """

    def __init__(
        self,
        names: Collection[str],
        bare_names: Collection[str],
        terminals: Collection[str],
        bracketed: bool,
    ) -> None:
        self.quoted: set[str] = set()  # the terminals that stood in quotes
        self._names = names
        self._bracketed = bracketed
        self._symbol = cache(_simple_symbol)  # one object for each name, however often it is used
        self._known: dict[str, str] = {name: Name(name) for name in bare_names}
        self._known.update((symbol, symbol) for symbol in terminals if symbol not in names)
        if bracketed:
            self._known.update((symbol, symbol) for symbol in terminals)
        lengths: dict[str, set[int]] = {}
        for spelling in self._known:
            lengths.setdefault(spelling[:1], set()).add(len(spelling))
        self._lengths = {first: sorted(found, reverse=True) for first, found in lengths.items()}
        self._is_simple = re.compile(_SIMPLE).fullmatch if bracketed and not self._known else None

    def alternatives(self, text: str, line: int) -> list[Scanned]:
        """Cuts a right side at its bars. Each alternative has its text, symbols and line."""
        if self._is_simple and self._is_simple(text):
            return [
                (typed.strip(), tuple(map(self._symbol, _SIMPLE_SYMBOL.findall(typed))), line)
                for typed in text.split("|")
            ]
        found: list[Scanned] = []
        symbols: list[str] = []
        start = place = 0
        while place < len(text):
            character = text[place]
            end = place + 1
            if character in BARS:
                found.append((text[start:place].strip(), tuple(symbols), line))
                start, symbols = end, []
            elif character in "<⟨" and (name := self._bracketed_name(text, place)):
                symbols.append(Name(bare_name(name)))
                end = place + len(name)
            elif text.startswith("@[", place) and (large := class_at(text, place)):
                symbols.append(large[0])
                self.quoted.add(large[0])
                end = large[1]
            elif character in self._lengths and (known := self._longest_known(text, place)):
                symbols.append(known)
                end = place + len(known)
            elif text.startswith('@"', place) and (body := _quoted_body(text, end)):
                symbols.append(unescape_string(body, line))
                self.quoted.add(symbols[-1])
                end += len(body) + 2
            elif character in QUOTE_PAIRS and (body := self._terminal_body(text, place)):
                letters = unescape_string(body, line)
                symbols += letters
                self.quoted.update(letters)
                end += len(body) + 1
            elif text.startswith("<>", place):
                end += 1
            elif not character.isspace() and character not in EPSILON_SIGNS:
                symbols.append(character)
            place = end
        found.append((text[start:].strip(), tuple(symbols), line))
        return found

    def _bracketed_name(self, text: str, place: int) -> str:
        """An undefined name must look like one, so `<=>` and `< a >` are terminals."""
        match = re.compile(_BRACKETED).match(text, place) if self._bracketed else None
        if match is None:
            return ""
        inside = match[0][1:-1]
        if inside in self._names or bare_name(match[0]) in self._names:
            return match[0]
        return match[0] if inside == inside.strip() and any(map(str.isalnum, inside)) else ""

    def _longest_known(self, text: str, place: int) -> str:
        for length in self._lengths[text[place]]:
            if known := self._known.get(text[place : place + length]):
                return known
        return ""

    def _terminal_body(self, text: str, place: int) -> str:
        """What the quote at `place` encloses, or "" if it is a lone quote, and so a terminal.

        Quotes around a nonterminal, or in two different alternatives, are lone ones.
        """
        body = _quoted_body(text, place)
        if len(body) == 1 or ("\\" in body and re.fullmatch(rf"{CODE_ESCAPE}|\\.", body)):
            return body
        spans_bar = "|" in body and any(char.isspace() or char.isalnum() for char in body)
        names = re.findall(_BRACKETED, body) if self._bracketed else []
        if body and not spans_bar and not any(bare_name(name) in self._names for name in names):
            return body
        closed_at_once = text[place + 2 : place + 3] == QUOTE_PAIRS[text[place]]
        return text[place + 1] if closed_at_once else ""  # as in "\" and """


def _simple_symbol(typed: str) -> str:
    return Name(typed[1:-1]) if len(typed) > 1 else typed


def _quoted_body(text: str, place: int) -> str:
    closer = QUOTE_PAIRS[text[place]]
    body = re.compile(rf"((?:[^{closer}\\]|\\.){{1,{MAX_QUOTED}}}){closer}").match(text, place + 1)
    return body[1] if body else ""


def class_at(text: str, place: int) -> tuple[str, int] | None:
    """The class written @[...], and its end. Around a few letters, these signs are terminals."""
    cursor = Cursor(text, place + 1)
    try:
        symbols = symbols_for(cursor.brackets())
    except InputError:
        return None
    return (symbols[0], cursor.place) if has_class(symbols) else None
