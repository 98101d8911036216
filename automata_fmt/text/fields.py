"""How one name or symbol is spelled in an @DFA/@NFA file."""

from __future__ import annotations

import re
from collections.abc import Container

from automata_fmt.errors import Code, InputError, Warn
from automata_fmt.text.escapes import (
    CODE_ESCAPE,
    cite,
    code_escape,
    is_plain,
    letters_between,
    read_code_escape,
)

EPSILON_FIELD = "@epsilon"
# FAdo takes the quoted spelling for the empty transition as well.
EPSILON_FIELDS = frozenset([EPSILON_FIELD, '"@epsilon"', "ε", "λ"])


def quote(text: str) -> str:
    if text.isalnum() and text.isascii():
        return text
    if text == EPSILON_FIELD:
        return '"\\x40epsilon"'
    if "\\" in text:
        text = re.sub(r"\\(?=x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4})", r"\\x5c", text)
    if " " in text or not (text.isascii() and text.isprintable()):
        text = "".join(char if is_plain(char) else code_escape(char) for char in text)
    return f'"{text}"'


def unquote(field: str) -> str:
    if len(field) < 3 or field[0] != '"' or field[-1] != '"':
        return field
    if "\\" not in field:
        return field[1:-1]
    return re.sub(CODE_ESCAPE, lambda match: read_code_escape(match[0]), field[1:-1])


def fields_before_comment(line: str) -> list[str]:
    fields = line.split()
    if "#" in line:
        for place, field in enumerate(fields):
            if field[0] == "#":
                return fields[:place]
    return fields


def listed_symbols(text: str, warn: Warn, known: Container[str] = ()) -> list[str]:
    """The value of --alphabet: fields with spaces between them. A bare a-z is a range."""
    fields = text.split()
    if not EPSILON_FIELDS.isdisjoint(fields):
        raise InputError('--alphabet cannot hold the empty word; write the letter in quotes, "ε"')
    symbols = []
    for field in fields:
        if len(field) == 3 and field[1] == "-" and field[0] < field[2] and field not in known:
            symbols += letters_between(field[0], field[2])
            continue
        run_together = len(fields) == 1 or "," in field or "-" in field[1:-1]
        if run_together and len(field) > 1 and field == unquote(field) and field not in known:
            warn(
                Code.LABEL,
                f"--alphabet takes {cite(field)} for one symbol",
                "separate symbols and ranges with spaces alone, or put this one in double quotes",
            )
        symbols.append(unquote(field))
    return symbols
