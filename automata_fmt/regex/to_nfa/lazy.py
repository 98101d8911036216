"""Builds the automaton of a token with lazy repeats, such as <.*?> for a tag.

It matches what Python's `re` would match. The paths through the expression have an order of
preference: a greedy repeat prefers another round, and a lazy repeat prefers to stop. A state of the
DFA is the list of the paths that are still alive, with the best first. When one path accepts, all
the paths after it are dropped.

This is a subset construction on ordered sets, so the DFA can be exponentially large.
"""

from collections.abc import Generator, Iterable

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.algorithms.building.explore import explore
from automata_fmt.algorithms.operations.combine import union
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.regex.to_nfa.glushkov import position_automaton
from automata_fmt.regex.tree import (
    CONCAT,
    EMPTY,
    LAZY_ROUND,
    LAZY_START,
    OPTION,
    PLUS,
    SYMBOL,
    UNION,
    Node,
    postorder,
    unwind,
)

END = 0  # the state at which every path ends; it is the first that is added


def token_nfa(root: Node, alphabet: set[str], budget: Budget) -> Automaton:
    """Gives an automaton for a token's expression, with or without lazy repeats.

    Each alternative at the top is built apart, so a lazy repeat in one does not shorten the others.
    """
    if not _is_lazy(root):
        return position_automaton(root, alphabet, budget)
    pending, parts = [root], []
    for node in pending:
        if node.kind == UNION:
            pending += node.children
        elif _is_lazy(node):
            parts.append(_OrderedPaths(node, alphabet, budget).dfa())
        else:
            parts.append(position_automaton(node, alphabet, budget))
    return union(*parts)


def _is_lazy(root: Node) -> bool:
    return any(LAZY_START in node.symbols for node in postorder(root))


def _is_lazy_round(body: Node) -> bool:
    while body.kind == CONCAT:
        body = body.children[0]
    return LAZY_ROUND in body.symbols


class _OrderedPaths:
    """An NFA in which a state either reads a letter or has `_choices`, its ordered ε-targets."""

    def __init__(self, root: Node, alphabet: set[str], budget: Budget) -> None:
        self._budget = budget
        self._builder = Builder()
        self._choices: dict[int, list[int]] = {}
        self._start = unwind(self._before(root, self._builder.add_state()))
        self._letters = self._builder.build([self._start], alphabet, budget)

    def dfa(self) -> Automaton:
        keys, columns = explore([self._alive([self._start])], self._transitions, self._budget)
        finals = [state for state, paths in enumerate(keys) if END in paths]
        return Automaton(len(keys), self._letters.alphabet, *columns, [0], finals)

    def _before(self, node: Node, after: int) -> Generator[object, int, int]:
        """A state from which the words of `node` lead to `after`."""
        if node.kind == CONCAT:
            for child in reversed(node.children):
                after = yield self._before(child, after)
            return after
        is_marker = node.symbols in ((LAZY_START,), (LAZY_ROUND,))
        is_empty_word = node.size == 0 and node.kind != EMPTY
        if is_marker or is_empty_word:
            return after
        state = self._builder.add_state()
        self._budget.check_states(state)
        if node.kind in (SYMBOL, EMPTY):
            for symbol in node.symbols:
                self._builder.add_transition(state, symbol, after)
        elif node.kind == UNION:
            self._choices[state] = []
            for child in node.children:
                self._choices[state].append((yield self._before(child, after)))
        else:
            body = yield self._before(node.children[0], after if node.kind == OPTION else state)
            self._choices[state] = (
                [after, body] if _is_lazy_round(node.children[0]) else [body, after]
            )
            return body if node.kind == PLUS else state
        return state

    def _alive(self, states: Iterable[int]) -> tuple[int, ...]:
        """Follows the choices depth first, and lists the states up to the first that accepts."""
        seen: dict[int, None] = {}
        pending = [*states][::-1]
        while pending and END not in seen:
            if (state := pending.pop()) not in seen:
                seen[state] = None
                pending += reversed(self._choices.get(state, []))
        self._budget.spend(3 * len(seen))
        return tuple(state for state in seen if state not in self._choices)

    def _transitions(self, paths: tuple[int, ...]) -> list[tuple[int, tuple[int, ...]]]:
        targets: dict[int, list[int]] = {}
        for state in paths:
            for symbol, target in self._letters.transitions(state):
                targets.setdefault(symbol, []).append(target)
        return [(symbol, self._alive(targets[symbol])) for symbol in sorted(targets)]
