"""The first line of an @DFA/@NFA automaton."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import takewhile

from automata_fmt.automaton import EPSILON
from automata_fmt.errors import Code, refusal
from automata_fmt.text.fields import EPSILON_FIELDS, fields_before_comment, unquote


class Header:
    """`initials` is None without a `*`, and `alphabet` is None without a `$`."""

    def __init__(self, text: str, line: int) -> None:
        kind, *fields = fields_before_comment(text)
        self.kind = kind[1:].upper()
        self.line = line
        self.alphabet: list[str] | None = None
        self.initials: list[str] | None = None
        if "$" in fields:
            place = fields.index("$")
            fields, symbols = fields[:place], fields[place + 1 :]
            self.alphabet = [unquote(field) for field in symbols if field not in EPSILON_FIELDS]
            if not symbols:
                self.alphabet = None
        if "*" in fields:
            place = fields.index("*")
            if fields.count("*") > 1:
                raise refusal(
                    Code.SYNTAX, "the header has two '*'", "list all initial states after one", line
                )
            fields, self.initials = fields[:place], list(map(unquote, fields[place + 1 :]))
        self.finals = list(map(unquote, fields)) if '"' in text else fields

    def number_symbols(self, fields: Iterable[str]) -> tuple[list[str], list[int]]:
        """The alphabet, and the number of each field in it, up to the first that is not in it."""
        used = ["" if field in EPSILON_FIELDS else unquote(field) for field in fields]
        alphabet = sorted(set(used if self.alphabet is None else self.alphabet) - {""})
        index = {symbol: number for number, symbol in enumerate(alphabet)} | {"": EPSILON}
        return alphabet, [index[symbol] for symbol in takewhile(index.__contains__, used)]


def has_header(text: str) -> bool:
    """Whether the first line that is no comment begins with @DFA or @NFA."""
    first = re.search(r"(?m)^[ \t]*([^\s#]\S*)", text)
    return first is not None and first[1].upper() in ("@DFA", "@NFA")
