"""Warns of what in an expression was read one way but may have been meant another."""

import re
from collections.abc import Sequence
from itertools import pairwise

from automata_fmt.errors import Code
from automata_fmt.text.doubtful_signs import AS_EPSILON, Signs
from automata_fmt.text.escapes import cite, cite_some, code_escape
from automata_fmt.text.options import Options
from automata_fmt.text.signs import (
    BEGINS_OPERAND,
    CLASS,
    DOT,
    EMPTY_WORD,
    ENDS_OPERAND,
    MATH_SIGNS,
    NOTHING,
    WORDS,
    Token,
)
from automata_fmt.text.spellings import EPSILON_NAMES
from automata_fmt.text.tex import MACROS

_MACRO = re.compile(r"\\([dfnrstvw][a-z]{2,20})|\\.")
_MACRO_OF_FADO = r"(?<!\\)@(?:epsilon|empty_set)"
_UNION_IN_BRACKETS = r"\[[\w*()]+(?:\s*[+|∪]\s*[\w*()]+)+\s*\]|\[\w(?:,\w)+\]"
_ENUMERATOR = r"\s*\([a-z]\)(?= +[^\s|+*∪])"
_DOTTED_NUMBER = r"\s*((?:\d\d?|[a-z])\.) [^.]*$"
_ITEM_NUMBER = r"^\([1-9]\d?\) (?= *[^\s|+*∪])|(?<=[\w)*]) +\([1-9]\d?\)$"
_WORDS = r"(?<![^\W\d_])[^\W\d_]{2,30}(?: [^\W\d_]{2,30}){1,9}"
_DIFFERENCE = r"[\w)*] ([-−–∖]) [\w(]"
_SET_MINUS = r"(?<!\\) \\ +\S"
LETTERS_IN_PROSE = 5  # different ones, in words that follow each other


class Ambiguities:
    """A letter with a backslash, or in brackets, is never ambiguous."""

    def __init__(self, text: str, tokens: Sequence[Token], options: Options) -> None:
        self._text, self._tokens, self._options = text, tokens, options
        self._signs = Signs(text, tokens)
        self._warn = options.warn

    def warn(self) -> None:
        """Runs each check that the given syntax and alphabet have not made needless."""
        syntax, alphabet = self._options.syntax, self._options.alphabet
        if alphabet is not None:
            self._unlisted_letters(alphabet)
        elif syntax == "posix":
            self._math_in_posix()
        elif syntax in (None, "textbook"):
            self._prose()
            self._letters()
        if syntax in (None, "textbook"):
            self._dots()
            self._unions_in_brackets()
        if syntax is None:
            self._double_stars()
            self._macros()
            self._item_numbers()
            self._signs_of_mathematics()
            self._anchors()
            self._spaces()

    def _unlisted_letters(self, alphabet: Sequence[str]) -> None:
        if unlisted := sorted(self._signs.bare.keys() - set(alphabet)):
            subject, verb = ("letters", "are") if unlisted[1:] else ("letter", "is")
            problem = f"the {subject} {cite_some(unlisted)} {verb} not in the alphabet"
            self._warn(Code.UNLISTED_SYMBOL, problem, f"use only {cite_some(list(alphabet), 10)}")
        else:
            self._idle_epsilons()

    def _idle_epsilons(self) -> None:
        """A sign that was taken for ε beside another factor changes nothing, so it meant more."""
        for index, (kind, place, _) in enumerate(self._tokens):
            sign = self._text[place]
            if kind == EMPTY_WORD and sign in "&eE" and sign != self._options.epsilon:
                if not (self._text.startswith(EPSILON_NAMES, place) or self._signs.is_term(index)):
                    problem = f"{cite(sign)} is not in the alphabet, and was read as the empty word"
                    more = "; for an intersection, see aut-op" if sign == "&" else ""
                    self._warn(Code.EMPTY_WORD, problem, "remove it" + more)

    def _math_in_posix(self) -> None:
        signs = [sign for sign in self._signs.bare if MATH_SIGNS.get(sign, NOTHING) != NOTHING]
        signs = [sign for sign in signs if not self._signs.in_foreign_word(sign)]
        if found := "@" in self._signs.bare and re.search(_MACRO_OF_FADO, self._text):
            signs.append(found[0])
        if signs:
            problem = f"{cite(signs[0])} was read as text, as grep reads it"
            fix = f"write [{signs[0][0]}] to confirm, or () for the empty word"
            self._warn(Code.LETTER, problem, fix, option="--syntax textbook")

    def _prose(self) -> None:
        if " " not in self._text:
            return
        words = (found[0] for found in re.finditer(_WORDS, self._text))
        label = re.match(_ENUMERATOR, self._text)
        prose = (
            label[0] if label else next((w for w in words if len(set(w)) > LETTERS_IN_PROSE), "")
        )
        if prose:
            problem = f"{cite(prose.strip())} was read as letters of the expression"
            fix = "remove it if it is a label or a remark, or else remove the spaces"
            self._warn(Code.LETTER, problem, fix, option="--alphabet")
        elif minus := re.search(_DIFFERENCE, self._text):
            fix = "remove the spaces around it, or use aut-op diff for a difference"
            self._warn(Code.LETTER, f"{cite(minus[1])} was read as a letter", fix)

    def _letters(self) -> None:
        knows_epsilon = self._options.epsilon is not None
        doubts = () if self._signs.looks_posix else self._signs.doubtful_letters(knows_epsilon)
        for letter, meaning in doubts:
            escape = code_escape(letter[0]) + letter[1:] if letter[0].isascii() else "\\" + letter
            option = f"--epsilon {cite(letter)}" if meaning == AS_EPSILON else "--alphabet"
            problem, fix = f"{cite(letter)} was read as text", f"write {escape} to confirm"
            self._warn(Code.LETTER, problem, f"{fix}, or {meaning}", option=option)

    def _dots(self) -> None:
        problem, signs = "'.' was read as any symbol", self._signs
        if DOT in signs.kinds and "." in (self._options.alphabet or ()):
            self._warn(Code.OPERATOR, problem, "write \\. for the letter, or Σ for any")
        elif self._options.syntax == "textbook" or not signs.looks_posix:
            if signs.dots_may_join() or signs.dot_may_be_a_stop():
                self._warn(Code.OPERATOR, problem, self._advice_on_dots())

    def _advice_on_dots(self) -> str:
        if number := re.match(_DOTTED_NUMBER, self._text):
            return f"remove {cite(number[1])} if it numbers the answer, or confirm with (.)"
        meant = "concatenation" if self._signs.dots_may_join() else "a full stop"
        return f"confirm with (.), drop it if it is {meant}, or write \\. for the letter"

    def _unions_in_brackets(self) -> None:
        for kind, place, _ in self._tokens:
            if kind == CLASS and (
                found := re.match(_UNION_IN_BRACKETS, self._text[place : place + 200])
            ):
                problem = f"{cite(found[0])} was read as a class of single letters"
                fix = "write parentheses around a union"
                self._warn(Code.OPERATOR, problem, fix, option="--syntax posix to confirm")

    def _double_stars(self) -> None:
        if "**" in self._text and ("*", "*") in pairwise(self._signs.kinds):
            fix = "write one star, or none if they are Markdown's bold"
            self._warn.note(Code.OPERATOR, "'**' was read as a star", fix)

    def _macros(self) -> None:
        """\\t and \\d are escapes, so \\textbf and \\delta can be read."""
        for macro in _MACRO.finditer(self._text):
            name = macro[1] or ""
            if (name in MACROS or name.startswith("text")) and not macro[0].startswith(
                tuple(WORDS)
            ):
                problem = f"{cite(macro[0])} was read as an escape and letters"
                self._warn.note(Code.LETTER, problem, "put TeX between $ and $")
                return

    def _item_numbers(self) -> None:
        if " " in self._text and (number := re.search(_ITEM_NUMBER, self._text.strip())):
            problem = f"{cite(number[0].strip())} was read as a part of the expression"
            self._warn.note(Code.LETTER, problem, "remove it, or else the space beside it")

    def _signs_of_mathematics(self) -> None:
        """These leave no trace in the alphabet, or seem to be confirmed."""
        if any(kind == DOT and self._text.startswith("...", at) for kind, at, _ in self._tokens):
            fix = "list what it stands for, or write .{3} to confirm"
            self._warn.note(Code.OPERATOR, "'...' was read as any three symbols", fix)
        if " \\ " in self._text and re.search(_SET_MINUS, self._text):
            fix = "remove the space before it, or use aut-op diff for a difference"
            self._warn.note(Code.LETTER, "the backslash was read as the escape of a space", fix)

    def _anchors(self) -> None:
        if self._text.strip().startswith("^") and self._text.strip().endswith("$"):
            return  # beside an alphabet this $ may count as ε, which changes nothing
        anchors = {kind: place for kind, place, _ in reversed(self._tokens) if kind in ("^", "$")}
        for sign, place in anchors.items() if len(anchors) == 1 else ():
            if self._text[place] == sign and not self._signs.looks_posix:
                fix = f"drop it, or write \\{sign} for the letter"
                self._warn(Code.OPERATOR, f"'{sign}' was read as an anchor", fix)

    def _spaces(self) -> None:
        text = self._text
        if self._signs.looks_posix and any(
            text[place - 1] == " " and kind in BEGINS_OPERAND and before in ENDS_OPERAND | {"+"}
            for before, (kind, place, _) in zip(self._signs.kinds, self._tokens[1:])
            if text[place - 2 : place] != "\\ "
        ):
            option = "--syntax posix to make them letters"
            self._warn(Code.DIALECT, "spaces were dropped", "remove them", option=option)
