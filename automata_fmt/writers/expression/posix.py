"""Writes an expression that `grep -Ex`, Python's `re.fullmatch` and our reader all agree on."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import takewhile
from operator import is_

from automata_fmt.regex.simplifier import factors as factors_of
from automata_fmt.regex.tree import CONCAT, OPTION, PLUS, STAR, SYMBOL, Forest, Node
from automata_fmt.text.classes import CharClass, inverted, is_long, ranges_of
from automata_fmt.text.escapes import is_plain, letters_between, spell_class
from automata_fmt.text.signs import OUR_SIGNS, POSIX_EMPTY_SET
from automata_fmt.writers.expression.plain import (
    ATOM,
    LOOSE,
    REPEATED,
    SEQUENCE,
    PlainPrinter,
    Spelling,
)

MAX_COUNT = 32_767  # GNU grep takes no more
MIN_COUNTED_LETTERS = 6  # aaaaa is no longer than a{5}
MAX_LISTED_RANGE = 64
MAX_PERIOD = 16  # factors in a part that is looked for again right after itself


class PosixPrinter(PlainPrinter):
    empty_word = "()"
    empty_set = POSIX_EMPTY_SET

    def __init__(self) -> None:
        super().__init__()
        self._forest = Forest()

    def write(self, root: Node) -> str:
        self.unsuited = {}
        return super().write(root)

    def letter(self, symbol: str) -> str:
        if isinstance(symbol, CharClass):
            return self._class(symbol)
        if is_long(symbol) or not (symbol in " \t" or is_plain(symbol)):
            self.unsuited[symbol] = None
        # grep warns of a needless backslash.
        if (
            symbol in OUR_SIGNS
            or symbol in ("\t", "]", "}")
            or symbol in self.ambiguous - {".", "+"}
        ):
            return f"[{symbol}]"
        if len(symbol) == 1 and ord(symbol) > 0xFFFF and not is_plain(symbol):
            return f"\\U{ord(symbol):08x}"  # Python would take our \\u pair for two characters
        return super().letter(symbol)

    def _class(self, members: CharClass) -> str:
        """In brackets grep has no escapes, so a tab stands as itself, and a line feed cannot."""
        if members.ranges == inverted(((10, 10),)):
            return "(.)" if "." in self.ambiguous else "."
        text = re.sub(
            r"\\(.)", lambda escape: "\t" if escape[1] == "t" else escape[0], spell_class(members)
        )
        text = re.sub(r"([^\0-\x7f])-([^\0-\x7f])", _listed, text)
        if "\\" in text.replace("\\\\", "") or re.search(r".-[^\0-\x7f]", text):
            self.unsuited[members] = None
        return text

    def _choice(self, symbols: Sequence[str]) -> list[str]:
        """One class, where there are several characters, and then each longer symbol."""
        characters = [symbol for symbol in symbols if not is_long(symbol)]
        if len(characters) > 1:
            characters = [CharClass(ranges_of(characters))]
        return list(map(self.letter, [*characters, *filter(is_long, symbols)]))

    def spell(self, node: Node) -> Spelling:
        if node.kind == SYMBOL:
            return self.alternatives(self._choice(node.symbols))
        if node.kind != CONCAT and _nested_options(node)[1] < 2:
            return super().spell(node)
        runs = _runs(self._with_periods(self._with_whole_copies(factors_of(node))))
        parts = [part for run in runs for part in self._spell_run(*run)]
        return SEQUENCE, parts

    def spell_union(self, node: Node) -> Spelling:
        letters = self._choice([symbol for child in node.children for symbol in child.symbols])
        return self.alternatives(
            [*letters, *((child, LOOSE) for child in node.children if not child.symbols)]
        )

    def _with_periods(self, factors: list[Node]) -> list[Node]:
        """xyxyxy is three copies of the one factor xy."""
        result: list[Node] = []
        place = 0
        while place < len(factors):
            best = 0, 1, 1  # what it saves, the period, the copies
            for period in range(2, MAX_PERIOD + 1):
                part, copies = factors[place : place + period], 1
                while (
                    len(set(part)) > 1
                    and factors[(start := place + copies * period) : start + period] == part
                ):
                    copies += 1
                saved = (copies - 1) * sum(map(_least_length, dict.fromkeys(part))) - len("(){2}")
                best = max(best, (saved, period, copies), key=lambda entry: entry[0])
            _, period, copies = best
            result += [self._forest.concat(factors[place : place + period])] * copies
            place += period * copies
        return result

    def _with_whole_copies(self, factors: tuple[Node, ...]) -> list[Node]:
        """x(yx)*y = (xy)(xy)*, where x or y may be empty. The copy becomes one factor."""
        result: list[Node] = []
        place = 0
        while place < len(factors):
            factor, place = factors[place], place + 1
            body = factor.children[0] if factor.kind == STAR else factor
            parts = body.children if body.kind == CONCAT else ()
            after = len(list(takewhile(bool, map(is_, parts, factors[place : place + len(parts)]))))
            before = len(parts) - after
            if parts and tuple(result[len(result) - before :]) == parts[after:]:
                copy = self._forest.concat(parts[after:] + parts[:after])
                result[len(result) - before :] = [copy]
                factor, place = self._forest.repeat(STAR, copy), place + after
            result.append(factor)
        return result

    def _spell_run(
        self, body: Node, plain: int, optional: int, starred: bool
    ) -> list[str | tuple[Node, int]]:
        atom, copy = (body, ATOM), (body, SEQUENCE)
        parts: list[str | tuple[Node, int]] = []
        while plain > MAX_COUNT:
            parts += atom, f"{{{MAX_COUNT}}}"
            plain -= MAX_COUNT
        most = plain + optional
        worth_counting = most >= (
            MIN_COUNTED_LETTERS if body.kind == SYMBOL and _least_length(body) == 1 else 2
        )
        if worth_counting and most <= MAX_COUNT:
            bounds = f"{plain}," if starred else f"{plain},{most}" if optional else f"{plain}"
            return [*parts, atom, f"{{{bounds}}}"]
        if starred and plain and "+" not in self.ambiguous:  # a+b could be a union
            return [*parts, *[copy] * (plain - 1), atom, "+"]
        tail: list[str | tuple[Node, int]] = [atom, "*"] if starred else [atom, "?"] * optional
        return [*parts, *[copy] * plain, *tail]


class VerbatimPosixPrinter(PosixPrinter):
    """Keeps the shape of the tree, for text that is shown beside what a user typed."""

    def spell(self, node: Node) -> Spelling:
        if node.kind == PLUS:
            return REPEATED, [(node.children[0], ATOM), "+"]
        return super().spell(node) if node.kind == SYMBOL else PlainPrinter.spell(self, node)

    def spell_union(self, node: Node) -> Spelling:
        return PlainPrinter.spell_union(self, node)


def _listed(span: re.Match[str]) -> str:
    """Outside ASCII, what a range holds depends on grep's locale."""
    letters = (
        letters_between(span[1], span[2]) if ord(span[2]) - ord(span[1]) < MAX_LISTED_RANGE else []
    )
    return "".join(letters) if letters and all(map(is_plain, letters)) else span[0]


def _least_length(node: Node) -> int:
    return (1 if len(node.symbols) == 1 else len("[a-z]")) if node.symbols else 2 * node.weight


def _nested_options(node: Node) -> tuple[Node, int]:
    """(x(xx?)?)? is x at most 3 times. Any other node counts as itself, 0 times."""
    if node.kind != OPTION:
        return node, 0
    body, depth = node.children[0], 1
    inner = body
    unit = None
    while inner.kind == CONCAT:
        end = -1 if inner.children[-1].kind == OPTION else 0
        rest = inner.children[:-1] if end else inner.children[1:]
        if inner.children[end].kind != OPTION or rest != (unit or rest):
            break
        unit, inner, depth = rest, inner.children[end].children[0], depth + 1
        if factors_of(inner) == unit:
            return inner, depth
    return body, 1


def _runs(parts: list[Node]) -> list[tuple[Node, int, int, bool]]:
    """Joins neighbours with one body: (body, plain copies, optional copies, whether starred)."""
    runs: list[tuple[Node, int, int, bool]] = []
    for factor in parts:
        body, options = _nested_options(factor)
        body = factor.children[0] if factor.kind == STAR else body
        _, plain, optional, starred = (
            runs.pop() if runs and runs[-1][0] is body else (body, 0, 0, False)
        )
        plain += factor is body
        optional += options
        runs.append((body, plain, optional, starred or factor.kind == STAR))
    return runs
