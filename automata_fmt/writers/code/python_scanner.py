"""A labelled DFA as a Python scanner."""

from __future__ import annotations

from collections.abc import Collection

from automata_fmt.algorithms.words.lexer import token_of
from automata_fmt.automaton import Automaton
from automata_fmt.text.classes import SymbolIndex
from automata_fmt.writers.code.python import machine

_HEAD = '''\
#!/usr/bin/env python3
"""A scanner written by aut2code. Import it and call tokens(text), or run it on UTF-8 input.

It prints the line, the column, the name and the text of each token, and exits with 1 on an ERROR.
"""

import re
import signal
import sys
from collections import namedtuple

Token = namedtuple("Token", "line column name text")'''
_SCANNER = r'''

def longest_match(text, start, hopeless):
    """Its end and its name. No (state, place) is tried twice, so scanning takes linear time."""
    state, match = START, (start, None)
    for place in range(start, len(text)):
        symbol = text[place]
        state = %s
        if state in NAMES:
            match = place + 1, NAMES[state]
        elif state is None or (state, place) in hopeless:
            break
        else:
            hopeless.add((state, place))
    return match


def stretches(text):
    """(start, end, name), with the name None where nothing matches."""
    hopeless = set()
    place = unmatched = 0
    while place < len(text):
        end, name = longest_match(text, place, hopeless)
        if name is None and not text[place].isspace():
            place += 1
            continue
        if unmatched < place:
            yield unmatched, place, None
        if name is not None and name not in SKIPPED:
            yield place, end, name
        place = unmatched = max(end, place + 1)
    if unmatched < place:
        yield unmatched, place, None


def tokens(text, error="ERROR"):
    """Yields each Token of a string, or of UTF-8 bytes. What matches nothing is named `error`."""
    if isinstance(text, bytes):
        text = text.decode("utf-8-sig", "surrogateescape")
    line, line_start, counted = 1, 0, 0
    for start, end, name in stretches(text):
        line += text.count("\n", counted, start)
        line_start = text.rfind("\n", counted, start) + 1 or line_start
        counted = start
        yield Token(line, start - line_start + 1, name or error, text[start:end])


def main():
    if hasattr(signal, "SIGPIPE"):  # a closed pipe ends the program quietly
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    escapes = {0xDC00 + byte: "\\x" + format(byte, "02x") for byte in range(0x80, 0x100)}
    escapes.update(str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"}))
    sys.stdout.reconfigure(encoding="utf-8", newline="\n")
    try:
        with open(sys.argv[1] if sys.argv[1:] else sys.stdin.fileno(), "rb") as file:
            source = re.sub(b"\r?\r\n", b"\n", file.read()).replace(b"\r", LONE_RETURN)
    except OSError as error:
        print(error, file=sys.stderr)
        return 2
    status = 0
    for line, column, name, text in tokens(source, error=None):
        print(line, column, (name or "ERROR").translate(escapes), text.translate(escapes), sep="\t")
        status |= name is None
    return status


if __name__ == "__main__":
    sys.exit(main())'''


def write_python_scanner(dfa: Automaton, skipped: Collection[str], as_table: bool) -> list[str]:
    definitions, prefix, step = machine(dfa, as_table)
    lone_return = b"\n" if SymbolIndex(dfa.alphabet)["\r"] is None else b"\r"
    return [
        _HEAD,
        f"SKIPPED = {sorted(skipped)!a}",
        f"LONE_RETURN = {lone_return!r}",
        *definitions,
        "NAMES = {",
        *(f"    {prefix}{state}: {token_of(dfa, state)!a}," for state in sorted(dfa.finals)),
        "}",
        _SCANNER % step,
    ]
