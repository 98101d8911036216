"""The text of FSM2Regex and FSM Simulator: a heading such as #states, then a member a line."""

import re

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, refusal
from automata_fmt.readers.automata.sketch import Sketch, no_initial
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.source.markup import fence
from automata_fmt.readers.source.source import Line, Source
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options

_HEADINGS = "#states", "#initial", "#accepting", "#alphabet", "#transitions"
_TRANSITION = re.compile(r"(?P<source>[^:]+):(?P<symbols>.+)>(?P<targets>[^>]+)")
EMPTY_WORD = "$"


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if the text has the headings #initial and #transitions, and a transition."""
    lines = {text.strip() for _, text in source.lines(fence)}
    if {"#initial", "#transitions"} <= lines and any(map(_TRANSITION.fullmatch, lines)):
        return Evidence(Strength.HEADER, "it has the headings #initial and #transitions")
    return None


def read(source: Source, options: Options) -> Automaton:
    """Reads the part under each heading, and raises InputError if no state is initial."""
    parts = _parts(source.lines(fence))
    sketch = Sketch(options, is_exact=True)
    for _, name in parts["#states"]:
        sketch.state(name)
    sketch.has_state_list = bool(sketch.states)
    sketch.alphabet = [text for _, text in parts["#alphabet"] if text != EMPTY_WORD] or None
    sketch.initials += (name for _, name in parts["#initial"])
    sketch.finals += (name for _, name in parts["#accepting"])
    for line in parts["#transitions"]:
        _add_transitions(sketch, line)
    if not sketch.initials:
        raise no_initial("name it on a line below #initial")
    return sketch.build()


def _parts(lines: list[Line]) -> dict[str, list[Line]]:
    parts: dict[str, list[Line]] = {heading: [] for heading in _HEADINGS}
    own = None
    for number, typed in lines:
        text = typed.strip()
        if text in parts:
            own = parts[text]
        elif text.startswith("# "):
            continue
        elif own is None or (text[0] == "#" and text[1:].isalpha()):
            fix = f"use the headings {', '.join(_HEADINGS)}"
            raise refusal(Code.UNKNOWN_LINE, f"{cite(text)} is no heading", fix, number)
        else:
            own.append(Line(number, text))
    return parts


def _add_transitions(sketch: Sketch, line: Line) -> None:
    found = _TRANSITION.fullmatch(line.text)
    if found is None:
        problem = f"{cite(line.text)} is no transition"
        raise refusal(Code.UNKNOWN_LINE, problem, "write it as 's0:a>s1'", line.number)
    symbols, targets = (
        [part.strip() for part in text.split(",") if part.strip()] or [text]
        for text in (found["symbols"], found["targets"])
    )
    for symbol in symbols:
        for target in targets:
            label = "" if symbol == EMPTY_WORD else symbol
            sketch.add_transition(found["source"].strip(), label, target, line.number)
