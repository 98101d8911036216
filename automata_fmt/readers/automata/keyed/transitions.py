"""The transitions of a five-tuple: δ(q0, a) = q1, q0,a -> q1, or three fields in some order."""

import re
from collections.abc import Collection, Iterator

from automata_fmt.errors import Code, InputError, Warn, refusal
from automata_fmt.readers.automata.keyed.nesting import Transition, nested_transitions
from automata_fmt.readers.automata.keyed.sections import without_remark
from automata_fmt.readers.automata.sketch import not_finite
from automata_fmt.readers.source.nested import inside, members, places_outside, split_outside
from automata_fmt.readers.source.source import Line
from automata_fmt.text.escapes import cite
from automata_fmt.text.spellings import DELTA, TRANSITION_ARROW

_ARROW = re.compile(rf" ?(?:{TRANSITION_ARROW}|(?<=[\w)]) ?:(?= )) ?")
_DRAWN = re.compile(r"(\w+) ?-{1,9} ?([^\s>-][^>]{0,200}?) ?-{1,9}> ?(.+)")  # p -a-> q
LABEL_LAST = re.compile(r"(\w+) ?(?:-+>|→) ?(\w+)(?: ?:| on | with ) ?(.+)")  # p -> q : a
_FIRST_OF_LIST = re.compile(rf"{DELTA}|\(.*\) ?=|(?:- )?\(.*\)(?: -)?$|[\w.]+>\w+>")
_NEXT_OF_LIST = re.compile(rf" ?(?:{DELTA}|\(|[\w.]+>\w+>)")
# Where the source, the symbol and the target stand. Further fields are like the last.
_ORDERS = (0, 1, 2), (0, 2, 1), (1, 0, 2)
_FIX = "write it as 'δ(q0, a) = q1'"


def read_transitions(
    lines: list[Line], states: Collection[str], alphabet: Collection[str], warn: Warn
) -> list[Transition]:
    """`states` are those that the other parts name."""
    if (nested := nested_transitions(lines)) is not None:
        return nested
    found: list[Transition] = []
    unordered: list[tuple[list[str], int]] = []
    for line, text in _each_transition([Line(number, text.strip()) for number, text in lines]):
        if with_arrow := _with_arrow(text, line):
            found += with_arrow
            continue
        fields = members(text if "," in text or " " in text else text.replace(">", ","))
        fields = [field for field in fields if field != ":" and not _ARROW.fullmatch(field)]
        if len(fields) == 2 and fields[0][0] == "(" and len(pair := members(fields[0])) == 2:
            found.append(Transition(pair[0], pair[1], fields[1], line))  # δ as a set of pairs
        elif len(fields) < 3:
            raise _no_transition(text, line)
        else:
            unordered.append((fields, line))
    known = {*states, *(transition.source for transition in found)}
    for fields, line in unordered if found else ():
        if fields[0] not in known:  # among transitions with arrows, this is prose
            raise _no_transition(" ".join(fields), line)
    return found + _in_order(unordered, known, alphabet, warn) if unordered else found


def _each_transition(lines: list[Line]) -> Iterator[Line]:
    whole = " ".join(text for _, text in lines).rstrip(",;.")
    if whole.startswith(("{", "[")) and inside(whole) is not None:
        lines[0] = Line(lines[0].number, lines[0].text[1:])
        lines[-1] = Line(lines[-1].number, lines[-1].text.rstrip(",;.")[:-1])
    for line, text in lines:
        has_arrow = _ARROW.search(text)
        if has_arrow:
            text = without_remark(text)
        for part in split_outside(text, ";" if has_arrow or text.count(";") != 2 else "\n"):
            cuts = [0]
            for place in places_outside(part, ", ") if _FIRST_OF_LIST.match(part) else ():
                follows_arrow = part[max(0, place - 5) : place].endswith((*"=>→⟶↦δ", "delta"))
                if _NEXT_OF_LIST.match(part, place + 1) and not follows_arrow:
                    cuts.append(place)
            for start, end in zip(cuts, [*cuts[1:], None]):
                piece = re.sub(r"(?<=[\w})∅])\.$| -+$|^-$", "", part[start:end].strip(" ,"))
                if piece:
                    yield Line(line, piece)


def _with_arrow(text: str, line: int) -> list[Transition]:
    """δ(p, a) = δ(p, b) = q gives two."""
    if drawn := _DRAWN.fullmatch(text):
        return [Transition(drawn[1], drawn[2], drawn[3], line)]
    if drawn := LABEL_LAST.fullmatch(text):
        return [Transition(drawn[1], drawn[3], drawn[2], line)]
    arrows = list(_ARROW.finditer(text))
    if not arrows:
        return []
    lefts, right = text[: arrows[-1].start()], text[arrows[-1].end() :]
    found = []
    for left in re.split(rf"(?:^| ?= ?){DELTA}", lefts):
        fields = _arguments(left, text, line)
        if len(fields) > 2 and right.startswith("("):
            raise not_finite(f"a machine with a stack or a tape, by {cite(text)}", line)
        if len(fields) > 2 and left.count(",") < len(fields) - 2:
            if len(arrows) > 1:  # p -> a -> q is three fields
                return []
            raise _no_transition(text, line)
        if len(fields) > 1:
            found.append(Transition(fields[0], ",".join(fields[1:]), right, line))
    return found


def _arguments(left: str, text: str, line: int) -> list[str]:
    """The state and the symbols in `left`, which is a part of `text` such as `(p, a)` or `p, a`."""
    held = inside(left) if left.startswith("(") else None
    if held is None and left.startswith("(") and ("=" in left or re.match(DELTA, text)):
        raise _no_transition(text, line)
    fields = split_outside(left if held is None else held, ", ")
    if len(fields) == 1 and (held or left).endswith(","):
        fields.append("")
    return fields


def _no_transition(text: str, line: int) -> InputError:
    return refusal(Code.UNKNOWN_LINE, f"{cite(text)} is no transition", _FIX, line)


def _in_order(
    unordered: list[tuple[list[str], int]], states: set[str], alphabet: Collection[str], warn: Warn
) -> list[Transition]:
    """The declared states and symbols tell the order of the fields."""

    def fit(order: tuple[int, int, int]) -> int:
        known = states.union(fields[0] for fields, _ in unordered)
        return sum(
            (fields[order[0]] in known)
            + (fields[order[1]] in alphabet if alphabet else fields[order[1]] not in known)
            + (fields[order[2]] in known)
            for fields, _ in unordered
        )

    source, symbol, target = best = max(_ORDERS, key=fit)
    if best == _ORDERS[0] and fit(_ORDERS[1]) == fit(best):
        problem = (
            "the transitions were read as 'state symbol state', but another order fits as well"
        )
        warn(Code.FIELD_ORDER, problem, "write them as 'δ(q0, a) = q1'", unordered[0][1])
    return [
        Transition(fields[source], label, goal, line)
        for fields, line in unordered
        for label in (fields[2:] if symbol == 2 else [fields[symbol]])
        for goal in (fields[2:] if target == 2 else [fields[target]])
    ]
