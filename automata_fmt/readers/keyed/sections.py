"""Sorts the lines of keyed text under the five parts of an automaton."""

from __future__ import annotations

import re

from automata_fmt.readers.state_sets import inside, places_outside, split_outside
from automata_fmt.text.keys import ALPHABET, FINAL, INITIAL, MOVES, STATES, role_of

Line = tuple[int, str]

DELTA = r"(?:δ|𝛿|∂|\\?delta|[dtfT])\s*(?=\()"
_KEYED = r"([^=:,{}]{1,60}?)\s*(?::=|[=:])(?!>)\s*(.*)"
_TUPLE = r"(?:[\w ]+:\s*)?\w*'*\s*=?\s*[(<⟨](.*)[)>⟩][.;]?"
_TITLE = r"(?i)end|fim|fin|@?[dn]fa|afn?d?|[{}]"
UNKNOWN, NAMED_INITIAL = "", "named initial"


def sections(text: str) -> dict[str, list[Line]]:
    """The lines of each part. A part that is named has an entry, even if it is empty."""
    found: dict[str, list[Line]] = {}
    role, is_waiting = UNKNOWN, False
    states: set[str] = set()
    for number, raw in enumerate(text.split("\n"), 1):
        for line in _statements(raw):
            is_nested = role == MOVES and raw[0] in " \t" and re.match(r"[qs]0:", line)
            key, value = ("", "") if is_nested else _key_and_value(line, states)
            if key:
                role, is_waiting = key, not value or value.count("{") > value.count("}")
                found.setdefault(role, []).extend([(number, value)] * bool(value))
            elif line[0] == "#" or (re.fullmatch(_TITLE, line) and line not in "{}"):
                continue
            elif parts := _tuple_parts(line):
                for part, value in parts.items():
                    found.setdefault(part, []).extend([(number, value)] * bool(value))
                role, is_waiting = MOVES, True
            elif is_waiting and not re.match(DELTA, line):
                found.setdefault(role, []).append((number, value := line))
                is_waiting = role == MOVES or not line.rstrip(",;.").endswith("}")
            elif _is_move(line, bool(found)):
                role, is_waiting = MOVES, True
                found.setdefault(MOVES, []).append((number, line))
            elif found:  # what stands above the first key is a title
                found.setdefault(UNKNOWN, []).append((number, line))
            if role == STATES:
                states.update(re.findall(r"\w+", value))
    return found


def _is_move(line: str, follows_key: bool) -> bool:
    if re.match(rf"{DELTA}|\(.*,", line) or re.search(r"->|→", line):
        return True
    return follows_key and len(split_outside(line, ", ;\t>")) > 2


def _statements(raw: str) -> list[str]:
    """Without a comment or a bullet. One line may give several parts."""
    line = re.sub(r"^(?:[-*•] +)|(?:^|\s)(?://|%%|% |# +[^\W\d]{2}|#$).*", "", raw.strip()).strip()
    starts = [0]
    for place in places_outside(line, ",;") if "=" in line else ():
        keyed = re.match(r"([^=:,{}]{1,60}?)\s*=", line[place + 1 : place + 70])
        if keyed and "(" not in keyed[1] and role_of(keyed[1]) and "=" in line[starts[-1] : place]:
            starts.append(place + 1)
    parts = (line[start:end].strip() for start, end in zip(starts, [*starts[1:], None]))
    return list(filter(None, parts))


def _key_and_value(line: str, states: set[str]) -> tuple[str, str]:
    if re.match(DELTA, line):
        return "", ""
    keyed = re.fullmatch(_KEYED, line)
    if keyed and (role := role_of(keyed[1])):
        return role, keyed[2]
    if len(line) > 2 and line not in states and not re.search(r"[\d,(]", line):
        if role := role_of(line):
            return role, ""
    word, *rest = re.split(r"[\s,]+", line, maxsplit=1)
    if len(word) > 3 and word not in states and "(" not in word and not re.search("->|→", line):
        return role_of(word), "".join(rest)
    return "", ""


def _tuple_parts(line: str) -> dict[str, str]:
    """M = ({q0, q1}, {a}, δ, q0, {q1}). Books differ in the order, and leave out δ."""
    match = re.fullmatch(_TUPLE, line)
    fields = split_outside(match[1], ",;") if match else []
    if len(fields) not in (4, 5) or not (inside(fields[0]) or role_of(fields[0])):
        return {}
    parts = {}
    rest = fields[2:]
    if len(rest) == 3:
        moves = max(
            rest, key=lambda field: (role_of(field) == MOVES, "(" in field, field.islower())
        )
        rest.remove(moves)
        parts[MOVES] = moves * (inside(moves) is not None)
    first, second = fields[:2]
    start = rest[0].strip("{}")
    if role_of(first) == ALPHABET or (start in re.findall(r"\w+", second) and start not in first):
        first, second = second, first
    for role, field in zip((STATES, ALPHABET, INITIAL, FINAL), (first, second, *rest)):
        if inside(field) is not None or role_of(field) != role:
            parts[role] = field
        elif role == INITIAL:
            parts[NAMED_INITIAL] = field  # q0 may be a state, or be defined below
    return parts
