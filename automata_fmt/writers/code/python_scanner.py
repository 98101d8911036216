"""A labelled DFA as a Python scanner."""

from __future__ import annotations

from automata_fmt.automaton import Automaton
from automata_fmt.lexing.lexer import TokenRules
from automata_fmt.text.classes import SymbolIndex
from automata_fmt.writers.code.python import machine

_HEAD = '''\
#!/usr/bin/env python3
"""A scanner written by aut2code. Import it and call tokens(source), or run it on UTF-8 input.

It prints the line, the column, the name and the text of each token, and exits with 1 on an ERROR.
"""

import bisect
import codecs
import re
import signal
import sys
from collections import namedtuple

Token = namedtuple("Token", "line column name text")'''
_SCANNER = r'''

class Text:
    """The characters that are still needed. More are read only when a match asks for them."""

    def __init__(self, pieces):
        self.pieces = pieces
        self.characters = []
        self.hopeless = set()  # no (state, place) is tried twice, so scanning takes linear time
        self.line = self.column = 1
        self.counted = 0

    def has(self, place):
        while place >= len(self.characters):
            piece = next(self.pieces, None)
            if piece is None:
                return False
            self.characters += piece
        return True

    def token(self, start, end, name):
        passed = "".join(self.characters[self.counted : start])
        self.line += passed.count("\n")
        self.column = len(passed.rpartition("\n")[2]) + (1 if "\n" in passed else self.column)
        self.counted = start
        return Token(self.line, self.column, name, "".join(self.characters[start:end]))

    def forget(self, count):
        self.token(count, count, "")
        del self.characters[:count]
        self.hopeless.clear()
        self.counted = 0


def longest_match(text, place, state):
    """Its end, and the state there or None."""
    characters, match = text.characters, (place, None)
    while place < len(characters) or (state not in LAST_STATES and text.has(place)):
        symbol = characters[place]
        if "\udc80" <= symbol <= "\udcff":  # a bad byte counts as in Latin-1
            symbol = chr(ord(symbol) - 0xDC00)
        state = %s
        place += 1
        if state in NAMES:
            match = place, state
        elif state is None or (state, place) in text.hopeless:
            break
        else:
            text.hopeless.add((state, place))
    return match


def pieces_of(file):
    """The text of a file as it comes, with plain line ends."""
    decoder = codecs.getincrementaldecoder("utf-8")("surrogateescape")
    read, held, has_begun = getattr(file, "read1", None) or file.readline, "", False
    while True:
        data = read(BLOCK)
        piece = held + (data if isinstance(data, str) else decoder.decode(data, not data))
        if piece and not has_begun:
            piece, has_begun = piece[piece[0] == "\ufeff" :], True
        end = max(len(piece) - 2, len(piece.rstrip("\r"))) if data else len(piece)
        piece, held = piece[:end], piece[end:]
        yield re.sub("\r?\r\n", "\n", piece).replace("\r", LONE_RETURN)
        if not data:
            return


def tokens(text, error="ERROR"):
    """Yields each Token of a string, of UTF-8 bytes or of a file. An error is named `error`."""
    if isinstance(text, bytes):
        text = text.decode("utf-8-sig", "surrogateescape")
    if isinstance(text, str):
        whole = text
        text = Text(whole[start : start + BLOCK] for start in range(0, len(whole), BLOCK))
    else:
        text = Text(pieces_of(text))
    modes = [0]  # a stack
    place = unmatched = 0  # the characters from `unmatched` up to `place` match nothing
    while text.has(place):
        end, state = longest_match(text, place, ENTRIES[modes[-1]])
        if state is None and not text.characters[place].isspace():
            place += 1
            continue
        if unmatched < place:
            yield text.token(unmatched, place, error)
        change, mode = CHANGES.get(state, ("", 0))
        if change == "pop" and len(modes) == 1:
            yield text.token(place, end, error)
        elif state is not None:
            if change in ("pop", "mode"):
                modes.pop()
            if change in ("push", "mode"):
                modes.append(mode)
            if state not in SKIPPED:
                yield text.token(place, end, NAMES[state])
        place = unmatched = max(end, place + 1)
        if place > BLOCK and 2 * place > len(text.characters):
            text.forget(place)
            place = unmatched = 0
    if unmatched < place:
        yield text.token(unmatched, place, error)
    if modes != [0]:
        yield text.token(place, place, error)


class Answering:
    """A file that shows the tokens so far before it waits for more."""

    def __init__(self, file):
        self.file = file

    def read1(self, size):
        sys.stdout.flush()
        return self.file.read1(size)


def main():
    if hasattr(signal, "SIGPIPE"):  # a closed pipe ends the program quietly
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    escapes = {0xDC00 + byte: "\\x" + format(byte, "02x") for byte in range(0x80, 0x100)}
    escapes.update(str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"}))
    sys.stdout.reconfigure(encoding="utf-8", newline="\n")
    status = 0
    try:
        with open(sys.argv[1] if len(sys.argv) > 1 else sys.stdin.fileno(), "rb") as file:
            for line, column, name, text in tokens(Answering(file), error=None):
                shown = (name or "ERROR").translate(escapes), text.translate(escapes)
                print(line, column, *shown, sep="\t")
                status |= name is None
    except OSError as error:
        print(error, file=sys.stderr)
        return 2
    return status


if __name__ == "__main__":
    sys.exit(main())'''


def write_python_scanner(dfa: Automaton, rules: TokenRules, as_table: bool) -> list[str]:
    definitions, prefix, step = machine(dfa, as_table)
    lone_return = "\n" if SymbolIndex(dfa.alphabet)["\r"] is None else "\r"
    own = {f"{prefix}{q}": rules.of(dfa.labels.get(q)) for q in sorted(dfa.finals)}
    start, last = dfa.initials[0], sorted(dfa.finals.difference(dfa.sources))
    firsts = rules.entries(start, dict(dfa.transitions(start)), dfa.alphabet)
    entries = (f"{prefix}{state}" if state >= 0 else "None" for state in firsts)
    changes = (
        f"{state}: ({rule.change!r}, {rules.modes.index(rule.mode) if rule.mode else 0})"
        for state, rule in own.items()
        if rule.change
    )
    return [
        _HEAD,
        "BLOCK = 1 << 16",
        f"LONE_RETURN = {lone_return!r}",
        *definitions,
        f"ENTRIES = [{', '.join(entries)}]  # by mode",
        f"LAST_STATES = set([{', '.join(f'{prefix}{q}' for q in last)}])  # with no transition",
        f"SKIPPED = set([{', '.join(state for state, rule in own.items() if rule.is_skipped)}])",
        f"CHANGES = {{{', '.join(changes)}}}  # of the mode",
        "NAMES = {",
        *(f"    {state}: {rule.name!a}," for state, rule in own.items()),
        "}",
        _SCANNER % step,
    ]
