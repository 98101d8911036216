"""The transition table of an automaton, as a block."""

from collections.abc import Sequence

from automata_fmt.automaton import Automaton
from automata_fmt.steps.style import Style, state_names
from automata_fmt.writers.display import natural_order
from automata_fmt.writers.document.blocks import Table
from automata_fmt.writers.document.inline import Inline, Letters, Name, Prose, Sign
from automata_fmt.writers.table import LARGE_ALPHABET, transition_grid, with_merged_columns

DASH = "-"


def transition_table(automaton: Automaton, style: Style, names: Sequence[str] = ()) -> Table:
    """`names` stand in the place of the automaton's own, which still order the rows."""
    names, order = names or state_names(automaton), natural_order(automaton)
    missing = DASH if automaton.is_deterministic else "∅"
    grid = transition_grid(automaton, style.budget, missing, names, order)
    further = len(grid[0]) - 1 - len(automaton.alphabet) - automaton.has_epsilon
    if len(automaton.alphabet) > LARGE_ALPHABET:
        grid = with_merged_columns(grid, automaton)
    end = len(grid[0]) - further  # the columns from here on are about tokens
    symbols = (style.epsilon if head == "ε" else Letters(head) for head in grid[0][1:end])
    about_tokens = [style.sentence("token priority")] if further > 1 else []
    about_tokens += [style.sentence("token")] if further else []
    rows: list[list[Inline]] = [[Sign("δ"), *symbols, *about_tokens]]
    for state, row in zip(order, grid[1:]):
        marks = [Sign(mark) for mark in row[0].removesuffix(names[state])]
        targets = (Sign(cell) if cell == DASH else Name(cell) for cell in row[1:end])
        rows.append([Prose((*marks, Name(names[state]))), *targets, *map(Letters, row[end:])])
    return Table(rows, is_matrix=True)
