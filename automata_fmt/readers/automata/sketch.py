"""An automaton as a table, a picture or a five-tuple gives it: names and labels, still as text."""

from __future__ import annotations

import re

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, InputError, refusal
from automata_fmt.lexing.labels import has_actions
from automata_fmt.readers.automata.labels import meaning
from automata_fmt.text.classes import is_long
from automata_fmt.text.escapes import cite, cite_some
from automata_fmt.text.options import Letters, Options
from automata_fmt.text.quoting import is_quoted, unspell
from automata_fmt.text.spellings import ANY_SYMBOL, may_be_epsilon

# The initial state of a drawing that marks none. It has no transition, so no word is accepted.
STAND_IN = "(no initial state)"
_OUTPUT = re.compile(r"[^/:→]+(?:[/:→]|->)[^/:→]+")
_RARE_EPSILON = re.compile(r"(?<![^\s,])[#!*_~£@∈€](?![^\s,])")
_LIST_OR_RANGE = re.compile(r",|.[-.…].|^\[")


def not_finite(machine: str, line: int = 0) -> InputError:
    """The error for another kind of machine. `machine` is a phrase such as "a transducer"."""
    problem = f"this is {machine}, not a finite automaton"
    return refusal(Code.NOT_FINITE, problem, "give each transition just one symbol to read", line)


def no_initial(fix: str, line: int = 0) -> InputError:
    """The error for a text that marks no state as initial."""
    return refusal(Code.NO_INITIAL, "this does not say which state is initial", fix, line)


def no_final(fix: str, line: int = 0) -> InputError:
    """The error for a text that marks no state as final."""
    return refusal(Code.NO_FINAL, "this does not say which state is final", fix, line)


def without_stand_in(automaton: Automaton) -> Automaton:
    """The drawing as it is, for counting and checking its states. Its first state begins."""
    if automaton.size == 1 or automaton.name(automaton.size - 1) != STAND_IN:
        return automaton
    columns = automaton.sources, automaton.symbols, automaton.targets
    names = automaton.all_names()[:-1]
    return Automaton(len(names), automaton.alphabet, *columns, [0], automaton.finals, names)


class Sketch:
    """With `is_exact`, a label is one symbol just as it stands, unless it spells the empty word.

    `is_ours` marks text that aut-show may have written, where a sign that may be ε is a letter.
    """

    def __init__(self, options: Options, is_exact: bool = False) -> None:
        self._options = options
        self.warn = options.warn
        self._is_exact = is_exact
        self._transitions: list[tuple[int, str, int]] = []
        self._label_lines: dict[str, int] = {}
        self.is_ours = False
        self.states: dict[str, int] = {}
        self.names: dict[str, str] = {}  # where a state is not called by its key
        self.initials: list[str] = []
        self.finals: list[str] = []
        self.tokens: dict[str, str] = {}
        self.priorities: dict[str, int] = {}  # of tokens, by state; else the first met wins
        self.alphabet: list[str] | None = None  # as the file declares it
        self.letters: set[str] = set()  # labels that are known to be one symbol each
        self.quoted: set[str] = set()  # symbols whose quotes the labels no longer have
        self.has_state_list = False
        self._unlisteds: dict[str, int] = {}

    def state(self, key: str, line: int = 0) -> int:
        """The number of a state. A new one is added, and reported later if a list lacked it."""
        if key not in self.states:
            self.states[key] = len(self.states)
            if self.has_state_list:
                self._unlisteds[key] = line
        return self.states[key]

    def add_label(self, label: str, line: int) -> None:
        """Records a label, so that its symbols are in the alphabet even with no transition."""
        self._label_lines.setdefault(label, line)

    def add_transition(self, source: str, label: str, target: str, line: int = 0) -> None:
        """Adds a transition and its two states. The label is interpreted later, by `build`."""
        self.add_label(label, line)
        self._transitions.append((self.state(source, line), label, self.state(target, line)))

    def lacks_finals(self, fix: str, line: int = 0) -> None:
        """Raises InputError because no state is final, or only warns if the options allow it."""
        if not self._options.may_lack_marks:
            raise no_final(fix, line)
        self.warn(Code.NO_FINAL, "no state is marked as final", fix, line)

    def build(self) -> Automaton:
        """Interprets the labels, warns of states that were not listed, and gives the automaton."""
        budget, nfa = self._options.budget, Builder()
        initials = list(map(self.state, self.initials))
        ranks = {token: rank for rank, token in enumerate(dict.fromkeys(self.tokens.values()))}
        for key in self.finals:
            token = self.tokens.get(key)
            nfa.accept(
                self.state(key), (self.priorities.get(key, ranks[token]), token) if token else None
            )
        if self._unlisteds:
            problem = (
                f"{cite_some(list(self._unlisteds))}: no such state is listed, so it was added"
            )
            fix = "check the spelling, or list it with the others"
            self._options.warn(
                Code.UNLISTED_STATE, problem, fix, next(iter(self._unlisteds.values()))
            )
        for key in self.states:
            nfa.add_state(self.names.get(key, key))
        meanings = self._meanings()
        budget.check_transitions(sum(len(meanings[label]) for _, label, _ in self._transitions))
        for source, label, target in self._transitions:
            for symbol in meanings[label]:
                nfa.add_transition(source, symbol, target)
        used = {symbol for symbols in meanings.values() for symbol in symbols}
        is_inferred = self.alphabet is None and not self._is_exact
        if self._options.letters and is_inferred and not has_actions(used):
            self._add_letters(self._options.letters, meanings)
        return nfa.build(initials, used.union(self.alphabet or ()), budget)

    def _add_letters(self, letters: Letters, meanings: dict[str, list[str]]) -> None:
        """aut-show writes a symbol of one character bare, so in its text that one is meant."""
        for label, symbols in meanings.items():
            line = self._label_lines[label]
            meant = self.quoted.union(unspell(each, line) for each in re.findall('"[^"]+"', label))
            spells_letters = not self.is_ours and label[:1] != "["
            for symbol in filter(None, symbols):
                letters.symbols.add(symbol)
                is_bare = is_long(symbol) or (spells_letters and symbol in label)
                if is_bare and label not in self.letters and symbol not in meant:
                    letters.add_bare(symbol, line)

    def _meanings(self) -> dict[str, list[str]]:
        options = self._options
        listed = self.alphabet if self.alphabet is not None else options.alphabet
        known = None if listed is None else set(listed)
        letters = {label for label in self._label_lines if len(label) == 1}
        return {label: self._meaning(label, known, letters) for label in self._label_lines}

    def _meaning(self, label: str, known: set[str] | None, letters: set[str]) -> list[str]:
        line = self._label_lines[label]
        if (label in self.letters or label in (known or ())) and label != self._options.epsilon:
            return [label]
        if is_quoted(label) and not self._is_exact and '",' not in label[1:]:
            return [unspell(label, line)]
        if known is None and (guess := self._any_symbol(label) or self._weak_epsilon(label)):
            return guess
        meant = self._symbols(label, known)
        self._check(label, meant, known or set(), letters)
        if len(meant) > 1 and "" in meant and (sign := _RARE_EPSILON.search(label)):
            problem = f"in the label {cite(label)}, {cite(sign[0])} was read as the empty word"
            self.warn.note(Code.EMPTY_WORD, problem, "write ε, or remove it", line)
        return meant

    def _any_symbol(self, label: str) -> list[str]:
        if label not in ANY_SYMBOL or self.is_ours or self._is_exact:
            return []
        others = {symbol for other in self._label_lines for symbol in meaning(other, None)}
        if symbols := sorted(others.difference(ANY_SYMBOL, [""])):
            fix = "list the symbols, or quote it if it is a letter"
            self._warn(
                label, Code.LABEL, f"was read as any of {cite_some(symbols)}", fix, "--alphabet"
            )
        return symbols

    def _weak_epsilon(self, label: str) -> list[str]:
        if self._options.epsilon is not None or not may_be_epsilon(label, self._label_lines):
            return []
        if self.is_ours or (label in "eE" and self._is_exact):
            fix = "quote it, or write ε if it is none"
            self._warn(label, Code.EMPTY_WORD, "was read as a letter", fix)
            return [label]
        self._warn(label, Code.EMPTY_WORD, "was read as the empty word", "write ε", "--alphabet")
        return [""]

    def _symbols(self, label: str, known: set[str] | None) -> list[str]:
        """aut-show once wrote the symbol 0+1 with no quotes, and its files keep their meaning."""
        meant = meaning(label, known, self._options.epsilon)
        is_bare_list = len(label) > 1 and len(meant) > 1 and not _LIST_OR_RANGE.search(label)
        if self.is_ours and is_bare_list and not (known or set()).issuperset(meant):
            self._warn_of_one_symbol(label)
            meant = [label]
        if self._is_exact:
            return meant
        line = self._label_lines[label]
        return [
            unspell(s, line) if s == label or is_quoted(s) or (is_long(s) and "\\x7c" in s) else s
            for s in meant
        ]

    def _check(self, label: str, meant: list[str], known: set[str], letters: set[str]) -> None:
        long = [] if self.is_ours else [s for s in meant if is_long(s) and s not in known]
        if any(map(_OUTPUT.fullmatch, long)):
            machine = f"a machine with output or a stack, by its label {cite(label)}"
            raise not_finite(machine, self._label_lines[label])
        if self.alphabet is not None and not known.issuperset(filter(None, meant)):
            problem = "is not in the alphabet, so it was added"
            self._warn(label, Code.UNLISTED_SYMBOL, problem, "check the spelling, or list it")
        elif any(not symbol.isidentifier() or letters.issuperset(symbol) for symbol in long):
            self._warn_of_one_symbol(label)

    def _warn_of_one_symbol(self, label: str) -> None:
        fix = "separate a choice with commas, remove what is no input, or else quote it"
        if label[0] == label[-1] == "'":
            fix = "remove the apostrophes, or write double quotes in their place"
        self._warn(label, Code.LABEL, "was read as one symbol", fix)

    def _warn(self, label: str, code: Code, problem: str, fix: str, option: str = "") -> None:
        self.warn(code, f"the label {cite(label)} {problem}", fix, self._label_lines[label], option)
