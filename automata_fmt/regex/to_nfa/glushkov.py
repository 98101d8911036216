"""Builds NFAs with no ε-transitions: Glushkov's position automaton, and the follow automaton.

A position is one occurrence of a letter. In (a|b)*ab the positions are a₀ b₁ a₂ b₃. A word can
begin at 0, 1 or 2. Positions 0 and 1 can be followed by 0, 1 or 2, position 2 by 3, and position 3
by the end of the word.

The position automaton has an initial state and a state for each position. A transition leads from a
position to each one that can follow it, on the letter of the latter. The follow automaton of Ilie
and Yu merges the positions that have the same followers.

An expression with n letters gives at most n + 1 states and O(n²) transitions. A transition on a
class counts once for each of its symbols.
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
    """Gives the position automaton. State 0 is initial, and state p + 1 is position p.

    `alphabet` must have every symbol of the expression.
    """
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
    finals = (state for state, row in enumerate(rows) if _may_end(row))
    return Automaton(len(rows), table.alphabet, sources, symbols, targets, [0], finals)


def follow_automaton(root: Node, alphabet: Iterable[str], budget: Budget) -> Automaton:
    """Gives the position automaton with the states merged that have the same followers."""
    table = _FollowTable(root, alphabet, budget)
    numbers: dict[Positions, int] = {table.first: 0}
    row_number = [numbers.setdefault(row, len(numbers)) for row in table.follow]
    rows = list(numbers)

    def transitions(row: int) -> list[tuple[int, int]]:
        return [(symbol, row_number[position]) for symbol, position in table.transitions(rows[row])]

    keys, columns = explore([0], transitions, budget)
    finals = (state for state, row in enumerate(keys) if _may_end(rows[row]))
    return Automaton(len(keys), table.alphabet, *columns, [0], finals)


def _may_end(positions: Positions) -> bool:
    return bool(positions) and positions[0] == END  # END is the least, so it comes first


class _FollowTable:
    """The sets `first` and `follow[p]` of the textbook, and the `symbols[p]` of each position.

    They are computed from the root down, by giving each node the positions that can follow it. The
    positions of a node are consecutive, so a node and its first position, its `offset`, identify
    one occurrence of a shared subexpression.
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
                follow = self._join(node, offset, follow)  # the body can be followed by itself
            place = offset + node.size
            for child in reversed(node.children):
                place -= child.size
                pending.append((child, place, follow))
                if node.kind == CONCAT and place > offset:  # this child follows the one before it
                    follow = self._join(child, place, follow if child.nullable else ())

    def transitions(self, row: Positions) -> list[tuple[int, int]]:
        """The sorted (symbol, position) pairs that lead to the positions of `row`."""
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
