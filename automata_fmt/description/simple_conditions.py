"""The single conditions that exercises are made of, each with a quick test on a word.

The tests only sift candidates. A DFA has the last word on what a condition means.
Here a word is a string with one character for each symbol, so that Python's own searches do.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import combinations, product
from typing import NamedTuple

from automata_fmt.description import tree
from automata_fmt.description.numbers import SIGNS
from automata_fmt.description.tree import Condition, Count, Sum, Value, just

MAX_PARTS = 130  # all words up to the greatest length of which there are no more than so many
MAX_POSITION = 6
SMALL_NUMBERS = range(9)
MAX_SYMBOLS_IN_PAIRS = 4
FIRST_CHARACTER = 0x4E00


class Simple(NamedTuple):
    """Of two that mean the same, the one with the lower `cost` reads better."""

    cost: float
    condition: Condition
    holds: Callable[[str], object]

    def negated(self) -> Simple:
        return Simple(
            self.cost + 2, tree.negated(self.condition), lambda word: not self.holds(word)
        )


class _Quantity(NamedTuple):
    cost: float
    number: Sum
    of: Callable[[str], int]
    is_growing: bool = True  # or else only its remainders can be tested


class Vocabulary:
    def __init__(self, alphabet: tuple[str, ...]) -> None:
        self.alphabet = alphabet
        self.letters = [chr(FIRST_CHARACTER + place) for place in range(len(alphabet))]
        self._symbol = dict(zip(self.letters, alphabet))
        self._letter = dict(zip(alphabet, self.letters))

    def word(self, text: str) -> tree.Word:
        return tuple(self._symbol[letter] for letter in text)

    def text(self, word: Iterable[str]) -> str:
        return "".join(self._letter[symbol] for symbol in word)

    def short_texts(self, most: int, longest: int) -> list[str]:
        """All of each length, up to the last length that fits."""
        found = [""]
        for length in range(1, longest + 1):
            if length > 1 and len(found) + len(self.letters) ** length > most:
                break
            found += map("".join, product(self.letters, repeat=length))
        return found

    def usual(self) -> list[Simple]:
        return [
            *self.on_parts(self.short_texts(MAX_PARTS, 5)),
            *self.on_numbers(SMALL_NUMBERS),
            *self._on_positions(),
            *self._on_neighbours(),
        ]

    def on_parts(self, texts: Iterable[str]) -> Iterator[Simple]:
        for text in texts:
            yield from self._on_part(text)

    def _on_part(self, text: str) -> Iterator[Simple]:
        def part(kind: str, cost: float, holds: Callable[[str], object]) -> Simple:
            return Simple(cost + len(text), tree.Part(kind, self.word(text)), holds)

        yield part(tree.EQUALS, 5, lambda word: word == text)
        if text:
            yield part(tree.CONTAINS, 4, lambda word: text in word)
            yield part(tree.STARTS, 4.1, lambda word: word.startswith(text))
            yield part(tree.ENDS, 4.2, lambda word: word.endswith(text))
        if len(set(text)) > 1:
            yield part(tree.SUBSEQUENCE, 7, lambda word: _is_subsequence(text, word))

    def on_numbers(self, numbers: Iterable[int]) -> Iterator[Simple]:
        for quantity, number in product(self._quantities, numbers):
            if quantity.is_growing:
                yield from (_compared(quantity, sign, number) for sign in "=≥≤")
            if number > 1:
                remainders = range(number) if number in SMALL_NUMBERS else (0, 1)
                yield from (_congruent(quantity, rest, number) for rest in remainders)

    @cached_property
    def _quantities(self) -> list[_Quantity]:
        """Many conditions test one quantity on the same words, so each remembers its values."""
        return [each._replace(of=lru_cache(2000)(each.of)) for each in self._each_quantity()]

    def _each_quantity(self) -> Iterator[_Quantity]:
        yield _Quantity(5, just(Count()), len)
        yield from (self._count(letter, 5.5) for letter in self.letters if self.letters[1:])
        if 1 < len(self.letters) <= MAX_SYMBOLS_IN_PAIRS:
            yield from (self._count(a + b, 8) for a, b in product(self.letters, repeat=2))
            for first, second in combinations(self.letters, 2):
                yield self._combined(first, -1, second)
                yield from [self._combined(first, 1, second)] if self.letters[2:] else []
        if base := _base(self.alphabet):
            digits = str.maketrans(self._symbol)
            yield _Quantity(
                8, just(Value(base)), lambda word: int("0" + word.translate(digits), base)
            )

    def _count(self, text: str, cost: float) -> _Quantity:
        overlapping = re.compile(f"(?={text})").findall
        return _Quantity(cost, just(Count(self.word(text))), lambda word: len(overlapping(word)))

    def _combined(self, first: str, sign: int, second: str) -> _Quantity:
        number = just(Count(self.word(first))).plus(just(Count(self.word(second))), sign)
        return _Quantity(9, number, lambda w: w.count(first) + sign * w.count(second), sign > 0)

    def _on_positions(self) -> Iterator[Simple]:
        for letter in self.letters:
            for distance in range(2, MAX_POSITION + 1):
                yield from (self._position(index, letter) for index in (distance, -distance))
            yield from (self._every_position(start, letter) for start in (0, 1))

    def _position(self, index: int, letter: str) -> Simple:
        place = slice(index - 1, index) if index > 0 else slice(index, index + 1)
        return Simple(7, tree.Position(index, self._symbol[letter]), lambda w: w[place] == letter)

    def _every_position(self, start: int, letter: str) -> Simple:
        condition = tree.EveryPosition(start == 0, self._symbol[letter])
        return Simple(9, condition, lambda word: not word[start::2].strip(letter))

    def _on_neighbours(self) -> Iterator[Simple]:
        for letter, beside in product(self.letters[:10], self.short_texts(MAX_PARTS // 6, 3)[1:]):
            yield from (self._neighbour(letter, side, beside) for side in (True, False))

    def _neighbour(self, letter: str, is_followed: bool, beside: str) -> Simple:
        both = letter + beside if is_followed else beside + letter
        shift = 0 if is_followed else len(beside)

        def holds(word: str) -> bool:
            places = (place - shift for place, own in enumerate(word) if own == letter)
            return all(place >= 0 and word.startswith(both, place) for place in places)

        condition = tree.Neighbour(self.word(letter), is_followed, self.word(beside))
        return Simple(8 + len(beside), condition, holds)


def _is_subsequence(text: str, word: str) -> bool:
    rest = iter(word)
    return all(letter in rest for letter in text)


def _compared(quantity: _Quantity, sign: str, number: int) -> Simple:
    condition, test = tree.Comparison(quantity.number, sign, Sum((), number)), SIGNS[sign]
    return Simple(quantity.cost + 1, condition, lambda word: test(quantity.of(word), number))


def _congruent(quantity: _Quantity, remainder: int, modulus: int) -> Simple:
    condition = tree.Congruence(quantity.number, remainder, modulus)
    cost = quantity.cost + 1 + modulus / 100
    return Simple(cost, condition, lambda word: quantity.of(word) % modulus == remainder)


def _base(alphabet: tuple[str, ...]) -> int:
    return {tuple("01"): 2, tuple("0123456789"): 10}.get(alphabet, 0)
