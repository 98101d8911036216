"""Guesses whether more search is likely to shorten an expression.

These tests let easy inputs get their answer at once. They look only at short expressions and small
DFAs, so they cost little. A wrong guess can make the answer longer, but never incorrect.
"""

from __future__ import annotations

from automata_fmt.algorithms.small_nfa.simulation import simulators
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.regex.simplifier import terms
from automata_fmt.regex.tree import STAR, Node

MAX_PLAIN_LETTERS = 24
MAX_TIGHT_TRANSITIONS = 16


def is_plain(expression: Node, most_letters: int) -> bool:
    """Whether it has few letters and at most two stars, each over a choice of letters."""
    if expression.size > most_letters:
        return False
    bodies: list[Node] = []
    pending = [expression]
    for node in pending:
        pending += node.children
        if node.kind == STAR:
            bodies.append(node.children[0])
    return len(bodies) <= 2 and all(term.symbols for body in bodies for term in terms(body))


def is_tight(expression: Node, useful: Automaton) -> bool:
    """Whether it spells each transition of a small DFA about once, and no state includes another.

    Such a DFA is its own residual automaton, so a smaller NFA is unlikely.
    """
    transitions = len(useful.targets)
    return (
        useful.is_deterministic
        and transitions <= MAX_TIGHT_TRANSITIONS
        and expression.size <= transitions + transitions // 2
        and not has_inclusion(useful)
    )


def has_inclusion(dfa: Automaton) -> bool:
    """Whether some state accepts all the words of another. Every state must be useful."""
    # Every state simulates itself, so a second one is needed.
    return any(above.bit_count() > 1 for above in simulators(dfa, Budget()))
