"""Writes an expression in Wirth notation, keeping its shape."""

from __future__ import annotations

from collections import Counter

from automata_fmt.regex.tree import (
    CONCAT,
    EMPTY,
    EPSILON,
    OPTION,
    PLUS,
    STAR,
    UNION,
    Node,
    postorder,
)
from automata_fmt.text.escapes import quote_symbol
from automata_fmt.writers.grammar import letter_name

LINE_WIDTH = 80
MAX_RULE_WIDTH = 72
MIN_NAMED_WIDTH = 14  # a shorter part is easier to read in place than to look up


def write_wirth(root: Node) -> str:
    """(0|1)*01 gives S = { "0" | "1" } "0" "1" .

    In a long expression, repeated parts and then the widest parts get rules of their own.
    """
    if root.kind == EMPTY:
        return "S = S .\n"
    nodes = postorder(root)
    layout = _Layout(nodes, name_repeats=False)
    if layout.widths[root] > MAX_RULE_WIDTH or layout.named:
        layout = _Layout(nodes, name_repeats=True)
    names = {root: letter_name(0)}
    rules = [root]
    lines = []
    for node in rules:  # it grows as new names are used
        words = []
        for word in layout.words[node]:
            if not isinstance(word, str):
                if word not in names:
                    names[word] = letter_name(len(names))
                    rules.append(word)
                word = names[word]
            words.append(word)
        lines += _wrap(f"{names[node]} =", words)
    return "".join(line + "\n" for line in lines)


class _Layout:
    """`words[node]` is a node's right side: text, and the nodes in `named` that it refers to."""

    def __init__(self, nodes: list[Node], name_repeats: bool) -> None:
        self.words: dict[Node, list[str | Node]] = {}
        self.widths: dict[Node, int] = {}
        self.named: set[Node] = set()
        uses = Counter(child for node in nodes for child in node.children)
        uses.update(node.children[0] for node in nodes if node.kind == PLUS)
        for node in nodes:
            self._lay_out(node)
            if name_repeats and uses[node] > 1 and self.widths[node] >= MIN_NAMED_WIDTH:
                self.named.add(node)

    def _lay_out(self, node: Node) -> None:
        excess = sum(map(self._width_in_place, node.children)) - MAX_RULE_WIDTH
        excess += 3 * len(node.children)
        for child in sorted(node.children, key=self.widths.__getitem__, reverse=True):
            if excess <= 0 or self.widths[child] < MIN_NAMED_WIDTH:
                break
            excess -= self._width_in_place(child) - 2
            self.named.add(child)
        words = self.words[node] = self._spell(node)
        self.widths[node] = sum(len(word) + 1 if isinstance(word, str) else 2 for word in words)

    def _width_in_place(self, node: Node) -> int:
        return 2 if node in self.named else self.widths[node]

    def _spell(self, node: Node) -> list[str | Node]:
        if node.kind == EPSILON:
            return ['""']
        if node.kind == CONCAT:
            return [word for child in node.children for word in self._factor(child)]
        if node.kind in (STAR, OPTION, PLUS):
            child = node.children[0]
            opener, closer = "[]" if node.kind == OPTION else "{}"
            first = self._factor(child) if node.kind == PLUS else []
            return [*first, opener, *self._in_place(child), closer]
        choices: list[list[str | Node]] = [[quote_symbol(symbol)] for symbol in node.symbols]
        choices += map(self._in_place, node.children)
        words: list[str | Node] = []
        for choice in choices:
            words += "|", *choice
        return words[1:]

    def _in_place(self, node: Node) -> list[str | Node]:
        return [node] if node in self.named else self.words[node]

    def _factor(self, node: Node) -> list[str | Node]:
        is_choice = node.kind == UNION or len(node.symbols) > 1
        if is_choice and node not in self.named:
            return ["(", *self.words[node], ")"]
        return self._in_place(node)


def _wrap(head: str, words: list[str]) -> list[str]:
    lines = [head]
    for word in words:
        if len(lines[-1]) + len(word) + 3 > LINE_WIDTH and len(lines[-1]) > len(head):
            lines.append(" " * len(head))
        lines[-1] += " " + word
    lines[-1] += " ."
    return lines
