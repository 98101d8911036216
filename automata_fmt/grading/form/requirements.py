"""What may be asked of an automaton beyond its language: minimal, states<=4 and the like."""

from __future__ import annotations

from collections.abc import Iterable
from operator import eq, ge, gt, le, lt

from automata_fmt.algorithms.decisions import properties
from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.errors import InputError
from automata_fmt.locales.sentences import sentence
from automata_fmt.text.escapes import cite
from automata_fmt.text.words import WordFormat

MAX_BOUND_DIGITS = 18
COMPARISONS = {"<=": le, ">=": ge, "==": eq, "=": eq, "<": lt, ">": gt}
OPERATORS = ("union", "star", "plus", "option", "count", "class")
SIZES = ("states", "transitions")


def _why_not_empty(automaton: Automaton) -> str:
    word = properties.shortest_word(automaton)
    if word is None:
        return ""
    return sentence("it accepts {word}", word=WordFormat(automaton.alphabet).show(word))


def _why_not_epsilon_free(automaton: Automaton) -> str:
    for source, symbol, _ in automaton.all_transitions():
        if symbol == EPSILON:
            return sentence("state {state} has an ε-transition", state=cite(automaton.name(source)))
    return ""


WHY_NOT = {
    "deterministic": properties.why_not_deterministic,
    "complete": properties.why_not_complete,
    "minimal": properties.why_not_minimal,
    "epsilon-free": _why_not_epsilon_free,
    "empty": _why_not_empty,
    "finite": properties.why_not_finite,
}


class Requirement:
    def __init__(self, text: str) -> None:
        self.text = text
        self.operators = _operators(text)
        is_of_automata = self.operators is None
        self._name, self._sign, self._bound = _parse(text) if is_of_automata else ("", "", 0)
        self.is_of_language = text in ("empty", "finite")

    def fault(self, automaton: Automaton) -> str:
        """Where it fails, or "" if it does not."""
        if self.operators is not None:
            return sentence("this is an automaton, not an expression")
        if self._name in WHY_NOT:
            return WHY_NOT[self._name](automaton)
        size = automaton.size if self._name == "states" else len(automaton.targets)
        if COMPARISONS[self._sign](size, self._bound):
            return ""
        if self._name == "states":
            return sentence("it has {count} state", "it has {count} states", count=size)
        return sentence("it has {count} transition", "it has {count} transitions", count=size)


def parse_requirements(lists: Iterable[str]) -> list[Requirement]:
    texts = (item.strip() for listed in lists for item in listed.split(","))
    return list(map(Requirement, dict.fromkeys(texts)))


def _operators(text: str) -> list[str] | None:
    """Those that a requirement such as `operators=union star` allows."""
    name, sign, listed = text.partition("=")
    if name.strip() != "operators" or not sign:
        return None
    names = listed.replace("+", " ").split()
    if unknown := [name for name in names if name not in (*OPERATORS, "concatenation")]:
        raise InputError(f"unknown operator {cite(unknown[0])}; use {' '.join(OPERATORS)}")
    return names


def _parse(text: str) -> tuple[str, str, int]:
    """The name, and for a size also the comparison and the bound."""
    if text in WHY_NOT:
        return text, "", 0
    for sign in COMPARISONS:
        name, _, bound = map(str.strip, text.partition(sign))
        if name in SIZES and bound.isdecimal() and len(bound) <= MAX_BOUND_DIGITS:
            return name, sign, int(bound)
    raise InputError(
        f"unknown requirement {cite(text)}; use {', '.join(WHY_NOT)}, states<=N, "
        "transitions<=N or operators=NAMES, in quotes so that the shell leaves < alone"
    )
