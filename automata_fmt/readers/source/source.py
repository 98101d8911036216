"""The decoded text as numbered lines. Only this knows what can wrap a text."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from automata_fmt.text.decoding import plain_line_ends, tidy

T = TypeVar("T")
Layer = Callable[[str], str]  # takes one kind of wrapping off, and keeps every line in its place
SAMPLE = 20_000  # characters; most notations show what they are in so many

_FENCE = r"(?m)^[ \t]*(?:```|~~~)[`~]*[ \t]*([\w+-]*)[ \t]*$"
_UNQUOTED_LINE = r"(?m)^[ \t]*(?!>(?: |$)|#+ |\*\*\w|.*\w\w[:.]$)\S"  # and no title
_BULLET = r"(?m)^([ \t]*)[-*•](?= )"
_COMMENT_LINE = r"(?m)^[ \t]*(?:(?:#+|//)(?: .*)?|(?:%+|--) +[^\W\d]{2}.*)$"
_COMMENT = r"(?m)(?<!\S)(?://|%%|% |# +[^\W\d]{2}|#$).*"
_PROSE_WORD = r"(?<!\S)\w\w+(?![^\s:.,;!])"
_EMPHASIS = r"""(?x)
    '"' | "[^"\n]*"                                 # in quotes nothing is markup
    | (?<![\w)\]\\]) \*\* (?P<bold>[^*\s].{0,500}?) (?<![\\\s]) \*\* (?!\w)
    | (?<!\\) ` (?P<code>[^`\s][^`\n]*) (?<![\\\s]) `"""


class Line(NamedTuple):
    number: int
    text: str


class Source:
    """A reader asks for the text without the layers that its notation wants off."""

    def __init__(self, decoded: str) -> None:
        self._decoded = decoded
        self.text = tidy(decoded)
        self._unwrapped: dict[tuple[Layer, ...], str] = {(): self.text}
        self._found: dict[object, Any] = {}

    @cached_property
    def verbatim(self) -> str:
        """With only its line ends made plain, for a notation in which each character counts."""
        return plain_line_ends(self._decoded.removeprefix("\ufeff"))

    def without(self, *layers: Layer) -> str:
        if layers not in self._unwrapped:
            self._unwrapped[layers] = layers[-1](self.without(*layers[:-1]))
        return self._unwrapped[layers]

    def lines(self, *layers: Layer) -> list[Line]:
        """Those that are not blank."""
        return content_lines(self.without(*layers))

    def sample(self, *layers: Layer) -> str:
        """The start of the text, from its first line that is not blank."""
        return self.without(*layers)[:SAMPLE].lstrip()

    def once(self, find: Callable[[Source], T]) -> T:
        """For work that both recognising and reading need."""
        if find not in self._found:
            self._found[find] = find(self)
        found: T = self._found[find]
        return found


def content_lines(text: str) -> list[Line]:
    return [Line(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]


def line_at(text: str, place: int) -> int:
    return text.count("\n", 0, place) + 1


def fence(text: str) -> str:
    """Markdown's blocks: `> ` before each line, and the fence around code.

    Only prose may stand outside a fence, so a token ``` stays.
    """
    if re.search(r"(?m)^[ \t]*> +\S", text) and not re.search(_UNQUOTED_LINE, text):
        text = re.sub(r"(?m)^[ \t]*> ?", "", text)
    marks = list(re.finditer(_FENCE, text)) if "```" in text or "~~~" in text else []
    if len(marks) != 2 or marks[1][1]:
        return text
    above, inside, below = re.split(_FENCE, text)[::2]
    is_prose = all(" " in line.text.strip() for line in content_lines(above + below))
    return above + inside + below if is_prose and inside.strip() else text


def bullets(text: str) -> str:
    """A bullet becomes a space, so that an item stands deeper than its heading."""
    return re.sub(_BULLET, r"\1 ", text)


def comment_lines(text: str) -> str:
    """Where nothing else is left, only prose is a comment: `# ab*` may be an expression."""
    bare = re.sub(_COMMENT_LINE, "", text)
    return bare if bare.strip() or re.search(_PROSE_WORD, text) else text


def comments(text: str) -> str:
    """Those that begin anywhere on a line."""
    return re.sub(_COMMENT, "", text)


def emphasis(text: str) -> str:
    """Markdown's **bold** and `code`."""
    if "**" not in text and "`" not in text:
        return text
    for _ in ("outer", "inner"):
        text = re.sub(_EMPHASIS, lambda found: found["bold"] or found["code"] or found[0], text)
    return text


def markdown_cell(cell: str) -> str:
    """One cell of a Markdown table, without its emphasis and its escapes."""
    if not any(sign in cell for sign in ("**", "`", "$", "\\")):
        return cell
    cell = re.sub(r"(?<!\\)(\*\*|`|\$)(?=[^*])(.{1,500}?)(?<!\\)\1", r"\2", cell)
    return re.sub(r"\\(\W|_)", r"\1", cell).strip()
