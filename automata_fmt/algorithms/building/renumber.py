"""Renumbers, removes or merges states, and changes alphabets.

`quotient` does the work on states. It copies the transitions of the states that are kept, and sends
each target to its new number. `respell` does the work on symbols. It replaces each transition by
one for each new symbol. Apart from sorting, both take time linear in their input and their result.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, compress, repeat
from operator import sub

from automata_fmt.automaton import EPSILON, Automaton, Columns, gather
from automata_fmt.limits import Budget
from automata_fmt.text.classes import cut, has_class, is_long, ranges_of, symbols_for

DROPPED = -1


def positions(kept: Iterable[int], size: int) -> list[int]:
    """For each state of range(size), its place in `kept`, or DROPPED if it is not there."""
    place = [DROPPED] * size
    for number, state in enumerate(kept):
        place[state] = number
    return place


def restrict(automaton: Automaton, kept: Sequence[int]) -> Automaton:
    """Keeps only the states `kept`, in that order and with their names. One must be initial."""
    names = gather(automaton.all_names(), kept)
    return quotient(automaton, kept, positions(kept, automaton.size), names)


def quotient(
    automaton: Automaton,
    kept: Sequence[int],
    image: Sequence[int],
    names: Sequence[str] | None = None,
) -> Automaton:
    """Builds an automaton in which state i has the transitions of the old state kept[i].

    Each old target t becomes image[t], so states with the same image are merged. A transition is
    left out if the image of its target is DROPPED.
    """
    sources, symbols, old_targets = _rows(automaton, kept)
    targets = gather(image, old_targets)
    if DROPPED in targets:
        stays = [target != DROPPED for target in targets]
        sources, symbols, targets = (
            tuple(compress(column, stays)) for column in (sources, symbols, targets)
        )
    initials = {image[old] for old in automaton.initials} - {DROPPED}
    old_finals, old_labels = automaton.finals, automaton.labels
    finals = [state for state, old in enumerate(kept) if old in old_finals]
    labels = {}
    if old_labels:
        labels = {state: old_labels[kept[state]] for state in finals if kept[state] in old_labels}
    return Automaton(
        len(kept), automaton.alphabet, sources, symbols, targets, initials, finals, names, labels
    )


def _rows(automaton: Automaton, kept: Sequence[int]) -> Columns:
    """The transitions of the `kept` states, with each source numbered by its place among them.

    It works on whole columns, which is about a fifth faster than a loop over the transitions.
    """
    starts = gather(automaton.offsets, kept)
    ends = gather(automaton.offsets[1:], kept)
    picked = list(chain.from_iterable(map(range, starts, ends)))  # the numbers of the transitions
    counts = map(sub, ends, starts)
    sources = chain.from_iterable(map(repeat, range(len(kept)), counts))  # i, counts[i] times
    return tuple(sources), gather(automaton.symbols, picked), gather(automaton.targets, picked)


def widen(automaton: Automaton, more_symbols: Iterable[str], budget: Budget) -> Automaton:
    """Adds `more_symbols` to the alphabet, and cuts any classes that overlap them."""
    alphabet = sorted({*automaton.alphabet, *more_symbols})
    if has_class(alphabet):
        return respell(automaton, cut(alphabet), budget)
    if len(alphabet) == len(automaton.alphabet):
        return automaton
    index = {symbol: number for number, symbol in enumerate(alphabet)}
    # EPSILON is -1, so as an index it finds the last entry.
    new_symbol = [*map(index.__getitem__, automaton.alphabet), EPSILON]
    transitions = automaton.sources, gather(new_symbol, automaton.symbols), automaton.targets
    ends = automaton.initials, automaton.finals
    return Automaton(
        automaton.size, alphabet, *transitions, *ends, automaton.names, automaton.labels
    )


def respell(automaton: Automaton, pieces: Mapping[str, Sequence[str]], budget: Budget) -> Automaton:
    """Replaces each transition on a symbol s by a transition on each symbol of pieces[s].

    All the pieces together are the new alphabet. The piece "" is ε.
    """
    alphabet = sorted({piece for parts in pieces.values() for piece in parts} - {""})
    index = {symbol: number for number, symbol in enumerate(alphabet)} | {"": EPSILON}
    new_symbols = [[index[piece] for piece in pieces[old]] for old in automaton.alphabet]
    new_symbols.append([EPSILON])  # EPSILON is -1, so as an index it finds the last entry
    new_count = sum(len(new_symbols[old]) for old in automaton.symbols)
    budget.check_transitions(new_count - automaton.transition_count)
    sources, symbols, targets = [], [], []
    for source, old, target in automaton.all_transitions():
        for symbol in new_symbols[old]:
            sources.append(source)
            symbols.append(symbol)
            targets.append(target)
    transitions = sources, symbols, targets
    ends = automaton.initials, automaton.finals
    return Automaton(
        automaton.size, alphabet, *transitions, *ends, automaton.names, automaton.labels
    )


def fold_classes(automaton: Automaton) -> Automaton:
    """Joins the letters and classes that have the same transitions.

    They become one class where they are too many to list. An automaton that has no class stays as
    it is.
    """
    if not has_class(automaton.alphabet):
        return automaton
    pieces = {symbol: [symbol] for symbol in automaton.alphabet}
    for group in alike_symbols(automaton):
        characters = [s for s in gather(automaton.alphabet, group) if not is_long(s)]
        joined = symbols_for(ranges_of(characters))
        for place, symbol in enumerate(characters):
            pieces[symbol] = joined if place == 0 else []  # the first stands for the whole group
    return respell(automaton, pieces, Budget.unlimited())  # it only gets smaller


def alike_symbols(automaton: Automaton) -> list[list[int]]:
    """Groups the numbers of the symbols. Those in one group have the same transitions."""
    columns: list[list[tuple[int, int]]] = [[] for _ in range(len(automaton.alphabet) + 1)]
    for source, symbol, target in automaton.all_transitions():
        columns[symbol].append((source, target))
    groups: dict[tuple[tuple[int, int], ...], list[int]] = {}
    for symbol, column in enumerate(columns[:-1]):  # the last is that of ε
        groups.setdefault(tuple(column), []).append(symbol)
    return list(groups.values())


def share_alphabet(automata: Sequence[Automaton], budget: Budget) -> list[Automaton]:
    """Gives each automaton the union of all the alphabets, so that symbol numbers agree."""
    alphabet = {symbol for automaton in automata for symbol in automaton.alphabet}
    return [widen(automaton, alphabet, budget) for automaton in automata]
