"""Decides whether an automaton is deterministic, complete or minimal, and its language finite.

A function `why_not_...` gives a sentence that says where the property fails, or "" if it holds.
Minimality is tested by finding the equivalent states, in O(m log n) time for n states and m
transitions. Each other function makes a few passes over the automaton, in linear time apart from
sorting.
"""

from __future__ import annotations

from automata_fmt.algorithms.building.components import components
from automata_fmt.algorithms.building.reachability import (
    UNREACHED,
    dead_states,
    distances,
    trim,
    unreachable_states,
)
from automata_fmt.algorithms.minimization.minimize import class_leaders, minimize
from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.locales.sentences import sentence, some_of
from automata_fmt.text.classes import member
from automata_fmt.text.escapes import cite


def why_not_deterministic(automaton: Automaton) -> str:
    """Names an ε-transition, two transitions on one symbol, or several initial states."""
    if automaton.is_deterministic:
        return ""
    previous = None
    for source, symbol, _ in automaton.all_transitions():
        if symbol == EPSILON:
            return sentence("state {state} has an ε-transition", state=cite(automaton.name(source)))
        if (source, symbol) == previous:
            return sentence(
                "state {state} has two transitions on {symbol}",
                state=cite(automaton.name(source)),
                symbol=cite(automaton.alphabet[symbol]),
            )
        previous = source, symbol
    initials = some_of(list(map(automaton.name, automaton.initials)))
    return sentence("there are several initial states ({states})", states=initials)


def why_not_complete(automaton: Automaton) -> str:
    """Names the first state that lacks a transition, and the symbol."""
    if automaton.is_complete:
        return ""
    for state in range(automaton.size):
        present = {symbol for symbol, _ in automaton.transitions(state)}
        for symbol, letter in enumerate(automaton.alphabet):
            if symbol not in present:
                return sentence(
                    "state {state} has no transition on {symbol}",
                    state=cite(automaton.name(state)),
                    symbol=cite(letter),
                )
    return ""


def why_not_minimal(automaton: Automaton) -> str:
    """Names an unreachable state, two equivalent states, or a dead state that is not needed.

    A minimal DFA may have one dead state if that makes it complete. An NFA is never minimal.
    """
    if fault := why_not_deterministic(automaton):
        return fault
    if unreachable := unreachable_states(automaton):
        return sentence("state {state} is unreachable", state=cite(automaton.name(unreachable[0])))
    *leaders, dead_leader = class_leaders(automaton)
    first_of: dict[int, int] = {}
    for state, leader in enumerate(leaders):
        if first_of.setdefault(leader, state) != state:
            first, second = cite(automaton.name(first_of[leader])), cite(automaton.name(state))
            return sentence(
                "states {first} and {second} are equivalent", first=first, second=second
            )
    if dead_leader in first_of and automaton.size > 1 and not automaton.is_complete:
        dead = cite(automaton.name(first_of[dead_leader]))
        return sentence(
            "state {state} is dead, yet {gap}", state=dead, gap=why_not_complete(automaton)
        )
    return ""


def is_minimal(automaton: Automaton) -> bool:
    """Agrees with `why_not_minimal`, but only counts states, which the kernel does faster."""
    if not automaton.is_deterministic or UNREACHED in distances(automaton):
        return False
    dead = len(dead_states(automaton))
    if dead == automaton.size or (dead and not automaton.is_complete):
        return automaton.size == 1
    return dead <= 1 and minimize(automaton).size == automaton.size - dead


def is_finite(automaton: Automaton) -> bool:
    """Whether the language has finitely many words.

    One walk among the useful states usually closes a cycle at once, so that is tried before the
    full search of `why_not_finite`.
    """
    to_final = distances(automaton, backwards=True)
    state, seen = automaton.initials[0], set()
    while state not in seen and not automaton.has_epsilon:
        seen.add(state)
        onward = [to for _, to in automaton.transitions(state) if to_final[to] != UNREACHED]
        if not onward:
            break
        if not seen.isdisjoint(onward):
            return False
        state = onward[0]
    return not why_not_finite(automaton)


def why_not_finite(automaton: Automaton) -> str:
    """Names a useful state on a cycle that reads a symbol.

    The language is infinite if and only if there is such a state.
    """
    useful = trim(automaton)
    offsets, targets = useful.offsets, useful.targets
    successors = {q: targets[offsets[q] : offsets[q + 1]] for q in range(useful.size)}
    for group in components(successors, useful.size):
        members = set(group)
        for state in group:
            if any(symbol != EPSILON and to in members for symbol, to in useful.transitions(state)):
                return sentence("state {state} lies on a cycle", state=cite(useful.name(state)))
    return ""


def shortest_word(automaton: Automaton) -> list[str] | None:
    """Gives the least accepted word, or None if the language is empty.

    Each step takes the first symbol that brings some current state nearer to a final state. A state
    is visited at only one distance, so an NFA needs no subset construction.
    """
    distance = distances(automaton, backwards=True)
    lengths = [distance[state] for state in automaton.initials if distance[state] != UNREACHED]
    if not lengths:
        return None
    length = min(lengths)
    word: list[str] = []
    states = [state for state in automaton.initials if distance[state] == length]
    for remaining in range(length, 0, -1):
        seen = set(states)
        nearer: dict[int, list[int]] = {}  # for each symbol, the targets that are one step nearer
        for state in states:  # ε-transitions add to this list during the loop
            for symbol, target in automaton.transitions(state):
                if symbol != EPSILON:
                    if distance[target] == remaining - 1:
                        nearer.setdefault(symbol, []).append(target)
                elif distance[target] == remaining and target not in seen:
                    seen.add(target)
                    states.append(target)
        first_symbol = min(nearer)
        word.append(member(automaton.alphabet[first_symbol]))
        states = list(set(nearer[first_symbol]))
    return word
