"""Reads a regular @DFA/@NFA file through the kernel, or says that the Python reader must.

It gives None wherever that reader might warn, fail or tidy anything.
"""

from __future__ import annotations

from automata_fmt import kernel
from automata_fmt.algorithms.decisions.case_twins import case_twins
from automata_fmt.automaton import Automaton, Label
from automata_fmt.errors import InputError
from automata_fmt.kernel.packed import Packed, no_progress, pack, unpack
from automata_fmt.readers.automata.fa.header import Header
from automata_fmt.text.code_pages import may_be_damaged
from automata_fmt.text.decoding import tidy
from automata_fmt.text.fields import unquote
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import LATIN_EPSILON, may_be_epsilon


def read_regular(text: bytes | str, options: Options) -> tuple[str, Automaton] | None:
    """Gives "DFA" or "NFA" and the automaton, or None if the Python reader has to read it."""
    is_settled = options.notation or options.encoding or options.epsilon or options.alphabet
    if not kernel.IN_USE or is_settled or options.commas:
        return None
    data = text if isinstance(text, bytes) else text.encode(errors="surrogatepass")
    kind, start = _header(data)
    found = None if not kind or may_be_damaged(data) else _automaton(data, start)
    if found is None or ((options.deterministic or kind == "DFA") and not found.is_deterministic):
        return None
    return kind, found


def _header(data: bytes) -> tuple[str, int]:
    """The type that it declares, or "" if it is not regular, and where it begins."""
    start = 0
    while data.startswith((b"#", b"\n"), start) and (end := data.find(b"\n", start) + 1):
        start = end
    above = data[:start].decode("latin-1").replace("\n", "")
    kind = data[start : start + 5].decode("latin-1").rstrip("\n ")
    is_regular = kind in ("@DFA", "@NFA") and above.isascii() and above.isprintable()
    return kind[1:] if is_regular else "", start


def _automaton(data: bytes, start: int) -> Automaton | None:
    end = data.find(b"\n#@token ", start) + 1 or len(data)
    scanned = kernel.native.scan(data[:end], start, no_progress)
    if scanned is None:
        return None
    names, fields, sources, symbols, targets, initials, marks, declared, *ambiguities = scanned
    has_both_cases, may_be_swapped = ambiguities
    try:
        numbered = _number_symbols(fields.decode(), declared.decode(), bool(may_be_swapped))
        labels = _labels(data[end:].decode(), names, marks)
    except (UnicodeDecodeError, InputError):
        return None
    if numbered is None or labels is None:
        return None
    alphabet, places = numbered
    offsets, symbols, targets, has_choice, has_epsilon = kernel.native.arrange(
        len(unpack(marks)), sources, symbols, targets, pack(places), no_progress
    )
    rows = offsets, symbols, targets, marks
    found = Packed(
        alphabet, rows, unpack(initials), labels, names, bool(has_choice), bool(has_epsilon)
    )
    return None if has_both_cases and case_twins(found) else found


def _labels(text: str, names: bytes, marks: bytes) -> dict[int, Label] | None:
    """From the lines that end the file. None unless each is a token label of a final state."""
    if not text:
        return {}
    if tidy(text) != text or not text.replace("\n", "").isprintable():
        return None
    number = {name: state for state, name in enumerate(names.decode().split())}
    labels: dict[int, Label] = {}
    rank, previous = -1, None
    for mark, *fields in filter(None, map(str.split, text.split("\n"))):
        state = number.get(unquote(fields[0])) if mark == "#@token" and len(fields) == 2 else None
        if state is None or not unpack(marks)[state] or "#@class" in fields[1]:
            return None
        token = unquote(fields[1])
        rank, previous = rank + (token != previous), token
        labels.setdefault(state, (rank, token))
    return labels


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
    if header.alphabet is None and (may_be_swapped or _may_be_mistaken(fields, alphabet)):
        return None
    return alphabet, places


def _may_be_mistaken(fields: list[str], alphabet: list[str]) -> bool:
    if all(len(field) == 1 and field.isalnum() and field.isascii() for field in fields):
        if not any(may_be_epsilon(field, fields) for field in fields):
            return False
    from automata_fmt.readers.automata.fa.mistakes import label_ambiguities

    return LATIN_EPSILON in fields or bool(label_ambiguities(fields, alphabet))
