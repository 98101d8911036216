"""The DOT that OpenFst's fstdraw and foma's `print dot` write. Neither draws a start arrow."""

import re

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.automaton import Automaton
from automata_fmt.readers.automata.att import ANY_OTHER, att_symbols
from automata_fmt.readers.automata.dot.parser import Graph
from automata_fmt.readers.automata.sketch import Sketch, not_finite
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options

_FOMA = re.compile(r"digraph A \{\nrankdir = LR;\nnode \[shape=\w+,style=filled\] 0\n")
_FOMA_SYMBOLS = {"0": "<eps>", '"0"': "0", '"?"': "?", "@": ANY_OTHER, "?": "@_UNKNOWN_SYMBOL_@"}


def from_toolkit(text: str, graph: Graph, sketch: Sketch, options: Options) -> Automaton | None:
    """None for any other graph. `sketch` has the graph's states."""
    bold = [name for name, own in graph.nodes.items() if own.get("style") == "bold"]
    if _FOMA.match(text):
        initials, split = ["0"], _foma_labels
    elif len(bold) == 1 and not sketch.initials and text.startswith("digraph FST"):
        initials, split = bold, _openfst_labels
    else:
        return None
    if weighted := [name for name in sketch.names.values() if "/" in name]:
        raise not_finite(f"a weighted machine, by its state {cite(weighted[0])}")
    transitions = [
        (edge.tail, label, edge.head)
        for edge in graph.edges
        for label in split(edge.own.get("label", ""), edge.line)
    ]
    symbols = att_symbols({label for _, label, _ in transitions}, split is _openfst_labels, options)
    nfa = Builder()
    number = {node: nfa.add_state(name) for node, name in sketch.names.items()}
    for tail, label, head in transitions:
        for symbol in symbols[label]:
            nfa.add_transition(number[tail], symbol, number[head])
    nfa.finals.update(number[node] for node in sketch.finals)
    return nfa.build([number[initials[0]]], (), options.budget)


def _foma_labels(label: str, line: int) -> list[str]:
    labels = label.split()
    if any(re.fullmatch(r"<.+:.+>", piece) for piece in labels):
        raise not_finite(f"a transducer, by its label {cite(label.strip())}", line)
    return [_FOMA_SYMBOLS.get(piece, piece) for piece in labels] or [" "]


def _openfst_labels(label: str, line: int) -> list[str]:
    """An acceptor is drawn with a, or with a:a."""
    middle = len(label) // 2
    if middle and label == f"{label[:middle]}:{label[:middle]}":
        return [label[:middle]]
    if re.search(r".:.|./-?\d", label):
        raise not_finite(f"a transducer or weighted, by its label {cite(label)}", line)
    return [label]
