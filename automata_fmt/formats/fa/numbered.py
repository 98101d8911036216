"""A shortcut for large @DFA/@NFA files whose states are called 0 to n-1, as the tools write them.

Such a name is its own number, so no table of names is needed, and that table is most of what
reading costs. At anything unusual the shortcut gives up: all messages are the full reader's.
"""

from __future__ import annotations

import json
from collections import defaultdict
from itertools import count

from automata_fmt.automaton import Automaton, gather
from automata_fmt.formats.fa.body import chunks, regular_fields

TYPE_CHECKING = False
if TYPE_CHECKING:
    from automata_fmt.formats.fa.header import Header


def read_numbered(header: Header, text: str, start: int, end: int) -> Automaton | None:
    """The automaton whose body is text[start:end], or None if the full reader must look at it."""
    symbol_number: defaultdict[str, int] = defaultdict(count().__next__)
    sources: list[int] = []
    symbols: list[int] = []
    targets: list[int] = []
    try:
        finals, initials = _numbers(header.finals), _numbers(header.initials or [])
        for chunk in chunks(text, start, end):
            fields = regular_fields(chunk)
            if fields is None:
                return None
            sources += _numbers(fields[0::4])
            symbols += map(symbol_number.__getitem__, fields[1::4])
            targets += _numbers(fields[2::4])
    except ValueError:
        return None
    states = set(sources)
    states.update(targets)
    alphabet, places = header.number_symbols(symbol_number)
    if max(states) >= len(states) or not states.issuperset(finals + initials):
        return None
    if len(places) < len(symbol_number) or header.initials == []:
        return None
    moves = sources, gather(places, symbols), targets
    return Automaton(len(states), alphabet, *moves, initials or sources[:1], finals)


def _numbers(names: list[str]) -> list[int]:
    """The JSON parser is the fastest at hand, and it refuses 007, which is not the name 7."""
    listed = ",".join(names)
    numbers: list[int] = [] if listed.encode().strip(b"0123456789,") else json.loads(f"[{listed}]")
    if len(numbers) != len(names):
        raise ValueError("a name is not a number")
    return numbers
