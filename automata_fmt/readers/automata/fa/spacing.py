"""FAdo needs no space around *, $ and #. This puts the spaces in, unless a name is meant."""

from __future__ import annotations

import re


def spaced(block: str) -> str:
    """`block` is a header and its body. A field that occurs in both of them is a name."""
    header, *lines = block.split("\n")
    rows = [line.split() for line in lines]
    in_body = {field for row in rows for field in row[:3]}
    names = {*header.split(), *(row[0] for row in rows if len(row) == 3)}
    fields, in_alphabet = [], False
    for field in header.split():
        if field[0] != '"' and field not in in_body:
            field = re.sub(r"(?<=.)#" if in_alphabet else r"[*$#]", r" \g<0> ", field)
        in_alphabet = in_alphabet or "$" in field.split()
        fields.append(field)
    for place, row in enumerate(rows):
        own = row[:3] if len(row) > 2 else row[:1]  # a transition, or a state alone
        if not own or any(field[0] == "#" for field in own):
            continue
        *before, last = own
        if "#" in last and last[0] != '"' and last not in names:
            lines[place] = " ".join([*before, last.partition("#")[0]])
    return "\n".join([" ".join(fields), *lines])
