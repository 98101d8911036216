"""Longest-match lexing in linear time, by Reps's method.

With the tokens a and a*b, a plain lexer reads to the end of "aaa...a" for each a that it returns.
This one remembers each (state, position) from which it found no match, and never reads on from it
again.
"""

from collections.abc import Iterator
from typing import NamedTuple

from automata_fmt.algorithms.determinization.lazy_dfa import LazyDFA
from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.automaton import Automaton
from automata_fmt.lexing.labels import POP, PUSH, TokenRule
from automata_fmt.lexing.model import NO_STATE_NUMBER, LexerModel
from automata_fmt.limits import Budget
from automata_fmt.text.classes import SymbolIndex


class Token(NamedTuple):
    line: int
    column: int
    name: str | None  # None for an error
    text: str


class OpenMode(NamedTuple):
    """The number of a mode, and where the token began that entered it."""

    mode: int
    line: int
    column: int


class Progress:
    """What a lexer keeps between two pieces of a text. `rest` begins at the line and the column."""

    def __init__(self) -> None:
        self.rest = ""
        self.line = self.column = 1
        self.modes = [OpenMode(0, 1, 1)]  # a stack

    @property
    def is_inside_a_mode(self) -> bool:
        """Whether a mode has been entered and not left, so that the text may not end here."""
        return len(self.modes) > 1 or self.modes[0].mode != 0


class Lexer:
    """An NFA is determinised only as far as the text leads."""

    def __init__(self, automaton: Automaton, model: LexerModel, budget: Budget) -> None:
        self.progress = Progress()
        self._automaton = automaton
        self._model = model
        self._dfa = LazyDFA(Subsets(automaton, budget), budget)
        self._index = SymbolIndex(automaton.alphabet)
        self._rows: dict[int, dict[int | None, int]] = {NO_STATE_NUMBER: {}}
        self._rule_at: dict[int, TokenRule] = {}
        self._entries = model.entries(0, dict(self._dfa.transitions(0)), automaton.alphabet)
        self._counted = 0

    def tokens(self, piece: str, is_last: bool = True) -> Iterator[Token]:
        """The tokens that are not skipped. What a later piece could change waits for that piece."""
        progress, self._counted = self.progress, 0
        text = progress.rest + piece if progress.rest else piece
        hopeless: set[int] = set()
        place = unmatched = 0  # text[unmatched:place] matches nothing
        while place < len(text):
            mode = progress.modes[-1].mode
            end, state, may_go_on = self._longest_match(text, place, self._entries[mode], hopeless)
            is_error = end == place and not (
                self._model.modes[mode].skips_space and text[place].isspace()
            )
            if unmatched < place and not is_error:
                yield self._token(text, unmatched, place, None)
                unmatched = place
            if may_go_on and not is_last:
                break
            if end > place:
                yield from self._matched(text, place, end, state)
            place = max(end, place + 1)
            unmatched = unmatched if is_error else place
        if is_last and unmatched < place:
            yield self._token(text, unmatched, place, None)
        if is_last and progress.is_inside_a_mode:
            yield self._token(text, place, place, None)
        self._count(text, place if is_last else unmatched)
        progress.rest = text[self._counted :]

    def _matched(self, text: str, start: int, end: int, state: int) -> Iterator[Token]:
        rule, modes = self._rule_at.get(state) or self._rule(state), self.progress.modes
        if rule.change == POP and len(modes) == 1:
            yield self._token(text, start, end, None)
            return
        if rule.change and rule.change != PUSH:
            modes.pop()
        if rule.change and rule.change != POP:
            modes.append(OpenMode(self._model.target(rule), *self._count(text, start)))
        if not rule.is_skipped:
            yield self._token(text, start, end, rule.name)

    def _token(self, text: str, start: int, end: int, name: str | None) -> Token:
        return Token(*self._count(text, start), name, text[start:end])

    def _count(self, text: str, until: int) -> tuple[int, int]:
        """Moves the line and the column on to that place."""
        progress = self.progress
        if breaks := text.count("\n", self._counted, until):
            progress.line += breaks
            progress.column = until - text.rindex("\n", self._counted, until)
        else:
            progress.column += until - self._counted
        self._counted = until
        return progress.line, progress.column

    def _longest_match(
        self, text: str, start: int, state: int, hopeless: set[int]
    ) -> tuple[int, int, bool]:
        """Its end, or `start` if there is none; its state; whether more text could change it."""
        index, rows, accepting, stride = self._index, self._rows, self._dfa.accepting, len(text)
        match, may_go_on = (start, state), False
        since_match: list[int] = []
        for place in range(start, len(text)):
            row = rows[state] if state in rows else self._row(state)
            state = row.get(index[text[place]], NO_STATE_NUMBER)
            if state < 0:
                break
            if accepting[state]:
                match = place + 1, state
                since_match.clear()
            elif (visit := state * stride + place) in hopeless:
                break
            else:
                since_match.append(visit)
        else:
            may_go_on = bool(rows[state] if state in rows else self._row(state))
        hopeless.update(since_match)
        return *match, may_go_on

    def _row(self, state: int) -> dict[int | None, int]:
        self._rows[state] = dict(self._dfa.transitions(state))
        return self._rows[state]

    def _rule(self, state: int) -> TokenRule:
        self._rule_at[state] = self._model.rule(self._automaton.best_label(self._dfa.keys[state]))
        return self._rule_at[state]
