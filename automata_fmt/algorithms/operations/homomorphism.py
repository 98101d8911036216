"""Builds the image and the inverse image of a language under a homomorphism.

A homomorphism h replaces each symbol a by a word h(a). For the image, each transition on a becomes
a path that spells h(a). With m transitions and words of up to k symbols, that adds up to m·k
states.

The inverse image has the words w for which h(w) is accepted. It keeps the n states, and the symbol
a leads from p to q if the word h(a) did. This runs the automaton on each word h(a) from each of the
n states.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.text.classes import SymbolIndex


def image(automaton: Automaton, words: Mapping[str, Sequence[str]], budget: Budget) -> Automaton:
    """An NFA for the image, where words[a] is h(a). A symbol that is not in `words` stays."""
    nfa = _same_states(automaton)
    spelled = [words.get(symbol, [symbol]) for symbol in automaton.alphabet]
    spelled.append([])  # EPSILON is -1, so as an index it finds this empty word
    for source, symbol, target in automaton.all_transitions():
        nfa.add_path(source, spelled[symbol], target)
        budget.check_states(nfa.size)
    nfa.finals.update(automaton.finals)
    return nfa.build(automaton.initials, {letter for word in spelled for letter in word}, budget)


def inverse_image(
    automaton: Automaton, words: Mapping[str, Sequence[str]], budget: Budget
) -> Automaton:
    """An automaton for the inverse image, over the keys of `words`. A DFA gives a DFA."""
    nfa = _same_states(automaton)
    subsets, index = Subsets(automaton, budget), SymbolIndex(automaton.alphabet)
    for source in range(automaton.size):
        start = subsets.closure([source])
        if subsets.accepts(start):
            nfa.accept(source)
        for symbol, word in words.items():
            states = start
            for letter in word:
                number = index[letter]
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
