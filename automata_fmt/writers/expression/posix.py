"""Writes an expression that `grep -Ex`, Python's `re.fullmatch` and our reader all agree on."""

from __future__ import annotations

from itertools import takewhile
from operator import is_

from automata_fmt.regex.simplifier import factors as factors_of
from automata_fmt.regex.tree import CONCAT, OPTION, STAR, SYMBOL, Forest, Node
from automata_fmt.text.classes import CharClass, has_class, inverted
from automata_fmt.text.escapes import is_plain, letter_runs, spell_class
from automata_fmt.text.expression.signs import OUR_SIGNS, POSIX_EMPTY_SET
from automata_fmt.writers.expression.plain import ATOM, LOOSE, SEQUENCE, PlainPrinter, Spelling

MAX_COUNT = 32_767  # GNU grep takes no more
MIN_COUNTED_LETTERS = 6  # aaaaa is no longer than a{5}
# Brackets take these as they are in every dialect and at every place.
_SAFE_IN_CLASS = frozenset("!\"#$%'()*+,./;<>?@_`{} ")


class PosixPrinter(PlainPrinter):
    empty_word = "()"
    empty_set = POSIX_EMPTY_SET

    def __init__(self) -> None:
        super().__init__()
        self._forest = Forest()

    def suits(self, symbol: str) -> bool:
        if isinstance(symbol, CharClass):
            return True
        return len(symbol) == 1 and (symbol in " \t" or is_plain(symbol))

    def letter(self, symbol: str) -> str:
        if isinstance(symbol, CharClass):
            if symbol.ranges != inverted(((10, 10),)):
                return spell_class(symbol)
            return "(.)" if "." in self.ambiguous else "."
        # grep warns of a needless backslash.
        if (
            symbol in OUR_SIGNS
            or symbol in ("\t", "]", "}")
            or symbol in self.ambiguous - {".", "+"}
        ):
            return f"[{symbol}]"
        if len(symbol) == 1 and ord(symbol) > 0xFFFF and not is_plain(symbol):
            return f"\\U{ord(symbol):08x}"  # Python would take our \u pair for two characters
        return super().letter(symbol)

    def spell(self, node: Node) -> Spelling:
        if node.kind != CONCAT and _nested_options(node)[1] < 2:
            return super().spell(node)
        runs = _runs(self._with_whole_copies(factors_of(node)))
        parts = [part for run in runs for part in self._spell_run(*run)]
        return SEQUENCE, parts

    def spell_union(self, node: Node) -> Spelling:
        if has_class(symbol for child in node.children for symbol in child.symbols):
            return super().spell_union(node)
        members = {
            symbol: child
            for child in node.children
            for symbol in child.symbols
            if len(symbol) == 1
            and symbol.isascii()
            and (symbol.isalnum() or symbol in _SAFE_IN_CLASS)
        }
        if len(members) < 2:
            return super().spell_union(node)
        letters = "[" + "".join(letter_runs(sorted(members))) + "]"
        in_class = set(members.values())
        others = [(child, LOOSE) for child in node.children if child not in in_class]
        return self.alternatives([letters, *others]) if others else (ATOM, [letters])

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
        worth_counting = most >= (MIN_COUNTED_LETTERS if body.kind == SYMBOL else 2)
        if worth_counting and most <= MAX_COUNT:
            bounds = f"{plain}," if starred else f"{plain},{most}" if optional else f"{plain}"
            return [*parts, atom, f"{{{bounds}}}"]
        if starred and plain and "+" not in self.ambiguous:  # a+b could be a union
            return [*parts, *[copy] * (plain - 1), atom, "+"]
        tail: list[str | tuple[Node, int]] = [atom, "*"] if starred else [atom, "?"] * optional
        return [*parts, *[copy] * plain, *tail]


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
