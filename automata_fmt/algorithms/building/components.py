"""Finds the strongly connected components of a graph, by Tarjan's algorithm.

Two nodes are in the same component if each can reach the other. A depth-first search puts each node
on a stack, and records how far down that stack the node can lead back. When the search leaves a
node that leads back to nothing below itself, that node and all above it form a component.

The time is linear in the nodes and edges. The search keeps its own path instead of using recursion,
so a long chain of nodes is no problem.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping


def components(successors: Mapping[int, Iterable[int]], size: int) -> Iterator[list[int]]:
    """Yields the components of a graph on range(size), each after all those that it leads to.

    A node that is missing from `successors` has no edges. With the edges 0 -> 1, 1 -> 2 and 2 -> 1,
    the result is [1, 2] and then [0].
    """
    unseen, done = -1, size
    # For a node on `open_nodes`: the lowest place there that it is known to lead back to.
    low = [unseen] * size
    open_nodes: list[int] = []
    for root in range(size):
        if low[root] != unseen:
            continue
        low[root] = 0
        open_nodes.append(root)
        # Each entry has a node, its place on `open_nodes`, and the successors still to be tried.
        path = [(root, 0, iter(successors.get(root, ())))]
        while path:
            node, place, rest = path[-1]
            for successor in rest:
                if low[successor] == unseen:
                    low[successor] = len(open_nodes)
                    path.append((successor, len(open_nodes), iter(successors.get(successor, ()))))
                    open_nodes.append(successor)
                    break
                low[node] = min(low[node], low[successor])
            else:  # all successors have been tried, so the search leaves this node
                path.pop()
                if low[node] < place:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[node])
                    continue
                component = open_nodes[place:]
                del open_nodes[place:]
                for member in component:
                    low[member] = done
                yield component
