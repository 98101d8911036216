"""Builds an NFA from an expression by the construction in Sipser's book.

Each subexpression gets an NFA with one initial state and any number of final states:

- A symbol has two states and a transition between them. ε and ∅ have one state.
- A union adds an initial state, with an ε-transition to each of the two parts.
- A concatenation adds ε-transitions from the final states of one part to the start of the next.
- A star adds an initial state that is final. It and the old final states lead by ε to the old
  start.

So (ab|a)* gives 8 states. The number of states is linear in the expression, and nested stars can
make the number of transitions quadratic. R+ is built as RR*, so each nested + doubles its part.
"""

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
    """Gives the NFA. If `pieces` is a list, each piece is added to it when it is finished."""
    construction = _Construction(budget, pieces)
    start, finals = unwind(construction.build(root))
    construction.nfa.finals.update(finals)
    return construction.nfa.build([start], alphabet, budget)


class _Construction:
    """`yield self.build(part)` is a recursive call, which `unwind` runs on a stack of its own."""

    def __init__(self, budget: Budget, pieces: list[Piece] | None) -> None:
        self.nfa = Builder()
        self._forest = Forest()
        self._budget = budget
        self._pieces = pieces

    def build(self, node: Node) -> Generator[object, Ends, Ends]:
        nfa = self.nfa
        count = nfa.transition_count
        if node.kind == CONCAT:
            start, finals = yield from self._concatenation(node.children)
        elif node.kind == PLUS:  # R+ is RR*
            star = self._forest.node(STAR, node.children)
            start, finals = yield from self._concatenation((*node.children, star))
        elif node.kind == UNION:
            start, finals = yield from self._union(self._two_sides(node))
        elif node.kind == OPTION:  # R? is R|ε
            start, finals = yield from self._union((*node.children, self._forest.epsilon))
        elif node.kind == STAR:
            start, finals = yield from self._star(node.children[0])
        else:
            start, finals = self._leaf(node)
        self._budget.check_states(nfa.size)
        self._budget.check_transitions(nfa.transition_count)
        if self._pieces is not None:
            self._pieces.append(Piece(node, start, finals, nfa.transitions_since(count)))
        return start, finals

    def _leaf(self, node: Node) -> Ends:
        """A symbol, ε or ∅."""
        start = self.nfa.add_state()
        if node.kind != SYMBOL:
            return start, [start] if node.kind == EPSILON else []
        end = self.nfa.add_state()
        for symbol in node.symbols:
            self.nfa.add_transition(start, symbol, end)
        return start, [end]

    def _concatenation(self, factors: tuple[Node, ...]) -> Generator[object, Ends, Ends]:
        start, finals = yield self.build(factors[0])
        for factor in factors[1:]:
            next_start, next_finals = yield self.build(factor)
            self._link(finals, next_start)
            finals = next_finals
        return start, finals

    def _union(self, terms: tuple[Node, ...]) -> Generator[object, Ends, Ends]:
        start = self.nfa.add_state()
        finals: list[int] = []
        for term in terms:
            inner_start, inner_finals = yield self.build(term)
            self._link([start], inner_start)
            finals += inner_finals
        return start, finals

    def _star(self, body: Node) -> Generator[object, Ends, Ends]:
        start = self.nfa.add_state()
        inner_start, inner_finals = yield self.build(body)
        finals = [start, *inner_finals]
        self._link(finals, inner_start)
        return start, finals

    def _two_sides(self, union: Node) -> tuple[Node, ...]:
        """The book's rule takes two terms, so a|b|c is (a|b)|c."""
        terms = union.children
        return (self._forest.node(UNION, terms[:-1]), terms[-1]) if len(terms) > 2 else terms

    def _link(self, sources: Iterable[int], target: int) -> None:
        for source in sources:
            self.nfa.add_transition(source, "", target)
