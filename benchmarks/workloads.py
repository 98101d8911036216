"""Seeded inputs for the benchmarks, as the text of their files."""

import random
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path

from harness import SCRIPTS

AMERICAN = Path("/usr/share/dict/american-english")  # Debian's wamerican
BRAZILIAN = Path("/usr/share/dict/brazilian")  # Debian's wbrazilian


def automaton(
    kind: str, finals: Iterable[int], transitions: Iterable[tuple[int, object, int]]
) -> str:
    """The first transition must leave the initial state."""
    header = " ".join([f"@{kind}", *map(str, finals)])
    return header + "\n" + "".join(f"{p} {symbol} {q}\n" for p, symbol, q in transitions)


def nth_from_right(n: int) -> str:
    shifts = [(state, bit, state + 1) for state in range(1, n) for bit in "01"]
    return automaton("NFA", [n], [(0, "0", 0), (0, "1", 0), (0, "1", 1), *shifts])


def word_chains(words: Sequence[str]) -> str:
    transitions: list[tuple[int, str, int]] = []
    finals = []
    for word in words:
        state = 0
        for letter in word:
            transitions.append((state, letter, len(transitions) + 1))
            state = len(transitions)
        finals.append(state)
    return automaton("NFA", finals, transitions)


def american_words() -> list[str]:
    """The words of a to z alone: about 64,000."""
    words = AMERICAN.read_text(encoding="utf-8").split()
    return [word for word in words if word.isascii() and word.isalpha() and word.islower()]


def random_dfa(states: int, symbols: int, seed: int) -> str:
    chance = random.Random(seed)
    letters = "abcdefghij"[:symbols]
    transitions = [
        (p, letter, chance.randrange(states)) for p in range(states) for letter in letters
    ]
    return automaton("DFA", [p for p in range(states) if chance.random() < 0.5], transitions)


def chain(states: int, symbol: str = "a") -> str:
    transitions = [(p, symbol if p else "a", p + 1) for p in range(states - 1)]
    return automaton("DFA" if symbol == "a" else "NFA", [states - 1], transitions)


def ring(states: int) -> str:
    """A chain whose end leads back to its start, so that no method for acyclic DFAs applies."""
    return chain(states) + f"{states - 1} a 0\n"


def sparse_dfa(states: int, symbols: int = 5000) -> str:
    """Three transitions a state, one of which leads on, so that all states are useful."""
    chance = random.Random(states)
    transitions = []
    for state in range(states):
        targets = (state + 1) % states, chance.randrange(states), chance.randrange(states)
        letters = chance.sample(range(symbols), 3)
        transitions += ((state, f"s{letter}", target) for letter, target in zip(letters, targets))
    return automaton("DFA", range(0, states, 7), transitions)


def long_grammar(rules: int) -> str:
    chance = random.Random(rules)
    lines = (
        f"<N{i}> ::= a<N{i + 1}> | b<N{chance.randrange(rules)}> | c\n" for i in range(rules - 1)
    )
    return "".join(lines) + f"<N{rules - 1}> ::= ε\n"


def doubling_grammar(levels: int) -> str:
    lines = (f"<N{i}> ::= <N{i + 1}><N{i + 1}>\n" for i in range(levels))
    return "".join(lines) + f"<N{levels}> ::= a\n"


def in_form(form: str, states: int) -> str:
    """A random DFA as aut-show writes it, or as keyed text."""
    text = random_dfa(states, 2, states)
    if form != "keyed":
        show = [str(SCRIPTS / "aut-show"), "--as", form]
        return subprocess.run(show, input=text.encode(), capture_output=True).stdout.decode()
    header, *transitions = map(str.split, text.splitlines())
    lines = (f"δ({p}, {symbol}) = {q}\n" for p, symbol, q in transitions)
    return f"start: 0\nF = {{{', '.join(header[1:])}}}\n" + "".join(lines)
