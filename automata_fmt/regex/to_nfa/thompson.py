"""Builds an NFA from an expression by Thompson's construction, as compiler books draw it.

Each subexpression gets an NFA with one start state and one end state:

- A symbol or ε is one transition from the start to the end.
- In a concatenation, the end of each part is the start of the next.
- A union has ε-transitions from its start to both parts, and from both parts to its end.
- A star has ε-transitions into its body and out of it, one back for another round, and one that
  skips the body. R+ lacks the one that skips, and R? the one that goes back.

Each letter and operator adds at most a few states and transitions, so the NFA is linear in the
expression. For example, (a|b)*abb gives the states 0 to 10.
"""

from __future__ import annotations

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
    UNION,
    FaithfulForest,
    Node,
    unwind,
)

MAX_TERMS_FROM_THE_LEFT = 32


def thompson_automaton(
    root: Node, alphabet: Iterable[str], budget: Budget, pieces: list[Piece] | None = None
) -> Automaton:
    """Gives an NFA with ε-transitions and one final state.

    If `pieces` is a list, each piece is added to it when it is finished.
    """
    nfa, forest = Builder(), FaithfulForest()

    # `yield build(...)` is a recursive call, which `unwind` runs on a stack of its own.
    def build(node: Node, start: int) -> Generator[object, int, int]:
        """Returns the end state. No transition enters `start`, and none leaves the end."""
        count = nfa.transition_count
        end = yield from lay(node, start)
        if pieces is not None:
            pieces.append(Piece(node, start, [end], nfa.transitions_since(count)))
        return end

    def lay(node: Node, start: int) -> Generator[object, int, int]:
        if node.kind == CONCAT:
            for child in node.children:
                start = yield build(child, start)
            return start
        inner_ends = []
        parts = _two_sides(node, forest) if node.kind == UNION else node.children
        for part in parts:
            inner_start = nfa.add_state()
            nfa.add_transition(start, "", inner_start)
            inner_end = yield build(part, inner_start)
            inner_ends.append(inner_end)
            if node.kind in (STAR, PLUS):
                nfa.add_transition(inner_end, "", inner_start)
        end = nfa.add_state()
        for inner_end in inner_ends:
            nfa.add_transition(inner_end, "", end)
        if node.kind in (EPSILON, STAR, OPTION):
            nfa.add_transition(start, "", end)
        for symbol in node.symbols:
            nfa.add_transition(start, symbol, end)
        budget.check_states(nfa.size)
        budget.check_transitions(nfa.transition_count)
        return end

    start = nfa.add_state()
    nfa.accept(unwind(build(root, start)))
    return nfa.build([start], alphabet, budget)


def _two_sides(union: Node, forest: FaithfulForest) -> list[Node]:
    """The book's rule takes two terms, so a|b|c is (a|b)|c.

    A long union is cut in halves. That gives as many states, but keeps the ε-closures small.
    """
    terms = union.children
    cut = len(terms) - 1 if len(terms) <= MAX_TERMS_FROM_THE_LEFT else len(terms) // 2
    return [forest.union(side) for side in (terms[:cut], terms[cut:])]
