"""What the readers of expressions give."""

from typing import NamedTuple

from automata_fmt.readers.source.view import Place, View
from automata_fmt.regex.tree import Node

Parsed = tuple[Node, set[str]]  # the tree and the alphabet, whose classes may overlap


class Expression(NamedTuple):
    """Its text begins at `start` in the `view`, where it has one."""

    name: str  # "" unless later lines use it
    text: str
    line: int
    view: View | None = None
    start: int = 0

    def place(self, column: int) -> Place:
        """Where this column of the expression stands in the user's own text."""
        return self.view.place(self.start + column) if self.view else Place(0, column, self.text)


class Expressions(NamedTuple):
    parsed: list[Parsed]
    lines: list[Expression]
    syntax: str | None = None  # where the notation itself settles it
