"""The automaton as a Mermaid flowchart, which has the circles that its state diagram lacks."""

from __future__ import annotations

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code
from automata_fmt.writers.display import captions, merged_edges, picture_notes
from automata_fmt.writers.options import WriteOptions

MAX_EDGES = 500


def write_mermaid(automaton: Automaton, options: WriteOptions) -> list[str]:
    warn, _, trail = options[:3]
    edges = options.edge_labels or merged_edges(automaton)
    if len(edges) + len(automaton.initials) > MAX_EDGES:
        warn(
            Code.LOSS,
            f"Mermaid refuses over {MAX_EDGES} edges",
            "raise its maxEdges, or use --as dot",
        )
    lines = ["flowchart LR"]
    for state, caption in captions(automaton).items():
        label = "<br>".join(map(_text, caption))
        rings = 3 if state in automaton.finals else 2
        lines.append(f'  s{state}{"(" * rings}"{label}"{")" * rings}')
    for state in automaton.initials:
        lines.append(f'  start{state}[" "] --> s{state}')
        lines.append(f"  style start{state} fill:none,stroke:none")
    for (source, target), label in edges.items():
        arrow = "==>" if trail and (source, target) in trail.edges else "-->"
        lines.append(f'  s{source} {arrow}|"{_text(label)}"| s{target}')
    for state in sorted(trail.states) if trail else ():
        lines.append(f"  style s{state} stroke:red,stroke-width:3px")
    return lines + [
        f"  %% {_text(note)}".replace("#58;", ":", 1) for note in picture_notes(automaton, "s")
    ]


def _text(text: str) -> str:
    """Labels pass through Markdown and HTML, so each sign that either knows becomes a code."""
    return "".join(
        char if char.isalnum() or char in ", " or (char == "-" and place) else f"#{ord(char)};"
        for place, char in enumerate(text)
    )
