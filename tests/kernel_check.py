"""Compares the two paths on seeded input, and feeds the scanner damaged files.

Usage: kernel_check.py ROUNDS   It needs no test tools, so it also runs under the sanitizers.
"""

import contextlib
import random
import sys
import warnings

import automata_fmt as af
from automata_fmt import kernel
from automata_fmt.automaton import from_transitions
from automata_fmt.kernel import _native
from automata_fmt.kernel.packed import flat_of, no_progress, pack

SYMBOLS = ["a", "b", "0", "1", "e", "q1", "ab", "ç", "#", "*", " ", "a,b", "ε"]
NAMES = [*map(str, range(40)), "007", "99999999999", "q1", "Q1", "a", "x_1", "{q}", "é"]
PIECES = [
    *' \t\n\r\0"#$*@_0a1\\',
    "\r\n",
    "@epsilon",
    "ε",
    "\xa0",
    "\n\n",
    "\n5\n",
    "@DFA",
    "e\u0301",
]


def automaton(chance):
    size = chance.choice([1, 2, 3, 5, 8, 20, 300])
    alphabet = sorted(chance.sample(SYMBOLS[: chance.choice([4, 4, 13])], chance.randint(0, 3)))
    states, symbols = range(size), range(len(alphabet))
    initials, upwards = [chance.choice([0, chance.choice(states)])], chance.random() < 0.3
    if chance.random() < 0.5:
        filled = chance.choice([0.5, 0.9, 1])
        cells = [(p, a) for p in states for a in symbols if chance.random() < filled]
    else:
        labels = [*symbols, *symbols, *[-1] * chance.randint(not alphabet, 1)]
        cells = [(chance.choice(states), chance.choice(labels)) for _ in range(2 * size)]
        initials += chance.choices(states, k=chance.randint(0, 2))
    transitions = [(p, a, chance.choice(states[p * upwards :])) for p, a in cells]
    transitions = [
        transition for transition in transitions if transition[0] < transition[2] or not upwards
    ]
    finals = [p for p in states if chance.random() < 0.4 or (upwards and chance.random() < 0.9)]
    names = chance.sample(NAMES, size) if size < 30 and chance.random() < 0.5 else None
    plain = from_transitions(size, alphabet, transitions, initials, finals, names)
    tokens = {p: (chance.randrange(3), chance.choice("XY")) for p in finals[chance.randint(0, 9) :]}
    columns = plain.sources, plain.symbols, plain.targets
    labels = tokens if chance.random() < 0.2 else None
    return af.Automaton(size, alphabet, *columns, initials, finals, names, labels)


def damaged(text, chance):
    header, *lines = text.splitlines()
    if chance.random() < 0.5:
        header = header.partition("$")[0]
        lines = [line.replace('"', "") for line in chance.sample(lines * 2, len(lines))]
    text = "# note\n" * chance.randint(0, 1) + "\n".join([header, *lines])
    for _ in range(chance.choice([0, 0, 1, 1, 3])):
        start = chance.randint(0, len(text))
        text = text[:start] + chance.choice(PIECES) + text[start + chance.choice([0, 1, 3]) :]
    data = text.encode()
    return data[: chance.randint(0, len(data))] if chance.random() < 0.1 else data


def parts(found):
    columns = found.sources, found.symbols, found.targets, found.initials, found.finals
    flags = found.is_deterministic, found.is_complete, found.has_epsilon
    return (
        columns,
        flags,
        found.alphabet,
        found.names,
        dict(found.labels),
        af.write_automaton(found),
    )


def outcome(make, limits):
    budget = af.Budget()
    budget.max_states, budget.max_transitions, budget.max_steps = limits
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        try:
            nfa = make()
            dfa = af.determinize(nfa, budget)
            result = [parts(nfa), parts(dfa), budget.steps, parts(af.minimize(dfa))]
            result += [parts(af.minimize(nfa))] if nfa.is_deterministic else []
        except af.Error as error:
            result = type(error), str(error)
    return result, [str(warning.message) for warning in said]


def compare(make, chance):
    limits = [chance.choice([10**6, 10**6, low]) for low in (0, chance.randrange(400), 3000)]
    limits[0] = chance.choice([300, 300, chance.randrange(100)])
    outcomes = []
    for kernel.IN_USE in False, True:
        outcomes.append(outcome(make, limits))
    return outcomes[0] == outcomes[1]


def misuse(given, chance):
    """Columns that do not fit are refused, or give some result; they never crash."""
    flat = list(flat_of(given))
    place = chance.randrange(len(flat))
    wild = (
        [chance.choice([-1, 0, 1, 2, 2**31 - 3]) for _ in range(len(flat[place]) // 4)]
        if place > 1
        else []
    )
    flat[place] = pack(wild) if place > 1 else chance.choice([-1, 0, 5, 2**31 - 1])
    for job, rest in (
        (_native.determinize, (True, 300, 10**6, 10**6, no_progress)),
        (_native.minimize, (no_progress,)),
        (_native.write_lines, (b"", b"e a b c d e ", b"@NFA ", b"", 0)),
    ):
        with contextlib.suppress(ValueError):
            job(tuple(flat), *rest)


def check(seed):
    chance = random.Random(seed)
    given = automaton(chance)
    data = damaged(af.write_automaton(given), chance)
    words = "\n".join("".join(chance.choices("abç'", k=chance.randint(0, 4))) for _ in range(9))
    assert compare(lambda: given, chance), seed
    assert compare(lambda: af.read_automaton(data), chance), (seed, data)
    assert compare(lambda: af.from_grammar(words), chance), (seed, words)
    misuse(given, chance)
    for _ in range(20):
        start = chance.randint(0, len(data))
        data = data[:start] + chance.randbytes(chance.randint(0, 2)) + data[start + 1 :]
        _native.scan(data, chance.choice([0, start]), no_progress)


if __name__ == "__main__":
    for number in range(int(sys.argv[1])):
        check(number)
