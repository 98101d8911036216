"""A homomorphism replaces each symbol by a word. Here are its image and its inverse image."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.text.classes import SymbolIndex


def image(automaton: Automaton, words: Mapping[str, Sequence[str]], budget: Budget) -> Automaton:
    """Each transition becomes a path that spells its symbol's word. A symbol with none stays."""
    nfa = _same_states(automaton)
    spelled = [*(words.get(symbol, [symbol]) for symbol in automaton.alphabet), []]
    for source, symbol, target in automaton.all_transitions():
        nfa.add_path(source, spelled[symbol], target)
        budget.check_states(nfa.size)
    nfa.finals.update(automaton.finals)
    return nfa.build(automaton.initials, {letter for word in spelled for letter in word}, budget)


def inverse_image(
    automaton: Automaton, words: Mapping[str, Sequence[str]], budget: Budget
) -> Automaton:
    """A symbol leads from a state to wherever its word does. A DFA gives a DFA."""
    nfa = _same_states(automaton)
    subsets, index = Subsets(automaton, budget), SymbolIndex(automaton.alphabet)
    for source in range(automaton.size):
        start = subsets.closure([source])
        if subsets.accepts(start):
            nfa.accept(source)
        for symbol, word in words.items():
            states = start
            for number in map(index.__getitem__, word):
                budget.spend(10 + 5 * len(states))
                states = () if number is None else subsets.step(states, number)
            for target in states:
                nfa.add_transition(source, symbol, target)
        budget.check_transitions(nfa.transition_count)
    return nfa.build(automaton.initials, words, budget)


def _same_states(automaton: Automaton) -> Builder:
    nfa = Builder()
    for name in automaton.all_names():
        nfa.add_state(name)
    return nfa
