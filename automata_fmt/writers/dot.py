"""The automaton in Graphviz's DOT language."""

from __future__ import annotations

from automata_fmt.automaton import Automaton
from automata_fmt.writers.display import captions, merged_edges, picture_notes
from automata_fmt.writers.options import WriteOptions

# Graphviz reads HTML entities even in a plain label.
_ESCAPES = {ord("\\"): "\\\\", ord('"'): '\\"', ord("&"): "&amp;"}
_MARK = ", color=red, penwidth=2.5"
MAX_STRING = 2000  # characters; Graphviz refuses a longer quoted string, but joins pieces with +


def write_dot(automaton: Automaton, options: WriteOptions) -> list[str]:
    """Nodes go by number, so that a user's text stands only in labels."""
    trail = options.trail
    lines = [
        "digraph automaton {",
        "  rankdir=LR;",
        '  node [shape=circle, fontname="Helvetica", fontsize=12, margin=0.03];',
        '  edge [fontname="Helvetica", fontsize=12, arrowsize=0.8];',
    ]
    for state, caption in captions(automaton).items():
        label = ' + "\\n" + '.join(map(_string, caption))
        shape = ", shape=doublecircle" if state in automaton.finals else ""
        mark = _MARK if trail and state in trail.states else ""
        lines.append(f"  {state} [label={label}{shape}{mark}];")
    for state in automaton.initials:
        lines.append(f'  start{state} [shape=none, label="", width=0, height=0];')
        lines.append(f"  start{state} -> {state};")
    for (source, target), label in merged_edges(automaton).items():
        mark = _MARK if trail and (source, target) in trail.edges else ""
        lines.append(f"  {source} -> {target} [label={_string(label)}{mark}];")
    return [*lines, *(f"  // {note}" for note in picture_notes(automaton, "")), "}"]


def _string(text: str) -> str:
    pieces = (text[start : start + MAX_STRING] for start in range(0, len(text), MAX_STRING))
    return " + ".join(f'"{piece.translate(_ESCAPES)}"' for piece in pieces)
