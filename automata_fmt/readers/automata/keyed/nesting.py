"""Transitions as YAML nests them: by state and then by symbol, or as a list of records."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from automata_fmt.errors import Code, InputError, refusal
from automata_fmt.readers.automata.keyed.sections import without_remark
from automata_fmt.readers.automata.sketch import not_finite
from automata_fmt.readers.source.nested import inside, split_outside
from automata_fmt.readers.source.source import Line
from automata_fmt.text.escapes import cite
from automata_fmt.text.spellings import field_named

_ENTRY = re.compile(r"""(?P<key>"[^"]*"|'[^']*'|[^\s:]+):(?: (?P<value>.*)|(?P<tight>\S+))?""")


class Transition(NamedTuple):
    source: str
    label: str
    targets: str  # one state, or a set
    line: int


class _Entry(NamedTuple):
    depth: int
    key: str | None  # None for an item of a list
    value: str
    line: int


def nested_transitions(lines: list[Line]) -> list[Transition] | None:
    """None if the lines are not nested."""
    entries = [
        entry
        for number, text in lines
        for entry in _entries(text.strip(), len(text) - len(text.lstrip()), number)
    ]
    if not entries or entries[0].key is None:
        return None
    if entries[0].value and field_named(entries[0].key):
        return list(_records(entries))
    return None if entries[0].value else list(_by_state(entries))


def _entries(text: str, depth: int, line: int, levels: int = 3) -> Iterator[_Entry]:
    """A map in braces is unfolded, as if its entries were indented."""
    held = inside(text) if text.startswith("{") and levels else None
    if held is not None and (":" in held or not held):
        for part in split_outside(held, ","):
            yield from _entries(part, depth + 1, line, levels - 1)
    elif entry := _ENTRY.fullmatch(text):
        key, value = entry["key"], without_remark(entry["value"] or entry["tight"] or "")
        is_map = value.startswith("{") and (":" in value or value == "{}")
        yield _Entry(depth, key[1:-1] if key[0] in "'\"" else key, "" if is_map else value, line)
        if is_map:
            yield from _entries(value, depth, line, levels)
    else:
        yield _Entry(depth, None, text, line)


def _by_state(entries: list[_Entry]) -> Iterator[Transition]:
    state, label = entries[0], None
    for entry in entries[1:]:
        if entry.key is None:
            if label is None:
                raise _out_of_place(entry)
            yield Transition(state.key or "", label, entry.value, entry.line)
        elif entry.value:
            label = None
            yield Transition(state.key or "", entry.key, entry.value, entry.line)
        elif entry.depth > state.depth:
            label = entry.key
        else:
            state, label = entry, None


def _records(entries: list[_Entry]) -> Iterator[Transition]:
    record: dict[str, str] = {}
    for entry in entries:
        field = field_named(entry.key or "")
        if field == "beyond":
            raise not_finite("a machine with a stack, a tape or output", entry.line)
        if field is None or field in record:
            raise _out_of_place(entry)
        record[field] = "" if entry.value in ('""', "''") else entry.value.strip('"') or '"'
        if len(record) == 3:
            yield Transition(record["source"], record["label"], record["target"], entry.line)
            record = {}
    if record:
        raise _out_of_place(entries[-1])


def _out_of_place(entry: _Entry) -> InputError:
    problem = f"{cite(entry.key or entry.value)} is not part of a whole transition"
    fix = "write the state as 'q0:', and indent 'a: q1' below it"
    return refusal(Code.UNKNOWN_LINE, problem, fix, entry.line)
