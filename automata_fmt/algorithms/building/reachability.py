"""Finds the states that a word can reach, and those from which a word can be accepted.

A state is reachable if a path leads to it from an initial state. It is live if a path leads from it
to a final state, and dead otherwise. It is useful if it is both reachable and live.

Each question is one breadth-first search, forwards or backwards, in O(n + m) time for n states and
m transitions. A backward search first sorts the transitions by target, in O(m log m) time.
"""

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
    """The reachable states in breadth-first order, with the symbols tried in sorted order."""
    return _breadth_first(automaton.initials, tuple(automaton.offsets), automaton.targets)


def transitions_by_target(targets: Sequence[int], size: int) -> tuple[list[int], list[int]]:
    """Groups the transitions by target, for a search that goes backwards.

    Gives (offsets, numbers). The transitions into q are numbers[offsets[q] : offsets[q + 1]].
    """
    return run_offsets(targets, size), sorted(range(len(targets)), key=targets.__getitem__)


def distances(automaton: Automaton, backwards: bool = False) -> list[int]:
    """For each state, the length of a shortest word that leads to it, or UNREACHED.

    With `backwards`, it is the length of a shortest word that is accepted from that state.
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
                    if symbols[place] == EPSILON:
                        level.append(ends[place])
                    else:
                        following.append(ends[place])
        level, steps = following, steps + 1
    return distance


def live_states(automaton: Automaton) -> list[int]:
    """The states from which some word is accepted."""
    offsets, transitions = transitions_by_target(automaton.targets, automaton.size)
    return _breadth_first(automaton.finals, offsets, gather(automaton.sources, transitions))


def dead_states(automaton: Automaton) -> list[int]:
    """The states from which no word is accepted, in ascending order."""
    return _unreached(distances(automaton, backwards=True))


def unreachable_states(automaton: Automaton) -> list[int]:
    """The states to which no word leads, in ascending order."""
    return _unreached(distances(automaton))


def _unreached(distance: list[int]) -> list[int]:
    if UNREACHED not in distance:  # the usual case, and this test is faster than the loop
        return []
    return [state for state, steps in enumerate(distance) if steps == UNREACHED]


def trim(automaton: Automaton) -> Automaton:
    """Removes the dead and the unreachable states. The others keep their names.

    If the language is empty, one initial state remains, with no transitions.
    """
    useful = set(range(automaton.size)).difference(
        dead_states(automaton), unreachable_states(automaton)
    )
    if not useful:
        name = automaton.name(automaton.initials[0])
        return Automaton(1, automaton.alphabet, (), (), (), [0], (), [name])
    return automaton if len(useful) == automaton.size else restrict(automaton, sorted(useful))
