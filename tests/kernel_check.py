"""Compares the two paths on seeded input, and feeds the scanner damaged files.

Usage: kernel_check.py ROUNDS   It needs no test tools, so it also runs under the sanitizers.
"""

import contextlib
import io
import random
import sys
import tempfile
import warnings
from unittest import mock

import automata_fmt as af
from automata_fmt import kernel
from automata_fmt.algorithms.building.reachability import distances
from automata_fmt.algorithms.building.renumber import share_alphabet
from automata_fmt.algorithms.decisions import antichains
from automata_fmt.algorithms.decisions.equivalence import first_mismatch
from automata_fmt.automaton import from_transitions
from automata_fmt.commands import aut_lex, aut_run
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
PATTERNS = ["a", "a+", "a*b", "(ab)+c", "[a-c]{2}", "[^a]", "é+", "[é-😀]", r"\\.", r"\t", "a.*?c"]
ACTIONS = ["", "", "", " -> skip", " -> push M", " -> pop", " -> skip, mode M", " -> mode INITIAL"]
LETTERS = "aaabbc01eçé😀 \t\n\n\\\0\v\x1c\x85\xa0\u2028"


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


def token_file(chance):
    actions = chance.choice([ACTIONS, ACTIONS[:4]])
    lines = [f"T{n} = /{chance.choice(PATTERNS)}/{chance.choice(actions)}" for n in range(6)]
    return "\n".join([*lines[:4], "mode M" if actions is ACTIONS else "", *lines[4:]])


def pipeline(nfa, budget):
    dfa = af.determinize(nfa, budget)
    result = [parts(nfa), parts(dfa), parts(af.minimize(dfa))]
    return result + ([parts(af.minimize(nfa))] if nfa.is_deterministic else [])


def inclusion(first, second, backwards, budget):
    sides = share_alphabet([first, second], budget)
    most_work = min(budget.max_steps, 100_000)
    work, has_ended, nodes = antichains.search(*sides, backwards, most_work, budget)
    return work, has_ended, [(before, a, set(p), set(q)) for before, a, p, q in nodes]


def printed(command, automaton_text, text):
    """The status, the output and the messages of a tool that reads `text`."""
    with tempfile.NamedTemporaryFile("w", encoding="utf-8") as file:
        print(automaton_text, file=file, flush=True)
        out, err = io.StringIO(), io.StringIO()
        streams = {"stdin": io.StringIO(text), "stdout": out, "stderr": err}
        with mock.patch.multiple(sys, argv=["tool", file.name], **streams):
            return command.main(), out.getvalue(), err.getvalue().replace(file.name, "")


def outcome(job, limits):
    budget = af.Budget()
    budget.max_states, budget.max_transitions, budget.max_steps = limits
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        try:
            result = job(budget), budget.steps
        except af.Error as error:
            result = type(error), str(error)
    return result, [str(warning.message) for warning in said]


def agree(job, chance):
    limits = [chance.choice([10**6, 10**6, low]) for low in (0, chance.randrange(400), 3000)]
    limits[0] = chance.choice([300, 300, chance.randrange(100)])
    outcomes = []
    for kernel.IN_USE in False, True:
        outcomes.append(outcome(job, limits))
    return outcomes[0] == outcomes[1]


def misuse(given, chance):
    """Columns that do not fit are refused, or give some result; they never crash."""

    def wild(count):
        return pack([chance.choice([-1, 0, 1, 2, 2**31 - 3]) for _ in range(count)])

    good, bad = flat_of(given), list(flat_of(given))
    place = chance.randrange(len(bad))
    bad[place] = wild(len(bad[place]) // 4) if place > 1 else chance.choice([-1, 0, 5, 2**31 - 1])
    bad, flag = tuple(bad), chance.random() < 0.5
    pair = chance.choice([(bad, good), (good, bad), (good, good)])
    text = (*chance.choice([(pack([0]), pack([0])), (wild(3), wild(3))]), chance.randbytes(9))
    rules = chance.choice([wild(8), pack([0, 0, 0, 1, 0, chance.randrange(4), 0, 2])])
    for job, *arguments in (
        (_native.determinize, bad, True, 300, 10**6, 10**6, no_progress),
        (_native.minimize, bad, no_progress),
        (_native.write_lines, bad, b"", b"e a b c d e ", b"@NFA ", b"", 0),
        (_native.distances, bad, flag, no_progress),
        (_native.intersect, *pair, 300, 10**6, 10**6, no_progress),
        (_native.mismatch, *pair, flag, 300, 10**6, no_progress),
        (_native.antichains, *pair, flag, 300, 10**6, no_progress),
        (_native.run_words, pair[0], *text, no_progress),
        (
            _native.lex,
            pair[0],
            *text,
            chance.choice([pack([0]), wild(2)]),
            rules,
            b"EX",
            b"\1",
            bytes(given.size),
            chance.choice([pack([1, 1, 0, 1, 1]), wild(5)]),
            flag,
            no_progress,
        ),
    ):
        with contextlib.suppress(ValueError):
            job(*arguments)


def check(seed):
    chance = random.Random(seed)
    given, flag = automaton(chance), chance.random() < 0.5
    other = automaton(chance) if chance.random() < 0.6 else af.union(given, automaton(chance))
    if given.is_deterministic and chance.random() < 0.4:
        other = af.minimize(given)
    data = damaged(af.write_automaton(given), chance)
    words = "\n".join("".join(chance.choices("abç'", k=chance.randint(0, 4))) for _ in range(9))
    text = "".join(chance.choices(LETTERS, k=chance.randint(0, 60)))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        lexer = af.write_automaton(af.from_grammar(token_file(chance), tokens=True))
    jobs = {
        "the pipeline": lambda budget: pipeline(given, budget),
        "reading": lambda budget: pipeline(af.read_automaton(data), budget),
        "a word list": lambda budget: pipeline(af.from_grammar(words), budget),
        "distances": lambda _: distances(given, flag),
        "intersect": lambda budget: parts(af.intersect(given, other, budget)),
        "mismatch": lambda budget: first_mismatch(given, other, budget, flag),
        "antichains": lambda budget: inclusion(given, other, flag, budget),
        "aut-run": lambda _: printed(aut_run, af.write_automaton(given), words),
        "aut-run on classes": lambda _: printed(aut_run, lexer, "\n".join(text.split())),
        "aut-lex": lambda _: printed(aut_lex, lexer, text),
    }
    for name, job in jobs.items():
        assert agree(job, chance), (name, seed)
    misuse(given, chance)
    for _ in range(20):
        start = chance.randint(0, len(data))
        data = data[:start] + chance.randbytes(chance.randint(0, 2)) + data[start + 1 :]
        _native.scan(data, chance.choice([0, start]), no_progress)


if __name__ == "__main__":
    for number in range(int(sys.argv[1])):
        check(number)
