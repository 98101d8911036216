"""The moves of keyed text: δ(q0, a) = q1, or q0,a -> q1, or three fields in some order."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

from automata_fmt.errors import InputError, Warn
from automata_fmt.readers.keyed.sections import DELTA, Line
from automata_fmt.readers.labels import EPSILON_LABELS
from automata_fmt.readers.sketch import not_finite
from automata_fmt.readers.state_sets import inside, members, places_outside, split_outside
from automata_fmt.text.escapes import cite
from automata_fmt.text.keys import MOVES, STATES, role_of

Move = tuple[str, str, str, int]  # source, label, one target or a set, line

_ARROW = r"\s*(?:-+>|=>|[→⟶↦=])\s*"
# Where the source, the symbol and the target stand. Further fields are like the last.
_ORDERS = (0, 1, 2), (0, 2, 1), (1, 0, 2)


def read_moves(
    lines: list[Line], states: Collection[str], alphabet: Collection[str], warn: Warn
) -> list[Move]:
    """`states` are those that the other parts name."""
    if table := _as_table(lines, alphabet):
        return table
    moves: list[Move] = []
    loose: list[tuple[list[str], int]] = []
    source = ""  # of the indented lines below it, in YAML
    for line, text in _each_move(lines):
        if nested := re.fullmatch(r"""(\w+|''|""):\s*(.*)""", text):
            if not nested[2]:
                source = nested[1]
                continue
            if source:
                moves.append((source, nested[1].strip("'\""), nested[2], line))
                continue
        if move := _with_arrow(text, line):
            moves.append(move)
            continue
        fields = members(text if "," in text or " " in text else text.replace(">", ","))
        fields = [field for field in fields if not re.fullmatch(f"{_ARROW}|:", field)]
        if len(fields) < 3:
            raise InputError(f"{cite(text)} is no move; write it as 'δ(q0, a) = q1'", line)
        loose.append((fields, line))
    known = {*states, *(move[0] for move in moves)}
    return moves + _in_order(loose, known, alphabet, warn) if loose else moves


def _as_table(lines: list[Line], alphabet: Collection[str]) -> list[Move]:
    """δ may be a table, whose head lists the alphabet. Its marks only repeat the other parts."""
    heads = split_outside(lines[0][1], " \t|") if lines else []
    if heads and heads[0] not in alphabet and heads[0] not in EPSILON_LABELS:
        if role_of(heads[0]) not in (MOVES, STATES):
            return []
        del heads[0]
    letters = sorted(head for head in heads if head not in EPSILON_LABELS)
    if not alphabet or letters != sorted(alphabet) or not lines[1:]:
        return []
    if len(heads) > 2 and len(split_outside(lines[1][1], " \t|")) == len(heads):  # bare moves
        return []
    moves = []
    for line, text in lines[1:]:
        if text.strip("-=+|: \t"):
            state, *cells = split_outside(text.lstrip("|->→* \t"), " \t|") or [""]
            if len(cells) != len(heads):
                raise InputError(
                    f"this row does not have a state and {len(heads)} cells; write - in an empty "
                    "cell, and put a set in braces",
                    line,
                )
            moves += [(state, head, cell, line) for head, cell in zip(heads, cells)]
    return moves


def _each_move(lines: list[Line]) -> Iterator[Line]:
    if lines and lines[0][1][0] in "{[" and lines[-1][1].rstrip(",;.")[-1:] in "}]":
        if inside(" ".join(text for _, text in lines).rstrip(",;.")) is not None:
            lines = [(lines[0][0], lines[0][1][1:]), *lines[1:]]
            lines[-1] = lines[-1][0], lines[-1][1].rstrip(",;.")[:-1]
    for line, text in lines:
        separators = ";" if re.search(_ARROW, text) or text.count(";") != 2 else "\n"
        for part in split_outside(text, separators):
            cuts = [0]
            is_listed = re.match(rf"{DELTA}|\(.*\)\s*=|(?:- )?\(.*\)(?: -)?$|[\w.]+>\w+>", part)
            for place in places_outside(part, ", ") if is_listed else ():
                follows = re.compile(rf"\s*(?:{DELTA}|\(|[\w.]+>\w+>)").match(part, place + 1)
                if follows and not re.search(
                    rf"(?:{_ARROW}|δ|delta)$", part[max(0, place - 6) : place]
                ):
                    cuts.append(place)
            for start, end in zip(cuts, [*cuts[1:], None]):
                if move := re.sub(r"(?<=[\w})∅])\.$", "", part[start:end].strip(" ,")).removesuffix(
                    " -"
                ):
                    if move != "-":
                        yield line, move


def _with_arrow(text: str, line: int) -> Move | None:
    if drawn := re.fullmatch(r"(\w+)\s*-+\s*([^\s>-][^>]*?)\s*-+>\s*(.+)", text):
        return drawn[1], drawn[2], drawn[3], line
    arrows = list(re.finditer(_ARROW, text))
    if not arrows:
        return None
    left, right = re.sub(f"^{DELTA}", "", text[: arrows[-1].start()]), text[arrows[-1].end() :]
    held = inside(left) if left.startswith("(") else None
    left = left if held is None else held
    fields = split_outside(left, ", \t")
    if len(fields) == 1 and left.endswith(","):
        fields.append("")
    if len(fields) > 2 and right.startswith("("):
        raise not_finite(f"a machine with a stack or a tape, by its move {cite(text)}", line)
    if len(fields) < 2:
        return None
    return fields[0], ",".join(fields[1:]), right, line


def _in_order(
    loose: list[tuple[list[str], int]], states: set[str], alphabet: Collection[str], warn: Warn
) -> list[Move]:
    """The declared states and symbols tell the order of the fields."""

    def fit(order: tuple[int, int, int]) -> int:
        known = states.union(fields[0] for fields, _ in loose)
        return sum(
            (fields[order[0]] in known)
            + (fields[order[1]] in alphabet if alphabet else fields[order[1]] not in known)
            + (fields[order[2]] in known)
            for fields, _ in loose
        )

    source, symbol, target = best = max(_ORDERS, key=fit)
    if best == _ORDERS[0] and fit(_ORDERS[1]) == fit(best):
        warn(
            "the moves were read as 'state symbol state', but another order fits as well; "
            "write them as 'δ(q0, a) = q1'",
            loose[0][1],
        )
    return [
        (fields[source], label, goal, line)
        for fields, line in loose
        for label in (fields[2:] if symbol == 2 else [fields[symbol]])
        for goal in (fields[2:] if target == 2 else [fields[target]])
    ]
