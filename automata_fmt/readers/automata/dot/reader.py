"""Reads an automaton from its picture in DOT."""

from __future__ import annotations

import re
from html import unescape

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code
from automata_fmt.readers.automata.dot.parser import Attributes, Edge, Graph
from automata_fmt.readers.automata.dot.toolkits import from_toolkit
from automata_fmt.readers.automata.pictures import (
    add_edge,
    add_notes,
    add_state,
    finished_picture,
    is_start_label,
    is_start_name,
)
from automata_fmt.readers.automata.sketch import Sketch
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.source.markup import fence
from automata_fmt.readers.source.source import Source
from automata_fmt.text.options import Options

_UNSEEN_SHAPES = ("point", "none", "plaintext", "plain")
_OURS = "digraph automaton {\n  rankdir=LR;\n  node [shape=circle, f"
_OPENING = re.compile(
    r"""(?: \s | (?://|\#)[^\n]*\n | /\*(?:[^*]|\*(?!/))*\*/ )*  # comments
    (?:strict\s+)? (?:di)?graph\b [^{\n]* (?:\n\s*)? \{""",
    re.VERBOSE | re.IGNORECASE,
)


def recognise(source: Source, options: Options) -> Evidence | None:
    start = source.sample(fence)
    is_graph = _OPENING.match(start) and re.search(r"->|--|=|\{[^\n]", start)
    return Evidence(Strength.HEADER, "it opens a graph") if is_graph else None


def read(source: Source, options: Options) -> Automaton:
    text = source.without(fence).lstrip()
    graph = Graph(source.without(fence), options.budget)
    sketch = Sketch(options)
    sketch.is_ours = text.startswith(_OURS)
    edges = [_forwards(edge) for edge in graph.edges if "invis" not in edge.own.get("style", "")]
    busy = {edge.head for edge in edges}
    busy.update(edge.tail for edge in edges if not is_start_label(edge.own.get("label", "")))
    pointers = {
        name for name, own in graph.nodes.items() if name not in busy and _points(name, own)
    }
    for name, attributes in graph.nodes.items():
        if name not in pointers:
            _add_node(sketch, name, attributes)
    if not pointers and (found := from_toolkit(text, graph, sketch, options)):
        return found
    for tail, head, attributes, line in edges:
        label = _text(attributes.get("label") or attributes.get("xlabel", ""))
        if tail in pointers:
            sketch.initials.append(head)
            continue
        add_edge(sketch, tail, label, head, line)
        if attributes.get("dir") == "both":
            add_edge(sketch, head, label, tail, line)
        elif attributes.get("dir") == "none":
            problem = "an edge that is drawn with no arrow was read in the direction of its ->"
            options.warn(Code.DIALECT, problem, "remove dir=none", line)
    add_notes(sketch, re.findall(r"(?m)^  //(.*)", text))
    initial_fix = "add 'start [shape=point]; start -> q0'"
    return finished_picture(sketch, initial_fix, "give each final state shape=doublecircle")


def _forwards(edge: Edge) -> Edge:
    return edge._replace(tail=edge.head, head=edge.tail) if edge.own.get("dir") == "back" else edge


def _is_final(attributes: Attributes) -> bool:
    shape = attributes.get("shape", "").lower()
    return shape.startswith("double") or attributes.get("peripheries") == "2"


def _points(name: str, attributes: Attributes) -> bool:
    """Whether a node that only bare arrows leave is there to show the initial state."""
    is_invisible = "invis" in attributes.get("style", "")
    if is_invisible or attributes.get("shape", "").lower() in _UNSEEN_SHAPES:
        return True
    return is_start_name(attributes.get("label", name)) and not _is_final(attributes)


def _add_node(sketch: Sketch, node: str, attributes: Attributes) -> None:
    add_state(
        sketch,
        node,
        node if attributes.get("label") == "\\N" else _text(attributes.get("label", node)),
    )
    if _is_final(attributes):
        sketch.finals.append(node)
    if attributes.get("root") == "true":
        sketch.initials.append(node)


def _text(label: str) -> str:
    if "&" in label:
        label = re.sub(r"&#?\w{1,30};", lambda entity: unescape(entity[0]), label)
    return label.strip() or (label if label == " " else "")
