"""The steps from an expression to an NFA."""

from collections.abc import Iterator

from automata_fmt.algorithms.building.builder import Builder, Transition
from automata_fmt.automaton import Automaton
from automata_fmt.constructions.from_expression import PieceTrace, Posed, PositionTrace
from automata_fmt.limits import STEPS_PER_NAME
from automata_fmt.locales.sentences import Message
from automata_fmt.regex.to_nfa.pieces import Piece
from automata_fmt.regex.tree import CONCAT, EMPTY, EPSILON, OPTION, PLUS, STAR, SYMBOL, UNION
from automata_fmt.steps.pictures import picture_of
from automata_fmt.steps.solution import Solution
from automata_fmt.steps.style import Style, state_names
from automata_fmt.writers.document.blocks import Block, Display, Formulas, Paragraph, Table
from automata_fmt.writers.document.inline import Inline, Name, Prose, joined

MAX_DRAWN_PIECES = 24

_THOMPSON = {
    EMPTY: Message(
        "For {part}, we take the states {start} and {finals}, with no transition between them."
    ),
    EPSILON: Message("For {part}, we join {start} to {finals}:"),
    SYMBOL: Message("For {part}, we join {start} to {finals}:"),
    CONCAT: Message(
        "For {part}, the pieces follow each other, and the end of one is the start of the next. "
        "Together they lead from {start} to {finals}."
    ),
    UNION: Message(
        "For {part}, the start {start} leads into both pieces, and both lead to the new end "
        "{finals}:"
    ),
    STAR: Message(
        "For {part}, we put the piece between {start} and the new end {finals}. One transition "
        "leads back to repeat the piece, and one skips it:"
    ),
    PLUS: Message(
        "For {part}, we put the piece between {start} and the new end {finals}. One transition "
        "leads back to repeat the piece:"
    ),
    OPTION: Message(
        "For {part}, we put the piece between {start} and the new end {finals}. One transition "
        "skips the piece:"
    ),
}
_SIPSER = {
    EMPTY: Message("For {part}, we take one state {start}, which is not final."),
    EPSILON: Message("For {part}, we take one state {start}, which is final."),
    SYMBOL: Message("For {part}, we join {start} to the final state {finals}:"),
    CONCAT: Message(
        "For {part}, the final states of each piece lead to the start of the next. Only those of "
        "the last piece stay final:"
    ),
    UNION: Message("For {part}, the new start {start} leads into both pieces:"),
    STAR: Message(
        "For {part}, the new start {start} is final and leads into the piece. Each final state of "
        "the piece leads back to the old start:"
    ),
    PLUS: Message(
        "For {part}, the final states of the first copy lead to the start of its star, and are "
        "final no longer:"
    ),
    OPTION: Message(
        "For {part}, the new start {start} leads into the piece and into that of {epsilon}:"
    ),
}


def _task(posed: Posed, style: Style) -> list[Block]:
    blocks: list[Block] = [style.say("Build an NFA for this regular expression:")]
    if posed.shorthand:
        blocks += Formulas(posed.shorthand), style.say("Written out in full, it is:")
    return [*blocks, Display([style.expression(posed.root, as_typed=True)])]


def by_pieces(trace: PieceTrace, style: Style) -> Solution:
    if trace.is_sipsers:
        title = style.sentence("Sipser's construction")
    else:
        title = style.sentence("Thompson's construction")
    steps = list(_piece_steps(trace, style))
    return Solution(title, _task(trace.posed, style), [], steps, trace.result)


def _piece_steps(trace: PieceTrace, style: Style) -> Iterator[Block]:
    names, sentences = state_names(trace.result), _SIPSER if trace.is_sipsers else _THOMPSON
    yield style.say(
        "We build a piece of the NFA for each part of the expression, from the innermost parts "
        "outwards. The states have the names that they will have in the finished NFA."
    )
    told: set[Transition] = set()
    for piece in trace.pieces:
        style.budget.spend(STEPS_PER_NAME * len(piece.transitions))
        new = [transition for transition in piece.transitions if transition not in told]
        told.update(new)
        said = style.filled(
            sentences[piece.node.kind],
            part=style.expression(piece.node, as_typed=True),
            start=Name(names[piece.start]),
            finals=style.listed_states(names, piece.finals) if piece.finals else "",
        )
        yield Paragraph(said if new else _with_full_stop(said))
        if new:
            arrows = (style.transition(names[p], symbol, names[q]) for p, symbol, q in new)
            yield Display([Prose(joined(", ", arrows))])
        is_inner = bool(piece.node.children) and piece is not trace.pieces[-1]
        if is_inner and len(trace.pieces) <= MAX_DRAWN_PIECES:
            yield from filter(None, [picture_of(_alone(piece, trace.result), style)])


def _with_full_stop(said: Prose) -> Prose:
    """In place of its colon, where nothing follows."""
    *parts, last = said.parts
    if isinstance(last, str) and last.endswith(":"):
        return Prose((*parts, last.removesuffix(":").rstrip() + "."))
    return said


def _alone(piece: Piece, whole: Automaton) -> Automaton:
    nfa = Builder()
    used = {piece.start, *piece.finals, *(q for t in piece.transitions for q in (t[0], t[2]))}
    own = {state: nfa.add_state(whole.name(state)) for state in sorted(used)}
    for source, symbol, target in piece.transitions:
        nfa.add_transition(own[source], symbol, own[target])
    nfa.finals.update(own[state] for state in piece.finals)
    return nfa.build([own[piece.start]])


def by_positions(trace: PositionTrace, style: Style) -> Solution:
    steps = list(_position_steps(trace, style))
    return Solution(
        style.sentence("The position automaton"), _task(trace.posed, style), [], steps, trace.result
    )


def _position_steps(trace: PositionTrace, style: Style) -> Iterator[Block]:
    names, whole = state_names(trace.result), trace.parts[-1].node
    if whole is not trace.posed.root:
        yield style.say("First we simplify by the laws of ∅ and {epsilon}:")
        yield Display([style.expression(whole, as_typed=True)])
    yield style.say(
        "Each occurrence of a symbol is a position, and we name the positions from left to right. "
        "For each part of the expression, we find whether it matches the empty word, and at which "
        "positions its words can begin and end:"
    )
    rows: list[list[Inline]] = [
        [
            style.sentence("Part"),
            style.sentence("Matches {epsilon}"),
            style.sentence("First"),
            style.sentence("Last"),
        ]
    ]
    for node, first, last in trace.parts:
        ends = style.set_of(names, first), style.set_of(names, last)
        matches = style.sentence("yes") if node.nullable else style.sentence("no")
        rows.append([style.expression(node, as_typed=True), matches, *ends])
    yield Table(rows)
    if whole.size:
        yield style.say(
            "In a concatenation, the last positions of the left side are followed by the first "
            "positions of the right side. In a repeat, the last positions are followed by the "
            "first ones again:"
        )
        rows = [
            [style.sentence("Position"), style.sentence("Symbol"), style.sentence("Followed by")]
        ]
        for node, first, _ in (part for part in trace.parts if part.node.kind == SYMBOL):
            following = style.set_of(names, trace.result.symbols_by_target(first[0]))
            rows.append([Name(names[first[0]]), style.expression(node), following])
        yield Table(rows)
    yield style.say(
        "Each position becomes a state, which leads to the positions that follow it. A transition "
        "reads the symbol of the state that it enters. The new initial state {start} leads to the "
        "first positions of the whole expression, and its last positions are final.",
        start=Name(names[0]),
    )
    if whole.nullable:
        yield style.say(
            "The expression matches the empty word, so {start} is final too.", start=Name(names[0])
        )
