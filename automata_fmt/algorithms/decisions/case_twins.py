"""Finds states whose names differ only in case, which is often a typing mistake.

Someone who types Q1 for q1 gets a state that nothing enters or nothing leaves. Only such states are
reported, because an automaton may use both names on purpose. The time is linear.
"""

from automata_fmt.automaton import Automaton


def case_twins(automaton: Automaton) -> dict[int, int]:
    """Maps each state that has a twin, and has no way in or no way out, to that twin."""
    names = automaton.names or ()
    letters = "".join(names)
    if letters == letters.lower() or len(set(map(str.lower, names))) == len(names):
        return {}
    groups: dict[str, list[int]] = {}
    for state, name in enumerate(names):
        groups.setdefault(name.lower(), []).append(state)
    with_way_out = automaton.finals.union(automaton.sources)
    connected = with_way_out.intersection([*automaton.targets, *automaton.initials])
    return {
        state: group[1] if state == group[0] else group[0]
        for group in groups.values()
        for state in group
        if len(group) > 1 and state not in connected
    }
