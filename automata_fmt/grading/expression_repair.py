"""The fewest edits, each of one letter or one star, that give an expression the right language."""

from __future__ import annotations

from collections.abc import Iterator

from automata_fmt.automaton import Automaton
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget
from automata_fmt.regex.judge import MAX_NODES, Judge
from automata_fmt.regex.tree import CONCAT, STAR, SYMBOL, UNION, Forest, Node

Repair = tuple[Node, list[Node]]  # the right expression, and the part that each edit changed

STEPS_FOR_ONE, STEPS_FOR_TWO = 2_000_000, 150_000


def repair_expression(root: Node, reference: Automaton, budget: Budget) -> Repair | None:
    if root.weight > MAX_NODES or not root.size:
        return None
    search = _Search(reference, budget.at_most(STEPS_FOR_ONE))
    try:
        search.is_right(root)
        helpful = []
        for edited, part in search.edits(root):
            if search.is_right(edited):
                return edited, [part]
            if search.passes(edited, search.cases[0]):
                helpful.append((edited, part))
        search.budget = budget.at_most(STEPS_FOR_TWO)
        helpful.sort(key=lambda found: sum(not search.passes(found[0], c) for c in search.cases))
        for edited, part in helpful:
            for twice, second_part in search.edits(edited):
                if search.is_right(twice):
                    return twice, [part, second_part]
    except LimitError:
        pass
    return None


class _Search(Judge):
    def __init__(self, reference: Automaton, budget: Budget) -> None:
        super().__init__(reference, budget)
        self._forest = Forest()
        self._letters = [self._forest.symbol([symbol]) for symbol in reference.alphabet]

    def edits(self, node: Node) -> Iterator[tuple[Node, Node]]:
        """Each expression that is one edit away, and the part that the edit touches."""
        forest = self._forest
        for place, child in enumerate(node.children):
            before, after = node.children[:place], node.children[place + 1 :]
            for edited, part in self.edits(child):
                yield self._rebuilt(node, (*before, edited, *after)), part
            if child.kind == SYMBOL:
                yield self._rebuilt(node, before + after), child
        self.budget.spend(6 * len(self._letters))
        if node.kind == STAR:
            yield node.children[0], node
        else:
            yield forest.repeat(STAR, node), node
        for letter in self._letters:
            if node.kind == SYMBOL:
                yield letter, node
            if node.kind != CONCAT:
                yield forest.concat([node, letter]), node
                yield forest.concat([letter, node]), node
            if node.kind in (SYMBOL, UNION):
                yield forest.union([node, letter]), node

    def _rebuilt(self, node: Node, children: tuple[Node, ...]) -> Node:
        self.budget.spend(2)
        return self._forest.rebuilt(node, children)
