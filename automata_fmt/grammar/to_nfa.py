"""Builds one NFA for the tokens and the grammars of a file.

In a right-linear grammar, each nonterminal becomes a state. The rule A -> aB gives a transition
from A to B on a, and A -> ε makes A final. Each token becomes a chain of states.

The construction extends this to every grammar that `sides.py` accepts. In S -> AbA, different
things follow the two uses of A, so each needs its own copy of A. A copy is identified by its
anchor, which is the state where the NFA goes on after a word of A. A left-recursive nonterminal is
the mirror image. Its words lead from the anchor to its state, and its rules are laid backwards. "To
lay" a rule here means to add its states and transitions.

The NFA of a right-linear or left-linear grammar is linear in the size of the grammar. Otherwise the
copies can make it exponential, as with A -> BB, B -> CC, C -> DD and so on.
"""

from __future__ import annotations

from typing import NamedTuple

from automata_fmt import kernel
from automata_fmt.algorithms.building.builder import Builder, Transition
from automata_fmt.automaton import Automaton, Label
from automata_fmt.grammar.model import Alternative, Grammar
from automata_fmt.grammar.sides import LEFT, RIGHT, recursion_sides
from automata_fmt.kernel.twins import word_chains
from automata_fmt.lexing.labels import INITIAL, mode_symbol, no_skip_symbol
from automata_fmt.limits import Budget

_PLAIN_ENDING = ~0  # the anchor that stands for accepting with no label


def grammar_to_nfa(
    grammar: Grammar, budget: Budget, *, labelled: bool = False, shared_start: bool = False
) -> Automaton:
    """Gives an NFA for the union of the tokens and of the languages of the start symbols.

    With `labelled`, each final state says which token or grammar it recognises. A start symbol that
    occurs on a right side does not share the initial state with the tokens, because a loop back to
    it would run on into them. `shared_start` allows that anyway.

    Raises InputError if the grammar recurses on both sides, and LimitError if the NFA is too large.
    """
    has_only_tokens = not (grammar.names or grammar.declared_terminals or grammar.modes)
    if kernel.IN_USE and has_only_tokens and not labelled:
        words = [text for text, _ in grammar.tokens]
        if all(words):
            budget.check_transitions(sum(map(len, words)))
            return word_chains(words)
    return _Construction(grammar, budget).run(labelled, shared_start)


class LaidRule(NamedTuple):
    """One alternative, the state of its left side, and the transitions that it gave.

    A rule that gave none has made that state final.
    """

    left: int
    items: Alternative
    state: int
    is_backwards: bool
    transitions: list[Transition]


class Laid(NamedTuple):
    """What each rule gave, and the chain of transitions that spells each token."""

    rules: list[LaidRule]
    chains: list[list[Transition]]


def traced_grammar_to_nfa(
    grammar: Grammar, budget: Budget, labelled: bool, shared_start: bool
) -> tuple[Automaton, Laid]:
    """As `grammar_to_nfa`, but also tells what each rule and each token gave."""
    construction = _TracedConstruction(grammar, budget)
    return construction.run(labelled, shared_start), construction.laid


class _Construction:
    def __init__(self, grammar: Grammar, budget: Budget) -> None:
        self._grammar = grammar
        self._budget = budget
        self._sides = recursion_sides(grammar)
        self._nfa = Builder()
        self._states: dict[tuple[int, int, int], int] = {}  # (nonterminal, anchor, side) -> state
        self._pending: list[tuple[int, int, int]] = []
        # A negative anchor ~i, which is -i - 1, is not a state. It means that the word ends and is
        # accepted with the label _endings[i]. It gets a state only when a transition needs one.
        self._endings: list[Label | None] = [None]
        self._ending_states: dict[int, int] = {}

    def run(self, labelled: bool, shared_start: bool) -> Automaton:
        grammar, nfa = self._grammar, self._nfa
        sharing = self._sharing_starts(shared_start)
        start_name = grammar.names[sharing[0]] if sharing else "start"
        start = nfa.add_state(start_name if grammar.starts else "")
        entries = self._add_mode_entries(start)
        self._connect_starts(entries, set(sharing), labelled)
        self._lay_pending()
        self._lay_unreachable(start)
        self._lay_tokens(entries, labelled)
        alphabet = grammar.terminals()
        if labelled and (grammar.modes or grammar.rules):  # these symbols describe the lexer
            alphabet.add(mode_symbol(INITIAL))
            alphabet.update(map(no_skip_symbol, grammar.no_skip))
        return nfa.build([start], alphabet, self._budget)

    def _sharing_starts(self, shared_start: bool) -> list[int]:
        """The start symbols whose state is the initial state of the NFA itself."""
        grammar = self._grammar
        sharing = [symbol for symbol in grammar.starts if self._sides[symbol] != LEFT]
        has_other_words = bool(grammar.tokens) or len(grammar.starts) > 1
        if grammar.modes or (has_other_words and not shared_start):
            used = {item for items in grammar.uses().values() for item in items}
            sharing = [symbol for symbol in sharing if symbol not in used]
        if grammar.modes:
            sharing = [s for s in sharing if grammar.mode_at(grammar.first_line(s)) == INITIAL]
        return sharing

    def _add_mode_entries(self, start: int) -> dict[str, int]:
        """Gives each mode of the lexer the state at which its tokens begin."""
        entries = {INITIAL: start}
        for _, mode in self._grammar.modes:
            if mode not in entries:
                entries[mode] = self._nfa.add_state(mode)
                self._nfa.add_transition(start, mode_symbol(mode), entries[mode])
        return entries

    def _connect_starts(self, entries: dict[str, int], sharing: set[int], labelled: bool) -> None:
        """Connects each start symbol to the entry of its mode. Its rules are laid later."""
        grammar, nfa = self._grammar, self._nfa
        for rank, (symbol, name) in enumerate(grammar.starts.items(), len(grammar.tokens)):
            line = grammar.first_line(symbol)
            entry = entries[grammar.mode_at(line)]
            label = (rank, grammar.label_at(line, name)) if labelled else None
            ending = self._add_ending(label) if label else _PLAIN_ENDING
            if self._sides[symbol] == LEFT:
                nfa.accept(self._state(symbol, entry, LEFT), label)
            elif symbol in sharing:
                self._states[symbol, ending, RIGHT] = entries[INITIAL]
                self._pending.append((symbol, ending, RIGHT))
            else:
                nfa.add_transition(entry, "", self._state(symbol, ending, RIGHT))

    def _add_ending(self, label: Label) -> int:
        """Gives a new anchor that stands for accepting with this label."""
        self._endings.append(label)
        return ~(len(self._endings) - 1)

    def _lay_tokens(self, entries: dict[str, int], labelled: bool) -> None:
        grammar, nfa = self._grammar, self._nfa
        # The chains are no larger than the file, so only the limit on transitions applies to them.
        letters = sum(len(text) for text, _ in grammar.tokens)
        self._budget.check_transitions(nfa.transition_count + letters)
        for rank, (text, line) in enumerate(grammar.tokens):
            end = self._lay_token(entries[grammar.mode_at(line)], text)
            label = (rank, grammar.label_at(line, text)) if labelled and text else None
            nfa.accept(end, label)

    def _lay_token(self, entry: int, text: str) -> int:
        return self._nfa.add_chain(entry, text)

    def _lay_unreachable(self, start: int) -> None:
        """Adds the unreachable nonterminals, because a student's drawing has them too."""
        laid = {nonterminal for nonterminal, _, _ in self._states}
        for nonterminal, name in enumerate(self._grammar.names):
            if name and nonterminal not in laid:
                if self._sides[nonterminal] == LEFT:
                    self._state(nonterminal, start, LEFT)
                else:
                    self._state(nonterminal, _PLAIN_ENDING, RIGHT)
        self._lay_pending()

    def _state(self, nonterminal: int, anchor: int, side: int) -> int:
        """The state of this copy of a nonterminal. A new copy waits for its rules to be laid."""
        key = nonterminal, anchor, side
        state = self._states.get(key)
        if state is None:
            state = self._states[key] = self._nfa.add_state(self._grammar.names[nonterminal])
            self._pending.append(key)
        return state

    def _lay_pending(self) -> None:
        for key in self._pending:  # the list grows during the loop
            self._lay_rule(key, self._grammar.alternatives[key[0]])
            self._budget.check_states(self._nfa.size)
            self._budget.check_transitions(self._nfa.transition_count)
        self._pending = []

    def _lay_rule(self, key: tuple[int, int, int], alternatives: list[Alternative]) -> None:
        state = self._states[key]
        _, anchor, side = key
        for items in alternatives:
            self._lay(state, items[::-1] if side == LEFT else items, anchor, side)

    def _lay(self, state: int, items: Alternative, anchor: int, side: int) -> None:
        """Lays `items` from `state` to `anchor`, working back from the anchor."""
        if side == RIGHT and len(items) == 2:  # as most are: A -> aB is one transition
            letter, target = items
            if isinstance(letter, str) and isinstance(target, int) and self._sides[target] != LEFT:
                self._nfa.add_transition(state, letter, self._state(target, anchor, side))
                return
        word: list[str] = []
        for item in reversed(items):
            if isinstance(item, str):
                word.append(item)
                continue
            if word:
                before = self._nfa.add_state()
                self._path(before, word, anchor, side)
                anchor, word = before, []
            if self._sides[item] == -side:  # it recurses on the other side, so its anchor is there
                before = self._nfa.add_state()
                self._path(self._state(item, before, -side), [], anchor, side)
                anchor = before
            else:
                anchor = self._state(item, anchor, side)
        self._path(state, word, anchor, side)

    def _path(self, state: int, reversed_word: list[str], anchor: int, side: int) -> None:
        """Spells a word from `state` to `anchor`, or the other way if the side is LEFT."""
        if side == LEFT:
            self._nfa.add_path(anchor, reversed_word, state)
        elif anchor < 0 and not reversed_word:
            self._nfa.accept(state, self._endings[~anchor])
        else:
            target = anchor if anchor >= 0 else self._ending_state(anchor)
            self._nfa.add_path(state, reversed_word[::-1], target)

    def _ending_state(self, anchor: int) -> int:
        if anchor not in self._ending_states:
            self._ending_states[anchor] = self._nfa.add_state("end")
            self._nfa.accept(self._ending_states[anchor], self._endings[~anchor])
        return self._ending_states[anchor]


class _TracedConstruction(_Construction):
    """The same construction, which also records what it lays for the worked steps."""

    def __init__(self, grammar: Grammar, budget: Budget) -> None:
        super().__init__(grammar, budget)
        self.laid = Laid([], [])

    def _lay_token(self, entry: int, text: str) -> int:
        count = self._nfa.transition_count
        end = super()._lay_token(entry, text)
        self.laid.chains.append(self._nfa.transitions_since(count))
        return end

    def _lay_rule(self, key: tuple[int, int, int], alternatives: list[Alternative]) -> None:
        for items in alternatives:
            count = self._nfa.transition_count
            super()._lay_rule(key, [items])
            given = self._nfa.transitions_since(count)
            left, _, side = key
            self.laid.rules.append(LaidRule(left, items, self._states[key], side == LEFT, given))
