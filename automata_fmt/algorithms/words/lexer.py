"""Longest-match lexing in linear time, by Reps's method.

With the tokens a and a*b, a plain lexer reads to the end of "aaa...a" for each a that it returns.
This one remembers each (state, position) from which it found no match, and never reads on from it
again.
"""

from __future__ import annotations

from collections.abc import Iterator

from automata_fmt.algorithms.determinization.lazy_dfa import LazyDFA
from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.automaton import Automaton
from automata_fmt.errors import InputError
from automata_fmt.limits import Budget
from automata_fmt.text.classes import SymbolIndex, is_long
from automata_fmt.text.escapes import cite

UNLABELLED = "TOKEN"


def check_letters(automaton: Automaton) -> None:
    for symbol in filter(is_long, automaton.alphabet):
        raise InputError(
            f"the symbol {cite(symbol)} has several characters, but a lexer reads one at "
            "a time; spell it out as a path of single letters"
        )


def token_of(dfa: Automaton, final: int) -> str:
    return dfa.labels.get(final, (0, UNLABELLED))[1]


class Lexer:
    """An NFA is determinised only as far as the text leads."""

    def __init__(self, automaton: Automaton, budget: Budget) -> None:
        check_letters(automaton)
        self._automaton = automaton
        self._dfa = LazyDFA(Subsets(automaton, budget), budget)
        self._index = SymbolIndex(automaton.alphabet)
        self._rows: dict[int, dict[int | None, int]] = {}
        self._tokens: dict[int, str] = {}

    def tokens(self, text: str) -> Iterator[tuple[int, int, str | None]]:
        """(start, end, token) for each match, with None for a stretch that matches nothing."""
        hopeless: set[int] = set()
        place = unmatched = 0  # text[unmatched:place] matches nothing
        while place < len(text):
            end, state = self._longest_match(text, place, hopeless)
            if end == place and not text[place].isspace():
                place += 1
                continue
            if unmatched < place:
                yield unmatched, place, None
            if end > place:
                yield place, end, self._tokens.get(state) or self._token(state)
            place = unmatched = max(end, place + 1)
        if unmatched < place:
            yield unmatched, place, None

    def _longest_match(self, text: str, start: int, hopeless: set[int]) -> tuple[int, int]:
        """Its end, which is `start` if there is none, and the state there."""
        index, rows, accepting, stride = self._index, self._rows, self._dfa.accepting, len(text)
        state, match = 0, (start, 0)
        since_match: list[int] = []
        for place in range(start, len(text)):
            row = rows[state] if state in rows else self._row(state)
            state = row.get(index[text[place]], -1)
            if state < 0:
                break
            if accepting[state]:
                match = place + 1, state
                since_match.clear()
            elif (visit := state * stride + place) in hopeless:
                break
            else:
                since_match.append(visit)
        hopeless.update(since_match)
        return match

    def _row(self, state: int) -> dict[int | None, int]:
        self._rows[state] = dict(self._dfa.transitions(state))
        return self._rows[state]

    def _token(self, state: int) -> str:
        label = self._automaton.best_label(self._dfa.keys[state])
        self._tokens[state] = label[1] if label else UNLABELLED
        return self._tokens[state]
