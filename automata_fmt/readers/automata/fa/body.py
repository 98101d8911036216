"""Scans the lines below an @DFA/@NFA header into columns, in bulk where they are regular."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import count

from automata_fmt.errors import Code, InputError, Warn, refusal
from automata_fmt.text.escapes import cite
from automata_fmt.text.fields import fields_before_comment, unquote

CHUNK_CHARACTERS = 1 << 16
_END_OF_LINE = "\0"  # clean text never holds it


def chunks(text: str, start: int, end: int) -> Iterator[str]:
    """Whole lines, a few thousand at a time, so that their fields never fill the memory."""
    while start < end:
        stop = text.find("\n", start + CHUNK_CHARACTERS, end) + 1 or end
        yield text[start:stop]
        start = stop


def regular_fields(chunk: str) -> list[str] | None:
    """Source, symbol, target and an end mark for each line; None unless all are transitions."""
    chunk = chunk.rstrip() + "\n"
    lines = chunk.count("\n")
    fields = chunk.replace("\n", f" {_END_OF_LINE} ").split()
    three_on_each = len(fields) == 4 * lines and fields[3::4].count(_END_OF_LINE) == lines
    has_comment = "#" in chunk and chunk.count("#") != chunk.count('"#')
    return fields if three_on_each and not has_comment else None


class Body:
    """States are numbered as they first begin a line; those that never do come after.

    So a file that lists its transitions state by state is read already sorted.
    """

    def __init__(self, text: str, start: int, end: int, first_line: int, warn: Warn) -> None:
        self._text, self._start, self._end, self._first_line = text, start, end, first_line
        self.state_number: defaultdict[str, int] = defaultdict(count().__next__)
        self.symbol_number: defaultdict[str, int] = defaultdict(count().__next__)  # still quoted
        self.sources: list[int] = []
        self.symbols: list[int] = []
        self.targets: list[int] = []
        self.tokens: list[tuple[str, str, int]] = []  # state, token, line
        self._hash_lines: list[tuple[str, int]] = []

        # Targets wait, as text, until all sources have their numbers.
        waiting = [self._scan(chunk, line) for chunk, line in self._chunks()]
        for fields in waiting:
            names = map(unquote, fields.split()) if '"' in fields else fields.split()
            self.targets += map(self.state_number.__getitem__, names)
        for target, line in self._hash_lines:
            if target in self.state_number:
                warn(
                    Code.LETTER,
                    "a bare # begins a comment, so this is no transition",
                    'write the symbol as "#"',
                    line,
                )

    def transition_lines(self) -> Iterator[tuple[int, list[str]]]:
        """The line and the raw fields of each transition. Slow: for finding where a fault is."""
        for chunk, first_line in self._chunks():
            for line, text in enumerate(chunk.split("\n"), first_line):
                if len(fields := fields_before_comment(text)) == 3:
                    yield line, fields

    def _chunks(self) -> Iterator[tuple[str, int]]:
        line = self._first_line
        for chunk in chunks(self._text, self._start, self._end):
            yield chunk, line
            line += chunk.count("\n")

    def _scan(self, chunk: str, first_line: int) -> str:
        """Takes in the sources and symbols of a chunk, and returns its target fields."""
        fields = regular_fields(chunk)
        if fields is None:
            return self._scan_by_line(chunk, first_line)
        sources = map(unquote, fields[0::4]) if '"' in chunk else fields[0::4]
        self.sources += map(self.state_number.__getitem__, sources)
        self.symbols += map(self.symbol_number.__getitem__, fields[1::4])
        return " ".join(fields[2::4])

    def _scan_by_line(self, chunk: str, first_line: int) -> str:
        targets = []
        for line, text in enumerate(chunk.split("\n"), first_line):
            fields = fields_before_comment(text)
            if len(fields) == 3:
                self.sources.append(self.state_number[unquote(fields[0])])
                self.symbols.append(self.symbol_number[fields[1]])
                targets.append(fields[2])
            elif len(fields) == 1:
                self._declare(fields[0], text.split(), line)
            elif fields:
                raise _wrong_field_count(text, fields, line)
            elif text.split(None, 1)[:1] == ["#@token"]:
                self._add_token(text.split(), line)
        return " ".join(targets)

    def _declare(self, state: str, all_fields: list[str], line: int) -> None:
        self.state_number[unquote(state)]
        if len(all_fields) == 3 and all_fields[1] == "#":
            self._hash_lines.append((unquote(all_fields[2]), line))

    def _add_token(self, fields: list[str], line: int) -> None:
        if len(fields) != 3:
            raise refusal(
                Code.SYNTAX, "a token label has two fields", "write '#@token STATE NAME'", line
            )
        self.tokens.append((unquote(fields[1]), unquote(fields[2]), line))


def _wrong_field_count(text: str, fields: list[str], line: int) -> InputError:
    fix = "write 'state symbol state'"
    if fields[0].lower() == "@transducer":
        fix = "only @DFA and @NFA can be read"
    elif len(fields) == 2:
        fix += ", with @epsilon for the empty transition (or is the file cut off?)"
    elif '"' in text:
        fix += ", with \\x20 for a space inside quotes"
    else:
        fix += ", one transition a line"
    return refusal(
        Code.UNKNOWN_LINE, f"{cite(text.strip())} has {len(fields)} fields, not 3", f"{fix}", line
    )
