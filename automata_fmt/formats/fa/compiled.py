"""Reads a regular @DFA/@NFA file through the kernel, or says that the Python reader must.

It gives None wherever that reader might warn, fail or tidy anything.
"""

from __future__ import annotations

from automata_fmt.errors import InputError
from automata_fmt.formats.fa.fields import case_slips
from automata_fmt.formats.fa.header import Header
from automata_fmt.kernel import _native
from automata_fmt.kernel.packed import Packed, no_progress, pack, unpack
from automata_fmt.text.decoding import tidy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from automata_fmt.automaton import Automaton


def read_regular(data: bytes, deterministic: bool) -> tuple[str, Automaton] | None:
    start = 0
    while data.startswith((b"#", b"\n"), start) and (end := data.find(b"\n", start) + 1):
        start = end
    above = data[:start].decode("latin-1").replace("\n", "")
    kind = data[start : start + 5].decode("latin-1").rstrip("\n ")
    if kind not in ("@DFA", "@NFA") or not (above.isascii() and above.isprintable()):
        return None
    scanned = _native.scan(data, start, no_progress)
    if scanned is None:
        return None
    names, fields, sources, symbols, targets, initials, marks, declared, *doubts = scanned
    has_both_cases, may_be_swapped = doubts
    try:
        numbered = _number_symbols(fields.decode(), declared.decode(), bool(may_be_swapped))
    except (UnicodeDecodeError, InputError):
        return None
    if numbered is None:
        return None
    alphabet, places = numbered
    offsets, symbols, targets, has_choice, has_epsilon = _native.arrange(
        len(unpack(marks)), sources, symbols, targets, pack(places), no_progress
    )
    rows = offsets, symbols, targets, marks
    found = Packed(
        alphabet, rows, unpack(initials), None, names, bool(has_choice), bool(has_epsilon)
    )
    if (deterministic or kind == "@DFA") and not found.is_deterministic:
        return None
    return None if has_both_cases and case_slips(found) else (kind[1:], found)


def _number_symbols(
    used: str, declared: str, may_be_swapped: bool
) -> tuple[list[str], list[int]] | None:
    text = f"{used} {declared}"
    if tidy(text) != text or not text.replace("\t", " ").isprintable():
        return None
    if any(field[0] != '"' and not set("*$#").isdisjoint(field) for field in text.split()):
        return None
    header = Header(f"@NFA $ {declared}", 0)
    fields = used.split()
    alphabet, places = header.number_symbols(fields)
    if len(places) < len(fields):
        return None
    if header.alphabet is None and (may_be_swapped or not set("0123456789abcd").issuperset(fields)):
        from automata_fmt.formats.fa.slips import label_doubts

        if may_be_swapped or label_doubts(fields, alphabet):
            return None
    return alphabet, places
