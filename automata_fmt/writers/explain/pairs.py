"""The triangular table of the table-filling algorithm."""

from collections.abc import Iterator

from automata_fmt.algorithms.minimization.partition_rounds import PartitionRounds
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.display import display_order, show_names
from automata_fmt.writers.table import aligned


def explain_pairs(dfa: Automaton, budget: Budget) -> Iterator[str]:
    """A cell has a shortest word that tells its two states apart, or = if there is none."""
    work = PartitionRounds(dfa, budget)
    names, words = [*show_names(dfa), "∅"], WordFormat(dfa.alphabet)
    states = display_order(dfa) + ([] if dfa.is_complete else [dfa.size])
    budget.check_transitions(len(states) ** 2)

    def cell(first: int, second: int) -> str:
        for number, classes in enumerate(work.rounds):
            if classes[first] != classes[second]:
                budget.spend(20 + number * (5 + len(dfa.alphabet)))
                word = words.show([dfa.alphabet[s] for s in work.witness(first, second, number)])
                return '"="' if word == "=" else word
        return "="

    if len(states) == 1:
        yield "There is one state, and so no pair."
        return
    if not dfa.is_complete:
        yield "∅ stands for the missing transitions."
    yield "Each cell has a shortest word that tells its two states apart, or = if none does:"
    grid = [
        [
            names[row],
            *(cell(row, column) if n < place else "" for n, column in enumerate(states[:-1])),
        ]
        for place, row in enumerate(states)
        if place
    ]
    yield from aligned([*grid, ["", *(names[state] for state in states[:-1])]], budget, "  ")
