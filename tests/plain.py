"""A slow, obviously right second implementation, on sets of transitions.

It shares no code with ours.
"""

from itertools import combinations, product
from typing import NamedTuple


class Plain(NamedTuple):
    """A transition is (source, symbol, target), with "" for ε."""

    states: frozenset
    alphabet: tuple
    transitions: frozenset
    initials: frozenset
    finals: frozenset


def of(automaton):
    symbols = (*automaton.alphabet, "")
    transitions = frozenset((p, symbols[symbol], q) for p, symbol, q in automaton.all_transitions())
    states = frozenset(range(automaton.size))
    return Plain(
        states, automaton.alphabet, transitions, frozenset(automaton.initials), automaton.finals
    )


def closure(nfa, states):
    states = frozenset(states)
    while more := {q for p, symbol, q in nfa.transitions if p in states and not symbol} - states:
        states |= more
    return states


def step(nfa, states, letter):
    return closure(nfa, {q for p, symbol, q in nfa.transitions if p in states and symbol == letter})


def accepts(nfa, word):
    states = closure(nfa, nfa.initials)
    for letter in word:
        states = step(nfa, states, letter)
    return bool(states & nfa.finals)


def all_words(alphabet, longest):
    return [word for size in range(longest + 1) for word in product(sorted(alphabet), repeat=size)]


def language(nfa, longest=4):
    return {word for word in all_words(nfa.alphabet, longest) if accepts(nfa, word)}


def subsets(nfa):
    """The reachable subsets, with the empty one if it is reached."""
    found = [closure(nfa, nfa.initials)]
    for subset in found:
        found += {step(nfa, subset, letter) for letter in nfa.alphabet}.difference(found)
    return found


def minimal_size(nfa):
    """By table filling. The dead class is not counted, unless it is the only one."""
    states = list({*subsets(nfa), frozenset()})
    rows = {s: [step(nfa, s, letter) for letter in nfa.alphabet] for s in states}
    pairs = [frozenset(pair) for pair in combinations(states, 2)]
    apart = {pair for pair in pairs if len({bool(s & nfa.finals) for s in pair}) == 2}
    while more := {
        pair
        for pair in pairs
        if pair not in apart and any(frozenset(to) in apart for to in zip(*map(rows.get, pair)))
    }:
        apart |= more
    classes = {frozenset(t for t in states if frozenset([s, t]) not in apart) for s in states}
    return max(1, len(classes) - 1)


def first_difference(first, second, one_way=False):
    """The least word that just one accepts, or None. It visits every pair of subsets."""
    start = closure(first, first.initials), closure(second, second.initials)
    queue, seen = [(start, ())], {start}
    for (left, right), word in queue:
        in_first, in_second = bool(left & first.finals), bool(right & second.finals)
        if in_first != in_second and (in_first or not one_way):
            return word
        for letter in sorted({*first.alphabet, *second.alphabet}):
            pair = step(first, left, letter), step(second, right, letter)
            if pair not in seen:
                seen.add(pair)
                queue.append((pair, (*word, letter)))
    return None


def same_language(first, second):
    """Takes two of our automata."""
    return first_difference(of(first), of(second)) is None


def useful_states(nfa):
    def spread(states, edges):
        while more := {q for p, q in edges if p in states} - states:
            states |= more
        return states

    forwards = spread(nfa.initials, {(p, q) for p, _, q in nfa.transitions})
    return forwards & spread(nfa.finals, {(q, p) for p, _, q in nfa.transitions})
