"""What a document is made of. Every string is plain text, which a renderer escapes."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from automata_fmt.automaton import Automaton

MAX_DRAWN_STATES, MAX_DRAWN_EDGES, MAX_DRAWN_LABEL = 25, 60, 40


class Link(NamedTuple):
    """Text that leads to a heading. `tone` names how it is to stand out."""

    text: str
    anchor: str
    tone: str = ""


class Heading(NamedTuple):
    text: str
    level: int = 2
    anchor: str = ""


class Paragraph(NamedTuple):
    text: str


class Formulas(NamedTuple):
    lines: Sequence[str]


class Table(NamedTuple):
    """The first row has the heads of the columns, and the first column those of the rows."""

    rows: Sequence[Sequence[str | Link]]

    def texts(self) -> list[list[str]]:
        return [[cell if isinstance(cell, str) else cell.text for cell in row] for row in self.rows]


class Picture(NamedTuple):
    """`labels` replaces the labels of the edges."""

    automaton: Automaton
    labels: Mapping[tuple[int, int], str] | None = None

    @property
    def is_readable(self) -> bool:
        automaton = self.automaton
        return (
            automaton.size <= MAX_DRAWN_STATES
            and len(set(zip(automaton.sources, automaton.targets))) <= MAX_DRAWN_EDGES
            and all(len(label) <= MAX_DRAWN_LABEL for label in (self.labels or {}).values())
        )


Block = Heading | Paragraph | Formulas | Table | Picture
