"""Beam search for the order of elimination that gives the shortest expression."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from automata_fmt.regex.elimination import Graph
    from automata_fmt.regex.tree import Node

BRANCHES = 5  # the cheapest states that are tried next, from each graph
MAX_WIDTH = 2000


def search_order(graph: Graph, work_allowed: int) -> tuple[Node, list[int]]:
    """The shortest expression found, and its order. `graph` stays as it is.

    Each level holds the most promising graphs with one more state taken out, best first. A level
    is expanded until its share of the work is spent, so the width follows from the budget.
    """
    rules = graph.rules
    deadline = rules.work + work_allowed
    beam: list[tuple[Graph, list[int], int]] = [(graph, [], 0)]  # graph, order, bit set of order
    for levels_left in range(len(graph.states()), 0, -1):
        level_deadline = rules.work + (deadline - rules.work) // levels_left
        best: dict[int, tuple[int, Graph, list[int]]] = {}
        for parent, order, gone in beam:
            for state in sorted(parent.states(), key=parent.cost)[:BRANCHES]:
                child = parent.without(state)
                key, promise = gone | 1 << state, _promise(child)
                if key not in best or promise < best[key][0]:
                    best[key] = promise, child, [*order, state]
            if rules.work > level_deadline:
                break
        ranked = sorted(best, key=lambda key: best[key][0])[:MAX_WIDTH]
        beam = [(best[key][1], best[key][2], key) for key in ranked]
    return beam[0][0].answer(), beam[0][1]


def _promise(graph: Graph) -> int:
    return graph.letters
