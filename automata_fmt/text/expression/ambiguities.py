"""Finds what in an expression was read one way but may have been meant another."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from automata_fmt.errors import Code, Warn
from automata_fmt.limits import Budget
from automata_fmt.text.escapes import cite, cite_some, code_escape
from automata_fmt.text.expression.scanner import Scanner
from automata_fmt.text.expression.signs import (
    BEGINS_OPERAND,
    CLASS,
    COUNT,
    DOT,
    EMPTY_WORD,
    ENDS_OPERAND,
    LETTER,
    MATH_SIGNS,
    NOTHING,
    POSIX_EMPTY_SET,
    Token,
)
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import EPSILON_NAMES


class Ambiguity(NamedTuple):
    """A warning, and the signs that a writer must escape to be rid of it."""

    code: Code
    problem: str
    fix: str
    option: str = ""
    signs: str = ""


_EPSILON_TERM = rf"(?:^|[(|+,])\s*({'|'.join(EPSILON_NAMES)})\s*(?:$|[)|+,])"
_EDGES = frozenset("()|+,")
_EXERCISE_LETTERS = frozenset("abcxyz0123456789")
_NEVER_AMBIGUOUS = _EXERCISE_LETTERS.union("()|*?ε")
# For each sign that is a letter unless an alphabet says otherwise: what else it may be.
_EMPTY_WORD, _SET_OPERATION = "ε for the empty word", "no intersection or complement (see aut-op)"
_OTHER_MEANINGS = {
    "Σ∑": "(0|1) for any symbol",
    "Λ": _EMPTY_WORD,
    "φΦØϕ": "∅ for the empty language",
    "∩¬": _SET_OPERATION,
}


def plus_could_be_union(tokens: Sequence[Token]) -> bool:
    """Whether each + stands between two operands, and neither | nor a class speaks against it."""
    kinds = ["(", *(kind for kind, _, _ in tokens), ")"]
    return {"|", CLASS}.isdisjoint(kinds) and all(
        before in ENDS_OPERAND and after in BEGINS_OPERAND
        for before, kind, after in zip(kinds, kinds[1:], kinds[2:])
        if kind == "+"
    )


class Ambiguities:
    """A letter with a backslash, or in brackets, is never ambiguous."""

    def __init__(self, text: str, tokens: Sequence[Token], options: Options) -> None:
        self._text, self._tokens, self._options = text, tokens, options
        self._kinds = [*(kind for kind, _, _ in tokens), ")", "("]  # what lies beyond either end
        self._looks_posix = not {CLASS, COUNT}.isdisjoint(self._kinds)
        self._bare: dict[str, list[int]] = {}  # letter -> its places among the tokens
        for index, (kind, place, symbols) in enumerate(tokens):
            if kind == LETTER and text[place] == symbols[0]:
                self._bare.setdefault(symbols[0], []).append(index)

    def all(self) -> Iterator[Ambiguity]:
        syntax, alphabet = self._options.syntax, self._options.alphabet
        if alphabet is not None:
            if unlisteds := sorted(self._bare.keys() - set(alphabet)):
                problem = f"the letter {cite_some(unlisteds)} is not in the alphabet"
                fix = f"use only {cite_some(list(alphabet), 10)}"
                yield Ambiguity(Code.UNLISTED_SYMBOL, problem, fix)
            yield from self._idle_epsilons()
        elif syntax == "posix":
            yield from self._math_in_posix()
        elif syntax in (None, "textbook") and not self._looks_posix:
            yield from self._letters()
        if syntax in (None, "textbook"):
            yield from self._signs()

    def _is_term(self, first: int, last: int) -> bool:
        return self._kinds[first - 1] in _EDGES - {")"} and self._kinds[last + 1] in _EDGES - {"("}

    def _idle_epsilons(self) -> Iterator[Ambiguity]:
        """A sign that was taken for ε beside another factor changes nothing, so it meant more."""
        for index, (kind, place, _) in enumerate(self._tokens):
            sign = self._text[place]
            if kind == EMPTY_WORD and sign in "&eE" and sign != self._options.epsilon:
                is_named = self._text.startswith(EPSILON_NAMES, place)
                if not is_named and not self._is_term(index, index):
                    problem = f"{cite(sign)} is not in the alphabet, and was read as the empty word"
                    fix = (
                        "remove it; for an intersection, see aut-op" if sign == "&" else "remove it"
                    )
                    yield Ambiguity(Code.EMPTY_WORD, problem, fix)

    def _is_infix(self, index: int) -> bool:
        return self._kinds[index - 1] in ENDS_OPERAND and self._kinds[index + 1] in BEGINS_OPERAND

    def _in_foreign_word(self, letter: str) -> bool:
        return any(
            other != letter and other.isalpha() and not other.isascii() for other in self._bare
        )

    def _math_in_posix(self) -> Iterator[Ambiguity]:
        signs = [s for s in self._bare if MATH_SIGNS.get(s, NOTHING) != NOTHING]
        signs = [sign for sign in signs if not self._in_foreign_word(sign)]
        if found := "@" in self._bare and re.search(r"(?<!\\)@(?:epsilon|empty_set)", self._text):
            signs.append(found[0])
        if signs:
            problem = f"{cite(signs[0])} was read as text, as grep reads it"
            fix = f"write [{signs[0][0]}] to confirm, or () for the empty word"
            yield Ambiguity(Code.LETTER, problem, fix, "--syntax textbook")

    def _letters(self) -> Iterator[Ambiguity]:
        for letter, meaning in self._ambiguous_letters():
            escape = code_escape(letter[0]) + letter[1:] if letter[0].isascii() else "\\" + letter
            option = "--alphabet"
            if meaning == _EMPTY_WORD:
                option = f"--epsilon {cite(letter)}"
            problem, fix = f"{cite(letter)} was read as text", f"write {escape} to confirm"
            yield Ambiguity(Code.LETTER, problem, f"{fix}, or {meaning}", option, letter[0])

    def _ambiguous_letters(self) -> Iterator[tuple[str, str]]:
        bare = self._bare
        for letters, meaning in _OTHER_MEANINGS.items():
            for letter in filter(bare.__contains__, letters):
                if not self._in_foreign_word(letter) or letter in "∑∩¬":
                    yield letter, meaning
        capitals = [letter for letter in bare if letter.isupper() and letter.isascii()]
        if "U" in bare and all(map(self._is_infix, bare["U"])):
            if capitals == ["U"] or " U " in self._text:
                yield "U", "| for a union"
        is_exercise = sum(letter not in _EXERCISE_LETTERS for letter in bare.keys() - {"U"}) == 1
        for letter in "eE&" if self._options.epsilon is None else "":
            lone = [self._is_term(index, index) for index in bare.get(letter, ())]
            if lone and is_exercise and (any(lone) if letter == "&" else all(lone)):
                yield letter, _EMPTY_WORD
        if "e" in bare or "l" in bare:
            if word := re.search(_EPSILON_TERM, self._text):
                yield word[1], _EMPTY_WORD
        if _EXERCISE_LETTERS.issuperset(bare.keys() - {"&", "~"}) and len(bare) > 1:
            if any(map(self._is_infix, bare.get("&", ()))) or "~" in bare:
                yield "&" if "&" in bare else "~", _SET_OPERATION
        if "," in bare and re.search(r"\(\s*\w(?:\s*,\s*\w)+\s*\)", self._text):
            yield ",", "| for a choice"
        if "=" in bare and re.match(r"\s*\w+\s+=\s", self._text):
            yield "=", "only what follows a definition's '='"

    def _signs(self) -> Iterator[Ambiguity]:
        text, is_textbook = self._text, self._options.syntax == "textbook"
        places: dict[str, list[int]] = {}
        for index, (kind, _, _) in enumerate(self._tokens):
            places.setdefault(kind, []).append(index)
        any_symbol = "'.' was read as any symbol"
        if dots := places.get(DOT):
            if "." in (self._options.alphabet or ()):
                yield Ambiguity(Code.OPERATOR, any_symbol, "write \\. for the letter, or Σ for any")
            elif all(map(self._is_infix, dots)) and (is_textbook or not self._looks_posix):
                fix = (
                    "confirm with (.), drop it if it is concatenation, or write \\. for the letter"
                )
                yield Ambiguity(Code.OPERATOR, any_symbol, fix, signs=".")
        for index in places.get(CLASS, ()):
            rest = text[(start := self._tokens[index][1]) : start + 200]
            if found := re.match(r"\[[\w*()]+(?:\s*[+|∪]\s*[\w*()]+)+\s*\]|\[\w(?:,\w)+\]", rest):
                problem = f"{cite(found[0])} was read as a class of single letters"
                fix = "write parentheses around a union"
                yield Ambiguity(Code.OPERATOR, problem, fix, "--syntax posix to confirm")
                break
        if is_textbook:
            return
        if ("^" in places) != ("$" in places) and not self._looks_posix:
            sign = "^" if "^" in places else "$"
            if text[self._tokens[places[sign][0]][1]] == sign:
                fix = f"drop it, or write \\{sign} for the letter"
                yield Ambiguity(Code.OPERATOR, f"'{sign}' was read as an anchor", fix)
        if self._looks_posix and any(
            text[place - 1] == " " and kind in BEGINS_OPERAND and before in ENDS_OPERAND | {"+"}
            for before, (kind, place, _) in zip(self._kinds, self._tokens[1:])
            if text[place - 2 : place] != "\\ "
        ):
            option = "--syntax posix to make them letters"
            yield Ambiguity(Code.DIALECT, "spaces were dropped", "remove them", option)


def ambiguous_signs(text: str, union_sign: str) -> set[str]:
    """For a writer: the signs in its text that a reader who is told no syntax would question."""
    if _NEVER_AMBIGUOUS.union(union_sign).issuperset(text):  # spares a long text the scan
        return set()
    if text == POSIX_EMPTY_SET:
        return set()
    options = Options(Warn(), Budget.unlimited())
    tokens = Scanner(text, options).tokens()
    signs = {sign for found in Ambiguities(text, tokens, options).all() for sign in found.signs}
    return signs | {"+"} if union_sign != "+" and plus_could_be_union(tokens) else signs
