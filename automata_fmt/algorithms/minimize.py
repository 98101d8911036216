"""The minimal DFA, in canonical form."""

from __future__ import annotations

from operator import lt

from automata_fmt.algorithms.complete import table_columns
from automata_fmt.algorithms.hopcroft import refine
from automata_fmt.algorithms.moore import refine_in_rounds
from automata_fmt.algorithms.reachability import live_states, reachable_states
from automata_fmt.algorithms.renumber import fold_classes, positions, quotient
from automata_fmt.algorithms.revuz import merge_from_leaves
from automata_fmt.automaton import Automaton, gather
from automata_fmt.errors import InputError

# Rounds read every cell of the table, so they are tried only if one cell in this many is filled.
MAX_CELLS_PER_MOVE = 3


def minimize(dfa: Automaton) -> Automaton:
    """The minimal DFA with no dead state, numbered breadth first from 0. Takes O(m log n).

    States with different token names are never merged. The empty language gives one state.
    """
    if not dfa.is_deterministic:
        raise InputError("the automaton is not deterministic; determinize it first")
    merged = _merge_equivalent(dfa)
    # A class sorts by its sample, so folding can change the breadth-first order.
    folded = fold_classes(merged)
    return merged if folded is merged else _merge_equivalent(folded)


def _merge_equivalent(dfa: Automaton) -> Automaton:
    leader, order = class_leaders(dfa), reachable_states(dfa)
    if order == leader[:-1] == list(range(dfa.size)) and leader[-1] == dfa.size:
        return dfa.with_names(None)  # it is canonical already
    # Breadth-first order sorts states by their least word. A class's least word is that of its
    # first member, so the classes come out in breadth-first order as well.
    kept = dict.fromkeys(gather(leader, order))
    kept.pop(leader[dfa.size], None)
    if not kept:
        return Automaton(1, dfa.alphabet, (), (), (), [0], ())
    return quotient(dfa, list(kept), gather(positions(kept, dfa.size + 1), leader))


def class_leaders(dfa: Automaton) -> list[int]:
    """For each state, one member of its class of equivalent states, the same for the whole class.

    An extra last state stands for the missing moves, so its class is that of the dead states.
    Hopcroft's algorithm suits every DFA; the other two are faster where they apply.
    """
    kinds = [*acceptance_kinds(dfa), 0]
    if all(map(lt, dfa.sources, dfa.targets)):
        return merge_from_leaves(dfa, kinds)
    if dfa.size * len(dfa.alphabet) <= MAX_CELLS_PER_MOVE * len(dfa.targets):
        # O(log n) rounds of O(m) each keep the bound, whether or not they succeed.
        settled = refine_in_rounds(table_columns(dfa), kinds, dfa.size.bit_length() + 2)
        if settled is not None:
            return settled
    live, offsets = live_states(dfa), dfa.offsets
    partition: dict[tuple[int, ...], list[int]] = {}
    for state in sorted(live):
        # With no dead state, the symbols on which states move already tell many of them apart.
        row = dfa.symbols[offsets[state] : offsets[state + 1]] if len(live) == dfa.size else ()
        partition.setdefault((kinds[state], *row), []).append(state)
    if len(partition) == dfa.size:
        return list(range(dfa.size + 1))
    leader = [dfa.size] * (dfa.size + 1)
    for block in refine(dfa.sources, dfa.symbols, dfa.targets, partition.values(), dfa.size):
        first = min(block)
        for state in block:
            leader[state] = first
    return leader


def acceptance_kinds(automaton: Automaton) -> list[int]:
    """For each state: 0 if it rejects, 1 if it accepts, and a number from 2 for each token."""
    kinds = [0] * automaton.size
    for state in automaton.finals:
        kinds[state] = 1
    kind_of_token: dict[str, int] = {}
    for state, (_, token) in automaton.labels.items():
        kinds[state] = kind_of_token.setdefault(token, len(kind_of_token) + 2)
    return kinds
