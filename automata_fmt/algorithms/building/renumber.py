"""Renumbers, drops or merges states, and widens alphabets."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, compress, repeat
from operator import ne, sub

from automata_fmt.automaton import EPSILON, Automaton, Columns, gather
from automata_fmt.limits import Budget
from automata_fmt.text.classes import cut, has_class, is_long, ranges_of, symbols_for

DROPPED = -1


def positions(kept: Iterable[int], size: int) -> list[int]:
    """For each of range(size), its place in `kept`, or DROPPED."""
    place = [DROPPED] * size
    for number, state in enumerate(kept):
        place[state] = number
    return place


def restrict(automaton: Automaton, kept: Sequence[int]) -> Automaton:
    """The states `kept`, in that order and under their names. One must be initial."""
    names = gather(automaton.all_names(), kept)
    return quotient(automaton, kept, positions(kept, automaton.size), names)


def quotient(
    automaton: Automaton,
    kept: Sequence[int],
    image: Sequence[int],
    names: Sequence[str] | None = None,
) -> Automaton:
    """New state i has the transitions of old state kept[i], with each target t turned to image[t].

    A transition whose target's image is DROPPED goes. Takes time linear in the automaton.
    """
    sources, symbols, targets = _rows(automaton, kept)
    targets = gather(image, targets)
    if DROPPED in targets:
        stays = list(map(ne, targets, repeat(DROPPED)))
        sources, symbols, targets = (
            tuple(compress(column, stays)) for column in (sources, symbols, targets)
        )
    initials = set(gather(image, automaton.initials)) - {DROPPED}
    finals = compress(range(len(kept)), map(automaton.finals.__contains__, kept))
    labels = {}
    if automaton.labels:
        found = enumerate(map(automaton.labels.get, kept))
        labels = {state: label for state, label in found if label}
    return Automaton(
        len(kept), automaton.alphabet, sources, symbols, targets, initials, finals, names, labels
    )


def _rows(automaton: Automaton, kept: Sequence[int]) -> Columns:
    """The transitions of the `kept` states, with each source numbered by its place among them."""
    places = range(len(kept))
    offsets = automaton.offsets
    starts, ends = gather(offsets, kept), gather(offsets[1:], kept)
    picked = list(chain.from_iterable(map(range, starts, ends)))
    sources = chain.from_iterable(map(repeat, places, map(sub, ends, starts)))
    return tuple(sources), gather(automaton.symbols, picked), gather(automaton.targets, picked)


def widen(automaton: Automaton, more_symbols: Iterable[str], budget: Budget) -> Automaton:
    """The same automaton, with `more_symbols` in its alphabet, and its classes cut by them."""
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
    """Each transition on a symbol becomes a transition on each of its `pieces`, which make the
    alphabet.

    The piece "" is ε.
    """
    alphabet = sorted({piece for parts in pieces.values() for piece in parts} - {""})
    index = {symbol: number for number, symbol in enumerate(alphabet)} | {"": EPSILON}
    rows = [*([index[piece] for piece in pieces[old]] for old in automaton.alphabet), [EPSILON]]
    counts = gather(list(map(len, rows)), automaton.symbols)
    budget.check_transitions(sum(counts) - len(counts))
    sources, targets = (
        chain.from_iterable(map(repeat, states, counts))
        for states in (automaton.sources, automaton.targets)
    )
    transitions = sources, chain.from_iterable(gather(rows, automaton.symbols)), targets
    ends = automaton.initials, automaton.finals
    return Automaton(
        automaton.size, alphabet, *transitions, *ends, automaton.names, automaton.labels
    )


def fold_classes(automaton: Automaton) -> Automaton:
    """Letters and classes with the same transitions become one class, where they are too many to
    list.
    """
    if not has_class(automaton.alphabet):
        return automaton
    pieces = {symbol: [symbol] for symbol in automaton.alphabet}
    for group in alike_symbols(automaton):
        characters = [s for s in gather(automaton.alphabet, group) if not is_long(s)]
        joined = symbols_for(ranges_of(characters))
        for place, symbol in enumerate(characters):
            pieces[symbol] = [] if place else joined
    return respell(automaton, pieces, Budget.unlimited())  # it only gets smaller


def alike_symbols(automaton: Automaton) -> list[list[int]]:
    """The symbols, in groups that have the same transitions."""
    columns: list[list[tuple[int, int]]] = [[] for _ in range(len(automaton.alphabet) + 1)]
    for source, symbol, target in automaton.all_transitions():
        columns[symbol].append((source, target))
    groups: dict[tuple[tuple[int, int], ...], list[int]] = {}
    for symbol, column in enumerate(columns[:-1]):  # the last is that of ε
        groups.setdefault(tuple(column), []).append(symbol)
    return list(groups.values())


def share_alphabet(automata: Sequence[Automaton], budget: Budget) -> list[Automaton]:
    """The automata over the union of their alphabets, so that their symbol numbers agree."""
    alphabet = {symbol for automaton in automata for symbol in automaton.alphabet}
    return [widen(automaton, alphabet, budget) for automaton in automata]
