"""An automaton as a table, a picture or a five-tuple gives it: names and labels, still as text."""

from __future__ import annotations

import re
from collections.abc import Collection

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.automaton import Automaton
from automata_fmt.errors import InputError
from automata_fmt.readers.labels import is_doubtful, meaning
from automata_fmt.text.classes import is_long
from automata_fmt.text.escapes import cite, cite_some
from automata_fmt.text.kinds import SMALLEST_NFA
from automata_fmt.text.options import Reading
from automata_fmt.text.quoting import is_quoted, unspell

_OUTPUT = r"[^/:→]+(?:[/:→]|->)[^/:→]+"


def not_finite(kind: str, line: int = 0) -> InputError:
    return InputError(f"this is {kind}, not a finite automaton; {SMALLEST_NFA}", line)


def unmarked(role: str, how: str, line: int = 0) -> InputError:
    return InputError(f"this does not say which state is {role}; {how}, or {SMALLEST_NFA}", line)


class Sketch:
    """With `is_exact`, a label is one symbol just as it stands, unless it spells the empty word.

    `is_ours` marks text that aut-show may have written, where a doubtful sign is a letter.
    """

    def __init__(self, reading: Reading, is_exact: bool = False) -> None:
        self._reading = reading
        self._is_exact = is_exact
        self._moves: list[tuple[int, str, int]] = []
        self._label_lines: dict[str, int] = {}
        self.is_ours = False
        self.states: dict[str, int] = {}
        self.names: dict[str, str] = {}  # where a state is not called by its key
        self.initials: list[str] = []
        self.finals: list[str] = []
        self.tokens: dict[str, str] = {}
        self.alphabet: list[str] | None = None  # as the file declares it
        self.has_state_list = False
        self._strays: dict[str, int] = {}

    def state(self, key: str, line: int = 0) -> int:
        if key not in self.states:
            self.states[key] = len(self.states)
            if self.has_state_list:
                self._strays[key] = line
        return self.states[key]

    def add_label(self, label: str, line: int) -> None:
        self._label_lines.setdefault(label, line)

    def add_move(self, source: str, label: str, target: str, line: int = 0) -> None:
        self.add_label(label, line)
        self._moves.append((self.state(source, line), label, self.state(target, line)))

    def build(self) -> Automaton:
        budget, nfa = self._reading.budget, Builder()
        initials = list(map(self.state, self.initials))
        ranks = {token: rank for rank, token in enumerate(dict.fromkeys(self.tokens.values()))}
        for key in self.finals:
            token = self.tokens.get(key)
            nfa.accept(self.state(key), (ranks[token], token) if token else None)
        if self._strays:
            self._reading.warn(
                f"{cite_some(list(self._strays))}: no such state is listed, so it was added; "
                "check the spelling, or list it with the others",
                next(iter(self._strays.values())),
            )
        for key in self.states:
            nfa.add_state(self.names.get(key, key))
        meanings = self._meanings()
        budget.check_moves(sum(len(meanings[label]) for _, label, _ in self._moves))
        for source, label, target in self._moves:
            for symbol in meanings[label]:
                nfa.add_move(source, symbol, target)
        used = {symbol for symbols in meanings.values() for symbol in symbols}
        return nfa.build(initials, used.union(self.alphabet or ()), budget)

    def _meanings(self) -> dict[str, list[str]]:
        reading = self._reading
        listed = self.alphabet if self.alphabet is not None else reading.alphabet
        known = None if listed is None else set(listed)
        letters = {label for label in self._label_lines if len(label) == 1}
        found = {}
        doubts: dict[str, tuple[str, int]] = {}
        for label, line in self._label_lines.items():
            found[label], doubt = self._meaning(label, line, known, letters)
            if doubt:
                doubts.setdefault(doubt, (label, line))
        for doubt, (label, line) in doubts.items():
            reading.warn(f"the label {cite(label)} {doubt}", line)
        return found

    def _meaning(
        self, label: str, line: int, known: Collection[str] | None, letters: Collection[str]
    ) -> tuple[list[str], str]:
        """The symbols, and what there is to say about them."""
        epsilon = self._reading.epsilon
        if known is not None and label in known and label != epsilon:
            return [label], ""
        if is_quoted(label) and not self._is_exact:
            return [unspell(label, line)], ""
        meant = meaning(label, known, epsilon)
        if self.is_ours and label[1:] and not re.search(r",|.[-.…].|^\[", label) and meant != [""]:
            meant = [label]  # aut-show parts a choice with commas alone
        if known is None and epsilon is None and is_doubtful(label, self._label_lines):
            if self.is_ours or (label in "eE" and self._is_exact):
                return meant, "was read as a letter; quote it, or write ε for the empty word"
            return [""], "was read as the empty word; write ε, or list the letters with --alphabet"
        if meant == [label] and not self._is_exact:
            meant = [unspell(label, line)]
        long = [symbol for symbol in meant if is_long(symbol) and symbol not in (known or ())]
        if not self.is_ours and any(re.fullmatch(_OUTPUT, symbol) for symbol in long):
            raise not_finite(f"a machine with output or a stack, by its label {cite(label)}", line)
        if self.alphabet is not None and not set(meant) <= {"", *self.alphabet}:
            return meant, "is not in the alphabet, so it was added; check the spelling, or list it"
        if not self.is_ours and any(not s.isidentifier() or set(s) <= set(letters) for s in long):
            return meant, "was read as one symbol; part a choice with commas, or quote the symbol"
        return meant, ""
