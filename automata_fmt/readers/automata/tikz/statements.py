"""Cuts a TikZ picture into statements, and those into words and bracketed groups."""

import re
from typing import NamedTuple

from automata_fmt.errors import Code, refusal
from automata_fmt.text.escapes import cite

_PIECE = re.compile(r"\\[A-Za-z]+|\\.|--|-\||\|-|\.\.|[A-Za-z]+|\S")
_CLOSERS = {"{": "}", "[": "]", "(": ")"}
_BRACKET = re.compile(r"\\.|[{}\[\]()]")


class Piece(NamedTuple):
    kind: str  # an opening bracket, or else the text itself
    text: str  # for a group, what it holds
    line: int


def pieces(text: str, line: int) -> list[Piece]:
    """Cuts a statement that begins on this line into words and bracketed groups."""
    found, place = [], 0
    while match := _PIECE.search(text, place):
        line += text.count("\n", place, match.start())
        place = match.end()
        if match[0] in _CLOSERS:
            end = _group_end(text, match.start(), line)
            found.append(Piece(match[0], text[place:end], line))
            line += text.count("\n", place, end)
            place = end + 1
        else:
            found.append(Piece(match[0], match[0], line))
    return found


def _group_end(text: str, start: int, line: int) -> int:
    """Inside braces, no other bracket counts."""
    opener, braces, depth = text[start], 0, 0
    for match in _BRACKET.finditer(text, start):
        if opener != "{" and match[0] in "{}":
            braces += 1 if match[0] == "{" else -1
        elif not braces and match[0] in (opener, _CLOSERS[opener]):
            depth += 1 if match[0] == opener else -1
            if not depth:
                return match.start()
    problem, fix = f"{cite(opener)} is never closed", f"add {cite(_CLOSERS[opener])}"
    raise refusal(Code.SYNTAX, problem, fix, line)


def option_list(text: str) -> list[str]:
    """Cuts at the commas outside braces and quotes."""
    options, start, depth, is_quoted = [], 0, 0, False
    has_pairs = re.sub(r"\\.", "", text).count('"') % 2 == 0
    for match in re.finditer(r'\\.|[{}",]', text + ","):
        is_quoted ^= match[0] == '"' and has_pairs
        depth += (match[0] == "{") - (match[0] == "}")
        if match[0] == "," and not depth and not is_quoted:
            options.append(" ".join(text[start : match.start()].split()))
            start = match.end()
    return list(filter(None, options))
