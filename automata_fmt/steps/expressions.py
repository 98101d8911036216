"""An expression to an NFA, piece by piece."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from typing import NamedTuple

from automata_fmt.algorithms.building.builder import Builder, Transition
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.regex.to_nfa.glushkov import position_automaton
from automata_fmt.regex.to_nfa.pieces import Piece
from automata_fmt.regex.to_nfa.sipser import sipser_automaton
from automata_fmt.regex.to_nfa.thompson import thompson_automaton
from automata_fmt.regex.tree import CONCAT, SYMBOL, Node, unwind
from automata_fmt.steps.trace import STEPS_PER_NAME, listed_transitions, posed, shown
from automata_fmt.writers.display import show_names, show_set
from automata_fmt.writers.document.blocks import Block, Formulas, Paragraph, Picture, Table
from automata_fmt.writers.expression.plain import PlainPrinter

MAX_DRAWN_PIECES = 20
_BY_PIECES = {"thompson": thompson_automaton, "sipser": sipser_automaton}


def _task(title: str, text: str) -> Iterator[Block]:
    yield from posed(title, "Find an NFA for this expression.")
    yield Formulas([text])


class PieceTrace(NamedTuple):
    """A piece comes after those inside it, so the last is the whole."""

    method: str
    pieces: Sequence[Piece]
    printer: PlainPrinter
    result: Automaton

    def task(self) -> Iterator[Block]:
        title = f"{self.method.capitalize()}'s construction"
        return _task(title, self.printer.write(self.pieces[-1].node))

    def steps(self, budget: Budget) -> Iterator[Block]:
        names = show_names(self.result)
        told: set[Transition] = set()
        for piece in self.pieces:
            budget.spend(STEPS_PER_NAME * (piece.node.weight + len(piece.transitions)))
            new = listed_transitions((t for t in piece.transitions if t not in told), names)
            told.update(piece.transitions)
            ends = f"starts at {names[piece.start]} and ends in {show_set(names, piece.finals)}"
            adds = f"It adds {new}." if new else "It needs no new transition."
            yield Paragraph(f"The piece {self.printer.write(piece.node)} {ends}. {adds}")
            if piece.node.children and len(self.pieces) <= MAX_DRAWN_PIECES:
                yield Picture(self._alone(piece))

    def outcome(self) -> Iterator[Block]:
        return shown(self.result)

    def _alone(self, piece: Piece) -> Automaton:
        nfa = Builder()
        used = {piece.start, *piece.finals, *(q for t in piece.transitions for q in (t[0], t[2]))}
        own = {state: nfa.add_state(self.result.name(state)) for state in sorted(used)}
        for source, symbol, target in piece.transitions:
            nfa.add_transition(own[source], symbol, own[target])
        nfa.finals.update(own[state] for state in piece.finals)
        return nfa.build([own[piece.start]])


class Part(NamedTuple):
    """A part of an expression, and the positions at which its words begin and end."""

    node: Node
    first: list[int]
    last: list[int]


class PositionTrace(NamedTuple):
    """Position n is the nth letter, and state n of the result."""

    parts: Sequence[Part]
    printer: PlainPrinter
    result: Automaton

    def task(self) -> Iterator[Block]:
        return _task("The position automaton", self.printer.write(self.parts[-1].node))

    def steps(self, budget: Budget) -> Iterator[Block]:
        names, write = show_names(self.result), self.printer.write
        yield Paragraph("Each letter is a position, counted from the left. For each part we find:")
        rows = [["Part", "Has ε", "First positions", "Last positions"]]
        for node, *ends in self.parts:
            budget.spend(STEPS_PER_NAME * node.weight)
            has_empty_word = "yes" if node.nullable else "no"
            rows.append([write(node), has_empty_word, *(show_set(names, own) for own in ends)])
        yield Table(rows)
        yield Paragraph(
            "In RS, the first positions of S follow the last ones of R. "
            "In R*, the first positions of R follow its last ones."
        )
        rows = [["Position", "Letter", "Followed by"]]
        for node, first, _ in (part for part in self.parts if part.node.kind == SYMBOL):
            following = show_set(names, self.result.symbols_by_target(first[0]))
            rows.append([names[first[0]], write(node), following])
        yield Table(rows)
        yield Paragraph(
            f"The new initial state {names[0]} leads to the first positions of the whole, and its "
            "last positions are final. A transition reads the letter of the state it enters."
        )

    def outcome(self) -> Iterator[Block]:
        return shown(self.result)


def expression_trace(
    root: Node, alphabet: Iterable[str], method: str, printer: PlainPrinter, budget: Budget
) -> PieceTrace | PositionTrace:
    """`method` is "position", "thompson" or "sipser"."""
    if method in _BY_PIECES:
        pieces: list[Piece] = []
        return PieceTrace(
            method, pieces, printer, _BY_PIECES[method](root, alphabet, budget, pieces)
        )
    result = position_automaton(root, alphabet, budget)
    parts: list[Part] = []
    unwind(_add_parts(root, 1, parts))
    return PositionTrace(parts, printer, result)


def _add_parts(node: Node, position: int, parts: list[Part]) -> Generator[object, Part, Part]:
    first, last = ([position], [position]) if node.kind == SYMBOL else ([], [])
    may_begin = True
    for child in node.children:
        inner = yield _add_parts(child, position, parts)
        position += child.size
        is_barrier = node.kind == CONCAT and not child.nullable
        first = first + inner.first if may_begin else first
        last = inner.last if is_barrier else last + inner.last
        may_begin = may_begin and not is_barrier
    parts.append(Part(node, first, last))
    return parts[-1]
