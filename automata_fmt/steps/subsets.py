"""ε-removal and the subset construction."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from automata_fmt.algorithms.determinization.subset_construction import Subset, Subsets
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.steps.trace import STEPS_PER_NAME, own_table, posed, shown, table_of
from automata_fmt.writers.display import display_order, show_names, show_set
from automata_fmt.writers.document.blocks import Block, Formulas, Paragraph
from automata_fmt.writers.table import transition_grid


def closures_of(nfa: Automaton, budget: Budget) -> list[Subset]:
    view, closures = Subsets(nfa, budget), []
    for state in range(nfa.size):
        closures.append(view.closure([state]))
        budget.spend(STEPS_PER_NAME * len(closures[-1]))
    return closures


def _closure_blocks(nfa: Automaton, closures: Sequence[Subset]) -> Iterator[Block]:
    names = show_names(nfa)
    yield Paragraph("ε-closures:")
    yield Formulas(
        [f"ε-closure({names[q]}) = {show_set(names, closures[q])}" for q in display_order(nfa)]
    )


class EpsilonTrace(NamedTuple):
    nfa: Automaton
    closures: Sequence[Subset]
    result: Automaton

    def task(self) -> Iterator[Block]:
        return posed("Removing ε-transitions", "Find an equivalent NFA without them.", self.nfa)

    def steps(self, budget: Budget) -> Iterator[Block]:
        yield from _closure_blocks(self.nfa, self.closures)
        yield Paragraph(
            "Each state takes the transitions of its closure, and is final if one state there is:"
        )
        yield own_table(self.result, budget)

    def outcome(self) -> Iterator[Block]:
        return shown(self.result)


class SubsetTrace(NamedTuple):
    """State q of the result stands for the states `subsets[q]` of the NFA."""

    nfa: Automaton
    subsets: Sequence[Sequence[int]]
    result: Automaton

    def task(self) -> Iterator[Block]:
        return posed("The subset construction", "Turn this NFA into a DFA.", self.nfa)

    def steps(self, budget: Budget) -> Iterator[Block]:
        if self.nfa.has_epsilon:
            yield from _closure_blocks(self.nfa, closures_of(self.nfa, budget))
        own = show_names(self.nfa)
        names = [show_set(own, subset) for subset in self.subsets]
        grid = transition_grid(self.result.with_names(None), budget, "∅", names)
        if names != show_names(self.result):
            for row, state in zip(grid, ["state", *show_names(self.result)]):
                row.append(state)
        yield Paragraph("Subset table; each new subset in a cell gets the next row:")
        yield table_of(self.result, grid)

    def outcome(self) -> Iterator[Block]:
        return shown(self.result)
