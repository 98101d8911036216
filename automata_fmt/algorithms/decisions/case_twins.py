"""Finds states whose names differ only in case, which is often a typing mistake."""

from automata_fmt.automaton import Automaton


def case_twins(automaton: Automaton) -> dict[int, int]:
    """Each state with no way in or no way out that has a twin, as Q1 has q1; and that twin."""
    names = automaton.names or ()
    letters = "".join(names)
    if letters == letters.lower() or len(set(map(str.lower, names))) == len(names):
        return {}
    twins: dict[str, list[int]] = {}
    for state, name in enumerate(names):
        twins.setdefault(name.lower(), []).append(state)
    left = automaton.finals.union(automaton.sources)
    tied = left.intersection([*automaton.targets, *automaton.initials])
    return {
        state: group[state == group[0]]
        for group in twins.values()
        for state in group
        if len(group) > 1 and state not in tied
    }
