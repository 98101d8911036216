"""Places states on a grid, for the formats that bring no layout of their own."""

from __future__ import annotations

from automata_fmt.automaton import Automaton


def grid_positions(automaton: Automaton) -> dict[int, tuple[int, float]]:
    """(column, row) for each state. A column holds the states at one distance from the start.

    Columns are centred on row 0. Unreachable states go on to the right.
    """
    positions: dict[int, tuple[int, float]] = {}
    unplaced = (state for state in range(automaton.size) if state not in positions)
    layer = list(automaton.initials)
    column = 0
    while layer:
        for row, state in enumerate(layer):
            positions[state] = column, row - (len(layer) - 1) / 2
        targets = (target for state in layer for _, target in automaton.transitions(state))
        layer = list(dict.fromkeys(target for target in targets if target not in positions))
        if not layer and len(positions) < automaton.size:
            layer = [next(unplaced)]
        column += 1
    return positions
