"""Builds automata for the prefixes, suffixes, infixes and quotients of a language.

Each construction keeps the transitions, and only chooses other initial or final states. Prefixes,
suffixes and infixes cost as much as trimming the automaton. A quotient searches the product of two
automata, which has up to n₁·n₂ pairs of states.
"""

from __future__ import annotations

from collections.abc import Collection

from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.algorithms.building.renumber import share_alphabet
from automata_fmt.algorithms.operations.product import state_pairs
from automata_fmt.algorithms.operations.reverse import reverse
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget


def prefixes(automaton: Automaton) -> Automaton:
    """Accepts the beginnings of the accepted words, by making every useful state final."""
    useful = trim(automaton)
    return _with_ends(useful, useful.initials, range(useful.size) if useful.finals else ())


def suffixes(automaton: Automaton) -> Automaton:
    """Accepts the endings of the accepted words, by making every useful state initial."""
    useful = trim(automaton)
    return _with_ends(useful, range(useful.size), useful.finals)


def infixes(automaton: Automaton) -> Automaton:
    """Accepts the words that occur somewhere inside an accepted word."""
    return suffixes(prefixes(automaton))


def left_quotient(automaton: Automaton, divisor: Automaton, budget: Budget) -> Automaton:
    """The words v such that uv is accepted for some word u of the divisor."""
    automaton, divisor = share_alphabet([automaton, divisor], budget)
    return _with_ends(automaton, _reached(automaton, divisor, budget), automaton.finals)


def right_quotient(automaton: Automaton, divisor: Automaton, budget: Budget) -> Automaton:
    """The words u such that uv is accepted for some word v of the divisor."""
    automaton, divisor = share_alphabet([automaton, divisor], budget)
    finals = _reached(reverse(automaton), reverse(divisor), budget) if automaton.finals else ()
    return _with_ends(automaton, automaton.initials, finals)


def _reached(automaton: Automaton, divisor: Automaton, budget: Budget) -> set[int]:
    """The states to which the divisor's words lead, with all that ε-transitions add."""
    pairs, _ = state_pairs(automaton, divisor, budget)
    return {state for state, other in pairs if other in divisor.finals}


def _with_ends(
    automaton: Automaton, initials: Collection[int], finals: Collection[int]
) -> Automaton:
    if not initials:  # the language is empty, but an automaton needs an initial state
        initials, finals = automaton.initials, ()
    transitions = automaton.sources, automaton.symbols, automaton.targets
    return Automaton(
        automaton.size, automaton.alphabet, *transitions, initials, finals, automaton.names
    )
