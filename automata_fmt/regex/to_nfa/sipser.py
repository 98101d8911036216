"""The construction in Sipser's book: (ab|a)* gives 8 states, and several are final."""

from collections.abc import Generator, Iterable

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.regex.to_nfa.pieces import Piece
from automata_fmt.regex.tree import (
    CONCAT,
    EPSILON,
    OPTION,
    PLUS,
    STAR,
    SYMBOL,
    UNION,
    Forest,
    Node,
    unwind,
)

Ends = tuple[int, list[int]]  # the start state, and the final states


def sipser_automaton(
    root: Node, alphabet: Iterable[str], budget: Budget, pieces: list[Piece] | None = None
) -> Automaton:
    """A union of several terms is taken two at a time. R? is R|ε, and R+ is RR*."""
    nfa, forest = Builder(), Forest()

    def build(node: Node) -> Generator[object, Ends, Ends]:
        count = nfa.transition_count
        start, finals = yield from lay(node)
        budget.check_states(nfa.size)
        budget.check_transitions(nfa.transition_count)
        if pieces is not None:
            pieces.append(Piece(node, start, finals, nfa.transitions_since(count)))
        return start, finals

    def link(sources: Iterable[int], target: int) -> None:
        for source in sources:
            nfa.add_transition(source, "", target)

    def lay(node: Node) -> Generator[object, Ends, Ends]:
        parts = node.children
        if node.kind in (CONCAT, PLUS):
            start, finals = yield build(parts[0])
            for part in parts[1:] or [forest.node(STAR, parts)]:
                following, ends = yield build(part)
                link(finals, following)
                finals = ends
            return start, finals
        start = nfa.add_state()
        if node.kind == SYMBOL:
            end = nfa.add_state()
            for symbol in node.symbols:
                nfa.add_transition(start, symbol, end)
            return start, [end]
        if node.kind == OPTION:
            parts += (forest.epsilon,)
        elif len(parts) > 2:
            parts = forest.node(UNION, parts[:-1]), parts[-1]
        finals = [start] if node.kind in (EPSILON, STAR) else []
        for part in parts:
            inner, ends = yield build(part)
            link([start, *ends] if node.kind == STAR else [start], inner)
            finals += ends
        return start, finals

    start, finals = unwind(build(root))
    nfa.finals.update(finals)
    return nfa.build([start], alphabet, budget)
