"""Builds an automaton one state and one transition at a time.

The transitions are collected in lists, so each is added in constant time. `Builder.build` then
finds the alphabet, numbers the symbols, and sorts the m transitions in O(m log m) time.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from automata_fmt.automaton import EPSILON, Automaton, Label
from automata_fmt.limits import Budget
from automata_fmt.text.classes import cut, has_class

Transition = tuple[int, str, int]


class Builder:
    """An automaton under construction.

    Symbols are strings here, with "" for ε, because the alphabet is known only at the end.
    """

    def __init__(self) -> None:
        self.size = 0
        self.finals: set[int] = set()
        self.labels: dict[int, Label] = {}
        self._wanted_names: dict[int, str] = {}
        self._sources: list[int] = []
        self._symbols: list[str] = []
        self._targets: list[int] = []

    @property
    def transition_count(self) -> int:
        return len(self._targets)

    def transitions_since(self, count: int) -> list[Transition]:
        """The transitions that were added after the first `count`."""
        return list(zip(self._sources[count:], self._symbols[count:], self._targets[count:]))

    def add_state(self, name: str = "") -> int:
        """Returns the new state's number. If its name is taken, `build` adds a suffix to it."""
        if name:
            self._wanted_names[self.size] = name
        self.size += 1
        return self.size - 1

    def add_transition(self, source: int, symbol: str, target: int) -> None:
        """Adds a transition between two existing states. The symbol "" is ε."""
        self._sources.append(source)
        self._symbols.append(symbol)
        self._targets.append(target)

    def add_chain(self, source: int, word: Sequence[str]) -> int:
        """Adds a new state for each symbol of `word`, and returns the state at the end."""
        if not word:
            return source
        first = self.size
        self.size += len(word)
        self._sources.append(source)
        self._sources.extend(range(first, self.size - 1))
        self._symbols.extend(word)
        self._targets.extend(range(first, self.size))
        return self.size - 1

    def add_path(self, source: int, word: Sequence[str], target: int) -> None:
        """Lets `word`, which may be empty, lead from `source` to `target`."""
        before = self.add_chain(source, word[:-1]) if len(word) > 1 else source
        self.add_transition(before, word[-1] if word else "", target)

    def accept(self, state: int, label: Label | None = None) -> None:
        """Makes the state final. If it gets several labels, it keeps that of the lowest rank."""
        self.finals.add(state)
        if label is not None:
            self.labels[state] = min(label, self.labels.get(state, label))

    def build(
        self, initials: Iterable[int], alphabet: Iterable[str] = (), budget: Budget | None = None
    ) -> Automaton:
        """Gives the automaton, over the symbols of its transitions and those of `alphabet`.

        Classes that overlap each other, or a letter, are cut into disjoint pieces. That can
        multiply the transitions, and raises LimitError if there would be too many.
        """
        used = {*self._symbols, *alphabet}
        if has_class(used):
            used = self._cut_transitions(cut(used), budget or Budget())
        symbols = sorted(used - {""})
        index = {symbol: number for number, symbol in enumerate(symbols)} | {"": EPSILON}
        transitions = self._sources, map(index.__getitem__, self._symbols), self._targets
        return Automaton(
            self.size, symbols, *transitions, initials, self.finals, self._names(), self.labels
        )

    def _cut_transitions(self, pieces: dict[str, list[str]], budget: Budget) -> set[str]:
        budget.check_transitions(sum(len(pieces[symbol]) for symbol in self._symbols))
        transitions = zip(self._sources, self._symbols, self._targets)
        self._sources, self._symbols, self._targets = [], [], []
        for source, symbol, target in transitions:
            for piece in pieces[symbol]:
                self.add_transition(source, piece, target)
        return {piece for parts in pieces.values() for piece in parts}

    def _names(self) -> list[str] | None:
        """A state that asked for no name is called by its number."""
        if not self._wanted_names:
            return None
        names = list(map(str, range(self.size)))
        wanted = distinct_names(list(self._wanted_names.values()))
        for state, name in zip(self._wanted_names, wanted):
            names[state] = name
        if any(map(str.isdigit, wanted)):  # a wanted name may be another state's number
            taken = Names([*wanted, *names])
            asked_for = set(wanted)
            for state, name in enumerate(names):
                if name in asked_for and state not in self._wanted_names:
                    names[state] = taken.fresh("q" + name)
        return names


class Names:
    """Hands out names that are not taken yet: A, then A2, A3 and so on."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = set(taken)
        self._last_suffix: dict[str, int] = {}

    def fresh(self, wanted: str) -> str:
        """Gives `wanted`, with a suffix if it is taken, and marks the result as taken."""
        name = wanted
        while name in self._taken:
            suffix = self._last_suffix[wanted] = self._last_suffix.get(wanted, 1) + 1
            name = f"{wanted}_{suffix}" if wanted[-1].isdigit() else f"{wanted}{suffix}"
        self._taken.add(name)
        return name


def distinct_names(wanted: Sequence[str]) -> list[str]:
    """Makes the names distinct. The first of equal names stays, and the others get a suffix."""
    unclaimed = set(wanted)
    if len(unclaimed) == len(wanted):
        return list(wanted)
    others = Names(wanted)
    names = []
    for name in wanted:
        names.append(name if name in unclaimed else others.fresh(name))
        unclaimed.discard(name)
    return names
