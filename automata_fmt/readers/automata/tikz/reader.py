"""Reads an automaton from its picture in TikZ."""

import re
from collections.abc import Iterator

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, refusal
from automata_fmt.readers.automata.misspellings import note_misspelt
from automata_fmt.readers.automata.pictures import (
    add_edge,
    add_notes,
    add_state,
    finished_picture,
    is_start_label,
    is_start_name,
    refuse_prose,
)
from automata_fmt.readers.automata.sketch import Sketch, not_finite
from automata_fmt.readers.automata.tikz.picture import Picture, TikzEdge, TikzNode
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.source.markup import fence
from automata_fmt.readers.source.source import Source, line_at
from automata_fmt.readers.source.tex import OWN_CHARACTER, own_character, plain_text, unknown_macro
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options

_BEGIN, _END = "\\begin{tikzpicture}", "\\end{tikzpicture}"
_OURS = _BEGIN + "[->, >=stealth, auto, initial text=, every state/.style={align=center}]"
_DOUBLE = re.compile(r"accepting(?: [a-z ]+)?|double(?: [a-z ]+)?(?: ?=.*)?")
_KNOWN_OPTION = re.compile(r"(?:every )?(?:initial|accepting)(?:[ /][a-z. ]+(?:=.*)?)?")
_DESIGNER = re.compile(r"\\draw ?\[black\] ?\([-\d.,]+\) circle \(3\);")


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if the text has a tikzpicture, or a node with the option `state`."""
    text = source.without(fence)
    if (_BEGIN in text and _END in text) or re.search(
        r"\\node ?(?:\(\w+\) ?)?\[[^\]\n]{0,200}state", text
    ):
        return Evidence(Strength.HEADER, "it has a tikzpicture or its nodes")
    return None


def read(source: Source, options: Options) -> Automaton:
    """Reads the visible edges, and the nodes that are styled as states or have a labelled edge."""
    typed = source.without(fence)
    picture = _picture(re.sub(r"(\\.)|%.*", lambda found: found[1] or "", typed))
    sketch = Sketch(options)
    sketch.is_ours = source.has_phrase(_OURS)
    labelled = {
        end
        for edge in picture.edges
        if edge.all_labels() and edge.is_drawn()
        for end in (edge.tail, edge.head)
    }
    for name, node in picture.nodes.items():
        if _has(node, "state|initial|accepting") or (
            name in labelled and not is_start_name(node.text)
        ):
            _add_node(sketch, name, node)
    note_misspelt(_unknown_options(picture), ("initial", "accepting"), options.warn)
    for edge in filter(TikzEdge.is_drawn, picture.edges):
        _add_arrow(sketch, edge, options)
    for _, text, line in picture.loose_texts[:1]:
        _note_lost_label(sketch, text, line)
    add_notes(
        sketch,
        (_text(note, 0) for note in re.findall(r"(?m)^[ \t]+%(.*)", typed) if sketch.is_ours),
    )
    return finished_picture(
        sketch, "give one node the option initial", "give each final node the option accepting"
    )


def _picture(text: str) -> Picture:
    if _DESIGNER.search(text):
        problem = (
            "this is an export of the Finite State Machine Designer, which holds only circles "
            "and lines"
        )
        raise refusal(Code.UNSUPPORTED, problem, "write the states with \\node[state]")
    if text.count(_BEGIN) > 1:
        line = line_at(text, text.rindex(_BEGIN))
        raise refusal(Code.SEVERAL, "this is a second picture", "give each a file", line)
    preamble, _, rest = text.rpartition(_BEGIN)
    return Picture(preamble, rest.partition(_END)[0], line_at(text, len(preamble)))


def _unknown_options(picture: Picture) -> Iterator[tuple[str, int]]:
    for node in picture.nodes.values():
        for option in node.options:
            if not _KNOWN_OPTION.fullmatch(option) and not picture.is_style(option):
                yield option, node.line


def _has(node: TikzNode, keys: str) -> bool:
    """As in `initial`, `initial above` and `accepting by arrow`, but not `initial text=`."""
    return any(re.fullmatch(rf"(?:{keys})(?: [a-z ]+)?", option) for option in node.options)


def _add_node(sketch: Sketch, name: str, node: TikzNode) -> None:
    if _has(node, "state with output"):
        raise not_finite("a machine with output", node.line)
    caption = _text(node.text, 0)
    own_name = caption.partition("\n")[0].replace("_", "")
    if f"alias=state {own_name}" in node.options:
        caption = caption.replace("_", "", 1)
    add_state(sketch, name, name if unknown_macro(caption) and not sketch.is_ours else caption)
    if _has(node, "initial"):
        sketch.initials.append(name)
    doubles = [option for option in node.options if _DOUBLE.fullmatch(option)]
    if doubles and not doubles[-1].endswith("none"):
        sketch.finals.append(name)


def _add_arrow(sketch: Sketch, edge: TikzEdge, options: Options) -> None:
    at_tail, at_head = edge.tips()
    tail, head = (edge.head, edge.tail) if at_tail and not at_head else (edge.tail, edge.head)
    label = "\n".join(filter(None, (_text(label, edge.line) for label in edge.all_labels())))
    if tail in sketch.states and head in sketch.states:
        refuse_prose(label, sketch, options, edge.line)
        add_edge(sketch, tail, label, head, edge.line)
        if at_tail and at_head:
            add_edge(sketch, head, label, tail, edge.line)
    elif head in sketch.states and is_start_label(label):
        sketch.initials.append(head)
    elif label and (tail in sketch.states or head in sketch.states):
        problem = f"the edge {cite(label)} does not join two states"
        raise refusal(Code.SYNTAX, problem, "name a node at each of its ends", edge.line)
    elif label:
        _note_lost_label(sketch, label, edge.line)


def _note_lost_label(sketch: Sketch, label: str, line: int) -> None:
    """Other pictures have captions and legends, but those of aut-show have none."""
    if sketch.is_ours:
        problem = f"{cite(label)} is on no edge between states, and was passed over"
        sketch.warn.note(Code.UNKNOWN_LINE, problem, "check the statement", line)


def _text(tex: str, line: int) -> str:
    """With a `line`, an unknown macro is an error there."""
    parts: list[str] = []
    place = 0
    for character in OWN_CHARACTER.finditer(tex):
        parts += _plain(tex[place : character.start()], line), own_character(character[0])
        place = character.end()
    lines = "".join([*parts, _plain(tex[place:], line)]).split("\n")
    return "\n".join(filter(None, map(str.strip, lines)))


def _plain(tex: str, line: int) -> str:
    tex = re.sub(r"\\shortstack(?:\[\w\])?|(?<!\\)\$|\\[()]|\{\}", "", tex)
    bare = "\n".join(plain_text(" ".join(f"|{part}|".split())[1:-1]) for part in tex.split("\\\\"))
    if line and (macro := re.search(r"\\[A-Za-z]+", bare)):
        problem = f"the macro {cite(macro[0])} in this label is not one that we know"
        raise refusal(Code.UNSUPPORTED, problem, "write the symbol itself", line)
    return bare if "\\{" in tex else re.sub("[{}]", "", bare)
