"""Writes the @DFA/@NFA format, so that FAdo reads it too."""

from __future__ import annotations

from collections.abc import Sequence

from automata_fmt import kernel
from automata_fmt.algorithms.building.builder import Names
from automata_fmt.algorithms.decisions.case_twins import case_twins
from automata_fmt.automaton import Automaton, gather
from automata_fmt.kernel.packed import write_lines
from automata_fmt.text.classes import CharClass, bridged, has_class
from automata_fmt.text.fields import EPSILON_FIELD, quote


def write_automaton(automaton: Automaton, *, as_nfa: bool = False) -> str:
    """The text of the automaton: under @DFA where that can express it, unless `as_nfa`."""
    return automaton_bytes(automaton, as_nfa=as_nfa).decode()


def automaton_bytes(automaton: Automaton, *, as_nfa: bool = False) -> bytes:
    names = _quoted_names(automaton)
    name = str if names is None else names.__getitem__
    alphabet: Sequence[str] = automaton.alphabet
    class_lines: list[str] = []
    if has_class(alphabet):
        alphabet, class_lines = _name_classes(alphabet)
    symbols = list(map(quote, alphabet))
    as_dfa = not as_nfa and _fits_dfa_header(automaton)
    rest = [] if as_dfa else ["*", *map(name, automaton.initials)]
    rest += ["$", *symbols] if symbols else []
    fields = names or (), [EPSILON_FIELD, *symbols], ["@DFA" if as_dfa else "@NFA"], rest
    first = automaton.initials[0] if as_dfa else 0
    if kernel.IN_USE:
        lines = write_lines(automaton, fields, first)
    else:
        lines = _lines(automaton, fields, first)
    by_rank = sorted((label, state) for state, label in automaton.labels.items())
    tokens = [f"#@token {name(state)} {quote(token)}\n" for (_, token), state in by_rank]
    return lines + "".join(tokens + class_lines).encode()


def _quoted_names(automaton: Automaton) -> Sequence[str] | None:
    names: Sequence[str] | None = automaton.names
    if names is None:
        return None
    if not (all(map(str.isalnum, names)) and all(map(str.isascii, names))):
        names = tuple(map(quote, names))
    mistakes = case_twins(automaton)
    return [f'"{n}"' if q in mistakes and n[0] != '"' else n for q, n in enumerate(names)]


def _fits_dfa_header(automaton: Automaton) -> bool:
    """Under @DFA, only the first transition can say which state is initial.

    With no transition at all, we take the first state declared, but FAdo takes none and rejects
    every word. That is right unless the initial state is final.
    """
    if not automaton.is_deterministic:
        return False
    initial = automaton.initials[0]
    return (
        automaton.has_transitions(initial)
        if automaton.transition_count
        else initial not in automaton.finals
    )


def _lines(automaton: Automaton, fields: Sequence[Sequence[str]], first: int) -> bytes:
    """The header, the transitions with those of `first` ahead, and the states that no transition
    mentions.
    """
    given_names, symbols, kind, rest = fields
    names = given_names or automaton.all_names()
    header = " ".join([*kind, *gather(names, sorted(automaton.finals)), *rest])
    lines = [f"{names[p]} {symbols[a + 1]} {names[q]}" for p, a, q in automaton.all_transitions()]
    start, end = automaton.offsets[first : first + 2]
    lines[:end] = [header, *lines[start:end], *lines[:start]]
    isolated = set(range(automaton.size)).difference(automaton.targets, automaton.sources)
    initials = isolated.intersection(automaton.initials)
    lines += gather(names, sorted(initials) + sorted(isolated - initials))
    return ("\n".join(lines) + "\n").encode()


def _name_classes(alphabet: Sequence[str]) -> tuple[list[str], list[str]]:
    """The alphabet with a name in the place of each class, and the lines that declare them."""
    unused = Names(alphabet)
    symbols, lines = [], []
    for symbol in alphabet:
        if isinstance(symbol, CharClass):
            ranges = (
                f"U+{a:04X}-{b:04X}" if a < b else f"U+{a:04X}" for a, b in bridged(symbol.ranges)
            )
            symbols.append(unused.fresh("class"))
            lines.append(f"#@class {symbols[-1]} {' '.join(ranges)}\n")
        else:
            symbols.append(symbol)
    return symbols, lines
