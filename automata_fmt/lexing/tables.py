"""A lexer's DFA as dense tables, in which the characters that it treats alike share a column."""

from bisect import bisect_right
from collections import Counter
from itertools import product

from automata_fmt.algorithms.building.components import components
from automata_fmt.algorithms.building.renumber import alike_symbols
from automata_fmt.automaton import Automaton, gather
from automata_fmt.lexing.labels import TokenRule
from automata_fmt.lexing.model import NO_STATE_NUMBER, LexerModel
from automata_fmt.limits import Budget
from automata_fmt.text.classes import SymbolIndex, ranges_of


class ScannerTables:
    """`rows[q][column]` is a state or NO_STATE_NUMBER. Column 0 is of the characters that no token
    has.

    The characters from `firsts[i]` up to the next first have the column `columns[i]`.
    `rules[rule_of[q]]` is the token of a final state q. `entries` has the first state of each mode.
    """

    def __init__(self, dfa: Automaton, model: LexerModel, budget: Budget) -> None:
        groups = [group for group in alike_symbols(dfa) if ranges_of(gather(dfa.alphabet, group))]
        budget.check_transitions(dfa.size * (len(groups) + 1))
        column_of = {symbol: column for column, group in enumerate(groups, 1) for symbol in group}
        self.rows = [[NO_STATE_NUMBER] * (len(groups) + 1) for _ in range(dfa.size)]
        for source, symbol, target in dfa.all_transitions():
            if symbol in column_of:
                self.rows[source][column_of[symbol]] = target
        changes = _column_changes(dfa, groups)
        self.firsts = sorted(changes)
        self.columns = [changes[first] for first in self.firsts]
        by_rank = sorted(dfa.finals, key=lambda state: (dfa.labels.get(state, ()), state))
        numbers: dict[TokenRule, int] = {}
        self.rule_of = {
            q: numbers.setdefault(model.rule(dfa.labels.get(q)), len(numbers)) for q in by_rank
        }
        self.rules = list(numbers)
        self.model = model
        self.entries = model.entries_of(dfa)
        if NO_STATE_NUMBER in self.entries:  # a mode with no token gets a state with no transition
            self.entries = [len(self.rows) if state < 0 else state for state in self.entries]
            self.rows.append([NO_STATE_NUMBER] * (len(groups) + 1))
        self.has_return = SymbolIndex(dfa.alphabet)["\r"] is not None

    def column(self, code: int) -> int:
        """The column of the character with this code point, or 0 if no token has it."""
        return self.columns[bisect_right(self.firsts, code) - 1]

    def unnamed_tokens(self) -> set[str]:
        """The tokens that match nothing but their own name."""
        widths = Counter[int]()  # of each column, in characters
        for first, after, column in zip(self.firsts, self.firsts[1:], self.columns):
            widths[column] += after - first
        ways = Counter[int]()  # into each state
        for row in self.rows:
            for column, target in enumerate(row):
                ways[target] += widths[column]
        spelt = set()
        for entry, (number, rule) in product(self.entries, enumerate(self.rules)):
            state = entry
            for character in rule.name:
                state = self.rows[state][self.column(ord(character))]
                if state < 0 or ways[state] > 1:
                    break
            else:
                if self.rule_of.get(state) == number:
                    spelt.add(state)
        named = {self.rules[number].name for q, number in self.rule_of.items() if q not in spelt}
        return {rule.name for rule in self.rules} - named

    def looping_states(self) -> dict[int, int]:
        """Numbers the states on cycles that accept nowhere: only there can a match read far in
        vain.
        """
        onward = {
            state: sorted(set(row).difference(self.rule_of, [NO_STATE_NUMBER]))
            for state, row in enumerate(self.rows)
            if state not in self.rule_of
        }
        groups = components(onward, len(self.rows))
        looping = (q for group in groups for q in group if len(group) > 1 or q in onward.get(q, ()))
        return {state: number for number, state in enumerate(sorted(looping))}


def _column_changes(dfa: Automaton, groups: list[list[int]]) -> dict[int, int]:
    """Maps the first code point of each run of characters to the column of that run."""
    changes = {0: 0}
    for column, group in enumerate(groups, 1):
        for first, last in ranges_of(gather(dfa.alphabet, group)):
            changes[first] = column
            changes.setdefault(last + 1, 0)  # unless another group begins there
    return changes
