"""Builds NFAs for the union, the concatenation and the star of languages.

Each construction copies the automata side by side, and connects them through initial states or
ε-transitions. The result is linear in the size of the input, and so is the time apart from sorting.

No two states are ever merged. If the initial states of the DFAs for "even length" and for 1* were
merged, a word such as 011 could begin in one automaton and end in the other.
"""

from __future__ import annotations

from collections.abc import Iterable

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.automaton import Automaton, gather


def union(*automata: Automaton) -> Automaton:
    """An NFA for the words that at least one automaton accepts. It has all their initial states.

    The tokens of an earlier automaton have priority over those of a later one.
    """
    nfa = Builder()
    initials: list[int] = []
    ranks_used = 0
    for automaton in automata:
        base = _copy_into(nfa, automaton)
        initials += (base + state for state in automaton.initials)
        _copy_finals(nfa, automaton, base, ranks_used)
        ranks_used += 1 + max((rank for rank, _ in automaton.labels.values()), default=0)
    return nfa.build(initials, _alphabet(automata))


def concatenate(*automata: Automaton) -> Automaton:
    """An NFA for the concatenation of one or more languages.

    ε-transitions lead from the final states of each automaton to the initial states of the next.
    Several initial states are reached through one new state, which saves transitions.
    """
    nfa = Builder()
    bases = [_copy_into(nfa, automaton) for automaton in automata]
    for first, first_base, second, second_base in zip(automata, bases, automata[1:], bases[1:]):
        entries = [second_base + state for state in second.initials]
        joint = entries[0] if len(entries) == 1 else _fan_out(nfa, entries, "joint")
        for state in first.finals:
            nfa.add_transition(first_base + state, "", joint)
    _copy_finals(nfa, automata[-1], bases[-1])
    return nfa.build(automata[0].initials, _alphabet(automata))


def star(automaton: Automaton) -> Automaton:
    """An NFA for the Kleene star. A new initial state accepts ε, and each final state leads to it.

    Making the old initial state final would be wrong, since other words may lead back to it.
    """
    nfa = Builder()
    base = _copy_into(nfa, automaton)
    _copy_finals(nfa, automaton, base)
    start = _fan_out(nfa, automaton.initials, "start")
    nfa.accept(start)
    for state in automaton.finals:
        nfa.add_transition(state, "", start)
    return nfa.build([start], automaton.alphabet)


def with_one_initial(automaton: Automaton) -> Automaton:
    """Replaces several initial states by a new one with an ε-transition to each of them."""
    if len(automaton.initials) == 1:
        return automaton
    nfa = Builder()
    for name in automaton.all_names():
        nfa.add_state(name)
    start = _fan_out(nfa, automaton.initials, "start")
    for source, symbol, target in automaton.all_transitions():
        nfa.add_transition(source, automaton.alphabet[symbol] if symbol >= 0 else "", target)
    _copy_finals(nfa, automaton, 0)
    return nfa.build([start], automaton.alphabet)


def _copy_into(nfa: Builder, automaton: Automaton) -> int:
    """Copies the states and transitions. Returns the number that state 0 has in the copy."""
    base = nfa.size
    for name in automaton.all_names():
        nfa.add_state("" if name.isdigit() else name)
    symbols = gather((*automaton.alphabet, ""), automaton.symbols)  # EPSILON is -1, and finds ""
    for source, symbol, target in zip(automaton.sources, symbols, automaton.targets):
        nfa.add_transition(base + source, symbol, base + target)
    return base


def _copy_finals(nfa: Builder, automaton: Automaton, base: int, first_rank: int = 0) -> None:
    for state in automaton.finals:
        label = automaton.labels.get(state)
        if label is not None:
            rank, token = label
            label = first_rank + rank, token
        nfa.accept(base + state, label)


def _fan_out(nfa: Builder, targets: Iterable[int], name: str) -> int:
    """Adds a state with an ε-transition to each target, and returns it."""
    hub = nfa.add_state(name)
    for target in targets:
        nfa.add_transition(hub, "", target)
    return hub


def _alphabet(automata: Iterable[Automaton]) -> set[str]:
    return {symbol for automaton in automata for symbol in automaton.alphabet}
