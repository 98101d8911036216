"""Strongly connected components, by Tarjan's algorithm with an explicit stack."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping


def components(successors: Mapping[int, Iterable[int]], size: int) -> Iterator[list[int]]:
    """Yields the components of a graph on range(size), each after all that it leads to.

    Takes linear time. With 0 -> 1, 1 -> 2 and 2 -> 1, it yields [1, 2] and then [0].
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
            else:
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
