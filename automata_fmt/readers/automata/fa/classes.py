"""The lines `#@class NAME U+0000-0021 U+0023-10FFFF`, which version 2 adds to the format.

Any other line that begins so is a comment, as it is in version 1.
"""

from __future__ import annotations

import re

from automata_fmt.algorithms.building.renumber import respell
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, refusal
from automata_fmt.limits import Budget
from automata_fmt.text.classes import (
    LAST_CODE,
    Ranges,
    cut,
    member_count,
    merged,
    ranges_of,
    symbols_for,
)
from automata_fmt.text.escapes import cite
from automata_fmt.text.fields import unquote

_RANGE = r"U\+([0-9A-Fa-f]{4,6})(?:-([0-9A-Fa-f]{4,6}))?"
_LINE = rf"(?m)^[ \t]*#@class[ \t]+(\S+)((?:[ \t]+{_RANGE})+)[ \t]*$"


def with_classes(automaton: Automaton, text: str, first_line: int, budget: Budget) -> Automaton:
    """Replaces each symbol that `text` declares as a class by the characters of that class."""
    meanings = {symbol: [symbol] for symbol in automaton.alphabet}
    lines: dict[str, int] = {}
    line, counted = first_line, 0
    for match in re.finditer(_LINE, text):
        line += text.count("\n", counted, match.start())
        counted = match.start()
        name = unquote(match[1])
        ranges = _read_ranges(match[2], line)
        if lines.setdefault(name, line) != line:
            raise refusal(
                Code.REPEATED, f"the class {cite(name)} is declared twice", "remove one line", line
            )
        if name in meanings:
            meanings[name] = symbols_for(ranges)
    _refuse_overlap(meanings, lines)
    return respell(automaton, meanings, budget)


def _read_ranges(text: str, line: int) -> Ranges:
    pairs = [(int(low, 16), int(high or low, 16)) for low, high in re.findall(_RANGE, text)]
    if not all(low <= high <= LAST_CODE for low, high in pairs) or not merged(pairs):
        raise refusal(
            Code.SYNTAX, "a range here holds no character", "write it as U+0061-007A", line
        )
    return merged(pairs)


def _refuse_overlap(meanings: dict[str, list[str]], lines: dict[str, int]) -> None:
    """No character may belong to two symbols. `lines` has the line of each declaration."""
    listed = [symbol for symbols in meanings.values() for symbol in symbols if ranges_of([symbol])]
    distinct_count = sum(high - low + 1 for low, high in ranges_of(listed))
    if sum(map(member_count, listed)) <= distinct_count:
        return
    pieces = cut(listed)
    owner: dict[str, str] = {}
    for name, symbols in meanings.items():
        for piece in (piece for symbol in symbols for piece in pieces.get(symbol, ())):
            if owner.setdefault(piece, name) != name:
                raise refusal(
                    Code.SYNTAX,
                    f"the symbols {cite(owner[piece])} and {cite(name)} overlap",
                    f"take {cite(piece)} out of a class",
                    lines.get(name) or lines[owner[piece]],
                )
