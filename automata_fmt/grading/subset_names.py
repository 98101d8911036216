"""Checks a subset construction: each state of the answer must be named by the right subset."""

from __future__ import annotations

import re

from automata_fmt.algorithms.building.renumber import share_alphabet
from automata_fmt.algorithms.decisions.properties import why_not_deterministic
from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.readers.state_sets import members
from automata_fmt.text.escapes import visible
from automata_fmt.writers.display import show_names, show_set, show_symbol


def first_wrong_cell(answer: Automaton, nfa: Automaton, budget: Budget) -> tuple[str, str] | None:
    """What is wrong, and what should stand there.

    The empty set may have any name, or no transition.
    """
    if fault := why_not_deterministic(answer):
        return f"the answer is no DFA: {fault}", ""
    answer, nfa = share_alphabet([answer, nfa], budget)
    subsets, names = Subsets(nfa, budget), _Names(nfa)
    queue = [(answer.initials[0], subsets.start)]
    if names.subset(answer.name(queue[0][0])) != subsets.start:
        return "the initial state is not the right subset", names.show(subsets.start)
    seen = {answer.initials[0]}
    for state, subset in queue:
        wanted, given = dict(subsets.transitions(subset)), dict(answer.transitions(state))
        for symbol in sorted(wanted.keys() | given.keys()):
            right = wanted.get(symbol, ())
            if (names.subset(answer.name(given[symbol])) if symbol in given else ()) != right:
                cell = f"{visible(answer.name(state))} on {show_symbol(nfa.alphabet[symbol])}"
                return f"the cell of {cell} is not the right subset", names.show(right)
            if given[symbol] not in seen:
                seen.add(given[symbol])
                queue.append((given[symbol], right))
    return None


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
            return None if parts[1:] else ()
        return tuple(sorted({self._numbers[piece] for piece in pieces}))

    def show(self, subset: tuple[int, ...]) -> str:
        return show_set(self._shown, subset)
