"""Renumbers, drops or merges states, and widens alphabets."""

from __future__ import annotations

from itertools import chain, compress, repeat
from operator import ne, sub

from automata_fmt.automaton import EPSILON, Automaton, gather

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from automata_fmt.automaton import Columns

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
    """New state i has the moves of old state kept[i], with each target t turned to image[t].

    A move whose target's image is DROPPED goes. Takes time linear in the automaton.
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
    """The moves of the `kept` states, with each source numbered by its place among them."""
    places, width = range(len(kept)), len(automaton.alphabet)
    if automaton.is_deterministic and automaton.is_complete:  # all rows are alike
        columns = [gather(automaton.targets[symbol::width], kept) for symbol in range(width)]
        sources = chain.from_iterable(zip(*[tuple(places)] * width))
        return (
            tuple(sources),
            tuple(range(width)) * len(kept),
            tuple(chain.from_iterable(zip(*columns))),
        )
    offsets = automaton.offsets
    starts, ends = gather(offsets, kept), gather(offsets[1:], kept)
    picked = list(chain.from_iterable(map(range, starts, ends)))
    sources = chain.from_iterable(map(repeat, places, map(sub, ends, starts)))
    return tuple(sources), gather(automaton.symbols, picked), gather(automaton.targets, picked)


def widen(automaton: Automaton, more_symbols: Iterable[str]) -> Automaton:
    """The same automaton, with `more_symbols` added to its alphabet."""
    alphabet = sorted({*automaton.alphabet, *more_symbols})
    if len(alphabet) == len(automaton.alphabet):
        return automaton
    index = {symbol: number for number, symbol in enumerate(alphabet)}
    # EPSILON is -1, so as an index it finds the last entry.
    new_symbol = [*map(index.__getitem__, automaton.alphabet), EPSILON]
    moves = automaton.sources, gather(new_symbol, automaton.symbols), automaton.targets
    ends = automaton.initials, automaton.finals
    return Automaton(automaton.size, alphabet, *moves, *ends, automaton.names, automaton.labels)


def share_alphabet(automata: Sequence[Automaton]) -> list[Automaton]:
    """The automata over the union of their alphabets, so that their symbol numbers agree."""
    alphabet = {symbol for automaton in automata for symbol in automaton.alphabet}
    return [widen(automaton, alphabet) for automaton in automata]
