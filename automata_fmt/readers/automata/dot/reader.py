"""Reads an automaton from its picture in DOT."""

from __future__ import annotations

import re
from html import unescape

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, Warn
from automata_fmt.readers.automata.dot.parser import Attributes, Edge, Graph
from automata_fmt.readers.automata.dot.toolkits import from_toolkit
from automata_fmt.readers.automata.misspellings import note_misspelt
from automata_fmt.readers.automata.pictures import (
    add_edge,
    add_notes,
    add_state,
    finished_picture,
    is_start_label,
    is_start_name,
    note_undrawn,
)
from automata_fmt.readers.automata.sketch import Sketch
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.source.markup import fence
from automata_fmt.readers.source.source import Source
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options

_UNSEEN_SHAPES = ("point", "none", "plaintext", "plain")
_OUR_PHRASES = "digraph automaton {", 'node [shape=circle, fontname="Helvetica", fontsize=12, m'
_KNOWN_WORDS = frozenset(["", "shape", "label", "circle", *_UNSEEN_SHAPES])
_OPENING = re.compile(
    r"""(?: \s | (?://|\#)[^\n]*\n | /\*(?:[^*]|\*(?!/))*\*/ )*  # comments
    (?:strict\s+)? (?:di)?graph\b [^{\n]* (?:\n\s*)? \{""",
    re.VERBOSE | re.IGNORECASE,
)


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if the text opens a graph."""
    start = source.sample(fence)
    is_graph = _OPENING.match(start) and re.search(r"->|--|=|\{[^\n]", start)
    return Evidence(Strength.HEADER, "it opens a graph") if is_graph else None


def read(source: Source, options: Options) -> Automaton:
    """Reads nodes as states and edges as transitions. Invisible edges are left out."""
    text = source.without(fence).lstrip()
    graph = Graph(source.without(fence), options.budget)
    sketch = Sketch(options)
    sketch.is_ours = all(map(source.has_phrase, _OUR_PHRASES))
    edges = [_forwards(edge) for edge in graph.edges if "invis" not in edge.own.get("style", "")]
    pointers = _start_pointers(graph, edges)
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
    add_notes(sketch, re.findall(r"(?m)^[ \t]*//(.*)", text))
    note_undrawn(sketch, (name for name, own in graph.nodes.items() if "label" not in own))
    _note_slips(graph, options.warn)
    initial_fix = "add 'start [shape=point]; start -> A', where A is the id of its node"
    return finished_picture(sketch, initial_fix, "give each final state shape=doublecircle")


def _start_pointers(graph: Graph, edges: list[Edge]) -> set[str]:
    """The nodes that are not states, but only hold the tail of an arrow to an initial state."""
    busy = {edge.head for edge in edges}
    busy.update(edge.tail for edge in edges if not is_start_label(edge.own.get("label", "")))
    return {name for name, own in graph.nodes.items() if name not in busy and _points(name, own)}


def _note_slips(graph: Graph, warn: Warn) -> None:
    keys = ((key, edge.line) for edge in graph.edges for key in edge.own)
    if strays := [(key, line) for key, line in keys if not re.fullmatch(r"\w\w+", key)]:
        problem = f"{cite(strays[0][0])} is no attribute, and was passed over"
        warn.note(Code.UNKNOWN_LINE, problem, "check the label", strays[0][1])
    for key, line in graph.without_value.items():
        if key in ("label", "shape"):
            warn.note(Code.UNKNOWN_LINE, f"a {key} has no value", f"write {key}= before it", line)
    plain_nodes = (own for own in graph.nodes.values() if not _is_final(own))
    words = {word: 0 for own in plain_nodes for word in _words_of(own)}
    unknown = (each for each in words.items() if each[0] not in _KNOWN_WORDS)
    note_misspelt(unknown, ("shape", "doublecircle"), warn)


def _words_of(node: Attributes) -> list[str]:
    """Its keys, and the values that may be meant as its shape."""
    return [*node, *(value for key, value in node.items() if key == "shape" or not key.isalpha())]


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
