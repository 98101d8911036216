"""Reversal."""

from __future__ import annotations

from automata_fmt.automaton import Automaton


def reverse(automaton: Automaton) -> Automaton:
    """An NFA for the words read backwards: each move turns round, and start and end swap."""
    moves = automaton.targets, automaton.symbols, automaton.sources
    initials, finals = automaton.finals, automaton.initials
    if not initials:  # the language is empty, and any state may start it
        initials, finals = frozenset(finals), ()
    return Automaton(automaton.size, automaton.alphabet, *moves, initials, finals, automaton.names)
