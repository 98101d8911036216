"""Plain means to replay a trace, and to look into its blocks."""

from itertools import product

import plain
from hypothesis import strategies as st
from strategies import automata

from automata_fmt.constructions.choices import Choices
from automata_fmt.constructions.table import CONSTRUCTIONS
from automata_fmt.limits import Budget
from automata_fmt.steps.document import solution_of
from automata_fmt.steps.signs import BookSigns
from automata_fmt.steps.style import Style

LONGEST = 4
WORDS = ["".join(word) for length in range(LONGEST + 1) for word in product("ab", repeat=length)]
over_ab = automata(alphabets=st.just(["a", "b"]))
dfas_over_ab = automata(deterministic=True, alphabets=st.just(["a", "b"]))


def traced(construction, *given, **options):
    return CONSTRUCTIONS[construction].run(given, Choices(is_traced=True, **options), Budget())


def steps_of(trace):
    return solution_of(trace, Style(BookSigns(), Budget(), has_pictures=False)).steps


def edges_of(automaton):
    symbols = [*automaton.alphabet, ""]
    return [(p, symbols[symbol], q) for p, symbol, q in automaton.all_transitions()]


def follow(edges, states, word):
    states = set(states)
    for symbol in ["", *word]:
        states = {q for p, a, q in edges if p in states and a == symbol} if symbol else states
        while more := {q for p, a, q in edges if p in states and not a} - states:
            states |= more
    return states


def after(automaton, states, word):
    """The states that the word leads to, by the plain definition."""
    return follow(edges_of(automaton), states, word)


def accepted(automaton):
    nfa = plain.of(automaton)
    return {word for word in WORDS if plain.accepts(nfa, word)}


def joined_words(first, second):
    return {u + v for u in first for v in second if len(u + v) <= LONGEST}


def starred(words):
    found = {""}
    while more := joined_words(found, words) - found:
        found |= more
    return found


def printed_words(text, unknowns=None):
    """The short words of a formula, read from its text as a student would read it."""
    unions, factors = [set()], [[]]
    text = text.replace(" ", "")
    while text:
        name = text[: text.index(")") + 1] if text[0] == "X" else text[0]
        text = text[len(name) :]
        if name == "(":
            unions.append(set())
            factors.append([])
        elif name == "|":
            unions[-1] |= _product_of(factors[-1])
            factors[-1] = []
        elif name == ")":
            group = unions.pop() | _product_of(factors.pop())
            factors[-1].append(group)
        elif name == "*":
            factors[-1][-1] = starred(factors[-1][-1])
        else:
            atoms = {"a": {"a"}, "b": {"b"}, "ε": {""}, "∅": set(), **(unknowns or {})}
            factors[-1].append(atoms[name])
    return unions[0] | _product_of(factors[0])


def _product_of(factors):
    words = {""}
    for factor in factors:
        words = joined_words(words, factor)
    return words


def path_words(edges, source, target, through):
    """The short words of the paths that pass only the states `through` between their ends."""
    reached, found, pending = set(), set(), [(source, "")]
    while pending:
        state, word = pending.pop()
        for p, symbol, q in edges:
            if p != state or len(word + symbol) > LONGEST:
                continue
            if q == target:
                found.add(word + symbol)
            if q in through and (q, word + symbol) not in reached:
                reached.add((q, word + symbol))
                pending.append((q, word + symbol))
    return found
