"""Union, concatenation and star, by laying automata side by side. All in linear time.

No two states are ever merged. Merging the starts of "even length" and 1* would let a word leave
one automaton and end in the other, as 011 would.
"""

from __future__ import annotations

from collections.abc import Iterable

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.automaton import Automaton, gather


def union(*automata: Automaton) -> Automaton:
    """An NFA with all their initial states. The tokens of an earlier automaton outrank."""
    nfa = Builder()
    initials: list[int] = []
    ranks_used = 0
    for automaton in automata:
        base = _copy_into(nfa, automaton)
        initials += (base + state for state in automaton.initials)
        _copy_finals(nfa, automaton, base, ranks_used)
        ranks_used += 1 + max(automaton.labels.values(), default=(0,))[0]
    return nfa.build(initials, _alphabet(automata))


def concatenate(*automata: Automaton) -> Automaton:
    """ε-transitions lead from each automaton's final states to the next one's initial states."""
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
    """A new start accepts ε. Making the old start final would also accept what leads back to it."""
    nfa = Builder()
    _copy_finals(nfa, automaton, _copy_into(nfa, automaton))
    start = _fan_out(nfa, automaton.initials, "start")
    nfa.accept(start)
    for state in automaton.finals:
        nfa.add_transition(state, "", start)
    return nfa.build([start], automaton.alphabet)


def with_one_initial(automaton: Automaton) -> Automaton:
    """For formats that allow only one. A new state leads to the others by ε."""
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
    """Returns the number that the automaton's state 0 now has."""
    base = nfa.size
    for name in automaton.all_names():
        nfa.add_state("" if name.isdigit() else name)
    symbols = gather((*automaton.alphabet, ""), automaton.symbols)
    for source, symbol, target in zip(automaton.sources, symbols, automaton.targets):
        nfa.add_transition(base + source, symbol, base + target)
    return base


def _copy_finals(nfa: Builder, automaton: Automaton, base: int, first_rank: int = 0) -> None:
    for state in automaton.finals:
        label = automaton.labels.get(state)
        nfa.accept(base + state, label and (first_rank + label[0], label[1]))


def _fan_out(nfa: Builder, targets: Iterable[int], name: str) -> int:
    hub = nfa.add_state(name)
    for target in targets:
        nfa.add_transition(hub, "", target)
    return hub


def _alphabet(automata: Iterable[Automaton]) -> set[str]:
    return {symbol for automaton in automata for symbol in automaton.alphabet}
