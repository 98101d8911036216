"""Writes an expression in the plain or the textbook syntax."""

from __future__ import annotations

from automata_fmt.regex.tree import CONCAT, EMPTY, EPSILON, OPTION, STAR, SYMBOL, UNION
from automata_fmt.text.escapes import EPSILON_SIGNS, is_plain, quote_symbol, short_escape
from automata_fmt.text.kinds import CONCATENATION_DOTS, OPERATORS, has_rules, is_xml

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from automata_fmt.regex.tree import Node

    # How tightly a node's spelling binds, and its text and subexpressions in order.
    Spelling = tuple[int, list["str | tuple[Node, int]"]]

LOOSE, SEQUENCE, REPEATED, ATOM = range(4)
# Signs that only our own reader gives a meaning to.
OUR_SIGNS = frozenset(["@", "∅", " ", *EPSILON_SIGNS, *CONCATENATION_DOTS, *"∣∪∗"])
SPECIAL = OUR_SIGNS.union(OPERATORS, "\\[]{}.")


class PlainPrinter:
    """Takes the trees that the simplifier makes: no PLUS, and one symbol to a letter."""

    union_sign = "|"
    empty_word = "ε"
    empty_set = "∅"

    def write(self, root: Node) -> str:
        """Takes time linear in the text."""
        pieces = []
        spellings: dict[Node, Spelling] = {}
        pending: list[str | tuple[Node, int]] = [(root, LOOSE)]
        while pending:
            part = pending.pop()
            if isinstance(part, str):
                pieces.append(part)
                continue
            node, needed = part
            if node not in spellings:
                spellings[node] = self.spell(node)
            binding, parts = spellings[node]
            pending += reversed(parts if binding >= needed else ["(", *parts, ")"])
        text = "".join(pieces)
        # As it stands, the text would be taken for an option or for another kind of file.
        return f"({text})" if text[0] == "-" or has_rules(text) or is_xml(text) else text

    def suits(self, symbol: str) -> bool:
        """Whether every program that the syntax is meant for can read the symbol."""
        return True

    def spell(self, node: Node) -> Spelling:
        if node.kind in (EMPTY, EPSILON):
            return ATOM, [self.empty_set if node.kind == EMPTY else self.empty_word]
        if node.kind == SYMBOL:
            return ATOM, [self.letter(node.symbols[0])]
        if node.kind == CONCAT:
            return SEQUENCE, [(child, SEQUENCE) for child in node.children]
        if node.kind == UNION:
            return self.alternatives((child, LOOSE) for child in node.children)
        return REPEATED, [(node.children[0], ATOM), "*" if node.kind == STAR else "?"]

    def alternatives(self, terms: Iterable[str | tuple[Node, int]]) -> Spelling:
        return LOOSE, [part for term in terms for part in (self.union_sign, term)][1:]

    def letter(self, symbol: str) -> str:
        if len(symbol) > 1:
            return quote_symbol(symbol)
        if symbol in SPECIAL:
            return "\\" + symbol
        return symbol if is_plain(symbol) else short_escape(symbol)


class TextbookPrinter(PlainPrinter):
    union_sign = "+"

    def spell(self, node: Node) -> Spelling:
        if node.kind == OPTION:
            return self.alternatives([self.empty_word, (node.children[0], LOOSE)])
        return super().spell(node)
