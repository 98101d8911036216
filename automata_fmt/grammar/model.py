"""The tokens and the grammars of one file. The language of the file is the union of theirs.

The model is that of a context-free grammar: each nonterminal has a list of alternatives, and each
alternative is a tuple of terminals and nonterminals. A reader expands the brackets and repeats of
EBNF into nonterminals that have no name. `sides.py` checks later that the grammar is regular.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import chain

from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.errors import InputError
from automata_fmt.lexing.labels import INITIAL, TokenRule

# A string is a terminal, and an integer is a nonterminal.
Item = str | int
Alternative = tuple[Item, ...]


class Grammar:
    """Nonterminals are numbered through the whole file, so two grammars can use the same name.

    A nonterminal with no alternative derives nothing. One named "" stands for a bracket or a
    repeat.
    """

    def __init__(self) -> None:
        self.names: list[str] = []
        self.alternatives: list[list[Alternative]] = []
        self.lines: list[list[int]] = []  # the line of each alternative
        self.starts: dict[int, str] = {}  # start symbol -> its token label, by falling priority
        self.tokens: list[tuple[str, int]] = []  # text, line
        self.modes: list[tuple[int, str]] = []  # each begins at its line
        self.no_skip: set[str] = set()  # the modes that skip no white space
        self.rules: dict[int, TokenRule] = {}  # of the tokens that have actions, by line
        self.declared_terminals: list[str] = []
        self.faults: dict[int, InputError] = {}  # raised only if the nonterminal is needed
        self.unknown_line: InputError | None = None  # the first line that is no rule and no token
        self.differences: set[int] = set()  # each is its first alternative minus its second

    def add_nonterminal(self, name: str = "") -> int:
        """Adds a nonterminal with no alternatives yet, and returns its number."""
        self.names.append(name)
        self.alternatives.append([])
        self.lines.append([])
        return len(self.names) - 1

    def add_alternative(self, nonterminal: int, items: Alternative, line: int = 0) -> None:
        """Adds the rule `nonterminal -> items`. The empty tuple is ε."""
        self.alternatives[nonterminal].append(items)
        self.lines[nonterminal].append(line)

    def add_choice(self, symbols: Iterable[str], line: int) -> int:
        """Adds a nonterminal that derives any one of these terminals, and returns it."""
        choice = self.add_nonterminal()
        for symbol in symbols:
            self.add_alternative(choice, (symbol,), line)
        return choice

    def add_automaton(self, left: int, automaton: Automaton, line: int) -> None:
        """Lets `left` derive the automaton's words, through a nonterminal for each state."""
        states = [self.add_nonterminal() for _ in range(automaton.size)]
        for state in automaton.initials:
            self.add_alternative(left, (states[state],), line)
        for source, symbol, target in automaton.all_transitions():
            letter = () if symbol == EPSILON else (automaton.alphabet[symbol],)
            self.add_alternative(states[source], (*letter, states[target]), line)
        for state in sorted(automaton.finals):
            self.add_alternative(states[state], (), line)

    def reached_from(self, starts: Iterable[int]) -> list[int]:
        """These nonterminals and all that their rules lead to, in breadth-first order."""
        reached = list(dict.fromkeys(starts))
        seen = set(reached)
        for left in reached:
            for items in self.alternatives[left]:
                for item in items:
                    if isinstance(item, int) and item not in seen:
                        seen.add(item)
                        reached.append(item)
        return reached

    def part(self, starts: Sequence[int]) -> Grammar:
        """A grammar of these start symbols and of what they use, with no tokens."""
        part = Grammar()
        new = {old: part.add_nonterminal(self.names[old]) for old in self.reached_from(starts)}
        for old, left in new.items():
            for items, line in zip(self.alternatives[old], self.lines[old]):
                renamed = (new[item] if isinstance(item, int) else item for item in items)
                part.add_alternative(left, tuple(renamed), line)
        part.starts = {new[start]: self.starts.get(start, "") for start in starts}
        part.declared_terminals = self.declared_terminals
        part.faults = {new[old]: self.faults[old] for old in new if old in self.faults}
        part.differences = {new[old] for old in new if old in self.differences}
        return part

    def first_line(self, nonterminal: int) -> int:
        """The line of the nonterminal's first rule, or 0 if it has none."""
        return min(self.lines[nonterminal], default=0)

    def mode_at(self, line: int) -> str:
        """The mode of the lexer that this line belongs to."""
        place = bisect_right(self.modes, (line, ""))
        return self.modes[place - 1][1] if place else INITIAL

    def label_at(self, line: int, name: str) -> str:
        """The label of the token or the grammar on this line, with its actions if it has any."""
        if not (self.modes or self.rules):
            return name
        return self.rules.get(line, TokenRule(name)).label()

    def uses(self) -> dict[int, list[int]]:
        """The nonterminals on the right sides of each nonterminal."""
        return {
            left: [item for items in rule for item in items if isinstance(item, int)]
            for left, rule in enumerate(self.alternatives)
        }

    def terminals(self) -> set[str]:
        """The terminals that the rules use or that were declared. Tokens do not count."""
        items = set(chain.from_iterable(chain.from_iterable(self.alternatives)))
        return {item for item in items if isinstance(item, str)}.union(self.declared_terminals)


class Scope(dict[str, int]):
    """The nonterminals of one grammar, by name. Looking a name up creates it."""

    def __init__(self, grammar: Grammar, ignores_case: bool = False) -> None:
        self._grammar = grammar
        self._ignores_case = ignores_case
        self.titles: dict[str, str] = {}  # name -> the one-word comment above its first rule

    def __missing__(self, name: str) -> int:
        self[name] = self._grammar.add_nonterminal(str(name))
        return self[name]

    def defined(self, name: str) -> int | None:
        """The nonterminal of that name, if it has a rule."""
        if self._ignores_case:
            name = next((own for own in self if own.lower() == name.lower()), name)
        return self[name] if name in self and self._grammar.alternatives[self[name]] else None
