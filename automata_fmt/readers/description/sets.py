"""A whole text: one description, or several with ∪, ∩ and − between them."""

import re

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.automaton import Automaton
from automata_fmt.description import tree
from automata_fmt.description.numbers import UnboundedComparison
from automata_fmt.description.to_dfa import description_dfa
from automata_fmt.description.tree import Condition, Description
from automata_fmt.readers.description.described import Described
from automata_fmt.readers.description.members import STAR, endless_set, no_alphabet
from automata_fmt.readers.description.phrases import Mismatch, Phrases
from automata_fmt.readers.description.set_builder import read_description
from automata_fmt.readers.description.words import symbols_of
from automata_fmt.readers.source.view import View
from automata_fmt.text.escapes import cite_some
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import EPSILON_NAMES, EPSILON_SIGNS

_OPERATORS = {"∪": "∪|U", "∩": "∩", "−": r"[−–∖-]|\\(?![A-Za-z])"}
_PLAIN_SET = r'\{\s*(?:[^\s,{}|:^*∈"]+(?:\s*,\s*[^\s,{}|:^*"]+)*\s*)?\}|∅'
_BEYOND_SETS = "remove a remark, or see aut-op for a star, a concatenation or a complement"
_EMPTY_WORD = (*EPSILON_SIGNS, *EPSILON_NAMES, "Λ")
_EVERY_WORD = r"[Σ∑]\s*\^?\s*(?:\{\*\}|\*)"


def read_sets(view: View, start: int, options: Options) -> Described:
    """Reads the text from `start` to its end, and gives its DFA, or raises InputError."""
    at = Phrases(view, start, options)
    try:
        described = _Sets(at).read()
    except Mismatch:
        raise at.furthest_failure() from None
    except UnboundedComparison as error:
        view.point(error, error.condition.place)
        raise
    for note in at.notes:
        options.warn.say(note)
    return described


class _Sets:
    """Each operand becomes a condition: that the word is in its language."""

    def __init__(self, at: Phrases) -> None:
        self._at = at
        self._described: list[Described] = []
        self._symbols = set[str]()
        self._place_of_sigma: int | None = None

    def read(self) -> Described:
        at, start = self._at, self._at.skip_spaces()
        whole = self._operations()
        if not at.take(r"[.,;]?\s*\Z"):
            fix = "give the alphabet as in { w ∈ {0,1}* | ... }" if at.peek(",|over|where") else ""
            raise at.error("only ∪, ∩ or − can follow a description", fix or _BEYOND_SETS)
        if not self._described:
            fix = "write one as { w ∈ {0,1}* | w contains 01 }"
            raise at.error("there is no description here", fix, start)
        if isinstance(whole, tree.Matches):
            return self._described[0]
        if self._place_of_sigma is not None and at.options.alphabet is None:
            if all(each.description.blocks for each in self._described):
                raise no_alphabet(at, self._place_of_sigma)
        self._note_new_symbols(start)
        description = Description(tuple(sorted(self._symbols)), whole)
        return Described(description, description_dfa(description, at.options.budget))

    def _note_new_symbols(self, place: int) -> None:
        """A finite set may hold e for ε, or a2 for a²."""
        described = (each.dfa.alphabet for each in self._described)
        new = self._symbols.difference(self._at.options.alphabet or "abcd01", *described)
        if new:
            problem = f"only a finite set has {cite_some(sorted(new))}, so the alphabet grew"
            self._at.note(problem, "spell its words out, and write ε for the empty word", place)

    def _operations(self) -> Condition:
        at = self._at
        parts, first = [self._operand()], ""
        while operator := at.take_one_of(_OPERATORS):
            if operator != (first := first or operator):
                fix = "add parentheses to say which comes first"
                raise at.error(f"{first} stands beside {operator}", fix, at.place - 1)
            parts.append(tree.Not(self._operand()) if operator == "−" else self._operand())
        return tree.Join(first != "∪", tuple(parts)) if first else parts[0]

    def _operand(self) -> Condition:
        at, start = self._at, self._at.skip_spaces()
        if at.take(r"\("):
            with at.nested():
                inner = self._operations()
            at.expect(r"\)", "')'")
            return inner
        if at.take(_EVERY_WORD):
            self._place_of_sigma = start
            self._symbols.update(at.options.alphabet or ())
            return tree.ALWAYS
        if plain := at.take(_PLAIN_SET):
            words = tree.Matches(plain[0], self._plain_set(plain))
        else:
            at.expect(r"\{", "a description such as { w ∈ {0,1}* | w contains 01 }")
            description = read_description(at)
            dfa = description_dfa(description, at.options.budget)
            self._described.append(Described(description, dfa))
            words = tree.Matches(at.text[start : at.place], dfa)
        self._symbols.update(words.nfa.alphabet)
        return words

    def _plain_set(self, found: re.Match[str]) -> Automaton:
        """A list of words, with or without a star, as in {ε, ab} and {a,b}*."""
        at = self._at
        members = list(re.compile(r"[^\s,{}∅]+").finditer(at.text, *found.span()))
        spelled = (each[0] for each in members if each[0] not in _EMPTY_WORD)
        at.alphabet = tuple(sorted(at.options.alphabet or self._symbols.union(*spelled)))
        nfa = Builder()
        first, last = nfa.add_state(), nfa.add_state()
        for member in members:
            if re.search(r"\.\.|…", member[0]):
                raise endless_set(at, member.start())
            is_empty = member[0] in (*_EMPTY_WORD, "e") and not set(member[0]) <= set(at.alphabet)
            word = () if is_empty else symbols_of(at, member[0], member.start())
            nfa.add_path(first, word, last)
        nfa.accept(last)
        repeat = at.take(STAR)
        if repeat:
            nfa.add_transition(last, "", first)
        if repeat and "*" in repeat[0]:
            nfa.accept(first)
        return nfa.build([first])
