"""A text of expressions: one a line, or named parts and then the expression that uses them."""

from __future__ import annotations

import re

from automata_fmt.errors import InputError
from automata_fmt.limits import MAX_EXPRESSION_LETTERS
from automata_fmt.readers.expression.parser import Line, Parsed, parse_lines
from automata_fmt.text.options import Reading

_DEFINITION = r"\s*([^\W\d]\w*'*)[ \t]+=[ \t]+(?=\S)"


def read_expressions(
    text: str, reading: Reading, max_size: int = MAX_EXPRESSION_LETTERS
) -> list[Parsed]:
    lines = named_lines(text)
    if not lines:
        raise InputError("there is no expression here; write one, or () for the empty word")
    unnamed = [number for name, _, number in lines if not name]
    if len(unnamed) > 1:
        reading.warn(
            f"{len(unnamed)} lines were read as {len(unnamed)} expressions; remove a title, "
            "and join the lines of one expression",
            unnamed[0],
        )
    if reading.syntax == "posix":
        lines = [(name, _without_padding(line, n, reading), n) for name, line, n in lines]
    if len(unnamed) < len(lines):
        return parse_lines(lines, reading, max_size)
    found = []
    for line in lines:
        reading.budget.steps = 0  # each expression has the whole budget
        found += parse_lines([line], reading, max_size)
    return found


def named_lines(text: str) -> list[Line]:
    """A line defines a name only where its = has spaces around it and a later line uses it."""
    lines: list[Line] = [
        ("", line, number) for number, line in enumerate(text.split("\n"), 1) if line.strip()
    ]
    if "=" not in text:
        return lines
    heads = [re.match(_DEFINITION, line) for _, line, _ in lines]
    bodies = [line[head.end() if head else 0 :] for head, (_, line, _) in zip(heads, lines)]
    all_bodies, end = "\n".join(bodies), -1
    for place, (head, body) in enumerate(zip(heads, bodies)):
        end += len(body) + 1
        if head and all_bodies.find(head[1], end) >= 0:
            lines[place] = head[1], body, lines[place][2]
    return lines


def _without_padding(line: str, number: int, reading: Reading) -> str:
    """Spaces count in POSIX syntax, but at the end of a line nobody sees them."""
    kept = line.rstrip(" \t")
    if kept == line or kept.endswith("\\"):
        return line
    reading.warn("spaces at the end of the line were dropped; write [ ] if one is meant", number)
    return kept
