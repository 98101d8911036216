"""Automata as JSON: with the keys of automata-lib and their near spellings, or Automatarium's."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from itertools import product
from typing import Any

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, InputError, refusal
from automata_fmt.readers.automata.automatarium import symbols_read
from automata_fmt.readers.automata.sketch import Sketch, no_final, no_initial, not_finite
from automata_fmt.readers.automata.state_sets import StateNames
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.source.markup import fence
from automata_fmt.readers.source.source import Source, line_at
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import EPSILON_LABELS, EPSILON_SIGNS, Part, field_named, part_named

Transition = tuple[Any, Any, Any]  # source, label or labels, target or targets

MAX_DEPTH = 100
_KINDS = {"TM": "a Turing machine", "PDA": "a pushdown automaton"}


_EPSILON_KEY = re.compile(r"(?i)eps(?:ilon)?(?:_?symbol)?")
_EPSILON_TRANSITIONS_KEY = re.compile(r"(?i)(?:eps|lambda)\w*(?:trans|moves)")
_OPENING = re.compile(r"""(?:[\s\[]|//.*\n)*\{\s*["'][^\n]{0,200}?["']\s*:""")


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if the text opens an object with keys."""
    is_object = _OPENING.match(source.sample(fence))
    return Evidence(Strength.HEADER, "it opens an object with keys") if is_object else None


def read(source: Source, options: Options) -> Automaton:
    """Parses the JSON, and reads the automaton that it holds."""
    return automaton_of(_unwrapped(_parse(source.without(fence))), options)


def automaton_of(document: dict[str, Any], options: Options) -> Automaton:
    """Builds the automaton from the keys and values of a parsed object.

    Raises InputError if a part is missing, or if the object is another kind of machine.
    """
    if (kind := str(document.get("projectType"))) in _KINDS:
        raise not_finite(_KINDS[kind])
    signs = (value for key, value in document.items() if _EPSILON_KEY.fullmatch(key))
    epsilon = next((sign for sign in signs if isinstance(sign, str)), options.epsilon)
    sketch, parts = Sketch(options._replace(epsilon=epsilon), is_exact=True), _parts(document)
    is_flagged = _read_states(parts.get(Part.STATES), sketch)
    sketch.alphabet = _alphabet(parts.get(Part.ALPHABET, []), "input_symbols" in document)
    _add_transitions(sketch, parts[Part.TRANSITIONS], document, options)
    sketch.initials += _texts(parts.get(Part.INITIAL))
    sketch.finals += _texts(parts.get(Part.FINAL))
    if not sketch.initials:
        raise no_initial('add "initial_state"')
    if Part.FINAL not in parts and not is_flagged:
        raise no_final('add "final_states"')
    return sketch.build()


def _parts(document: dict[str, Any]) -> dict[Part, Any]:
    parts: dict[Part, Any] = {}
    for key, value in document.items():
        part = part_named(key)
        if part is Part.BEYOND and value and isinstance(value, list | dict):
            raise not_finite(f"a machine with a stack, a tape or output, by its key {cite(key)}")
        if part not in (None, Part.TITLE, Part.BEYOND) and part:
            if parts.setdefault(part, value) is not value:
                problem = f"the key {cite(key)} repeats what another gives"
                raise refusal(Code.REPEATED, problem, "remove one")
    if Part.TRANSITIONS not in parts:
        raise refusal(Code.NO_LANGUAGE, 'this JSON has no "transitions"', "add them")
    return parts


def _alphabet(listed: Any, is_automata_lib: bool) -> list[str] | None:
    """In automata-lib, only "" is the empty word."""
    if listed == []:
        return None
    symbols = _texts(re.findall(r"[^\s,]", listed) if isinstance(listed, str) else listed)
    return [a for a in symbols if a and (is_automata_lib or a not in EPSILON_LABELS)]


def _add_transitions(
    sketch: Sketch, given: Any, document: dict[str, Any], options: Options
) -> None:
    names = StateNames(sketch.states)
    for state, labels, targets in [*_transitions(given), *_epsilon_transitions(document)]:
        found = names.states_in(targets) if _is_set(targets, names) else _texts(targets)
        listed = _texts(labels) or [""]
        if "projectType" in document:
            listed = [s for label in listed for s in symbols_read(label, options.alphabet)]
            sketch.letters.update(set(listed) - {"", *EPSILON_SIGNS})
        for label, target in product(listed, found):
            sketch.add_transition(_text(state), label, target)


def _epsilon_transitions(document: dict[str, Any]) -> Iterator[Transition]:
    for key, value in document.items():
        if _EPSILON_TRANSITIONS_KEY.match(key) and isinstance(value, dict):
            yield from ((state, "", targets) for state, targets in value.items())


def _is_set(targets: Any, names: StateNames) -> bool:
    """As in "q0,q1", where those are states."""
    return isinstance(targets, str) and all(name in names for name in names.states_in(targets))


def _parse(text: str) -> Any:
    depth = 0
    for match in re.finditer(r'"(?:[^"\\\n]|\\.)*"?|([\[{])|([\]}])', text):
        depth += bool(match[1]) - bool(match[2])
        if depth > MAX_DEPTH:
            problem, fix = (
                f"this JSON is nested over {MAX_DEPTH} deep",
                "an automaton needs 4 levels",
            )
            raise refusal(Code.UNSUPPORTED, problem, fix, line_at(text, match.start()))
    try:
        return json.loads(text, parse_int=str, parse_float=str, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        problem = f"column {error.colno}: this is not JSON ({error.msg.lower()})"
        fix = "use double quotes, close each bracket, and put no comma before one"
        raise refusal(Code.SYNTAX, problem, fix, error.lineno) from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            problem = f"the key {cite(key)} occurs twice in one object"
            raise refusal(Code.REPEATED, problem, "list both values once")
        found[key] = value
    return found


def _unwrapped(value: Any) -> dict[str, Any]:
    while isinstance(value, list | dict) and len(value) == 1:
        inner = value[0] if isinstance(value, list) else next(iter(value.values()))
        if isinstance(value, dict) and part_named(next(iter(value))):
            break
        value = inner
    if not isinstance(value, dict):
        raise refusal(Code.SEVERAL, "this JSON is not one automaton", "give each a file")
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
        flags = {part_named(re.sub("^is", "", flag)): value for flag, value in state.items()}
        is_flagged |= Part.FINAL in flags
        if flags.get(Part.BEYOND):
            raise not_finite(f"a machine with output, by its state {cite(key)}")
        if flags.get(Part.INITIAL) is True:
            sketch.initials.append(key)
        if flags.get(Part.FINAL) is True:
            sketch.finals.append(key)
    sketch.has_state_list = bool(sketch.states)
    return is_flagged


def _transitions(given: Any) -> Iterator[Transition]:
    for key, entry in given.items() if isinstance(given, dict) else enumerate(_list(given)):
        if isinstance(key, str) and isinstance(entry, dict):
            yield from ((key, label, targets) for label, targets in entry.items())
        elif isinstance(key, str) and "," in key:
            source, _, label = key.strip("()").rpartition(",")
            yield source.strip(), label.strip(), entry
        elif isinstance(key, int) and isinstance(entry, list) and len(entry) == 3:
            yield entry[0], entry[1], entry[2]
        elif isinstance(entry, dict):
            fields = [field_named(field) for field in entry]
            if "beyond" in fields:
                raise not_finite("a machine with a stack, a tape or output")
            if sorted(filter(None, fields)) != ["label", "source", "target"]:
                raise _unknown_shape(entry)
            record = dict(zip(fields, entry.values()))
            yield record["source"], record["label"], record["target"]
        else:
            raise _unknown_shape(entry)


def _list(value: Any) -> list[Any]:
    if value is None:
        return []
    return value if isinstance(value, list) else [value]


def _texts(value: Any) -> list[str]:
    return list(map(_text, _list(value)))


def _text(value: Any) -> str:
    if not isinstance(value, str) or re.search("[\ud800-\udfff]", value):
        raise _unknown_shape(value)
    return value


def _unknown_shape(value: Any) -> InputError:
    problem = f"{cite(json.dumps(value))} is not a state, a symbol or a transition"
    fix = 'write states as strings, and the transitions as {"q0": {"a": ["q1"]}}'
    return refusal(Code.SYNTAX, problem, fix)
