"""What the `read` of a transition means in a project of Automatarium."""

import re
from collections.abc import Sequence
from string import ascii_lowercase, ascii_uppercase, digits

from automata_fmt.text.classes import inverted, ranges_of, symbols_for

_ORDER = digits + ascii_lowercase + ascii_uppercase  # of its ranges
_RANGE = re.compile(r"\[([0-9a-zA-Z])-([0-9a-zA-Z])\]")
_EXCLUSION = re.compile(r"!(?:\((?P<listed>[^()]*)\)|(?P<range>\[.-.\])|(?P<run>[^()\[\]!]+|.))")


def symbols_read(read: str, alphabet: Sequence[str] | None) -> list[str]:
    """Each character is a choice. With ! it takes every symbol but those that are excluded."""
    excluded = [
        symbol
        for found in _EXCLUSION.finditer(read)
        for symbol in _choices(found["range"] or found["run"] or found["listed"].replace("&", ""))
    ]
    if not excluded:
        return _choices(read) if read.strip() else [""]
    if alphabet is not None:
        return [symbol for symbol in alphabet if symbol not in excluded]
    return symbols_for(inverted(ranges_of(excluded)))


def _choices(read: str) -> list[str]:
    ranges = (_ORDER[_ORDER.index(a) : _ORDER.index(b) + 1] for a, b in _RANGE.findall(read))
    return [symbol for symbol in "".join([_RANGE.sub("", read), *ranges]) if not symbol.isspace()]
