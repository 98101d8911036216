"""AT&T text, as OpenFst and foma hold acceptors: a line for each move, and for each final state."""

from __future__ import annotations

import re

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.algorithms.operations.combine import with_one_initial
from automata_fmt.automaton import Automaton
from automata_fmt.errors import InputError
from automata_fmt.readers.sketch import not_finite, unmarked
from automata_fmt.text.classes import inverted, ranges_of, symbols_for
from automata_fmt.text.escapes import cite, is_plain
from automata_fmt.text.fields import quote, unquote
from automata_fmt.text.options import Reading
from automata_fmt.writers.display import refuse_classes

_EMPTY = ("@0@", "<eps>", "<epsilon>", "@_EPSILON_SYMBOL_@", "ε", "eps")
_BLANKS = {" ": "@_SPACE_@", "\t": "@_TAB_@"}
_ANY_OTHER = "@_IDENTITY_SYMBOL_@"


def write_att(automaton: Automaton) -> list[str]:
    """Four columns, as foma wants them. State 0 is initial, and the first line leaves it."""
    refuse_classes(automaton, "AT&T text")
    automaton = with_one_initial(automaton)
    start = automaton.initials[0]
    order = [start, *range(start), *range(start + 1, automaton.size)]
    number = {state: place for place, state in enumerate(order)}
    labels = [*map(_spell, automaton.alphabet), _EMPTY[0]]
    lines = [] if start in automaton.sources else ["0\t0\t@0@\t@0@"]
    for state in order:
        for symbol, target in automaton.moves(state):
            lines.append(f"{number[state]}\t{number[target]}\t{labels[symbol]}\t{labels[symbol]}")
    return lines + [str(number[state]) for state in order if state in automaton.finals]


def _spell(symbol: str) -> str:
    if symbol in _BLANKS:
        return _BLANKS[symbol]
    is_special = symbol in _EMPTY or symbol[0] == symbol[-1] == "@" != symbol
    return symbol if all(map(is_plain, symbol)) and not is_special else f"@{quote(symbol)}@"


def read_att(text: str, reading: Reading) -> Automaton:
    nfa = Builder()
    states: dict[str, int] = {}
    moves: list[tuple[int, str, int]] = []
    has_one_label = False
    for line, content in enumerate(text.split("\n"), 1):
        fields = content.rstrip("\t").split("\t") if "\t \t" in content else content.split()
        is_move = len(fields) > 2
        ends, labels = fields[: 1 + is_move], fields[2:4]
        if len(fields) > 5 or not all(end.isdecimal() for end in ends):
            raise InputError(
                f"{cite(content)} is no line of AT&T text; write 'from to symbol' for a move and "
                "'state' for a final state, with numbers for states",
                line,
            )
        if labels[1:] and labels[0] != labels[1] and not re.fullmatch(r"0\.0+", labels[1]):
            raise not_finite(f"a transducer or weighted, by {cite(' '.join(labels))}", line)
        if not all(re.fullmatch(r"0(?:\.0*)?", weight) for weight in fields[4 if is_move else 1 :]):
            raise not_finite(f"a weighted machine, by its weight {cite(fields[-1])}", line)
        for end in ends:
            if end not in states:
                states[end] = nfa.add_state(end)
        if is_move:
            has_one_label |= len(labels) == 1
            moves.append((states[ends[0]], labels[0], states[ends[1]]))
        elif fields:
            nfa.accept(states[ends[0]])
    if has_one_label and not nfa.finals:  # it may as well be moves with no header
        raise unmarked("final", "give each final state a line of its own")
    symbols = _symbols({label for _, label, _ in moves}, has_one_label, reading)
    for source, label, target in moves:
        for symbol in symbols[label]:
            nfa.add_move(source, symbol, target)
    if not nfa.finals:
        reading.warn("no state is final, so the language is empty; give each a line of its own", 0)
    return nfa.build([0 if states else nfa.add_state()], (), reading.budget)


def _symbols(labels: set[str], has_one_label: bool, reading: Reading) -> dict[str, list[str]]:
    known = set(reading.alphabet or ())
    if "0" in labels and all(map(str.isdigit, labels)) and not known and reading.epsilon is None:
        if has_one_label or max(map(len, labels)) > 1:
            reading.warn(
                "the label 0 was read as a letter, but OpenFst with no symbol table means ε by it; "
                "give aut-read --epsilon 0, or --epsilon ε",
                0,
            )
    blanks = {spelling: blank for blank, spelling in _BLANKS.items()}
    symbols = {}
    for label in labels - {_ANY_OTHER}:
        if label == reading.epsilon or (label in _EMPTY and label not in known):
            symbols[label] = [""]
        elif re.fullmatch(r"@_UNKNOWN_SYMBOL_@|@[PNRDCU]\..+@", label):
            raise not_finite("a machine with unknown symbols or flags")
        else:
            is_escaped = label[2:] and label[0] == label[-1] == "@"
            symbols[label] = [blanks.get(label) or (unquote(label[1:-1]) if is_escaped else label)]
    others = inverted(ranges_of(found[0] for found in symbols.values()))
    return symbols | {_ANY_OTHER: symbols_for(others)}
