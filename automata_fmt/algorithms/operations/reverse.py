"""Builds an NFA for the reversal of a language, which has each word read backwards.

Every transition is turned round, and the initial and the final states change places. The time is
that of sorting the m transitions again, O(m log m).
"""

from __future__ import annotations

from automata_fmt.automaton import Automaton


def reverse(automaton: Automaton) -> Automaton:
    """An NFA for the reversed language, with the same states and no token labels."""
    transitions = automaton.targets, automaton.symbols, automaton.sources
    initials, finals = automaton.finals, automaton.initials
    if not initials:  # the language is empty, and any state may start it
        initials, finals = frozenset(finals), ()
    return Automaton(
        automaton.size, automaton.alphabet, *transitions, initials, finals, automaton.names
    )
