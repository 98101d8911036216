"""Parses an expression in any of the syntaxes, with an explicit stack."""

from __future__ import annotations

from automata_fmt.errors import InputError
from automata_fmt.limits import MAX_EXPRESSION_LETTERS, NODES_PER_LETTER, expression_too_long
from automata_fmt.regex.scanner import (
    CLASS,
    COUNT,
    EMPTY_SET,
    EMPTY_WORD,
    LETTER,
    Scanner,
    scan_jflap,
)
from automata_fmt.regex.tree import OPTION, PLUS, STAR, Forest
from automata_fmt.text.escapes import syntax_error

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from automata_fmt.errors import Warn
    from automata_fmt.limits import Budget
    from automata_fmt.regex.scanner import Token
    from automata_fmt.regex.tree import Node

POSIX_EMPTY_SET = "a^"  # no line has a letter before its start
_REPEATS = {"*": STAR, "?": OPTION, "+": PLUS}
_OPERANDS = (LETTER, CLASS, EMPTY_WORD, EMPTY_SET)


def parse(
    text: str,
    syntax: str | None,
    warn: Warn,
    budget: Budget,
    alphabet: Sequence[str] | None = None,
    max_size: int = MAX_EXPRESSION_LETTERS,
) -> tuple[Node, set[str]]:
    """The tree and the alphabet. `syntax` is "plain", "textbook", "posix", "jflap" or None."""
    if text == POSIX_EMPTY_SET and syntax in (None, "posix"):
        text = EMPTY_SET
    if syntax == "jflap":
        tokens = scan_jflap(text or "!")
    else:
        tokens = Scanner(text, alphabet, budget).tokens(keep_spaces=syntax == "posix")
    if not tokens:
        raise InputError("the expression is empty; write ε or () for the empty word")
    symbols = set(alphabet or ())
    for kind, _, members in tokens:
        if kind in (LETTER, CLASS):
            symbols.update(members)
    plus = next((place for kind, place, _ in tokens if kind == "+"), None)
    if plus is not None and syntax == "plain":
        raise syntax_error(
            text, plus, "plain syntax has no '+'; write \\+, or give --syntax textbook or posix"
        )
    guess_union = plus is not None and syntax is None and plus_could_be_union(tokens)
    parser = _Parser(text, syntax, warn, max_size)
    tree = parser.parse(tokens, plus_is_union=guess_union or syntax == "textbook")
    if guess_union:
        warn("'+' was read as union, as with --syntax textbook; for one or more give posix", 0)
    return tree, symbols


def plus_could_be_union(tokens: Sequence[Token]) -> bool:
    """Whether each + stands between two operands, and nothing speaks for the other meaning."""
    kinds = ["(", *(kind for kind, _, _ in tokens), ")"]
    if not {"|", "?", CLASS, COUNT}.isdisjoint(kinds):
        return False
    return all(
        before in (*_OPERANDS, ")", "*") and after in (*_OPERANDS, "(")
        for before, kind, after in zip(kinds, kinds[1:], kinds[2:])
        if kind == "+"
    )


class _Group:
    """An open parenthesis, or the whole expression: its finished terms and its current one."""

    __slots__ = ("factors", "place", "terms")

    def __init__(self, place: int) -> None:
        self.place = place
        self.terms: list[Node] = []
        self.factors: list[Node] = []


class _Parser:
    def __init__(self, text: str, syntax: str | None, warn: Warn, max_size: int) -> None:
        self._text = text
        self._syntax = syntax
        self._warn = warn
        self._max_size = max_size
        self._forest = Forest()

    def parse(self, tokens: list[Token], plus_is_union: bool) -> Node:
        forest = self._forest
        groups = [_Group(0)]
        kinds = [*(kind for kind, _, _ in tokens), ""]  # "" is what lies beyond either end
        for index, (kind, place, symbols) in enumerate(tokens):
            group, before, after = groups[-1], kinds[index - 1], kinds[index + 1]
            if kind in (LETTER, CLASS):
                group.factors.append(forest.symbol(symbols))
            elif kind in (EMPTY_WORD, EMPTY_SET):
                group.factors.append(forest.epsilon if kind == EMPTY_WORD else forest.empty)
            elif kind == "(":
                groups.append(_Group(place))
            elif kind == ")":
                if len(groups) == 1:
                    raise self._error(place, "')' closes nothing; add '(', or write \\)")
                groups[-2].factors.append(self._close(group))
                groups.pop()
            elif kind == "|" or (kind == "+" and plus_is_union):
                if self._text[place] == "+" and (not group.factors or after in ("", ")")):
                    raise self._error(place, "this union lacks a side; write ε for the empty word")
                group.terms.append(forest.concat(group.factors))
                group.factors = []
            elif kind in "^$":
                at_edge = (before if kind == "^" else after) in ("", "|")
                self._check_anchor(kind, place, at_edge and len(groups) == 1)
            else:
                self._check_repeat(kind, place, before, group)
                group.factors[-1] = self._repeat(group.factors[-1], kind, symbols)
        if len(groups) > 1:
            raise self._error(groups[-1].place, "'(' is never closed; add ')', or write \\(")
        return self._close(groups[0])

    def _close(self, group: _Group) -> Node:
        whole = self._forest.union([*group.terms, self._forest.concat(group.factors)])
        self._check_size(whole, 1)
        return whole

    def _check_anchor(self, sign: str, place: int, at_edge: bool) -> None:
        """An expression always matches whole words, so an anchor at its edge changes nothing."""
        if not at_edge:
            raise self._error(
                place, f"'{sign}' is an anchor and cannot stand here; drop it, or write \\{sign}"
            )
        if self._syntax != "posix":
            self._warn(f"'{sign}' was read as an anchor; write \\{sign} for the letter", 0)

    def _check_repeat(self, kind: str, place: int, before: str, group: _Group) -> None:
        sign = self._text[place]
        if not group.factors:
            raise self._error(
                place, f"'{sign}' has nothing to repeat; write \\{sign} for the letter"
            )
        # Here grep repeats the repeat, while Python and Perl make it lazy or possessive.
        lazy = kind == "?" and before in ("+", COUNT)
        if lazy or (kind == "+" and before in (*_REPEATS, COUNT)):
            raise self._error(
                place,
                f"{'lazy' if lazy else 'possessive'} repeats are not read; put the first repeat in "
                "parentheses" + ("" if lazy else ", or write '|' for a union"),
            )

    def _repeat(self, body: Node, kind: str, bounds: Sequence[str]) -> Node:
        forest = self._forest
        if kind != COUNT:
            return forest.repeat(_REPEATS[kind], body)
        least, most = int(bounds[0]), int(bounds[1] or bounds[0])
        if not body.size:
            return body if least else forest.epsilon
        self._check_size(body, most)
        if not bounds[1]:
            return forest.concat(
                [*[body] * (least - 1), forest.repeat(PLUS if least else STAR, body)]
            )
        # (x(x(x)?)?)? has a linear number of moves, where x?x?x? has a quadratic one.
        tail = forest.epsilon
        for _ in range(most - least):
            tail = forest.repeat(OPTION, forest.concat([body, tail]))
        return forest.concat([*[body] * least, tail])

    def _check_size(self, node: Node, copies: int) -> None:
        too_heavy = copies * node.weight > NODES_PER_LETTER * self._max_size
        if too_heavy or copies * node.size > self._max_size:
            raise expression_too_long(self._max_size)

    def _error(self, place: int, message: str) -> InputError:
        return syntax_error(self._text, place, message)
