"""Which states a word can reach, and which can still accept. All in linear time."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from automata_fmt import kernel
from automata_fmt.algorithms.building.renumber import restrict
from automata_fmt.automaton import EPSILON, Automaton, gather, run_offsets
from automata_fmt.kernel import twins

UNREACHED = -1


def _breadth_first(
    starts: Iterable[int], offsets: Sequence[int], neighbours: Sequence[int]
) -> list[int]:
    order = list(starts)
    seen = bytearray(len(offsets))
    for state in order:
        seen[state] = True
    for state in order:
        for neighbour in neighbours[offsets[state] : offsets[state + 1]]:
            if not seen[neighbour]:
                seen[neighbour] = True
                order.append(neighbour)
    return order


def reachable_states(automaton: Automaton) -> list[int]:
    """In breadth-first order, with symbols sorted."""
    return _breadth_first(automaton.initials, tuple(automaton.offsets), automaton.targets)


def transitions_by_target(targets: Sequence[int], size: int) -> tuple[list[int], list[int]]:
    """(offsets, numbers): the transitions into q are numbers[offsets[q] : offsets[q + 1]]."""
    return run_offsets(targets, size), sorted(range(len(targets)), key=targets.__getitem__)


def distances(automaton: Automaton, backwards: bool = False) -> list[int]:
    """The fewest symbols from an initial state to each state, or UNREACHED.

    With `backwards`, from each state to a final one.
    """
    if kernel.IN_USE:
        return twins.distances(automaton, backwards)
    offsets, symbols, ends = automaton.offsets, automaton.symbols, automaton.targets
    if backwards:
        offsets, incoming = transitions_by_target(automaton.targets, automaton.size)
        symbols, ends = gather(symbols, incoming), gather(automaton.sources, incoming)
    distance = [UNREACHED] * automaton.size
    level, steps = list(automaton.finals if backwards else automaton.initials), 0
    while level:
        following: list[int] = []
        for state in level:  # an ε-transition costs nothing, so its end joins this level
            if distance[state] == UNREACHED:
                distance[state] = steps
                for place in range(offsets[state], offsets[state + 1]):
                    (level if symbols[place] == EPSILON else following).append(ends[place])
        level, steps = following, steps + 1
    return distance


def live_states(automaton: Automaton) -> list[int]:
    """The states from which some word is accepted."""
    offsets, transitions = transitions_by_target(automaton.targets, automaton.size)
    return _breadth_first(automaton.finals, offsets, gather(automaton.sources, transitions))


def dead_states(automaton: Automaton) -> list[int]:
    return _unreached(distances(automaton, backwards=True))


def unreachable_states(automaton: Automaton) -> list[int]:
    return _unreached(distances(automaton))


def _unreached(distance: list[int]) -> list[int]:
    return (
        [state for state, steps in enumerate(distance) if steps == UNREACHED]
        if UNREACHED in distance
        else []
    )


def trim(automaton: Automaton) -> Automaton:
    """Drops dead and unreachable states, merges none, and keeps names.

    The empty language keeps one initial state, with no transition.
    """
    useful = set(range(automaton.size)).difference(
        dead_states(automaton), unreachable_states(automaton)
    )
    if not useful:
        name = automaton.name(automaton.initials[0])
        return Automaton(1, automaton.alphabet, (), (), (), [0], (), [name])
    return automaton if len(useful) == automaton.size else restrict(automaton, sorted(useful))
