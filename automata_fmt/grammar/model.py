"""The tokens and grammars of one file. Its language is the union of theirs."""

from __future__ import annotations

from functools import cached_property

TYPE_CHECKING = False
if TYPE_CHECKING:
    # A string is a terminal, and an integer is a nonterminal.
    Item = str | int
    Alternative = tuple[Item, ...]


class Grammar:
    """Nonterminals are numbered through the whole file, so two grammars can reuse a name.

    One with no alternative derives nothing. One named "" stands for a bracket of Wirth notation.
    """

    def __init__(self) -> None:
        self.names: list[str] = []
        self.alternatives: list[list[Alternative]] = []
        self.lines: list[list[int]] = []  # the line of each alternative
        self.starts: dict[int, str] = {}  # start symbol -> its token label, by falling priority
        self.tokens: list[tuple[str, int]] = []  # text, line
        self.declared_terminals: list[str] = []

    def add_nonterminal(self, name: str = "") -> int:
        self.names.append(name)
        self.alternatives.append([])
        self.lines.append([])
        return len(self.names) - 1

    def add_alternative(self, nonterminal: int, items: Alternative, line: int = 0) -> None:
        self.alternatives[nonterminal].append(items)
        self.lines[nonterminal].append(line)

    def first_line(self, nonterminal: int) -> int:
        return min(self.lines[nonterminal], default=0)

    @cached_property
    def uses(self) -> dict[int, list[int]]:
        """The nonterminals on the right sides of each nonterminal, once the grammar is complete."""
        return {
            left: [item for items in rule for item in items if isinstance(item, int)]
            for left, rule in enumerate(self.alternatives)
        }

    def terminals(self) -> set[str]:
        items = {item for rule in self.alternatives for items in rule for item in items}
        return {item for item in items if isinstance(item, str)}.union(self.declared_terminals)


class Scope(dict[str, int]):
    """The nonterminals of one grammar, by name. Looking a name up creates it."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self.titles: dict[str, str] = {}  # name -> the one-word comment above its first rule

    def __missing__(self, name: str) -> int:
        self[name] = self._grammar.add_nonterminal(str(name))
        return self[name]
