"""Checks a subset construction cell by cell. Each state must be named by its subset."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from automata_fmt.algorithms.building.renumber import share_alphabet
from automata_fmt.algorithms.decisions.properties import why_not_deterministic
from automata_fmt.algorithms.determinization.subset_construction import (
    Subset,
    Subsets,
    reachable_subsets,
)
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.locales.sentences import sentence
from automata_fmt.readers.source.nested import members
from automata_fmt.text.escapes import visible
from automata_fmt.writers.display import show_names, show_set, show_symbol


class Cells(NamedTuple):
    """`mistakes` says for each what is wrong, and what should stand there."""

    mistakes: Sequence[tuple[str, str]]
    right: int = 0
    needed: int = 0  # the cells of the right table
    is_automaton: bool = True
    is_begun: bool = False  # it is a table, and some state is named by a subset


class SubsetTable:
    """A cell is held to the name of its own row, so a mistake does not count again further down.

    The empty set may have any name, or no transition.
    """

    def __init__(self, answer: Automaton, nfa: Automaton, budget: Budget) -> None:
        answer, nfa = share_alphabet([answer, nfa], budget)
        self._answer = answer
        self._view, self._names = Subsets(nfa, budget), _Names(nfa)
        self._named = [self._names.subset(name) for name in answer.all_names()]
        self._true = reachable_subsets(nfa, budget)[1]
        self.right = 0
        self.mistakes: list[tuple[str, str]] = []
        self.needed = len(self._true) * len(nfa.alphabet)
        has_set = any(len(self._named[state] or ()) > 1 for state in answer.sources)
        self.is_attempt = answer.is_deterministic or (has_set and not answer.has_epsilon)
        if self.is_attempt:
            self._check_rows()
        if not answer.is_deterministic and not self.mistakes:
            why = why_not_deterministic(answer)
            self.mistakes.append((sentence("the answer is no DFA: {why}", why=why), ""))

    def cells(self) -> Cells:
        is_begun = self.is_attempt and any(self._named)
        return Cells(tuple(self.mistakes), self.right, self.needed, is_begun=is_begun)

    def _check_rows(self) -> None:
        start = self._view.start
        rows = {subset: state for state, subset in enumerate(self._named) if subset}
        written = self._union(self._answer.initials)
        if written != start:
            problem = sentence("the initial state is not the right subset")
            self.mistakes.append((problem, self._names.show(start)))
        meant = {written: start}  # each subset that is written, and what should have stood there
        self._check_from(written, rows, meant)
        for subset in self._true:
            if subset in rows and subset not in meant:  # a wrong cell has cut this row off
                meant[subset] = subset
                self._check_from(subset, rows, meant)

    def _check_from(
        self, first: Subset | None, rows: dict[Subset, int], meant: dict[Subset | None, Subset]
    ) -> None:
        """Checks this row, and those to which it leads that are not yet in `meant`."""
        queue = [first]
        for subset in filter(None, queue):
            for target, wanted in self._check_row(rows.get(subset), subset, meant[subset]):
                if target not in meant:
                    meant[target] = wanted
                    queue.append(target)

    def _check_row(
        self, state: int | None, subset: Subset, meant: Subset
    ) -> Iterator[tuple[Subset | None, Subset]]:
        """Yields what each cell holds, and what it should."""
        answer, view = self._answer, self._view
        if subset != meant and (state is None or not answer.has_transitions(state)):
            return  # only a wrong cell names it
        row = self._names.show(subset) if state is None else visible(answer.name(state))
        cells = [] if state is None else list(answer.transitions(state))
        for symbol, letter in enumerate(answer.alphabet):
            written = self._union(target for on, target in cells if on == symbol)
            wanted = view.step(subset, symbol)
            if written in (wanted, view.step(meant, symbol)):
                self.right += 1
                yield written, written or ()
            else:
                problem = sentence(
                    "the cell of {state} on {symbol} is not the right subset",
                    state=row,
                    symbol=show_symbol(letter),
                )
                self.mistakes.append((problem, self._names.show(wanted)))
                yield written, wanted
        self._check_final(row, state in answer.finals, subset, meant)

    def _check_final(self, row: str, is_final: bool, subset: Subset, meant: Subset) -> None:
        if is_final in (self._view.accepts(subset), self._view.accepts(meant)):
            return
        if is_final:
            self.mistakes.append((sentence("{state} should not be final", state=row), ""))
        else:
            self.mistakes.append((sentence("{state} should be final", state=row), ""))

    def _union(self, states: Iterable[int]) -> Subset | None:
        subsets = [self._named[state] for state in states]
        if None in subsets:
            return None
        return tuple(sorted({member for subset in subsets for member in subset or ()}))


class _Names:
    """{q0,q1} may also be written [q0 q1], q0q1 or, where no state is so called, 01."""

    def __init__(self, nfa: Automaton) -> None:
        self._shown = show_names(nfa)
        numbers = {name: state for state, name in enumerate(nfa.all_names())}
        short = {name[1:]: state for name, state in numbers.items() if re.fullmatch(r"\D\d+", name)}
        self._numbers = (short if len(short) == len(numbers) else {}) | numbers
        self._piece = "|".join(map(re.escape, sorted(self._numbers, key=len, reverse=True)))

    def subset(self, name: str) -> tuple[int, ...] | None:
        """A name such as trap is the empty set. None for a list that holds such a name."""
        parts = [name] if name in self._numbers else members(name)
        pieces = [piece for part in parts for piece in re.findall(self._piece, part)]
        if re.sub(r"[\W_]", "", "".join(re.sub(self._piece, "", part) for part in parts)).strip(
            "q"
        ):
            return None if len(parts) > 1 else ()
        return tuple(sorted({self._numbers[piece] for piece in pieces}))

    def show(self, subset: tuple[int, ...]) -> str:
        return show_set(self._shown, subset)
