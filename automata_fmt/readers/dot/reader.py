"""Reads an automaton from its picture in DOT."""

from __future__ import annotations

import re
from html import unescape

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code
from automata_fmt.readers.dot.parser import Attributes, Graph
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.sketch import Sketch, no_final, no_initial
from automata_fmt.readers.source import (
    Source,
    fence,
)
from automata_fmt.text.options import Options

_UNSEEN_SHAPES = ("point", "none", "plaintext", "plain")
_START = r"(?i)[\W_]*(?:start|init(?:ial)?|in[ií]cio|begin|qi)?[\W_\d]*"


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
    text = source.without(fence)
    graph = Graph(text, options.budget)
    edges = [edge for edge in graph.edges if "invis" not in edge[2].get("style", "")]
    busy = {head for _, head, _, _ in edges}
    busy.update(tail for tail, _, own, _ in edges if not _is_start_label(own.get("label", "")))
    pointers = {
        name for name, own in graph.nodes.items() if name not in busy and _points(name, own)
    }
    sketch = Sketch(options)
    sketch.is_ours = text.lstrip().startswith(
        "digraph automaton {\n  rankdir=LR;\n  node [shape=circle, f"
    )
    for name, attributes in graph.nodes.items():
        if name not in pointers:
            _add_state(sketch, name, attributes)
    if len(set(sketch.names.values())) < len(sketch.names):
        sketch.names = {}
    for tail, head, attributes, line in edges:
        label = _text(attributes.get("label") or attributes.get("xlabel", ""))
        if tail in pointers:
            sketch.initials.append(head)
            continue
        if attributes.get("dir") == "back":
            tail, head = head, tail
        if not label:
            problem = "an edge with no label was read as an ε-transition"
            options.warn(Code.EMPTY_WORD, problem, "label it ε", line)
        for piece in _pieces(label):
            sketch.add_transition(tail, piece, head, line)
            if attributes.get("dir") == "both":
                sketch.add_transition(head, piece, tail, line)
    if not sketch.initials:
        raise no_initial("add 'start [shape=point]; start -> q0'")
    if not sketch.finals and not sketch.is_ours:
        raise no_final("give each final state shape=doublecircle")
    return sketch.build()


def _is_start_label(label: str) -> bool:
    return label.strip().lower() in ("", "start", "inicio", "início")


def _is_final(attributes: Attributes) -> bool:
    shape = attributes.get("shape", "").lower()
    return shape.startswith("double") or attributes.get("peripheries") == "2"


def _points(name: str, attributes: Attributes) -> bool:
    """Whether a node that only bare arrows leave is there to show the initial state."""
    if attributes.get("shape", "").lower() in _UNSEEN_SHAPES or "invis" in attributes.get(
        "style", ""
    ):
        return True
    shown = attributes.get("label", name)
    return bool(re.fullmatch(_START, shown)) and not shown.isdigit() and not _is_final(attributes)


def _add_state(sketch: Sketch, node: str, attributes: Attributes) -> None:
    sketch.state(node)
    name, _, below = _text(attributes.get("label", node)).partition("\n")
    sketch.names[node] = name if name and name != "\\N" else node
    if sketch.is_ours and below:
        sketch.tokens[node] = below
    if _is_final(attributes):
        sketch.finals.append(node)
    if attributes.get("root") == "true":
        sketch.initials.append(node)


def _text(label: str) -> str:
    if "&" in label:
        label = re.sub(r"&#?\w{1,30};", lambda entity: unescape(entity[0]), label)
    return label.strip() or (label if label == " " else "")


def _pieces(label: str) -> list[str]:
    if re.fullmatch(r"\w(?: \w)+", label):
        return label.split()
    pieces = [piece.strip() for piece in re.split(r",? *\n|, ", label)]
    return pieces if all(pieces) else [label]
