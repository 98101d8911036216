"""A lexer's DFA as dense tables, in which the characters that it treats alike share a column."""

from bisect import bisect_right

from automata_fmt.algorithms.building.components import components
from automata_fmt.algorithms.building.renumber import alike_symbols
from automata_fmt.automaton import Automaton, gather
from automata_fmt.lexing.labels import TokenRule
from automata_fmt.lexing.lexer import NO_STATE_NUMBER, TokenRules
from automata_fmt.limits import Budget
from automata_fmt.text.classes import SymbolIndex, ranges_of


class ScannerTables:
    """`rows[q][column]` is a state or NO_STATE_NUMBER. Column 0 is of the characters that no token
    has.

    The characters from `firsts[i]` up to the next first have the column `columns[i]`.
    `rules[rule_of[q]]` is the token of a final state q. `entries` has the first state of each mode.
    """

    def __init__(self, dfa: Automaton, rules: TokenRules, budget: Budget) -> None:
        groups = [group for group in alike_symbols(dfa) if ranges_of(gather(dfa.alphabet, group))]
        budget.check_transitions(dfa.size * (len(groups) + 1))
        column_of = {symbol: column for column, group in enumerate(groups, 1) for symbol in group}
        self.rows = [[NO_STATE_NUMBER] * (len(groups) + 1) for _ in range(dfa.size)]
        for source, symbol, target in dfa.all_transitions():
            if symbol in column_of:
                self.rows[source][column_of[symbol]] = target
        spans = [
            (span, n)
            for n, group in enumerate(groups, 1)
            for span in ranges_of(gather(dfa.alphabet, group))
        ]
        changes = (
            {0: 0} | {last + 1: 0 for (_, last), _ in spans} | {first: n for (first, _), n in spans}
        )
        self.firsts = sorted(changes)
        self.columns = [changes[first] for first in self.firsts]
        by_rank = sorted(dfa.finals, key=lambda state: (dfa.labels.get(state, ()), state))
        numbers: dict[TokenRule, int] = {}
        self.rule_of = {
            q: numbers.setdefault(rules.of(dfa.labels.get(q)), len(numbers)) for q in by_rank
        }
        self.rules = list(numbers)
        self.modes = rules.modes
        start = dfa.initials[0]
        self.entries = rules.entries(start, dict(dfa.transitions(start)), dfa.alphabet)
        if NO_STATE_NUMBER in self.entries:  # a mode with no token gets a state with no transition
            self.entries = [len(self.rows) if state < 0 else state for state in self.entries]
            self.rows.append([NO_STATE_NUMBER] * (len(groups) + 1))
        self.has_return = SymbolIndex(dfa.alphabet)["\r"] is not None

    def column(self, code: int) -> int:
        return self.columns[bisect_right(self.firsts, code) - 1]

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
