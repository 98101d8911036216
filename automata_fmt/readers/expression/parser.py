"""Parses an expression in any of the syntaxes, with an explicit stack."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from automata_fmt.errors import Code, Diagnostic, Error, InputError, Warn, refusal
from automata_fmt.limits import NODES_PER_LETTER, expression_too_long
from automata_fmt.readers.expression.ambiguities import Ambiguities
from automata_fmt.readers.expression.bare_letters import add_bare_letters
from automata_fmt.readers.expression.layout import Layout, Span
from automata_fmt.readers.expression.parsed import Expression, Parsed
from automata_fmt.readers.expression.plus import plus_is_union, with_unions_told_apart
from automata_fmt.readers.expression.scanner import Scanner, Vocabulary, scan_jflap
from automata_fmt.regex.tree import (
    LAZY_ROUND,
    LAZY_START,
    OPTION,
    PLUS,
    STAR,
    SYMBOL,
    FaithfulForest,
    Forest,
    Node,
)
from automata_fmt.text.escapes import syntax_error
from automata_fmt.text.options import Options
from automata_fmt.text.signs import (
    ANY,
    CLASS,
    COUNT,
    DOT,
    EMPTY_SET,
    EMPTY_WORD,
    OPERANDS,
    PART,
    POSIX_EMPTY_SET,
    POWER,
    Token,
)


class Located(NamedTuple):
    """A tree in which each typed letter is a node of its own, and where its parts were typed."""

    root: Node
    layout: Layout


_WITH_LETTERS = OPERANDS - {PART, EMPTY_WORD}
_REPEATS = {"*": STAR, "?": OPTION, "+": PLUS}


def parse(text: str, options: Options) -> Parsed:
    """Gives the tree and the symbols of one expression, or raises InputError."""
    return parse_lines([Expression("", text, 0)], options)[0]


def parse_located(lines: Sequence[Expression], options: Options) -> Located:
    """Gives the tree of the first expression, and where each of its parts was typed."""
    layout = Layout()
    return Located(parse_lines(lines, options, layout)[0][0], layout)


def parse_lines(
    lines: Sequence[Expression], options: Options, layout: Layout | None = None
) -> list[Parsed]:
    """Each line that defines no name. The lines share their names and their meaning of +."""
    parser = _Parser(options, layout)
    warnings: list[Diagnostic] = []  # held back, since an error makes them noise
    warn = Warn(warnings.append)
    found = []
    symbols = set(options.alphabet or ())
    scanned = scan_lines(lines, options._replace(warn=warn))
    is_union = plus_is_union(lines, scanned, options.syntax, warn)
    for line, tokens in zip(lines, scanned):
        with _placed(line):
            tree = parser.parse(line, tokens, is_union)
        symbols.update(s for kind, _, own in tokens if kind in _WITH_LETTERS for s in own)
        if options.letters and options.syntax is None:
            options.letters.symbols |= symbols
            add_bare_letters(options.letters, line, tokens)
        if line.name:
            parser.parts[line.name] = tree
        else:
            found.append((tree, set(symbols)))
    for warning in warnings:
        options.warn.say(warning)
    return found


def scan_lines(lines: Sequence[Expression], options: Options) -> list[list[Token]]:
    """A line can use the names of those above it."""
    words = Vocabulary(options)
    scanned = []
    for line in lines:
        with _placed(line):
            warn = options.warn.at_line(line.line)
            scanned.append(_scan(line.text, options._replace(warn=warn), words))
        if line.name:
            words.add(line.name, PART)
    return scanned


def operators_in(lines: Sequence[Expression], options: Options) -> Iterator[tuple[str, str]]:
    """The name of each operator that was typed, and its sign."""
    words = Vocabulary(options)
    scanned = [_scan(line.text, options, words) for line in lines]
    plus = "union" if plus_is_union(lines, scanned, options.syntax, Warn()) else "plus"
    names = {"|": "union", "*": "star", "?": "option", "+": plus, COUNT: "count", POWER: "count"}
    for line, tokens in zip(lines, scanned):
        for kind, place, _ in tokens:
            sign = line.text[place]
            if kind in (CLASS, ANY, DOT) and sign in ".[\\":
                yield "class", sign
            elif kind in names:
                yield (
                    "plus" if kind == POWER and "+" in line.text[place:][:3] else names[kind],
                    sign,
                )


@contextmanager
def _placed(expression: Expression) -> Iterator[None]:
    try:
        yield
    except Error as error:
        if expression.view and (column := error.diagnostic.column):
            expression.view.point(error, expression.start + column - 1)
        error.line = expression.line
        raise


def _scan(text: str, options: Options, words: Vocabulary) -> list[Token]:
    if options.syntax == "jflap":
        return scan_jflap(text or "!")
    typed = text if options.syntax else text.strip()
    if typed == POSIX_EMPTY_SET and options.syntax in (None, "posix"):
        return [(EMPTY_SET, 0, ())]
    tokens = Scanner(text, options, words).tokens()
    if not tokens:
        raise refusal(Code.NO_LANGUAGE, "the expression is empty", "write () for the empty word")
    Ambiguities(text, tokens, options).warn()
    if options.syntax is None and "+" in text:
        return with_unions_told_apart(text, tokens, options)
    return tokens


class _Group:
    """An open parenthesis, or the whole expression: its finished terms and its current one.

    An expression matches whole words, so an anchor changes nothing if no letter can stand beyond
    it. `anchor` is the place of any anchor inside, `dollar` that of any $ inside, and `term_end`
    that of a $ in the current term. `leads` says that no letter can come before the group.
    """

    __slots__ = ("anchor", "dollar", "factors", "leads", "place", "term_end", "terms")

    def __init__(self, place: int, leads: bool) -> None:
        self.place = place
        self.leads = leads
        self.terms: list[Node] = []
        self.factors: list[Node] = []
        self.anchor = self.dollar = self.term_end = -1

    def is_at_start(self) -> bool:
        return self.leads and not (self.factors and any(factor.size for factor in self.factors))


class _Parser:
    def __init__(self, options: Options, layout: Layout | None) -> None:
        self._layout = layout
        self._warn = options.warn
        self._text = ""
        self._syntax = options.syntax
        self._max_size = options.max_size
        self._forest = FaithfulForest() if options.is_faithful else Forest()
        self.parts: dict[str, Node] = {}

    def parse(self, expression: Expression, tokens: list[Token], plus_is_union: bool) -> Node:
        self._expression, self._text = expression, expression.text
        self._groups = [_Group(0, True)]
        self._closed = self._groups[0]  # the latest group that was closed
        kinds = [*(kind for kind, _, _ in tokens), ""]  # "" is what lies beyond either end
        for index, token in enumerate(tokens):
            self._take(token, kinds[index - 1], kinds[index + 1], plus_is_union)
            if self._layout:
                self._lay_out(self._layout, tokens, index)
        if len(self._groups) > 1:
            raise self._error(
                self._groups[-1].place, "'(' is never closed", "add ')', or write \\("
            )
        return self._close(self._groups[0])

    def _lay_out(self, layout: Layout, tokens: list[Token], index: int) -> None:
        """Notes the factor that the token has just ended, if it has."""
        (kind, start, _), factors = tokens[index], self._groups[-1].factors
        if not factors or kind in ("^", "$"):
            return
        end = tokens[index + 1][1] if index + 1 < len(tokens) else len(self._text)
        last = start + max(0, len(self._text[start:end].rstrip()) - 1)
        first = self._closed.place if kind == ")" else start
        span = Span(self._expression.place(first), self._expression.place(last))
        if kind in OPERANDS or kind == ")":
            layout.add_factor(factors[-1], span)
        else:
            layout.add_repeat(factors[-1], span)

    def _take(self, token: Token, before: str, after: str, plus_is_union: bool) -> None:
        kind, place, symbols = token
        if kind == "+" and self._syntax == "plain":
            option = "--syntax textbook or posix"
            raise self._error(place, "plain syntax has no '+'", "write \\+", option)
        if kind in OPERANDS or kind == "(":
            self._begin_factor(kind, symbols, place)
        elif kind == ")":
            self._end_group(place)
        elif kind in ("|", ",") or (kind == "+" and plus_is_union):
            self._end_term(place, after)
        elif kind in ("^", "$"):
            self._anchor(kind, place)
        else:
            self._repeat_factor(token, before, after)

    def _begin_factor(self, kind: str, symbols: Sequence[str], place: int) -> None:
        group = self._groups[-1]
        if group.term_end >= 0:
            raise self._misplaced_anchor(group.term_end)
        if kind == "(":
            self._groups.append(_Group(place, group.is_at_start()))
        else:
            group.factors.append(self._operand(kind, symbols))

    def _end_group(self, place: int) -> None:
        if len(self._groups) == 1:
            raise self._error(place, "')' closes nothing", "add '(', or write \\)")
        closed = self._closed = self._groups.pop()
        outer = self._groups[-1]
        outer.factors.append(self._close(closed))
        outer.anchor, outer.term_end = max(outer.anchor, closed.anchor), closed.dollar
        outer.dollar = max(outer.dollar, closed.dollar)

    def _end_term(self, place: int, after: str) -> None:
        group = self._groups[-1]
        if self._text[place] == "+" and (not group.factors or after in ("", ")")):
            fix = "write ε for it, or ^+ for one or more"
            raise self._error(place, "this union lacks a side", fix)
        group.terms.append(self._forest.concat(group.factors))
        group.factors, group.term_end = [], -1

    def _anchor(self, sign: str, place: int) -> None:
        group = self._groups[-1]
        if sign == "^" and not group.is_at_start():
            raise self._misplaced_anchor(place)
        group.anchor = place
        if self._syntax == "token":
            problem = f"the anchor {sign} was dropped, so the token matches anywhere"
            self._warn(Code.OPERATOR, problem, "remove it, or match the line end with \\n")
        if sign == "$":
            group.dollar = group.term_end = place

    def _repeat_factor(self, token: Token, before: str, after: str) -> None:
        (kind, place, bounds), group = token, self._groups[-1]
        if kind == "?" and before in ("+", COUNT) and group.factors:
            return  # a lazy repeat has the words of the greedy one
        if before in ("^", "$") or (before == ")" and kind != "?" and self._closed.anchor >= 0):
            raise self._misplaced_anchor(group.anchor)
        self._check_repeat(kind, place, before, group)
        body = group.factors[-1]
        if after == "?" and self._syntax == "token":
            start, each = (self._forest.symbol([mark]) for mark in (LAZY_START, LAZY_ROUND))
            repeat = self._repeat(self._forest.concat([each, body]), kind, bounds)
            group.factors[-1] = self._forest.concat([start, repeat])
        else:
            group.factors[-1] = self._repeat(body, kind, bounds)

    def _operand(self, kind: str, symbols: Sequence[str]) -> Node:
        if kind in (EMPTY_WORD, EMPTY_SET):
            return self._forest.epsilon if kind == EMPTY_WORD else self._forest.empty
        if kind == PART:
            return self.parts[symbols[0]]
        letter = self._forest.symbol(symbols)
        if self._layout and letter.size:
            letter = Node(SYMBOL, (), letter.symbols, len(self._layout.factors))
        return letter

    def _close(self, group: _Group) -> Node:
        whole = self._forest.union([*group.terms, self._forest.concat(group.factors)])
        self._check_size(whole, 1)
        return whole

    def _misplaced_anchor(self, place: int) -> InputError:
        sign = "^" if self._text[place : place + 2].startswith(("^", "\\A")) else "$"
        problem, fix = "an anchor cannot stand here", f"write \\{sign} for the letter"
        if sign == "^":
            return self._error(place, problem, fix, "--syntax textbook for an exponent")
        return self._error(place, problem, f"{fix}, or () for the empty word")

    def _check_repeat(self, kind: str, place: int, before: str, group: _Group) -> None:
        sign = self._text[place]
        if not group.factors:
            raise self._error(
                place, f"'{sign}' has nothing to repeat", f"write \\{sign} for the letter"
            )
        # Here grep repeats the repeat, while Python and Perl make it possessive.
        if kind == "+" and before in (*_REPEATS, COUNT):
            raise self._error(
                place,
                "possessive repeats are not read",
                "write '|' for a union, or parentheses around the first repeat to repeat it",
            )

    def _repeat(self, body: Node, kind: str, bounds: Sequence[str]) -> Node:
        forest = self._forest
        if kind not in (COUNT, POWER):
            return forest.repeat(_REPEATS[kind], body)
        least, most = int(bounds[0]), int(bounds[1] or bounds[0])
        if not body.size:
            return body if least else forest.epsilon
        self._check_size(body, most)
        if not bounds[1]:
            return forest.concat(
                [*[body] * (least - 1), forest.repeat(PLUS if least else STAR, body)]
            )
        # (x(x(x)?)?)? has a linear number of transitions, where x?x?x? has a quadratic one.
        tail: list[Node] = []
        for _ in range(most - least):
            tail = [forest.repeat(OPTION, forest.concat([body, *tail]))]
        return forest.concat([*[body] * least, *tail])

    def _check_size(self, node: Node, copies: int) -> None:
        too_heavy = copies * node.weight > NODES_PER_LETTER * self._max_size
        if too_heavy or copies * node.size > self._max_size:
            raise expression_too_long(self._max_size)

    def _error(self, place: int, problem: str, fix: str, option: str = "") -> InputError:
        return syntax_error(self._text, place, problem, fix, option=option)
