"""Writes an automaton as JFLAP 7 does.

JFLAP has no place for an unused symbol, a token label or a symbol of several characters. They go
in the attributes `alphabet`, `token` and `symbol`, quoted as in an @NFA file, for our own reader.
"""

from __future__ import annotations

from automata_fmt.algorithms.building.builder import Names
from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.errors import Code, Warn
from automata_fmt.text.escapes import cite_some, visible
from automata_fmt.text.fields import quote
from automata_fmt.text.spellings import EPSILON_LABELS
from automata_fmt.writers.display import refuse_classes, show_names
from automata_fmt.writers.layout import grid_positions

MARGIN, COLUMN_PIXELS, ROW_PIXELS = 80, 150, 110
_ESCAPES = {ord("&"): "&amp;", ord("<"): "&lt;", ord(">"): "&gt;", ord('"'): "&quot;"}


def write_jflap(automaton: Automaton, warn: Warn) -> list[str]:
    """JFLAP allows one initial state, so several get a new one, with ε-transitions to them."""
    refuse_classes(automaton, "JFLAP")
    if foreign := [s for s in automaton.alphabet if len(visible(s)) > 1]:
        warn(
            Code.LETTER,
            f"JFLAP will read {cite_some(foreign)} letter by letter, though jff2aut will not",
            "use symbols of one visible character",
        )
    names, positions = show_names(automaton), grid_positions(automaton)
    transitions = list(automaton.all_transitions())
    initial = automaton.initials[0]
    if len(automaton.initials) > 1:
        initial = automaton.size
        names.append(Names(names).fresh("start"))
        positions[initial] = -1, 0
        transitions += ((initial, EPSILON, state) for state in automaton.initials)
    left, top = map(min, zip(*positions.values()))
    has_unused = len(set(automaton.symbols) - {EPSILON}) < len(automaton.alphabet)
    alphabet = (
        _attribute("alphabet", " ".join(map(quote, automaton.alphabet))) if has_unused else ""
    )
    lines = [
        '<?xml version="1.0" encoding="UTF-8" standalone="no"?>',
        "<structure>",
        "\t<type>fa</type>",
        f"\t<automaton{alphabet}>",
    ]
    for state, name in enumerate(names):
        label = automaton.labels.get(state)
        token = _attribute("token", f"{label[0]} {quote(label[1])}") if label else ""
        column, row = positions[state]
        lines.append(f'\t\t<state id="{state}"{_attribute("name", name)}{token}>')
        lines.append(f"\t\t\t<x>{MARGIN + COLUMN_PIXELS * (column - left):.1f}</x>")
        lines.append(f"\t\t\t<y>{MARGIN + ROW_PIXELS * (row - top):.1f}</y>")
        lines += ["\t\t\t<initial/>"] if state == initial else []
        lines += ["\t\t\t<final/>"] if state in automaton.finals else []
        lines.append("\t\t</state>")
    reads = [*map(_read_element, automaton.alphabet), "<read/>"]  # EPSILON is -1
    for source, symbol, target in transitions:
        fields = f"<from>{source}</from>", f"<to>{target}</to>", reads[symbol]
        lines += ["\t\t<transition>", *("\t\t\t" + field for field in fields), "\t\t</transition>"]
    return [*lines, "\t</automaton>", "</structure>"]


def _read_element(symbol: str) -> str:
    if symbol == "[":  # alone, it would make JFLAP look for a range and fail
        return "<read>[[-[]</read>"
    text = visible(symbol)
    exact = _attribute("symbol", quote(symbol)) if len(text) > 1 or text in EPSILON_LABELS else ""
    return f"<read{exact}>{text.translate(_ESCAPES)}</read>"


def _attribute(name: str, value: str) -> str:
    return f' {name}="{value.translate(_ESCAPES)}"'
