"""Sets of characters as sorted ranges, and the symbol that stands for a large one.

A set of up to MAX_LISTED characters is always listed, a symbol for each. So an automaton holds a
class only where listing is hopeless.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable
from itertools import pairwise

# (first, last) code points: sorted, apart from each other, and with no surrogate.
Ranges = tuple[tuple[int, int], ...]

MAX_LISTED = 1024
LAST_CODE = 0x10FFFF
EVERYTHING: Ranges = (0, 0xD7FF), (0xE000, LAST_CODE)
_FAVOURITE_SAMPLES = (0x61, 0x7A), (0x41, 0x5A), (0x30, 0x39), (0x21, 0x7E), (0xC0, LAST_CODE)


def merged(pairs: Iterable[tuple[int, int]]) -> Ranges:
    """The union of any (first, last) pairs."""
    runs: list[tuple[int, int]] = []
    for first, last in sorted(pairs):
        if runs and first <= runs[-1][1] + 1:
            runs[-1] = runs[-1][0], max(last, runs[-1][1])
        else:
            runs.append((first, last))
    clipped = ((max(a, low), min(b, high)) for a, b in runs for low, high in EVERYTHING)
    return tuple((first, last) for first, last in clipped if first <= last)


def inverted(ranges: Ranges) -> Ranges:
    starts = [0, *(last + 1 for _, last in ranges)]
    ends = [*(first - 1 for first, _ in ranges), LAST_CODE]
    return merged(gap for gap in zip(starts, ends) if gap[0] <= gap[1])


def without(ranges: Ranges, others: Ranges) -> Ranges:
    return inverted(merged(inverted(ranges) + others))


def holds(ranges: Ranges, character: str) -> bool:
    place = bisect_right(ranges, (ord(character), LAST_CODE))
    return place > 0 and ord(character) <= ranges[place - 1][1]


def bridged(ranges: Ranges) -> Ranges:
    """For writing: the two ranges that only the surrogates part become one."""
    for place, (before, after) in enumerate(pairwise(ranges)):
        if (before[1], after[0]) == (0xD7FF, 0xE000):
            return (*ranges[:place], (before[0], after[1]), *ranges[place + 2 :])
    return ranges


class CharClass(str):
    """One symbol that stands for any of many characters. `character in symbol` tests one.

    `ranges` is the sorted tuple of its (first, last) code points. `sample` is a member, and a
    printable one if it has any.

    As a string it sorts where its sample does, and equals no text, since it holds a surrogate.
    """

    ranges: Ranges
    sample: str

    def __new__(cls, ranges: Iterable[tuple[int, int]]) -> CharClass:
        """Returns the class of the `ranges`, which are (first, last) code points, as in (97, 122).

        Raises ValueError if they hold no character, and TypeError unless they are pairs of numbers.
        """
        try:
            ranges = merged(ranges)
        except TypeError:
            raise TypeError("CharClass(): give pairs of code points, as in [(97, 122)]") from None
        if not ranges:
            raise ValueError("a class needs a member")
        sample = _sample(ranges)
        self = super().__new__(cls, f"{sample}\ud800{ranges}")
        self.ranges, self.sample = ranges, sample
        return self

    def __reduce__(self) -> tuple[type[CharClass], tuple[Ranges]]:
        return CharClass, (self.ranges,)

    def __contains__(self, character: object) -> bool:
        return isinstance(character, str) and len(character) == 1 and holds(self.ranges, character)

    def __repr__(self) -> str:
        return f"CharClass({self.ranges})"


def _sample(ranges: Ranges) -> str:
    for low, high in _FAVOURITE_SAMPLES:
        for first, last in ranges:
            for code in range(max(first, low), min(last, high) + 1)[:MAX_LISTED]:
                if chr(code).isprintable() and (code < 0x80 or chr(code).isalpha()):
                    return chr(code)
    members = (chr(code) for first, last in ranges for code in range(first, last + 1)[:MAX_LISTED])
    return next(filter(str.isprintable, members), chr(ranges[0][0]))


def symbols_for(ranges: Ranges) -> list[str]:
    """A letter for each member of a small set, or one class."""
    if sum(last - first + 1 for first, last in ranges) > MAX_LISTED:
        return [CharClass(ranges)]
    return [chr(code) for first, last in ranges for code in range(first, last + 1)]


def ranges_of(symbols: Iterable[str]) -> Ranges:
    """The characters of these letters and classes. A symbol of several characters has none."""
    pairs: list[tuple[int, int]] = []
    for symbol in symbols:
        if isinstance(symbol, CharClass):
            pairs += symbol.ranges
        elif len(symbol) == 1:
            pairs.append((ord(symbol), ord(symbol)))
    return merged(pairs)


def has_class(symbols: Iterable[str]) -> bool:
    return CharClass in map(type, symbols)


def is_long(symbol: str) -> bool:
    """Whether the symbol is a name of several characters, such as id."""
    return len(symbol) > 1 and not isinstance(symbol, CharClass)


def member(symbol: str) -> str:
    """What stands for the symbol in a word."""
    return symbol.sample if isinstance(symbol, CharClass) else symbol


def member_count(symbol: str) -> int:
    if isinstance(symbol, CharClass):
        return sum(last - first + 1 for first, last in symbol.ranges)
    return 1


def folded(symbols: Collection[str]) -> list[str]:
    """The same choice of symbols, with the letters and classes as one class if there is any."""
    if not has_class(symbols):
        return list(symbols)
    return [CharClass(ranges_of(symbols)), *filter(is_long, symbols)]


def cut(symbols: Iterable[str]) -> dict[str, list[str]]:
    """For each symbol, its pieces. Any two pieces are the same or share no character."""
    pieces = {symbol: [symbol] for symbol in symbols}
    if not has_class(pieces):
        return pieces
    spans = {symbol: ranges_of([symbol]) for symbol in pieces}
    edges = sorted({edge for span in spans.values() for a, b in span for edge in (a, b + 1)})
    owners: list[list[str]] = [[] for _ in edges]  # of the stretch that begins at each edge
    for symbol, span in spans.items():
        if span:
            pieces[symbol] = []
        for first, last in span:
            for place in range(bisect_left(edges, first), bisect_left(edges, last + 1)):
                owners[place].append(symbol)
    stretches: dict[tuple[str, ...], list[tuple[int, int]]] = {}
    for owned_by, first, end in zip(owners, edges, edges[1:]):
        stretches.setdefault(tuple(owned_by), []).append((first, end - 1))
    for sharers, pairs in stretches.items():
        shared = symbols_for(merged(pairs))
        for symbol in sharers:
            pieces[symbol] += shared
    return pieces


class SymbolIndex(dict[str, "int | None"]):
    """The place in an alphabet of a symbol, or of the class that holds a character, or None."""

    def __init__(self, alphabet: Iterable[str]) -> None:
        super().__init__((symbol, number) for number, symbol in enumerate(alphabet))
        self._classes = [entry for entry in self.items() if isinstance(entry[0], CharClass)]

    def __missing__(self, text: str) -> int | None:
        self[text] = next((number for symbol, number in self._classes if text in symbol), None)
        return self[text]
