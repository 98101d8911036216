"""Reads keyed text: the parts of the five-tuple, each under its name."""

from __future__ import annotations

import re

from automata_fmt.automaton import Automaton
from automata_fmt.errors import InputError
from automata_fmt.readers.keyed.sections import DELTA, NAMED_INITIAL, UNKNOWN, Line, sections
from automata_fmt.readers.keyed.transitions import read_moves
from automata_fmt.readers.labels import EPSILON_LABELS, meaning
from automata_fmt.readers.sketch import Sketch, not_finite, unmarked
from automata_fmt.readers.state_sets import NOTHING, StateNames, members
from automata_fmt.text.escapes import cite
from automata_fmt.text.keys import ALPHABET, BEYOND, FINAL, INITIAL, MOVES, STATES
from automata_fmt.text.options import Reading


def is_keyed(text: str) -> bool:
    """A grammar may have such keys too, but its rules have one field before the arrow."""
    if re.match(r"@\w+-", text):  # the header of some other program
        return False
    if re.search(rf"(?m)^[ \t]*{DELTA}\([^()\n]*,[^()\n]*\)\s*=", text):
        return True  # the usual δ line, found without sorting all lines twice
    parts = sections(text)
    moves = [move for _, move in parts.get(MOVES, ())]
    if any(re.match(rf"{DELTA}\(.*,.*\)\s*=", move) for move in moves):
        return True
    is_rule = re.compile(
        r"(?:\d+[.)] *)?(?:<[^<>]+>|\w+'*)\s*(?:(?:-+>|→|:)\s*(?:\S+$|.*\|)|(?:::)?=)"
    ).match
    roles = {role for role in (STATES, ALPHABET, INITIAL, FINAL) if parts.get(role)}
    has_moves = any(len(re.findall(r"\w+", move)) > 1 and not is_rule(move) for move in moves)
    if sum(bool(is_rule(move)) for move in moves) * 2 > len(moves) and not any(
        m.endswith(":") for m in moves
    ):
        return False
    is_listed = all(" " in text or "," in text for _, text in parts.get(UNKNOWN, ()))
    return len(parts.get(UNKNOWN, ())) <= len(moves) + 3 and (
        (len(roles) > 1 and has_moves) or (len(roles) > 2 and MOVES in parts and is_listed)
    )


def read_keyed(text: str, reading: Reading) -> Automaton:
    parts = sections(re.sub(r"""(?<![\w'"])(['"])([^\s'",]+)\1""", r"\2", text))
    if BEYOND in parts:
        raise not_finite("a machine with a stack, a tape or output", _line(parts[BEYOND]))
    if UNKNOWN in parts:
        line, content = parts[UNKNOWN][0]
        raise InputError(
            f"{cite(content)} is no part of an automaton and no move; write 'F = {{q1}}' or "
            "'δ(q0, a) = q1', or start a note with '# '",
            line,
        )
    if MOVES not in parts:
        raise InputError("there are no moves here; write each as 'δ(q0, a) = q1'")
    sketch = Sketch(reading)
    for name in members(_joined(parts.get(STATES, []))):
        sketch.state(name)
    sketch.has_state_list = bool(sketch.states)
    if symbols := members(_joined(parts.get(ALPHABET, []))):
        listed = (s for s in symbols if s not in EPSILON_LABELS and s != reading.epsilon)
        sketch.alphabet = [letter for symbol in listed for letter in meaning(symbol, None)]
    initial, final = (_joined(parts.get(r, [])) for r in (INITIAL, FINAL))
    initial = initial or _joined(parts.get(NAMED_INITIAL, []))
    named = {*sketch.states, *members(initial), *members(final)}
    moves = read_moves(
        parts[MOVES], named, set(sketch.alphabet or reading.alphabet or ()), reading.warn
    )
    names = StateNames(sketch.states or (source for source, _, _, _ in moves))
    for source, label, targets, line in moves:
        if targets.startswith("(") and targets not in names and "," in targets:
            raise not_finite(f"a machine with output, by its target {cite(targets)}", line)
        for start in names.states_in(source):
            for target in names.states_in(targets):
                sketch.add_move(start, label, target, line)
    sketch.initials = names.states_in(initial)
    sketch.finals = [] if final.lower() in (*NOTHING, "none") else names.states_in(final)
    if not sketch.initials:
        raise unmarked("initial", "add a line 'start: q0'")
    if FINAL not in parts:
        raise unmarked("final", "add a line 'F = {q1}'")
    for role, ends in (INITIAL, sketch.initials), (FINAL, sketch.finals):
        sketch.has_state_list = bool(sketch.states)
        for name in ends:
            sketch.state(name, _line(parts.get(role, [])))
    return sketch.build()


def _joined(lines: list[Line]) -> str:
    return " ".join(text for _, text in lines).rstrip(",;. ")


def _line(lines: list[Line]) -> int:
    return lines[0][0] if lines else 0
