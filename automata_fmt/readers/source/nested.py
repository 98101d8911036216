"""Sets, tuples, lists and maps, which nest: one tokenizer and one parser for all readers."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

WORD, QUOTED, SIGN = "word", "quoted", "sign"  # a group has its opening bracket for its kind
_CLOSERS = {"{": "}", "[": "]", "(": ")"}
_TOKEN = re.compile(
    r"""(?P<quoted> (?<![^\s,;{\[(*→>]) "[^"]+" ) | (?P<sign> [][{}(),;:=>\s] )
    | (?P<word> [^][{}(),;:=>\s"]+ | " )""",
    re.VERBOSE,
)


class Node(NamedTuple):
    """It stands in the text from `start` up to `end`. Only a group has children."""

    kind: str
    start: int
    end: int
    children: Sequence["Node"] = ()


def parse(text: str) -> list[Node]:
    """A bracket that is never closed, or that closes nothing, is a sign like any other."""
    nodes: list[Node] = []
    opened: list[int] = []  # the place among `nodes` of each open bracket
    for token in _TOKEN.finditer(text):
        if token[0] in ("}", "]", ")") and opened:
            first = opened.pop()
            start = nodes[first].start
            nodes[first:] = [Node(text[start], start, token.end(), nodes[first + 1 :])]
            continue
        if token[0] in _CLOSERS:
            opened.append(len(nodes))
        nodes.append(Node(token.lastgroup or WORD, *token.span()))
    return nodes


def places_outside(text: str, signs: str) -> list[int]:
    """Of the `signs` that stand outside brackets and double quotes."""
    if not any(opener in text for opener in '{[("'):  # as most cells and names are
        return [place for place, char in enumerate(text) if char in signs]
    return [node.start for node in parse(text) if node.kind == SIGN and text[node.start] in signs]


def split_outside(text: str, separators: str) -> list[str]:
    """Cuts at the `separators` that stand outside brackets and double quotes. Drops blanks."""
    cuts = [-1, *places_outside(text, separators), len(text)]
    return list(filter(None, (text[start + 1 : end].strip() for start, end in pairwise(cuts))))


def inside(text: str) -> str | None:
    """What one pair of brackets around the whole text holds."""
    if len(text) > 1 and _CLOSERS.get(text[0]) == text[-1] and not places_outside(text, ", "):
        return text[1:-1].strip()
    return None


def members(text: str) -> list[str]:
    """Of a set, a tuple or a bare list."""
    held = inside(text)
    return split_outside(text if held is None else held, ", ;\t")
