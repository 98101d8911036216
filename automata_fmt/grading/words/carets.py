"""The student's own line, with carets where an edit of the expression is."""

from collections import Counter
from collections.abc import Iterator, Sequence

from automata_fmt.grading.edits.expression_edits import Edited, Spot, Where
from automata_fmt.locales.sentences import Message, joined
from automata_fmt.readers.expression.layout import Span
from automata_fmt.readers.expression.parser import Located
from automata_fmt.readers.source.view import Place
from automata_fmt.regex.tree import SYMBOL, Node
from automata_fmt.text.escapes import display_width, visible

_LOOK = Message("Please look at column {column} of your expression:")
_MISSING = Message("Please look at column {column} of your expression, where something is missing:")


def caret_hints(located: Located, edits: Sequence[Edited]) -> list[str]:
    carets, before, hints = _Carets(located), located.root, []
    for after, spot in edits:
        hints.append(None if _is_in_a_copy(spot, before, located) else carets.at(spot))
        carets.follow(before, after)
        before = after
    return [hint for hint in dict.fromkeys(hints) if hint]


def _is_in_a_copy(spot: Spot, root: Node, located: Located) -> bool:
    """A count or a name makes copies of what was typed once, and an edit changes only one."""
    typed = Counter(letter for letter in _letters(root) if letter in located.layout.factors)
    return any(count < typed[letter] for letter, count in Counter(_letters(spot.part)).items())


def _letters(node: Node) -> Iterator[Node]:
    if node.kind == SYMBOL:
        yield node
    for child in node.children:
        yield from _letters(child)


class _Carets:
    def __init__(self, located: Located) -> None:
        self._factors = dict(located.layout.factors)
        self._signs = dict(located.layout.signs)
        self._empty_words = located.layout.empty_words

    def follow(self, before: Node, after: Node) -> None:
        """An edit makes the nodes above it anew. They stand where the old ones stood."""
        for spans in self._factors, self._signs:
            if before in spans and (before.kind == after.kind or spans is self._factors):
                spans.setdefault(after, spans[before])
        changed = [
            (old, new) for old, new in zip(before.children, after.children) if old is not new
        ]
        if len(changed) == 1 and len(before.children) == len(after.children):
            self.follow(*changed[0])

    def at(self, spot: Spot) -> str | None:
        """None where the part was not typed, but comes from an earlier edit."""
        where, part, neighbour = spot
        own, other = self._span(part), self._span(neighbour or part)
        if own is None or other is None:
            return None
        if where is Where.BETWEEN and own.last < other.first:
            return _between(own.last, other.first)
        if where is Where.SIGN:
            return _under(self._sign_of(part) or own)
        # A part that is no factor needs brackets too, so all of it is underlined.
        if where in (Where.BEFORE, Where.AFTER) and part in self._factors:
            return _beside(own, where)
        return _under(Span(own.first, other.last))

    def _span(self, node: Node) -> Span | None:
        if node in self._factors:
            return self._factors[node]
        spans = [span for span in map(self._span, node.children) if span]
        return Span(spans[0].first, spans[-1].last) if spans else None

    def _sign_of(self, repeat: Node) -> Span | None:
        """Its *, + or ?, or else the ε of (a|ε), where only one can be meant."""
        if repeat in self._signs:
            return self._signs[repeat]
        whole = self._factors.get(repeat)
        inside = [e for e in self._empty_words if not whole or whole.first < e.first < whole.last]
        return inside[0] if len(inside) == 1 else None


def _between(left: Place, right: Place) -> str:
    """Under the sign that joins two parts, or where one is missing."""
    joint = left.text[left.column + 1 : right.column] if left.line == right.line else ""
    if not joint.strip():
        return _gap(left, left.column + 1)
    first = right.column - len(joint.lstrip())
    last = left.column + len(joint.rstrip())
    return _under(Span(left._replace(column=first), left._replace(column=last)))


def _under(span: Span) -> str:
    line, first, text = span.first
    last = span.last.column if span.last.line == line else len(text) - 1
    width = display_width(visible(text[first : last + 1]))
    return _shown(_LOOK, text, first, max(1, width))


def _beside(span: Span, where: Where) -> str:
    if where is Where.BEFORE:
        return _gap(span.first, span.first.column)
    return _gap(span.last, span.last.column + 1)


def _gap(beside: Place, column: int) -> str:
    return _shown(_MISSING, beside.text, column, 1)


def _shown(message: Message, text: str, column: int, width: int) -> str:
    indent = " " * display_width(visible(text[:column]))
    return joined("\n  ", [message.fill(column=column + 1), visible(text), indent + "^" * width])
