"""Words as text: how a line is cut into symbols, and how symbols are joined again."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from automata_fmt.text.classes import SymbolIndex, is_long, member
from automata_fmt.text.escapes import visible
from automata_fmt.text.spellings import EPSILON_NAMES, EPSILON_SIGNS

VERDICTS = ("reject", "accept")


class WordFormat:
    """Symbols of one character run together. Where some are longer, spaces may separate them.

    With a `separator`, it alone separates them.
    """

    def __init__(self, alphabet: Sequence[str], separator: str | None = None) -> None:
        self._index = SymbolIndex(alphabet)
        self._alphabet = set(map(member, alphabet))
        self._separator = separator
        self._lengths = sorted({len(symbol) for symbol in self._alphabet}, reverse=True)
        self.has_long_symbols = self._lengths not in ([], [1])
        # What a line may end in without being part of the word.
        self.padding = "".join(b for b in " \t" if not any(b in symbol for symbol in alphabet))
        self.epsilon_is_empty_word = not self.has("ε")

    def has(self, symbol: str) -> bool:
        return self._index[symbol] is not None

    def split(self, text: str) -> Sequence[str]:
        """A piece that is no symbol stays in the result, and so rejects the word."""
        if not text or (text == "ε" and self.epsilon_is_empty_word):
            return ()
        if self._separator:
            return text.split(self._separator)
        return list(self._longest_matches(text)) if self.has_long_symbols else text

    def _longest_matches(self, text: str) -> Iterator[str]:
        place = 0
        while place < len(text):
            pieces = (text[place : place + length] for length in self._lengths)
            symbol = next(filter(self._alphabet.__contains__, pieces), text[place])
            if symbol != " " or self.has(symbol):
                yield symbol
            place += len(symbol)

    def is_ambiguous(self, text: str) -> bool:
        """Whether the text, cut by longest match, is also a word of single characters."""
        if self._separator or not self.has_long_symbols or not all(map(self.has, text)):
            return False
        return len(self.split(text)) < len(text)

    def join(self, symbols: Iterable[str]) -> str:
        default = " " if self.has_long_symbols else ""
        return (default if self._separator is None else self._separator).join(map(member, symbols))

    def show(self, symbols: Sequence[str]) -> str:
        """For people: ε for the empty word, and quotes where the bare word could mislead."""
        text = self.join(symbols)
        if text == "ε" or " " in "".join(map(member, symbols)):
            return f'"{visible(text)}"'
        if twins := [s for s in symbols if is_long(s) and all(map(self.has, s))]:
            return f'{visible(text)} (where "{visible(twins[0])}" is one symbol)'
        return visible(text) or "ε"


def lines_of(text: str) -> list[str]:
    """A blank line is the empty word, but the final line break begins no line."""
    return text.removesuffix("\n").split("\n") if text else []


def listed_words(text: str, words: WordFormat) -> list[Sequence[str]]:
    """Spaces or commas separate them, and braces may stand around them all."""
    separators = "".join(sign for sign in ",;{}" if not words.has(sign))
    fields = re.findall(rf'"[^"]*"|[^\s{re.escape(separators)}]+', text)
    is_empty = {s for s in (*EPSILON_SIGNS, *EPSILON_NAMES) if not all(map(words.has, s))}
    return [() if field in is_empty else tuple(words.split(_unquoted(field))) for field in fields]


def _unquoted(field: str) -> str:
    return field[1:-1] if len(field) > 1 and field[0] == field[-1] == '"' else field
