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
    """Puts in the place of each symbol that `text` declares the characters that it stands for."""
    meanings = {symbol: [symbol] for symbol in automaton.alphabet}
    lines: dict[str, int] = {}
    line, counted = first_line, 0
    for match in re.finditer(_LINE, text):
        line, counted = line + text.count("\n", counted, match.start()), match.start()
        name = unquote(match[1])
        pairs = [(int(a, 16), int(b or a, 16)) for a, b in re.findall(_RANGE, match[2])]
        if not all(a <= b <= LAST_CODE for a, b in pairs) or not merged(pairs):
            raise refusal(
                Code.SYNTAX, "a range here holds no character", "write it as U+0061-007A", line
            )
        if lines.setdefault(name, line) != line:
            raise refusal(
                Code.REPEATED, f"the class {cite(name)} is declared twice", "remove one line", line
            )
        if name in meanings:
            meanings[name] = symbols_for(merged(pairs))
    listed = [symbol for symbols in meanings.values() for symbol in symbols if ranges_of([symbol])]
    if sum(map(member_count, listed)) > sum(b - a + 1 for a, b in ranges_of(listed)):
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
    return respell(automaton, meanings, budget)
