"""Builds a DFA for the complement of a language.

The final and the non-final states change places. That is right only if each word has exactly one
path, so the automaton is first made deterministic and complete. A DFA with n states takes O(n·|Σ|)
time. An NFA needs the subset construction, which can give 2^n states.
"""

from __future__ import annotations

from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.operations.complete import complete
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget


def complement(automaton: Automaton, budget: Budget | None = None) -> Automaton:
    """A complete DFA for the words over the automaton's alphabet that it rejects."""
    dfa = automaton if automaton.is_deterministic else determinize(automaton, budget)
    return with_finals_swapped(complete(dfa, budget, name="sink"))


def with_finals_swapped(dfa: Automaton) -> Automaton:
    """Swaps the final and the non-final states, and drops any token labels."""
    finals = set(range(dfa.size)) - dfa.finals
    transitions = dfa.sources, dfa.symbols, dfa.targets
    return Automaton(dfa.size, dfa.alphabet, *transitions, dfa.initials, finals, dfa.names)


def every_word(alphabet: tuple[str, ...]) -> Automaton:
    """The DFA of Σ*, which has one state. `alphabet` must be sorted."""
    loops = [0] * len(alphabet)
    return Automaton(1, alphabet, loops, range(len(alphabet)), loops, [0], [0])
