"""Which states a word can reach, and which can still accept. All in linear time."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from automata_fmt.algorithms.building.renumber import restrict
from automata_fmt.automaton import Automaton, gather, run_offsets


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


def live_states(automaton: Automaton) -> list[int]:
    """The states from which some word is accepted."""
    offsets, transitions = transitions_by_target(automaton.targets, automaton.size)
    return _breadth_first(automaton.finals, offsets, gather(automaton.sources, transitions))


def dead_states(automaton: Automaton) -> list[int]:
    return sorted(set(range(automaton.size)).difference(live_states(automaton)))


def unreachable_states(automaton: Automaton) -> list[int]:
    return sorted(set(range(automaton.size)).difference(reachable_states(automaton)))


def trim(automaton: Automaton) -> Automaton:
    """Drops dead and unreachable states, merges none, and keeps names.

    The empty language keeps one initial state, with no transition.
    """
    useful = set(reachable_states(automaton)).intersection(live_states(automaton))
    if not useful:
        name = automaton.name(automaton.initials[0])
        return Automaton(1, automaton.alphabet, (), (), (), [0], (), [name])
    return automaton if len(useful) == automaton.size else restrict(automaton, sorted(useful))
