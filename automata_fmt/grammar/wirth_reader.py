"""Reads Wirth notation and ISO EBNF. Each bracket becomes a nonterminal with no name."""

from __future__ import annotations

import re

from automata_fmt.errors import InputError
from automata_fmt.grammar.lines import BARS, QUOTE_PAIRS, comment_title, is_comment, read_token
from automata_fmt.grammar.model import Grammar, Scope
from automata_fmt.text.escapes import (
    EPSILON_SIGNS,
    cite,
    letters_between,
    syntax_error,
    unescape_string,
)
from automata_fmt.text.kinds import WIRTH_NAME, WIRTH_RULE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from automata_fmt.errors import Warn
    from automata_fmt.grammar.model import Item
    from automata_fmt.limits import Budget

_CLOSER = {"(": ")", "[": "]", "{": "}"}
# Word processors curl quotes by position, so either curl may open or close a string.
_STRING = (
    r"""\"\"\"(?=[\s,;.|)\]}]|$)|"\\"(?=[\s,;.|)\]}]|$)|'\\'(?=[\s,;.|)\]}]|$)"""
    r"""|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[“”„][^“”]*[“”]|[‘’][^‘’]*[‘’]"""
)
_LEXEME = rf'\s*(@"(?:[^"\\]|\\.)*"|{_STRING}|\(\*|\.\.\.?|{WIRTH_NAME}|\S)'
_RANGE_SIGNS = ("..", "...", "…")


class Group:
    """A bracket that is still open, or with the opener "=" the right side as a whole."""

    def __init__(self, opener: str, nonterminal: int, line: int) -> None:
        self.opener = opener
        self.nonterminal = nonterminal
        self.line = line
        self.items: list[Item] = []


class WirthReader:
    """Between rules, a line may be a token or a comment, as in a BNF file."""

    def __init__(self, warn: Warn, budget: Budget) -> None:
        self._warn = warn
        self._budget = budget
        self._grammar = Grammar()
        self._scope = Scope(self._grammar)
        self._groups: list[Group] = []  # empty between rules
        self._left = ""  # a left side that waits for its "="
        self._title = ""
        self._comment_line = 0  # where the open (* comment *) began
        self._line, self._text, self._column = 0, "", 0

    def read(self, text: str) -> tuple[Grammar, list[Scope]]:
        lines = list(enumerate(text.split("\n"), 1))
        for place, (self._line, self._text) in enumerate(lines):
            content = self._text.strip()
            between_rules = not (self._groups or self._left or self._comment_line)
            if not content:
                self._title = ""
            elif not self._comment_line and is_comment(lines, place, WIRTH_RULE):
                self._title = comment_title(content)
            elif between_rules and not _opens_rule(lines, place):
                self._grammar.tokens.append(
                    (read_token(content, self._line, self._warn), self._line)
                )
                self._title = ""
            else:
                self._read_line()
        if self._comment_line:
            raise InputError("this comment is never closed; end it with '*)'", self._comment_line)
        if self._left:
            raise InputError(f"{cite(self._left)} has no right side; add '= ... .'", self._line)
        if self._groups:
            raise self._unfinished()
        return self._grammar, [self._scope] if self._scope else []

    def _read_line(self) -> None:
        match_lexeme = re.compile(_LEXEME).match
        place = self._skip_comment(0) if self._comment_line else 0
        while match := match_lexeme(self._text, place):
            lexeme, self._column, place = match[1], match.start(1), match.end()
            if lexeme == "(*":
                self._comment_line = self._line
                place = self._skip_comment(place)
            elif not self._groups:
                self._begin_rule(lexeme)
            elif _is_string(lexeme):
                sign = match_lexeme(self._text, place)
                if sign and sign[1] in _RANGE_SIGNS:
                    last = match_lexeme(self._text, sign.end())
                    self._add_range(lexeme, last[1] if last else "")
                    place = last.end() if last else place
                else:
                    self._groups[-1].items += self._terminals(lexeme)
            else:
                self._take(lexeme)

    def _skip_comment(self, start: int) -> int:
        end = self._text.find("*)", start)
        if end < 0:
            return len(self._text)
        self._comment_line = 0
        self._title = comment_title(self._text[start:end])
        return end + 2

    def _begin_rule(self, lexeme: str) -> None:
        if self._left and lexeme == "=":
            self._scope.titles.setdefault(self._left, self._title)
            self._groups.append(Group("=", self._scope[self._left], self._line))
            self._left = ""
        elif not self._left and re.fullmatch(WIRTH_NAME, lexeme):
            self._left = lexeme
        else:
            raise self._error(f"{cite(lexeme)} follows the end of a rule; write 'name = ... .'")

    def _take(self, lexeme: str) -> None:
        group = self._groups[-1]
        if lexeme in _CLOSER:
            self._groups.append(Group(lexeme, self._grammar.add_nonterminal(), self._line))
            group.items.append(self._groups[-1].nonterminal)
        elif lexeme in BARS:
            self._end_alternative(group)
        elif lexeme == _CLOSER.get(group.opener) or (lexeme in (".", ";") and group.opener == "="):
            self._end_alternative(self._groups.pop())
            if group.opener in "[{":
                self._grammar.add_alternative(group.nonterminal, (), group.line)
            self._title = ""
        elif lexeme in (".", ";", "="):
            raise self._unfinished()
        elif lexeme in _CLOSER.values():
            raise self._error(
                f"{cite(lexeme)} closes no bracket of its kind; open one, or quote it"
            )
        elif lexeme in QUOTE_PAIRS:
            raise self._error("this string is never closed; end it with the same quote")
        elif lexeme not in (",", *EPSILON_SIGNS):
            if not re.fullmatch(WIRTH_NAME, lexeme):
                raise self._error(
                    f"{cite(lexeme)} has no meaning in Wirth notation; put terminals in double "
                    "quotes, or write '->' in place of '='"
                )
            group.items.append(self._scope[lexeme])

    def _end_alternative(self, group: Group) -> None:
        if group.opener == "{":  # { x } is R, with R = x R | ε
            group.items.append(group.nonterminal)
        self._grammar.add_alternative(group.nonterminal, tuple(group.items), group.line)
        group.items = []

    def _terminals(self, string: str) -> list[str]:
        text = unescape_string(string.removeprefix("@")[1:-1], self._line)
        return [text] if string[0] == "@" and text else list(text)

    def _add_range(self, first: str, last: str) -> None:
        ends = self._terminals(first), self._terminals(last) if _is_string(last) else []
        low, high = map("".join, ends)
        if len(low) != 1 or len(high) != 1 or low > high:
            raise self._error('this range is not of two rising letters; write it as "a".."z"')
        self._budget.spend(20 * (ord(high) - ord(low)))
        choice = self._grammar.add_nonterminal()
        for letter in letters_between(low, high):
            self._grammar.add_alternative(choice, (letter,), self._line)
        self._groups[-1].items.append(choice)

    def _error(self, message: str) -> InputError:
        return syntax_error(self._text, self._column, message, self._line)

    def _unfinished(self) -> InputError:
        group = self._groups[-1]
        if group.opener in _CLOSER:
            problem = f"{cite(group.opener)} is never closed; add {cite(_CLOSER[group.opener])}"
        else:
            problem = (
                f"the rule for {cite(self._grammar.names[group.nonterminal])} has no final '.'; "
                "add one for Wirth notation, or write '->' in place of '='"
            )
        return InputError(problem, group.line)


def _opens_rule(lines: list[tuple[int, str]], place: int) -> bool:
    text = "\n".join(text for _, text in lines[place : place + 2]).lstrip()
    return bool(re.match(rf"(?m)\(\*|{WIRTH_RULE}", text))


def _is_string(lexeme: str) -> bool:
    return len(lexeme) > 1 and lexeme[0] in "@\"'“”„‘’"
