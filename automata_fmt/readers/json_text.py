"""Automata as JSON: with the keys of automata-lib and their near spellings, or Automatarium's."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from automata_fmt.algorithms.operations.combine import with_one_initial
from automata_fmt.automaton import Automaton
from automata_fmt.errors import InputError
from automata_fmt.readers.labels import EPSILON_LABELS
from automata_fmt.readers.sketch import Sketch, not_finite, unmarked
from automata_fmt.readers.state_sets import StateNames
from automata_fmt.text.escapes import cite
from automata_fmt.text.keys import ALPHABET, BEYOND, FINAL, INITIAL, MOVES, STATES, role_of
from automata_fmt.text.kinds import SMALLEST_NFA
from automata_fmt.text.options import Reading
from automata_fmt.writers.display import refuse_classes

Move = tuple[Any, Any, Any]  # source, label or labels, target or targets

MAX_DEPTH = 100
_FIELDS = (
    r"from\w*|source|src|state|current\w*|origem|origen",
    r"read|symbols?|input\w*|label|on|char|letter|s[ií]mbolo",
    r"to|to_?states?|targets?|dst|dest\w*|next\w*",
)
_KINDS = {"TM": "a Turing machine", "PDA": "a pushdown automaton"}


def write_json(automaton: Automaton) -> list[str]:
    """The arguments of automata-lib's DFA, or of its NFA where the targets are lists."""
    refuse_classes(automaton, "JSON")
    automaton = with_one_initial(automaton)
    names, symbols = automaton.all_names(), (*automaton.alphabet, "")
    rows = []
    for state, name in enumerate(names):
        cells: dict[str, list[str]] = {}
        for symbol, target in automaton.moves(state):
            cells.setdefault(symbols[symbol], []).append(names[target])
        row = {a: to[0] if automaton.is_deterministic else to for a, to in cells.items()}
        rows.append(f"    {json.dumps(name)}: {json.dumps(row)}")
    parts = {
        "states": json.dumps(names),
        "input_symbols": json.dumps(automaton.alphabet),
        "transitions": "{\n" + ",\n".join(rows) + "\n  }",
        "initial_state": json.dumps(names[automaton.initials[0]]),
        "final_states": json.dumps([names[state] for state in sorted(automaton.finals)]),
    }
    if automaton.is_deterministic and not automaton.is_complete:
        parts["allow_partial"] = "true"
    return ["{", ",\n".join(f'  "{key}": {value}' for key, value in parts.items()), "}"]


def read_json(text: str, reading: Reading) -> Automaton:
    document = _unwrapped(_parse(text))
    if (kind := str(document.get("projectType"))) in _KINDS:
        raise not_finite(_KINDS[kind])
    parts: dict[str, Any] = {}
    moves: list[Move] = []
    for key, value in document.items():
        if role_of(key) == BEYOND:
            raise not_finite(f"a machine with a stack, a tape or output, by its key {cite(key)}")
        if re.match(r"(?i)(?:eps|lambda)\w*(?:trans|moves)", key) and isinstance(value, dict):
            moves += ((source, "", targets) for source, targets in value.items())
        elif re.fullmatch(r"(?i)eps(?:ilon)?(?:_?symbol)?", key) and isinstance(value, str):
            reading.epsilon = value
        elif role_of(key) and parts.setdefault(role_of(key), value) is not value:
            raise InputError(f"the key {cite(key)} repeats what another gives; remove one")
    if MOVES not in parts:
        raise InputError(f'this JSON has no "transitions"; add them, or {SMALLEST_NFA}')
    sketch = Sketch(reading, is_exact=True)
    is_flagged = _read_states(parts.get(STATES), sketch)
    if ALPHABET in parts and parts[ALPHABET] != []:
        listed = parts[ALPHABET]
        sketch.alphabet = _texts(
            re.findall(r"[^\s,]", listed) if isinstance(listed, str) else listed
        )
        is_theirs = "input_symbols" not in document  # there, only "" is the empty word
        sketch.alphabet = [
            a for a in sketch.alphabet if a and not (is_theirs and a in EPSILON_LABELS)
        ]
    names = StateNames(sketch.states)
    for source, labels, targets in [*_moves(parts[MOVES]), *moves]:
        found = names.states_in(targets) if _is_set(targets, names) else _texts(targets)
        for label in _texts(labels) or [""]:
            for target in found:
                sketch.add_move(_text(source), label, target)
    sketch.initials += _texts(parts.get(INITIAL))
    sketch.finals += _texts(parts.get(FINAL))
    if not sketch.initials:
        raise unmarked("initial", 'add "initial_state"')
    if FINAL not in parts and not is_flagged:
        raise unmarked("final", 'add "final_states"')
    return sketch.build()


def _is_set(targets: Any, names: StateNames) -> bool:
    """As in "q0,q1", where those are states."""
    return isinstance(targets, str) and all(name in names for name in names.states_in(targets))


def _parse(text: str) -> Any:
    depth = 0
    for match in re.finditer(r'"(?:[^"\\\n]|\\.)*"?|([\[{])|([\]}])', text):
        depth += bool(match[1]) - bool(match[2])
        if depth > MAX_DEPTH:
            raise InputError(
                f"this JSON is nested over {MAX_DEPTH} deep; an automaton needs 4 levels",
                text.count("\n", 0, match.start()) + 1,
            )
    try:
        return json.loads(text, parse_int=str, parse_float=str, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        raise InputError(
            f"column {error.colno}: this is no JSON ({error.msg.lower()}); use double quotes, "
            "close each bracket, and put no comma before one",
            error.lineno,
        ) from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(
                f"the key {cite(key)} occurs twice in one object; list both values once"
            )
        found[key] = value
    return found


def _unwrapped(value: Any) -> dict[str, Any]:
    while isinstance(value, list | dict) and len(value) == 1:
        inner = value[0] if isinstance(value, list) else next(iter(value.values()))
        if isinstance(value, dict) and role_of(next(iter(value))):
            break
        value = inner
    if not isinstance(value, dict):
        raise InputError(f"this JSON is not one automaton; give each a file, or {SMALLEST_NFA}")
    return value


def _read_states(states: Any, sketch: Sketch) -> bool:
    """Returns whether the states say for themselves which are final."""
    is_flagged = False
    for state in states if isinstance(states, list) else ():
        if not isinstance(state, dict):
            sketch.state(_text(state))
            continue
        key = _text(state.get("id", state.get("name")))
        sketch.state(key)
        sketch.names[key] = _text(state.get("name") or ("q" + key if key.isdigit() else key))
        flags = {role_of(re.sub("^is", "", flag)): value for flag, value in state.items()}
        is_flagged |= FINAL in flags
        sketch.initials += [key] * (flags.get(INITIAL) is True)
        sketch.finals += [key] * (flags.get(FINAL) is True)
    sketch.has_state_list = bool(sketch.states)
    return is_flagged


def _moves(given: Any) -> Iterator[Move]:
    for key, entry in given.items() if isinstance(given, dict) else enumerate(_list(given)):
        if isinstance(key, str) and isinstance(entry, dict):
            yield from ((key, label, targets) for label, targets in entry.items())
        elif isinstance(key, str) and "," in key:
            source, _, label = key.strip("()").rpartition(",")
            yield source.strip(), label.strip(), entry
        elif isinstance(key, int) and isinstance(entry, list) and len(entry) == 3:
            yield entry[0], entry[1], entry[2]
        elif isinstance(entry, dict):
            if any(re.fullmatch(r"(?i)write|output|push|pop|direction", field) for field in entry):
                raise not_finite("a machine with a stack, a tape or output")
            found = [[v for k, v in entry.items() if re.fullmatch(f, k, re.I)] for f in _FIELDS]
            if any(len(values) != 1 for values in found):
                raise _unknown_shape(entry)
            yield found[0][0], found[1][0], found[2][0]
        else:
            raise _unknown_shape(entry)


def _list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def _texts(value: Any) -> list[str]:
    return list(map(_text, _list(value)))


def _text(value: Any) -> str:
    if not isinstance(value, str) or re.search("[\ud800-\udfff]", value):
        raise _unknown_shape(value)
    return value


def _unknown_shape(value: Any) -> InputError:
    return InputError(
        f"{cite(json.dumps(value))} is no state, symbol or move; write states as strings, and "
        'the moves as {"q0": {"a": ["q1"]}}'
    )
