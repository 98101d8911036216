"""Shortens an expression by removing parts that the rest of it already covers.

This is a local search. It makes one small change, such as dropping a term or a factor, and
`judge.py` checks whether the language is still the same. If so, the search starts again from the
shorter expression. So it finds savings that no algebraic law of the simplifier shows.

Each node gives a few candidates for each of its children, and each candidate may need a test of
equivalence. So only expressions of up to MAX_NODES nodes are tried, within the judge's budget.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce

from automata_fmt.errors import LimitError
from automata_fmt.regex.judge import MAX_NODES, Judge
from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.regex.tree import CONCAT, OPTION, STAR, SYMBOL, UNION, Forest, Node, postorder


def shrink(root: Node, judge: Judge, rules: Simplifier) -> Node:
    """Gives an equivalent expression that is no longer. It stops when the budget runs out."""
    try:
        while root.weight <= MAX_NODES:
            shorter = next(filter(judge.is_right, _shorter(root, judge, rules)), None)
            if shorter is None:
                break
            root = _simplified(shorter, rules)
    except LimitError:
        pass
    return root


def _shorter(node: Node, judge: Judge, rules: Simplifier) -> Iterator[Node]:
    """Yields expressions with fewer letters that differ in one part, the largest changes first."""
    forest, children = rules.forest, node.children
    judge.budget.spend(10 * len(children))
    if node.kind in (CONCAT, UNION):
        for place in range(len(children)):
            yield from _without_child(node, place, forest)
    if node.kind == STAR:  # a star over all its letters may do
        symbols = [part for part in postorder(node) if part.kind == SYMBOL]
        if len(symbols) < node.size:
            yield forest.repeat(STAR, forest.union(symbols))
    for place, child in enumerate(children):
        for shorter in _shorter(child, judge, rules):
            judge.budget.spend(6)
            yield forest.rebuilt(node, (*children[:place], shorter, *children[place + 1 :]))


def _without_child(node: Node, place: int, forest: Forest) -> Iterator[Node]:
    """Yields the ways to drop one term or factor, or to keep nothing but that one."""
    before, after = node.children[:place], node.children[place + 1 :]
    rest = forest.rebuilt(node, before + after)
    yield rest
    yield forest.repeat(OPTION, rest)
    yield forest.repeat(STAR, rest)
    yield node.children[place]
    if node.kind == CONCAT:  # a neighbour may take over, as x* does for xx*
        for neighbour in before[-1:] + after[:1]:
            for kind in STAR, OPTION:
                repeated = forest.repeat(kind, neighbour)
                if before and neighbour is before[-1]:
                    yield forest.concat((*before[:-1], repeated, *after))
                else:
                    yield forest.concat((*before, repeated, *after[1:]))


def _simplified(root: Node, rules: Simplifier) -> Node:
    """Rebuilds the expression through the simplifier, unless that would make it longer."""
    done: dict[Node, Node] = {}
    for node in postorder(root):
        parts = [done[child] for child in node.children]
        if node.kind in (CONCAT, UNION):
            done[node] = reduce(rules.concat if node.kind == CONCAT else rules.union, parts)
        elif node.kind == STAR:
            done[node] = rules.star(parts[0])
        elif node.kind == OPTION:
            done[node] = rules.union(parts[0], rules.epsilon)
        else:
            done[node] = node
    return done[root] if done[root].size <= root.size else root
