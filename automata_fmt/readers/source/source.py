"""The decoded text, and its views without the markup that a notation wants off."""

from __future__ import annotations

from collections.abc import Callable, Collection
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from automata_fmt.errors import Code, refusal
from automata_fmt.readers.source.markup import Markup, fence
from automata_fmt.readers.source.math import has_math
from automata_fmt.readers.source.tex import unknown_macro
from automata_fmt.readers.source.view import View
from automata_fmt.text.decoding import plain_line_ends, tidy
from automata_fmt.text.escapes import cite

T = TypeVar("T")
SAMPLE = 20_000  # characters; most notations show what they are in so many


class Line(NamedTuple):
    number: int
    text: str


class Source:
    def __init__(self, decoded: str, letters: Collection[str] = ()) -> None:
        self._decoded = decoded
        self.text = tidy(decoded)
        self._views: dict[tuple[Markup, ...], View] = {(): View(self.text)}
        self._views[()].letters = letters
        self._found: dict[object, Any] = {}

    @cached_property
    def verbatim(self) -> str:
        """With only its line ends made plain, for a notation in which each character counts."""
        return plain_line_ends(self._decoded.removeprefix("\ufeff"))

    def view(self, *layers: Markup) -> View:
        """The text with these layers of markup taken off, in order. Each view is made once."""
        if layers not in self._views:
            self._views[layers] = layers[-1](self.view(*layers[:-1]))
        return self._views[layers]

    def without(self, *layers: Markup) -> str:
        """Only the text of `view`, for a reader that needs no places."""
        return self.view(*layers).text

    def lines(self, *layers: Markup) -> list[Line]:
        """Those that are not blank, under the user's own numbers."""
        view = self.view(*layers)
        lines = content_lines(view.text)
        return [Line(view.own_line(n), text) for n, text in lines] if view.adds_lines else lines

    def sample(self, *layers: Markup) -> str:
        """The start of the text, from its first line that is not blank."""
        return self.without(*layers)[:SAMPLE].lstrip()

    def has_phrase(self, phrase: str) -> bool:
        """Whether the text has the phrase, with any spacing."""
        return "".join(phrase.split()) in "".join(self.without(fence).split())

    def once(self, find: Callable[[Source], T]) -> T:
        """For work that both recognising and reading need."""
        if find not in self._found:
            self._found[find] = find(self)
        found: T = self._found[find]
        return found

    def refuse_macros(self, lines: list[Line]) -> None:
        """In math, a macro that is left over is no word of letters."""
        for number, text in lines if has_math(self.without(fence)) else ():
            if macro := unknown_macro(text):
                problem = f"the macro {cite(macro)} is not one that we know"
                raise refusal(Code.UNSUPPORTED, problem, "type the symbol itself", number)


def content_lines(text: str) -> list[Line]:
    """The lines that are not blank, each with its number, counted from 1."""
    return [Line(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]


def line_at(text: str, place: int) -> int:
    """The number of the line that has this offset, counted from 1."""
    return text.count("\n", 0, place) + 1
