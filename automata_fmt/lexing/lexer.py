"""Longest-match lexing in linear time, by Reps's method.

With the tokens a and a*b, a plain lexer reads to the end of "aaa...a" for each a that it returns.
This one remembers each (state, position) from which it found no match, and never reads on from it
again.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence

from automata_fmt.algorithms.determinization.lazy_dfa import LazyDFA
from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.automaton import Automaton, Label
from automata_fmt.errors import Code, refusal
from automata_fmt.lexing.labels import (
    INITIAL,
    POP,
    PUSH,
    TokenRule,
    has_actions,
    mode_symbol,
    modes_of,
    rule_of,
)
from automata_fmt.limits import Budget
from automata_fmt.text.classes import SymbolIndex, is_long
from automata_fmt.text.escapes import cite

UNLABELLED = "TOKEN"
NO_STATE_NUMBER = -1


class TokenRules:
    """The tokens of an automaton, with their actions. `skipped` are to be dropped as well."""

    def __init__(self, automaton: Automaton, skipped: Collection[str] = ()) -> None:
        self.modes = modes_of(automaton.alphabet)
        self._has_actions = has_actions(automaton.alphabet)
        self._skipped = skipped
        allowed = set(map(mode_symbol, self.modes)) if self._has_actions else set()
        for symbol in automaton.alphabet:
            if is_long(symbol) and symbol not in allowed:
                problem = (
                    f"the symbol {cite(symbol)} has several characters, but a lexer reads one at "
                    "a time"
                )
                raise refusal(Code.LABEL, problem, "spell it out as a path of single letters")
        self.all = [self.of(automaton.labels.get(state)) for state in sorted(automaton.finals)]
        for rule in self.all:
            if rule.mode and rule.mode not in self.modes:
                problem = f"{cite(rule.name)} enters the mode {cite(rule.mode)}, which is missing"
                raise refusal(
                    Code.UNDEFINED_NAME, problem, "build the lexer with grammar2nfa --tokens"
                )

    def of(self, label: Label | None) -> TokenRule:
        name = label[1] if label else UNLABELLED
        rule = rule_of(name) if self._has_actions else TokenRule(name)
        return rule._replace(is_skipped=True) if rule.name in self._skipped else rule

    def entries(self, start: int, row: Mapping[int, int], alphabet: Sequence[str]) -> list[int]:
        """The state at which each mode begins. `row` has the transitions of the `start`."""
        return [
            start,
            *(
                row.get(alphabet.index(mode_symbol(mode)), NO_STATE_NUMBER)
                for mode in self.modes[1:]
            ),
        ]


class Lexer:
    """An NFA is determinised only as far as the text leads."""

    def __init__(self, automaton: Automaton, rules: TokenRules, budget: Budget) -> None:
        self._automaton = automaton
        self._rules = rules
        self._dfa = LazyDFA(Subsets(automaton, budget), budget)
        self._index = SymbolIndex(automaton.alphabet)
        self._rows: dict[int, dict[int | None, int]] = {NO_STATE_NUMBER: {}}
        self._rule_at: dict[int, TokenRule] = {}
        self._entries = dict(
            zip(rules.modes, rules.entries(0, dict(self._dfa.transitions(0)), automaton.alphabet))
        )

    def tokens(self, text: str) -> Iterator[tuple[int, int, str | None]]:
        """(start, end, token) for each token that is not skipped, with None for an error."""
        hopeless: set[int] = set()
        modes = [INITIAL]  # a stack
        place = unmatched = 0  # text[unmatched:place] matches nothing
        while place < len(text):
            end, state = self._longest_match(text, place, self._entries[modes[-1]], hopeless)
            if end == place and not text[place].isspace():
                place += 1
                continue
            if unmatched < place:
                yield unmatched, place, None
            if end > place:
                rule = self._rule_at.get(state) or self._rule(state)
                if rule.change and not _change_mode(modes, rule):
                    yield place, end, None
                elif not rule.is_skipped:
                    yield place, end, rule.name
            place = unmatched = max(end, place + 1)
        if unmatched < place:
            yield unmatched, place, None
        if modes != [INITIAL]:
            yield place, place, None

    def _longest_match(
        self, text: str, start: int, state: int, hopeless: set[int]
    ) -> tuple[int, int]:
        """Its end, which is `start` if there is none, and the state there."""
        index, rows, accepting, stride = self._index, self._rows, self._dfa.accepting, len(text)
        match = start, state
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
        hopeless.update(since_match)
        return match

    def _row(self, state: int) -> dict[int | None, int]:
        self._rows[state] = dict(self._dfa.transitions(state))
        return self._rows[state]

    def _rule(self, state: int) -> TokenRule:
        self._rule_at[state] = self._rules.of(self._automaton.best_label(self._dfa.keys[state]))
        return self._rule_at[state]


def _change_mode(modes: list[str], rule: TokenRule) -> bool:
    """False for a pop with nothing pushed."""
    if rule.change == POP and len(modes) == 1:
        return False
    if rule.change != PUSH:
        modes.pop()
    if rule.change != POP:
        modes.append(rule.mode)
    return True
