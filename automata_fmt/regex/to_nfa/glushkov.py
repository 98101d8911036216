"""Expressions to ε-free NFAs: Glushkov's position automaton, and Ilie and Yu's smaller one.

A position is one occurrence of a letter. In (a|b)*ab the positions are a₀ b₁ a₂ b₃; a word may
begin at {0, 1, 2}; position 0 or 1 may be followed by {0, 1, 2}, 2 by {3}, and 3 by the end.
"""

from __future__ import annotations

from collections.abc import Iterable

from automata_fmt.algorithms.building.explore import explore
from automata_fmt.automaton import Automaton
from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget
from automata_fmt.regex.tree import CONCAT, PLUS, STAR, SYMBOL, Node
from automata_fmt.text.classes import cut

Positions = tuple[int, ...]  # sorted

END = -1  # in a set of positions: the word may end here


def position_automaton(root: Node, alphabet: Iterable[str], budget: Budget) -> Automaton:
    """A start state, and a state for each letter, from left to right. Up to n² transitions."""
    budget.check_states(root.size + 1)
    try:
        table = _FollowTable(root, alphabet, budget)
        rows = [table.first, *table.follow]
        transition_counts = {
            row: sum(len(table.symbols[p]) for p in row if p != END) for row in set(rows)
        }
        budget.check_transitions(sum(map(transition_counts.__getitem__, rows)))
    except LimitError as error:
        raise LimitError(error.diagnostic._replace(option="--thompson for a smaller NFA")) from None
    transitions = {row: table.transitions(row) for row in transition_counts}
    sources = (state for state, row in enumerate(rows) for _ in transitions[row])
    symbols = (symbol for row in rows for symbol, _ in transitions[row])
    state_of = list(range(1, len(rows)))  # one integer object for all transitions into a state
    targets = (state_of[position] for row in rows for _, position in transitions[row])
    finals = (state for state, row in enumerate(rows) if row[:1] == (END,))
    return Automaton(len(rows), table.alphabet, sources, symbols, targets, [0], finals)


def follow_automaton(root: Node, alphabet: Iterable[str], budget: Budget) -> Automaton:
    """The position automaton, with positions merged where the same can follow them."""
    table = _FollowTable(root, alphabet, budget)
    numbers: dict[Positions, int] = {table.first: 0}
    row_number = [numbers.setdefault(row, len(numbers)) for row in table.follow]
    rows = list(numbers)

    def transitions(row: int) -> list[tuple[int, int]]:
        return [(symbol, row_number[position]) for symbol, position in table.transitions(rows[row])]

    keys, columns = explore([0], transitions, budget)
    finals = (state for state, row in enumerate(keys) if rows[row][:1] == (END,))
    return Automaton(len(keys), table.alphabet, *columns, [0], finals)


class _FollowTable:
    """Hands down to each node the positions that may follow it, from the root to the letters.

    A node's positions are consecutive, so a node and its first position name one occurrence.
    """

    def __init__(self, root: Node, alphabet: Iterable[str], budget: Budget) -> None:
        self._budget = budget
        self._held = 0
        pieces = cut(alphabet)
        self.alphabet = sorted({piece for parts in pieces.values() for piece in parts})
        self.first = self._join(root, 0, (END,) if root.nullable else ())
        self.follow: list[Positions] = [()] * root.size
        self.symbols: list[list[int]] = [[]] * root.size
        index = {symbol: number for number, symbol in enumerate(self.alphabet)}
        symbols_of: dict[Node, list[int]] = {}
        pending: list[tuple[Node, int, Positions]] = [(root, 0, (END,))]
        while pending:
            node, offset, follow = pending.pop()
            if node.kind == SYMBOL:
                if node not in symbols_of:
                    symbols_of[node] = [index[p] for symbol in node.symbols for p in pieces[symbol]]
                self.symbols[offset], self.follow[offset] = symbols_of[node], follow
            elif node.kind in (STAR, PLUS):
                follow = self._join(node, offset, follow)
            place = offset + node.size
            for child in reversed(node.children):
                place -= child.size
                pending.append((child, place, follow))
                if node.kind == CONCAT and place > offset:
                    follow = self._join(child, place, follow if child.nullable else ())

    def transitions(self, row: Positions) -> list[tuple[int, int]]:
        """The sorted (symbol, position) pairs."""
        return sorted((symbol, p) for p in row if p != END for symbol in self.symbols[p])

    def _join(self, node: Node, offset: int, others: Positions) -> Positions:
        """The positions at which a word of `node` can begin, and `others`."""
        found = set(others)
        walk = [(node, offset)]
        for node, offset in walk:
            if node.kind == SYMBOL:
                found.add(offset)
            for child in node.children:
                walk.append((child, offset))
                offset += child.size
                if node.kind == CONCAT and not child.nullable:
                    break
        self._budget.spend(4 * len(walk) + len(found))
        if len(found) == len(others):
            return others
        self._held += len(found)
        self._budget.check_transitions(self._held)
        return tuple(sorted(found))
