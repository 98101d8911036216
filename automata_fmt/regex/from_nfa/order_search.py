"""Searches for the order of state elimination that gives the shortest expression.

There are n! orders, so this is a beam search. Each level has graphs with one more state removed,
and only those with the fewest letters are continued. The width of the beam follows from the work
that is allowed. Even with no work allowed, one order is completed.

Once a set of states is gone, the language of each edge is the same whatever the order was. So where
two orders reach the same set, each edge can keep the shorter of its two labels. The result is often
shorter than that of any single order.
"""

from __future__ import annotations

from typing import NamedTuple

from automata_fmt.regex.from_nfa.elimination import Graph
from automata_fmt.regex.tree import Node

BRANCHES = 4  # the cheapest states that are tried next, from each graph


class Branch(NamedTuple):
    """A graph, and the order in which its missing states were removed."""

    graph: Graph
    order: list[int]


def search_orders(graph: Graph, work_allowed: int) -> tuple[Node, list[int]]:
    """Gives the shortest expression that was found, and its order. `graph` is not changed.

    `work_allowed` is in the units of `Simplifier.work`. Each level gets an equal share of what is
    left.
    """
    rules = graph.rules
    deadline = rules.work + work_allowed
    level = {0: Branch(graph, [])}  # the key is the bit set of the states that are gone
    for levels_left in range(len(graph.states()), 0, -1):
        level_deadline = rules.work + (deadline - rules.work) // levels_left
        parents, level = level, {}
        for gone in sorted(parents, key=lambda gone: parents[gone].graph.letters):
            parent, order = parents[gone]
            for state in sorted(parent.states(), key=parent.cost)[:BRANCHES]:
                key = gone | (1 << state)
                child = Branch(parent.without(state), [*order, state])
                level[key] = _merge(level[key], child) if key in level else child
                if rules.work > deadline:
                    break
            if rules.work > level_deadline:
                break
    ((last, order),) = level.values()
    return last.answer(), order


def _merge(first: Branch, second: Branch) -> Branch:
    """Keeps the branch with fewer letters, and gives it any shorter labels of the other."""
    if second.graph.letters < first.graph.letters:
        first, second = second, first
    first.graph.replace_edges(first.graph.shorter_edges(second.graph))
    return first
