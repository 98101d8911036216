"""Turns an automaton into an expression by state elimination (Brzozowski and McCluskey).

The automaton becomes a graph whose edges are labelled with expressions, with a new start state and
a new end state. To remove a state k, take each path p -> k -> q. If its labels are x and z, and k
has the loop y, add xy*z to the label from p to q. When only the start and the end are left, the
label between them is the answer.

Removing a state takes one concatenation and one union for each path through it, so n states take
O(n³) operations on expressions. The answer can have on the order of 4^n letters. Its length depends
greatly on the order, so `eliminate_greedily` always removes the state that adds the fewest.
"""

from __future__ import annotations

from collections.abc import Iterator
from heapq import heappop, heappush

from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.limits import Budget, expression_too_long
from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.regex.tree import Node
from automata_fmt.text.classes import folded

Edges = dict[int, dict[int, Node]]
Shortcuts = dict[tuple[int, int], Node]  # (source, target) -> a shorter label for that edge

START, END = -1, -2
STEPS_PER_WORK = 12


class Solution:
    """`expression` comes from taking the states out of `automaton` in this `order`.

    Labels may have been shortened on the way, and the whole at the end. `origin` says which
    candidate that automaton is, and is "" for the given one.
    """

    def __init__(self, expression: Node, origin: str, automaton: Automaton, order: list[int]):
        self.expression = expression
        self.origin = origin
        self.automaton = automaton
        self.order = order


class Graph:
    """A generalised NFA, whose edges are labelled with expressions.

    `outgoing[p][q]` and `incoming[q][p]` are the same edge, and `loops[p]` is the edge from p to
    itself. `letters` is the number of letters on all the edges together.
    """

    __slots__ = ("incoming", "letters", "loops", "outgoing", "rules")

    def __init__(self, rules: Simplifier) -> None:
        self.rules = rules
        self.outgoing: Edges = {}
        self.incoming: Edges = {}
        self.loops: dict[int, Node] = {}
        self.letters = 0

    @classmethod
    def of(cls, automaton: Automaton, rules: Simplifier) -> Graph:
        """The graph of an automaton, with START and END added. Every state must be useful."""
        graph = cls(rules)
        graph.outgoing = {state: {} for state in (*range(automaton.size), START)}
        graph.incoming = {state: {} for state in (*range(automaton.size), END)}
        for (source, target), label in direct_edges(automaton, rules).items():
            graph._add(source, target, label)
        for state in automaton.initials:
            graph._add(START, state, rules.epsilon)
        for state in sorted(automaton.finals):
            graph._add(state, END, rules.epsilon)
        return graph

    def states(self) -> list[int]:
        """The states that are still to be eliminated."""
        return [state for state in self.outgoing if state != START]

    def answer(self) -> Node:
        """The expression of the language, once every state has been eliminated."""
        return self.outgoing[START][END]

    def without(self, state: int) -> Graph:
        """A copy with the state eliminated. The two graphs share the rows that do not change."""
        graph = Graph(self.rules)
        graph.outgoing, graph.incoming = self.outgoing.copy(), self.incoming.copy()
        graph.loops, graph.letters = self.loops.copy(), self.letters
        for source in self.incoming[state]:
            graph.outgoing[source] = self.outgoing[source].copy()
        for target in self.outgoing[state]:
            graph.incoming[target] = self.incoming[target].copy()
        self.rules.work += 4 + len(self.outgoing) // 16
        graph.eliminate(state)
        return graph

    def eliminate(self, state: int) -> None:
        """Removes the state, and adds each path through it to the label that bypasses it."""
        concat = self.rules.concat
        incoming, outgoing = self.incoming.pop(state), self.outgoing.pop(state)
        loop = self.loops.pop(state, self.rules.epsilon)
        self.letters -= loop.size
        loop = self.rules.star(loop)
        for target, label in outgoing.items():
            del self.incoming[target][state]
            self.letters -= label.size
        for source, label in incoming.items():
            del self.outgoing[source][state]
            self.letters -= label.size
            through = concat(label, loop)
            for target, onward in outgoing.items():
                self._add(source, target, concat(through, onward))

    def _add(self, source: int, target: int, label: Node) -> None:
        row = self.loops if source == target else self.outgoing[source]
        old = row.get(target)
        if old is not None:
            self.letters -= old.size
            label = self.rules.union(old, label)
        self.letters += label.size
        row[target] = label
        if source != target:
            self.incoming[target][source] = label

    def edge(self, source: int, target: int) -> Node:
        """The label of an edge, which must exist."""
        return self.loops[source] if source == target else self.outgoing[source][target]

    def shorter_edges(self, other: Graph) -> Shortcuts:
        """The labels of `other` that are shorter than the ones here.

        `other` must have lost the same states, in any order, so that its edges have the same
        languages.
        """
        self.rules.work += 2 + len(self.outgoing) // 2
        found = {(p, p): new for p, new in other.loops.items() if new.size < self.loops[p].size}
        for source, row in other.outgoing.items():
            own = self.outgoing[source]
            if row is not own:
                for target, label in row.items():
                    if label.size < own[target].size:
                        found[source, target] = label
        return found

    def replace_edges(self, shortcuts: Shortcuts) -> None:
        """Puts in these labels. Each row is copied first, because other graphs may share it."""
        for (source, target), label in shortcuts.items():
            self.letters += label.size - self.edge(source, target).size
            if source == target:
                self.loops[source] = label
            else:
                self.outgoing[source] = self.outgoing[source] | {target: label}
                self.incoming[target] = self.incoming[target] | {source: label}

    def cost(self, state: int) -> tuple[int, int]:
        """Gives the letters that eliminating `state` would add, and the letters on its edges.

        The first number is the weight of Delgado and Morais, and assumes that nothing simplifies.
        The second breaks ties, so that a chain of n states is joined in pairs, in O(n log n) time.
        """
        incoming, outgoing = self.incoming[state], self.outgoing[state]
        entering = leaving = 0
        for label in incoming.values():
            entering += label.size
        for label in outgoing.values():
            leaving += label.size
        looping = self.loops[state].size if state in self.loops else 0
        ins, outs = len(incoming), len(outgoing)
        self.rules.work += 1 + (ins + outs) // 16
        added = entering * (outs - 1) + leaving * (ins - 1) + looping * (ins * outs - 1)
        return added, entering + leaving


def direct_edges(automaton: Automaton, rules: Simplifier) -> dict[tuple[int, int], Node]:
    """For each pair of states with transitions between them, the union of their symbols."""

    def letters(symbols: list[int]) -> list[Node]:
        spelled = folded([automaton.alphabet[symbol] for symbol in symbols if symbol != EPSILON])
        if rules.joins_letters and spelled:
            return [rules.forest.symbol(spelled)]
        return [rules.forest.symbol([symbol]) for symbol in spelled]

    return {
        (source, target): rules.choice(letters(symbols), EPSILON in symbols)
        for source in range(automaton.size)
        for target, symbols in automaton.symbols_by_target(source).items()
    }


def eliminate_greedily(graph: Graph, budget: Budget, max_letters: int) -> list[int]:
    """Eliminates all states of `graph`, always the cheapest one next, and gives the order.

    Raises LimitError if the labels together have more than `max_letters` letters.
    """
    costs = {state: graph.cost(state) for state in graph.states()}
    reweighed: list[int] = []
    order = []
    stale: dict[int, int] = {}
    for state in _cheapest_first(costs, reweighed):
        del costs[state]
        work = graph.rules.work
        neighbours = [*graph.incoming[state], *graph.outgoing[state]]
        budget.spend(STEPS_PER_WORK * len(graph.incoming[state]) * len(graph.outgoing[state]))
        graph.eliminate(state)
        order.append(state)
        for neighbour in neighbours:
            if neighbour in costs:
                # Weighing a state reads all its edges. So a state with many edges is weighed again
                # only after one in 32 of them has changed.
                stale[neighbour] = stale.get(neighbour, 0) + 1
                degree = len(graph.incoming[neighbour]) + len(graph.outgoing[neighbour])
                if 32 * stale[neighbour] >= degree:
                    stale[neighbour] = 0
                    costs[neighbour] = graph.cost(neighbour)
                    reweighed.append(neighbour)
        budget.spend(STEPS_PER_WORK * (graph.rules.work - work))
        if graph.letters > max_letters:
            raise expression_too_long(max_letters)
    return order


def _cheapest_first(costs: dict[int, tuple[int, int]], reweighed: list[int]) -> Iterator[int]:
    """Yields the cheapest state again and again, from a heap in which old entries are skipped.

    The caller takes each yielded state out of `costs`, and adds a state to `reweighed` when it
    changes its cost.
    """
    heap = sorted((cost, state) for state, cost in costs.items())
    while costs:
        while reweighed:
            state = reweighed.pop()
            heappush(heap, (costs[state], state))
        cost, state = heappop(heap)
        if costs.get(state) == cost:
            yield state
