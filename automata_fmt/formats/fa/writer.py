"""Writes the @DFA/@NFA format, so that FAdo reads it too."""

from __future__ import annotations

from automata_fmt.automaton import gather
from automata_fmt.formats.fa.fields import EPSILON_FIELD, case_slips, quote
from automata_fmt.text.classes import has_class

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from automata_fmt.automaton import Automaton

MOVES_PER_CHUNK = 20_000


def write_automaton(automaton: Automaton, *, as_nfa: bool = False) -> str:
    """The text of the automaton: under @DFA where that can express it, unless `as_nfa`."""
    names = automaton.all_names()
    if automaton.names is not None and not (all(map(str.isalnum, names)) and _ascii(names)):
        names = tuple(map(quote, names))
    if slips := case_slips(automaton):
        names = [f'"{n}"' if q in slips and n[0] != '"' else n for q, n in enumerate(names)]
    alphabet: Sequence[str] = automaton.alphabet
    class_lines: list[str] = []
    if has_class(alphabet):
        from automata_fmt.formats.fa.classes import name_classes

        alphabet, class_lines = name_classes(alphabet)
    symbols = tuple(map(quote, alphabet))
    as_dfa = not as_nfa and _fits_dfa_header(automaton)

    header = ["@DFA" if as_dfa else "@NFA", *gather(names, sorted(automaton.finals))]
    if not as_dfa:
        header += ["*", *gather(names, automaton.initials)]
    if symbols:
        header += ["$", *symbols]
    pieces = [" ".join(header), "\n"]
    pieces += _move_lines(automaton, names, (*symbols, EPSILON_FIELD), as_dfa)
    pieces += (names[state] + "\n" for state in _isolated_states(automaton))
    by_rank = sorted((label, state) for state, label in automaton.labels.items())
    pieces += (f"#@token {names[state]} {quote(token)}\n" for (_, token), state in by_rank)
    return "".join(pieces + class_lines)


def _ascii(names: Sequence[str]) -> bool:
    return all(map(str.isascii, names))


def _fits_dfa_header(automaton: Automaton) -> bool:
    """Under @DFA, only the first move can say which state is initial.

    With no move at all, we take the first state declared, but FAdo takes none and rejects every
    word. That is right unless the initial state is final.
    """
    if not automaton.is_deterministic:
        return False
    initial = automaton.initials[0]
    return initial in automaton.sources if automaton.sources else initial not in automaton.finals


def _move_lines(
    automaton: Automaton, names: Sequence[str], symbols: Sequence[str], initial_first: bool
) -> Iterator[str]:
    total = len(automaton.targets)
    spans = [(0, total)]
    initial = automaton.initials[0]
    if initial_first and total and automaton.sources[0] != initial:
        start, end = automaton.offsets[initial : initial + 2]
        spans = [(start, end), (0, start), (end, total)]
    spaced = [f" {symbol} " for symbol in symbols]
    for start, end in spans:
        for first in range(start, end, MOVES_PER_CHUNK):
            chunk = slice(first, min(first + MOVES_PER_CHUNK, end))
            fields = ["\n"] * (4 * (chunk.stop - first))
            fields[0::4] = gather(names, automaton.sources[chunk])
            fields[1::4] = gather(spaced, automaton.symbols[chunk])
            fields[2::4] = gather(names, automaton.targets[chunk])
            yield "".join(fields)


def _isolated_states(automaton: Automaton) -> list[int]:
    """The states that no move mentions, the initial ones first."""
    if automaton.alphabet and automaton.is_deterministic and automaton.is_complete:
        return []
    isolated = set(range(automaton.size)).difference(automaton.targets, automaton.sources)
    initials = isolated.intersection(automaton.initials)
    return sorted(initials) + sorted(isolated - initials)
