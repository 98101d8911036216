"""Reversal."""

from __future__ import annotations

from automata_fmt.automaton import Automaton


def reverse(automaton: Automaton) -> Automaton:
    """An NFA for the words read backwards: each transition turns round, and start and end swap."""
    transitions = automaton.targets, automaton.symbols, automaton.sources
    initials, finals = automaton.finals, automaton.initials
    if not initials:  # the language is empty, and any state may start it
        initials, finals = frozenset(finals), ()
    return Automaton(
        automaton.size, automaton.alphabet, *transitions, initials, finals, automaton.names
    )
