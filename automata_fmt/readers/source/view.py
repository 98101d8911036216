"""A text with some of its markup taken off, which still knows where each character came from."""

from bisect import bisect_right
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from automata_fmt.errors import Diagnostic, Error
from automata_fmt.text.escapes import excerpt

Edit = tuple[int, int, str]  # what stands from one place up to another gives way to a text
Layer = Callable[[str], Iterable[Edit]]  # its edits are in order, and do not overlap


class Place(NamedTuple):
    """In the user's own text."""

    line: int
    column: int  # from 0
    text: str  # of the line


class View:
    """`letters` are those of a known alphabet, which a layer does not take for markup."""

    def __init__(self, text: str, below: "View | None" = None, edits: Iterable[Edit] = ()) -> None:
        self.text = text
        self.letters: Collection[str] = below.letters if below else ()
        self._below = below
        self._edits = edits

    def without(self, layer: Layer) -> "View":
        """A view with one more layer taken off, or this view if the layer changes nothing."""
        edits = list(layer(self.text))
        return View(edited(self.text, edits), self, edits) if edits else self

    def place(self, offset: int) -> Place:
        """A character that an edit put in has the place of what it replaced."""
        if self._below is None:
            line = bisect_right(self._line_starts, offset)
            return Place(line, offset - self._line_starts[line - 1], self._line_texts[line - 1])
        starts, shifts = self._shifts
        shift, is_put_in = shifts[index := bisect_right(starts, offset) - 1]
        return self._below.place((starts[index] if is_put_in else offset) + shift)

    def offset(self, line: int, column: int = 0) -> int:
        """Of a place in this view."""
        return min(
            self._line_starts[min(line, len(self._line_starts)) - 1] + column, len(self.text)
        )

    def own_line(self, line: int) -> int:
        """The user's number for a line of this view. TeX can have several on one of theirs."""
        if not line or not self.adds_lines:
            return line
        start = self.offset(line)
        whole = self.text[start : self.offset(line + 1) if line < len(self._line_starts) else None]
        return self.place(start + len(whole) - len(whole.lstrip(" \t"))).line

    @cached_property
    def adds_lines(self) -> bool:
        """Whether some edit added or removed a line break, so that line numbers have moved."""
        if self._below is None:
            return False
        below = self._below.text
        changes = (text.count("\n") != below.count("\n", a, b) for a, b, text in self._edits)
        return self._below.adds_lines or any(changes)

    def placed(self, diagnostic: Diagnostic) -> Diagnostic:
        """The diagnostic with its line changed to that of the user's own text."""
        return diagnostic._replace(line=self.own_line(diagnostic.line))

    def point(self, error: Error, offset: int) -> None:
        """Makes the error's line, column and caret those of this offset in the user's text."""
        line, column, text = self.place(offset)
        error.diagnostic = error.diagnostic._replace(line=line, column=column + 1)
        error.excerpt = excerpt(text, column)

    @cached_property
    def _line_texts(self) -> list[str]:
        """The places in a line share its text, since a long line can have very many."""
        return self.text.split("\n")

    @cached_property
    def _line_starts(self) -> list[int]:
        return list(accumulate((len(line) + 1 for line in self._line_texts[:-1]), initial=0))

    @cached_property
    def _shifts(self) -> tuple[list[int], list[tuple[int, bool]]]:
        """Where each piece begins, how far that is from its place below, and whether it is new."""
        starts, shifts, shift = [0], [(0, False)], 0
        for start, end, text in self._edits:
            after = shift + (end - start) - len(text)
            starts += start - shift, end - after
            shifts += (shift, True), (after, False)
            shift = after
        return starts, shifts


def edited(text: str, edits: Iterable[Edit]) -> str:
    """Applies (start, end, new text) edits, which must be in order and must not overlap."""
    pieces: list[str] = []
    place = 0
    for start, end, new in edits:
        pieces += text[place:start], new
        place = end
    return "".join([*pieces, text[place:]])


def each_line(text: str) -> Iterator[tuple[int, str]]:
    """With the offset of its start."""
    lines = text.split("\n")
    return zip(accumulate((len(line) + 1 for line in lines), initial=0), lines)


def shifted(edits: Iterable[Edit], offset: int) -> Iterator[Edit]:
    """Moves edits that were found in a part of a text to where that part begins."""
    return ((start + offset, end + offset, text) for start, end, text in edits)
