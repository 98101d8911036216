"""Computes the minimal DFA of a language, in a canonical form.

Two states are equivalent if they accept the same words. The minimal DFA has one state for each
class of equivalent states that is reachable and not dead. `moore.py` and `hopcroft.py` find the
classes, and this module merges them.

The states of the result are numbered breadth first, so two DFAs with the same language and alphabet
give the same result. The time is O(m log n) for n states and m transitions, apart from sorting.
"""

from __future__ import annotations

from automata_fmt import kernel
from automata_fmt.algorithms.building.reachability import live_states, reachable_states
from automata_fmt.algorithms.building.renumber import fold_classes, positions, quotient
from automata_fmt.algorithms.minimization.hopcroft import refine
from automata_fmt.algorithms.minimization.moore import early_rounds
from automata_fmt.algorithms.operations.complete import table_columns
from automata_fmt.automaton import Automaton, gather
from automata_fmt.errors import InputError
from automata_fmt.kernel import twins


def minimize(dfa: Automaton) -> Automaton:
    """Gives the minimal DFA, which has no dead state and so may be partial.

    States with different token names are never merged. The empty language gives one state. Raises
    InputError if the automaton is not deterministic.
    """
    require_dfa(dfa)
    return with_classes_folded(_merge_equivalent(dfa))


def require_dfa(automaton: Automaton) -> None:
    """Raises InputError if the automaton is not deterministic."""
    if not automaton.is_deterministic:
        raise InputError("the automaton is not deterministic; determinize it first")


def with_classes_folded(merged: Automaton) -> Automaton:
    """Joins the character classes that a minimal DFA treats alike, and keeps it canonical."""
    # A class sorts by its sample, so folding can change the breadth-first order.
    folded = fold_classes(merged)
    return merged if folded is merged else _merge_equivalent(folded)


def _merge_equivalent(dfa: Automaton) -> Automaton:
    if kernel.IN_USE:
        return twins.merge_equivalent(dfa, _final_kinds(dfa) if dfa.labels else {})
    return merged_by(dfa, class_leaders(dfa))


def merged_by(dfa: Automaton, leader: list[int]) -> Automaton:
    """Builds a DFA with one state for each class that is live and reachable.

    `leader` gives the classes in the form that `class_leaders` returns.
    """
    order = reachable_states(dfa)
    if leader == [*order, dfa.size] == list(range(dfa.size + 1)):
        return dfa.with_names(None)  # it is canonical already
    # Breadth-first order sorts states by their least word. A class's least word is that of its
    # first member, so the classes come out in breadth-first order as well.
    first_member: dict[int, int] = {}
    for state in order:
        first_member.setdefault(leader[state], state)
    dead_class = leader[dfa.size]
    first_member.pop(dead_class, None)
    if not first_member:
        return Automaton(1, dfa.alphabet, (), (), (), [0], ())
    number = positions(first_member, dfa.size + 1)
    return quotient(dfa, list(first_member.values()), gather(number, leader))


def class_leaders(dfa: Automaton) -> list[int]:
    """For each state, one member of its class of equivalent states, the same for the whole class.

    An extra last state stands for the missing transitions, so its class is that of the dead states.
    Moore's rounds settle most complete DFAs at once. Hopcroft's algorithm goes on where they stop.
    """
    kinds = [*acceptance_kinds(dfa), 0]
    if dfa.alphabet and dfa.is_complete:
        kinds, is_settled = early_rounds(table_columns(dfa), kinds)
        if is_settled:
            return kinds
    partition: dict[int, list[int]] = {}
    for state in live_states(dfa):
        partition.setdefault(kinds[state], []).append(state)
    leader = [dfa.size] * (dfa.size + 1)
    for block in refine(dfa.sources, dfa.symbols, dfa.targets, partition.values(), dfa.size):
        first = min(block)
        for state in block:
            leader[state] = first
    return leader


def acceptance_kinds(automaton: Automaton) -> list[int]:
    """For each state: 0 if it rejects, 1 if it accepts, and a number from 2 for each token."""
    kinds = _final_kinds(automaton)
    return [kinds.get(state, 0) for state in range(automaton.size)]


def _final_kinds(automaton: Automaton) -> dict[int, int]:
    kinds = dict.fromkeys(automaton.finals, 1)
    kind_of_token: dict[str, int] = {}
    for state, (_, token) in automaton.labels.items():
        kinds[state] = kind_of_token.setdefault(token, len(kind_of_token) + 2)
    return kinds
