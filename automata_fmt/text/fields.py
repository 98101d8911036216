"""How one name or symbol is spelled in an @DFA/@NFA file."""

from __future__ import annotations

import re

from automata_fmt.text.escapes import CODE_ESCAPE, code_escape, is_plain, read_code_escape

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
