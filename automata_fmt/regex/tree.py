"""Regular expressions as trees in which equal subexpressions are one shared object.

A Forest keeps a table of the nodes that it has made, and never makes the same node twice. This is
called hash consing. Two expressions of one forest are then equal exactly if they are the same
object, so `is` compares them in constant time. An expression whose text is exponentially long can
still have few nodes. Making a node takes time linear in the number of its children.
"""

from __future__ import annotations

from collections.abc import Generator, Iterable, Sequence
from typing import Any, TypeVar

T = TypeVar("T")

EMPTY, EPSILON, SYMBOL, CONCAT, UNION, STAR, OPTION, PLUS = range(8)
# Symbols that the parser puts before a lazy repeat, and before each of its rounds.
LAZY_START, LAZY_ROUND = "lazy start", "lazy round"


class Node:
    """One operator or letter of an expression. Only a Forest makes nodes.

    A SYMBOL matches any one of its `symbols`, so a class such as [a-z] is one letter. `size` counts
    the letters and `weight` counts all the nodes, as if no part were shared. `nullable` says
    whether the expression matches ε. EMPTY and EPSILON occur below the root only in a
    FaithfulForest.
    """

    __slots__ = ("children", "kind", "nullable", "order", "size", "symbols", "weight")

    def __init__(
        self, kind: int, children: tuple[Node, ...], symbols: tuple[str, ...], serial: int
    ) -> None:
        self.kind = kind
        self.children = children
        self.symbols = symbols
        size, weight, nullables = int(kind == SYMBOL), 1, 0
        for child in children:
            size += child.size
            weight += child.weight
            nullables += child.nullable
        self.size: int = size
        self.weight: int = weight
        if kind == CONCAT:
            self.nullable: bool = nullables == len(children)
        else:
            self.nullable = nullables > 0 or kind in (EPSILON, STAR, OPTION)
        # Sorts the terms of a union: by first letter, then by length, and never with a tie.
        first = children[0].order[0] if children else symbols
        self.order: tuple[tuple[str, ...], int, int] = first, size, serial


class Forest:
    """Makes nodes. It applies the laws of ε and ∅ and joins stacked repeats, and nothing else."""

    def __init__(self) -> None:
        self._nodes: dict[tuple[int, tuple[Node, ...]], Node] = {}
        self._symbols: dict[tuple[str, ...], Node] = {}
        self.empty = self.node(EMPTY, ())
        self.epsilon = self.node(EPSILON, ())

    def node(self, kind: int, children: tuple[Node, ...]) -> Node:
        """The node exactly as given, with no law applied."""
        found = self._nodes.get((kind, children))
        if found is None:
            found = self._nodes[kind, children] = Node(kind, children, (), len(self._nodes))
        return found

    def symbol(self, choices: Iterable[str]) -> Node:
        """A letter that matches any one of `choices`, or ∅ if there are none."""
        symbols = tuple(sorted(set(choices)))
        if symbols and symbols not in self._symbols:
            self._symbols[symbols] = Node(SYMBOL, (), symbols, ~len(self._symbols))
        return self._symbols.get(symbols, self.empty)

    def concat(self, factors: Sequence[Node]) -> Node:
        """The concatenation, with ∅R = ∅ and εR = R applied."""
        if self.empty in factors:
            return self.empty
        kept = tuple(factor for factor in factors if factor is not self.epsilon)
        if len(kept) > 1:
            return self.node(CONCAT, kept)
        return kept[0] if kept else self.epsilon

    def union(self, terms: Sequence[Node]) -> Node:
        """The union, with ∅|R = R and ε|R = R? applied."""
        kept = tuple(term for term in terms if term.size)
        if not kept:
            return self.epsilon if self.epsilon in terms else self.empty
        whole = self.node(UNION, kept) if len(kept) > 1 else kept[0]
        return self.repeat(OPTION, whole) if self.epsilon in terms else whole

    def repeat(self, kind: int, body: Node) -> Node:
        """R*, R? or R+, where `kind` is STAR, OPTION or PLUS."""
        if not body.size:
            return body if kind == PLUS else self.epsilon
        if body.kind == kind:
            return body
        if body.kind in (STAR, OPTION, PLUS):  # any two different ones make a star
            return self.node(STAR, body.children)
        return self.node(kind, (body,))

    def rebuilt(self, node: Node, children: Sequence[Node]) -> Node:
        """An operator like `node`, over other operands."""
        if node.kind in (CONCAT, UNION):
            return self.concat(children) if node.kind == CONCAT else self.union(children)
        return self.repeat(node.kind, children[0]) if children else self.epsilon


class FaithfulForest(Forest):
    """Makes nodes just as they were typed, for the constructions that follow a book's rules."""

    def concat(self, factors: Sequence[Node]) -> Node:
        if len(factors) > 1:
            return self.node(CONCAT, tuple(factors))
        return factors[0] if factors else self.epsilon

    def union(self, terms: Sequence[Node]) -> Node:
        if len(terms) > 1:
            return self.node(UNION, tuple(terms))
        return terms[0] if terms else self.empty

    def repeat(self, kind: int, body: Node) -> Node:
        return self.node(kind, (body,))


def absorbed(root: Node) -> Node:
    """Rebuilds a tree of a FaithfulForest with the laws of a plain Forest applied."""
    forest = Forest()
    made: dict[Node, Node] = {}
    for node in postorder(root):
        if node.kind in (EMPTY, SYMBOL):
            made[node] = forest.symbol(node.symbols)
        else:
            made[node] = forest.rebuilt(node, [made[child] for child in node.children])
    return made[root]


def postorder(root: Node) -> list[Node]:
    """Lists each distinct node once, after its children. It uses no recursion."""
    finished: dict[Node, None] = {}
    path = [(root, iter(root.children))]
    while path:
        node, rest = path[-1]
        child = next((child for child in rest if child not in finished), None)
        if child is None:
            finished[node] = None
            path.pop()
        else:
            path.append((child, iter(child.children)))
    return list(finished)


def unwind(call: Generator[Any, T, T]) -> T:
    """Runs a recursive generator on a stack of our own, so that depth is no limit.

    Where a function would call itself, the generator yields the inner call and gets its result.
    """
    stack = [call]
    result: Any = None
    while stack:
        try:
            stack.append(stack[-1].send(result))
            result = None
        except StopIteration as stop:
            stack.pop()
            result = stop.value
    final: T = result
    return final
