"""What every trace has, and the document that is made of traces."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol

from automata_fmt.algorithms.building.builder import Transition
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.writers.display import show_names, show_symbol
from automata_fmt.writers.document.blocks import Block, Heading, Paragraph, Picture, Table
from automata_fmt.writers.table import LARGE_ALPHABET, Grid, transition_grid, with_merged_columns

STEPS_PER_NAME = 10


class Trace(Protocol):
    @property
    def result(self) -> object: ...

    def task(self) -> Iterator[Block]:
        """A heading, and what was given."""

    def steps(self, budget: Budget) -> Iterator[Block]: ...

    def outcome(self) -> Iterator[Block]: ...


def document(traces: Iterable[Trace], budget: Budget) -> list[Block]:
    blocks: list[Block] = []
    for trace in traces:
        blocks += *trace.task(), Heading("Steps"), *trace.steps(budget)
        blocks += Heading("Result"), *trace.outcome()
    return blocks


def posed(title: str, task: str, *given: Automaton) -> Iterator[Block]:
    yield Heading(title, 1)
    yield Paragraph(f"{task} In a table, → marks an initial state and * a final one.")
    for automaton in given:
        yield from shown(automaton)


def shown(automaton: Automaton) -> Iterator[Block]:
    yield own_table(automaton, Budget())
    yield Picture(automaton)


def own_table(automaton: Automaton, budget: Budget) -> Table:
    return table_of(automaton, transition_grid(automaton, budget, names=show_names(automaton)))


def table_of(automaton: Automaton, grid: Grid) -> Table:
    is_large = len(automaton.alphabet) > LARGE_ALPHABET
    return Table(with_merged_columns(grid, automaton) if is_large else grid)


def listed_transitions(transitions: Iterable[Transition], names: Sequence[str]) -> str:
    return "; ".join(
        f"{names[source]} → {names[target]} on {show_symbol(symbol) if symbol else 'ε'}"
        for source, symbol, target in transitions
    )
