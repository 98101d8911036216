"""What the tools that read automata share."""

from __future__ import annotations

from collections.abc import Iterator

from automata_fmt import kernel
from automata_fmt.automaton import Automaton
from automata_fmt.cli.call import Call
from automata_fmt.errors import InputError
from automata_fmt.readers.fa.compiled import read_regular
from automata_fmt.readers.notations import read_automata
from automata_fmt.text.options import Reading


def read_with_kinds(
    call: Call, path: str, deterministic: bool = False
) -> list[tuple[str, Automaton]]:
    data = call.read_bytes(path)
    has_header = b"@NFA" in data or b"@DFA" in data
    if kernel.IN_USE and has_header and not call.has("--encoding") and not call.has("--commas"):
        if found := read_regular(data, deterministic):
            return [found]
    text = call.as_text(data, path)
    del data
    reading = Reading(call.warn, call.budget, commas=call.has("--commas"))
    return read_automata(text, reading, deterministic)


def each_automaton(call: Call, path: str, deterministic: bool = False) -> Iterator[Automaton]:
    """The automata of a stream, in turn, each with a budget of its own."""
    for _, automaton in read_with_kinds(call, path, deterministic):
        call.renew_budget()
        yield automaton


def one_automaton(call: Call, path: str, deterministic: bool = False) -> Automaton:
    found = read_with_kinds(call, path, deterministic)
    if len(found) > 1:
        raise InputError(
            f"this holds {len(found)} automata, but {call.tool.name} needs one here; "
            "put each in a file of its own"
        )
    return found[0][1]
