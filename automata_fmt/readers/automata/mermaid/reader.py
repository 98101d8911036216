"""Reads an automaton from a Mermaid state diagram or flowchart."""

import re

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, refusal
from automata_fmt.readers.automata.mermaid.diagram import PSEUDO_STATE, Diagram, shown
from automata_fmt.readers.automata.pictures import (
    add_edge,
    add_notes,
    add_state,
    finished_picture,
    is_start_label,
    is_start_name,
    note_undrawn,
    refuse_prose,
)
from automata_fmt.readers.automata.sketch import Sketch
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.source.markup import fence
from automata_fmt.readers.source.source import Line, Source, line_at
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options

_HEADER = re.compile(
    r"^[ \t]*(?:stateDiagram(?:-v2)?|(?P<chart>flowchart|graph)(?: +(?:LR|RL|TB|TD|BT))?)[ "
    r"\t]*(?:;|$)",
    re.M,
)
_OURS = re.compile(r'(?m)^\s*start\d+\[" +"\] +--> ')
_COMMENT = re.compile(r'(?P<quoted>"[^"]*")|%%.*')
_REJECTION = r"(?i)\W*(?:reject|rejeit|rechaz|fail|invalid|no[nt]\W|(?:error|false|no)\W*$)"
_NEGATIVE = r"(?i)\W*(?:error|false|no\b)"
_STATE_STOP = re.compile(r"(?<=[\w\]]);(?: (?=\S+ ?-->)|$)")
_STATEMENT = re.compile(r'(?:"[^"]*"|[#&]#?\w{1,30};|\|[^|]*\||[^;])+')


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if the text opens a diagram and has an arrow."""
    text = source.sample(fence)
    if (header := _HEADER.search(text)) and re.search(r"-->|==>|\.->", text[header.end() :]):
        if header[0].strip() != "graph" or not re.search(r"graph\s*\{", text):
            return Evidence(Strength.HEADER, "it opens a diagram")
    return None


def read(source: Source, options: Options) -> Automaton:
    """Reads nodes as states and arrows as transitions, or raises InputError."""
    text = source.without(fence)
    header = _HEADER.search(text)
    if header is None:
        raise refusal(
            Code.SYNTAX, "there is no diagram here", "begin with stateDiagram or flowchart"
        )
    diagram = Diagram(_statements(text, header), bool(header["chart"]), options.budget)
    sketch = Sketch(options)
    sketch.is_ours = _OURS.search(text) is not None
    pointers = _pointers(diagram) if header["chart"] else {PSEUDO_STATE}
    for node, caption in diagram.captions.items():
        if node not in pointers:
            add_state(sketch, node, caption)
            if _has_class(diagram, node, "accept|final"):
                sketch.finals.append(node)
    for tail, label, head, line in diagram.edges:
        is_remark = len(label) != 1 and "," not in label  # as in [*] --> q0 : start
        if tail in pointers and is_remark:
            sketch.initials.append(head)
        elif head == PSEUDO_STATE and is_remark:
            _add_exit(sketch, tail, label, line)
        else:
            refuse_prose(label, sketch, options, line)
            add_edge(
                sketch,
                _end(tail, "initial", sketch.initials),
                label,
                _end(head, "final", sketch.finals),
                line,
            )
    sketch.initials = sketch.initials or [
        n for n in sketch.states if _has_class(diagram, n, "start|initial")
    ]
    add_notes(sketch, map(shown, re.findall(r"(?m)^[ \t]*%%(.*)", text)))
    note_undrawn(sketch, (node for node in sketch.states if node not in diagram.circles))
    if header["chart"]:
        initial_fix = "add 'start --> A' for an initial state that is drawn as A((q0))"
        return finished_picture(sketch, initial_fix, "draw each final state as q1(((q1)))")
    return finished_picture(sketch, "add '[*] --> q0'", "add 'q1 --> [*]' for each")


def _add_exit(sketch: Sketch, node: str, label: str, line: int) -> None:
    if re.match(_REJECTION, label):
        problem = f"the label {cite(label)} was taken to say that {cite(node)} is not final"
        sketch.warn.note(Code.LABEL, problem, "remove the arrow, or else its label", line)
        return
    if re.match(_NEGATIVE, label):
        problem = f"{cite(node)} was read as final, though its arrow says {cite(label)}"
        sketch.warn.note(Code.LABEL, problem, "remove the arrow, or else its label", line)
    sketch.finals.append(node)


def _statements(text: str, header: re.Match[str]) -> list[Line]:
    """In a state diagram, a label runs to the end of its line."""
    body, _, rest = text[header.end() :].partition("```")
    if second := _HEADER.search(rest) or _HEADER.search(body):
        raise refusal(Code.SEVERAL, f"a second {second[0].split()[0]} follows", "give each a file")
    found = []
    for number, line in enumerate(body.split("\n"), line_at(text, header.end())):
        line = " ".join(_COMMENT.sub(lambda found: found["quoted"] or "", line).split())
        parts = _STATEMENT.findall(line) if header["chart"] else _state_statements(line)
        found += [Line(number, part.strip()) for part in parts if part.strip()]
    return found


def _state_statements(line: str) -> list[str]:
    """A ; also ends the code of a character."""
    return [line] if "#" in line or "&" in line else _STATE_STOP.split(line)


def _pointers(diagram: Diagram) -> set[str]:
    """The nodes of a flowchart that are there only to show the initial state."""
    busy = {edge.head for edge in diagram.edges}
    busy.update(edge.tail for edge in diagram.edges if not is_start_label(edge.label))
    tails = {edge.tail for edge in diagram.edges}
    return {
        node
        for node, caption in diagram.captions.items()
        if node in tails
        and node not in busy
        and (
            is_start_name(caption)
            or is_start_name(node)
            or (diagram.circles and node not in diagram.circles)
        )
    }


def _has_class(diagram: Diagram, node: str, words: str) -> bool:
    return any(
        re.match(f"(?i)(?:is_?)?(?:start_?)?(?:{words})", name) for name in diagram.classes[node]
    )


def _end(node: str, role: str, ends: list[str]) -> str:
    """Where a symbol is read on the way from or to [*], that is a state of its own."""
    if node != PSEUDO_STATE:
        return node
    ends.append(f"{role} {node}")
    return ends[-1]
