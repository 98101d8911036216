"""A lexer's rules and modes as records. Only this module reads them from an automaton."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from automata_fmt.algorithms.building.reachability import dead_states
from automata_fmt.algorithms.building.renumber import restrict
from automata_fmt.automaton import Automaton, Label
from automata_fmt.errors import Code, refusal
from automata_fmt.lexing.labels import (
    TokenRule,
    has_actions,
    mode_symbol,
    modes_of,
    no_skip_symbol,
    rule_of,
)
from automata_fmt.text.classes import is_long
from automata_fmt.text.escapes import cite

UNLABELLED = "TOKEN"
NO_STATE_NUMBER = -1


class Mode(NamedTuple):
    name: str
    skips_space: bool  # white space at which no token matches is dropped, and is no error


class LexerModel:
    """`skipped` names tokens that are to be dropped as well. The first mode is INITIAL."""

    def __init__(
        self, automaton: Automaton, skipped: Collection[str] = (), skips_space: bool = True
    ) -> None:
        alphabet = automaton.alphabet
        self._has_actions = has_actions(alphabet)
        self._skipped = skipped
        names = modes_of(alphabet)
        self.modes = [Mode(n, skips_space and no_skip_symbol(n) not in alphabet) for n in names]
        self._numbers = {name: number for number, name in enumerate(names)}
        own = {spell(name) for name in names for spell in (mode_symbol, no_skip_symbol)}
        for symbol in alphabet:
            if is_long(symbol) and not (self._has_actions and symbol in own):
                problem = (
                    f"the symbol {cite(symbol)} has several characters, but a lexer reads one at "
                    "a time"
                )
                raise refusal(Code.LABEL, problem, "spell it out as a path of single letters")
        self.rules = [self.rule(automaton.labels.get(q)) for q in sorted(automaton.finals)]
        for rule in self.rules:
            if rule.mode and rule.mode not in names:
                problem = f"{cite(rule.name)} enters the mode {cite(rule.mode)}, which is missing"
                raise refusal(
                    Code.UNDEFINED_NAME, problem, "build the lexer with grammar2nfa --tokens"
                )

    def rule(self, label: Label | None) -> TokenRule:
        """The rule of a final state with this label. A state with no label has a default name."""
        name = label[1] if label else UNLABELLED
        rule = rule_of(name) if self._has_actions else TokenRule(name)
        return rule._replace(is_skipped=True) if rule.name in self._skipped else rule

    def target(self, rule: TokenRule) -> int:
        """The number of the mode that the rule enters, or 0 if it names none."""
        return self._numbers.get(rule.mode, 0)

    def entries(self, start: int, row: Mapping[int, int], alphabet: Sequence[str]) -> list[int]:
        """The state at which each mode begins. `row` has the transitions of the `start`."""
        symbols = (alphabet.index(mode_symbol(mode.name)) for mode in self.modes[1:])
        return [start, *(row.get(symbol, NO_STATE_NUMBER) for symbol in symbols)]

    def entries_of(self, dfa: Automaton) -> list[int]:
        """For each mode, the state of the DFA at which its tokens begin."""
        return self.entries(dfa.initials[0], dict(dfa.transitions(dfa.initials[0])), dfa.alphabet)


def without_error_states(automaton: Automaton) -> Automaton:
    """No match goes on through an error state, even where dfa-complete has made that final."""
    useless = set(dead_states(automaton))
    for state in automaton.finals.difference(automaton.labels):
        targets = [target for _, target in automaton.transitions(state)]
        is_trap = targets == [state] * len(automaton.alphabet)
        if is_trap and (automaton.labels or automaton.name(state) == "ERROR"):
            useless.add(state)
    useless.difference_update(automaton.initials)
    kept = [state for state in range(automaton.size) if state not in useless]
    return restrict(automaton, kept) if useless else automaton
