"""The nodes and edges of a TikZ picture, each with its options and with styles expanded."""

import re
from typing import NamedTuple

from automata_fmt.errors import Code, InputError, refusal
from automata_fmt.readers.automata.tikz.scopes import Scopes
from automata_fmt.readers.automata.tikz.statements import Piece, option_list, pieces
from automata_fmt.text.escapes import cite
from automata_fmt.text.tex import MACROS

_OPERATIONS = ("edge", "to", "--", "-|", "|-", "..")
_DRAWING = ("\\node", "\\path", "\\draw", "\\coordinate", "\\fill", "\\filldraw", "\\clip")
_SETTINGS = (
    "\\tikzset",
    "\\tikzstyle",
    "\\begin",
    "\\end",
    "\\useasboundingbox",
    "\\usetikzlibrary",
)
_LABEL = re.compile(r""""(.*)"'?(?: ?[^"]*)?|edge label'? ?= ?(.*)""")
# A group ends at its own closing bracket, so there are only a few ways to cut an option into tips.
_GROUP = r"\{ (?: [^{}] | \{ (?: [^{}] | \{[^{}]*\} )* \} )* \}"
_TIP = rf"""(?: [<>|()\[\]*o] | {_GROUP}
    | (?i:latex|stealth|to|triangle|angle|hooks|diamond|square)
    (?:[ ]?\d\d)? '? (?:[ ]reversed)? (?:\[[^\]]*\])? )"""
_ARROW = re.compile(
    rf"(?x)(?:arrows[ ]?=[ ]?)? \{{? ({_TIP}{{0,3}}) [ ]?-[ ]? ({_TIP}{{0,3}}) \}}?"
)
_LOOP = re.compile(r"loop(?: (?:above|below|left|right))?")
_NAME = re.compile("name ?=")
_DRAW = re.compile(r"draw(?: ?= ?(.*))?")


class TikzNode(NamedTuple):
    options: list[str]
    text: str
    line: int


class TikzEdge:
    """An end that is a bare coordinate is ""."""

    def __init__(self, tail: str, line: int, options: list[str], moves_on: bool) -> None:
        self.tail, self.head = tail, ""
        self.line = line
        self.options = options
        self.labels: list[str] = []
        self.moves_on = moves_on  # after `edge`, the path stays where it was

    def tips(self) -> tuple[bool, bool]:
        """Whether it has an arrow at its tail, and at its head. The last option wins."""
        arrows = [arrow for option in self.options if (arrow := _ARROW.fullmatch(option))]
        if not arrows:
            return False, True
        first, last = (tips.strip("|()[]*o") for tips in arrows[-1].groups())
        has_tail = first.startswith(">")  # as in >->, which points forwards
        return bool(first) and not has_tail, bool(last) or has_tail

    def is_loop(self) -> bool:
        """A loop ends where it begins, whatever target is written."""
        return any(map(_LOOP.fullmatch, self.options))

    def is_drawn(self) -> bool:
        """Whether the edge is visible, which it is unless its last `draw` option is `none`."""
        colours = [draw[1] for option in self.options if (draw := _DRAW.fullmatch(option))]
        return colours[-1:] != ["none"]

    def all_labels(self) -> list[str]:
        """The labels in the edge's nodes, followed by those among its options."""
        quoted = [label for option in self.options if (label := _LABEL.fullmatch(option))]
        return self.labels + [label[1] or label[2] or "" for label in quoted]


class Picture:
    def __init__(self, preamble: str, body: str, line: int) -> None:
        self.nodes: dict[str, TikzNode] = {}
        self.edges: list[TikzEdge] = []
        self.loose_texts: list[Piece] = []  # of the nodes that are no state and on no edge
        self._scopes = Scopes()
        for setting in re.finditer(r"\\tikz(?:set|style)\b", preamble):
            self._read_preamble(preamble[setting.start() : setting.start() + 2000])
        self._rest = pieces(body, line)[::-1]
        self._scopes.begin()
        self._scopes.set(self._options())
        while self._rest:
            self._statement(self._rest.pop())

    def is_style(self, option: str) -> bool:
        """Whether this option is the name of a style."""
        return self._scopes.is_style(option)

    def _read_preamble(self, text: str) -> None:
        setting = re.match(r"\\tikzset\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|[^\]]*\]", text)
        self._rest = pieces(setting[0], 1)[::-1] if setting else []
        if self._rest:
            self._setting(self._rest.pop().kind)

    def _statement(self, first: Piece) -> None:
        if first.kind in _DRAWING:
            if first.kind in ("\\node", "\\coordinate"):
                self._rest.append(Piece(first.kind[1:], "", first.line))
            self._path()
        elif first.kind in _SETTINGS:
            self._setting(first.kind)
        elif first.kind != ";" and MACROS.get(first.kind[1:]) != "":
            raise _not_read(first)

    def _setting(self, command: str) -> None:
        argument = self._take("{") or ""
        if command == "\\tikzset":
            self._scopes.set(self._scopes.expanded(option_list(argument)))
        elif command == "\\tikzstyle":
            appends = self._take("+") is not None
            self._take("=")
            self._scopes.define(argument, option_list(self._take("[") or ""), appends)
        elif command == "\\begin":
            self._scopes.begin()
            self._scopes.set(self._options())
        elif command == "\\end" and self._scopes.depth > 2:
            self._scopes.end()
        elif command == "\\useasboundingbox":
            self._path()

    def _path(self) -> None:
        """A path is a scope too, so a style that it defines ends with it."""
        self._scopes.begin()
        options = self._scopes.options + self._options()
        current = ""
        edge: TikzEdge | None = None  # until its head is known
        while self._rest and (piece := self._rest.pop()).kind != ";":
            if piece.kind == "\\foreach" or piece.kind in _DRAWING:
                raise _not_read(piece)
            if piece.kind in _OPERATIONS and not edge:
                edge = self._begin_edge(piece, current, options)
            elif piece.kind == "[":
                (edge.options if edge else options).extend(self._expanded(piece.text))
            elif piece.kind in ("node", "coordinate"):
                current = self._node(piece, edge, current)
            elif piece.kind == "(":
                current, edge = self._reach(piece, edge, current)
        self._scopes.end()

    def _begin_edge(self, piece: Piece, tail: str, options: list[str]) -> TikzEdge:
        """An `edge` is drawn by its own style, whether or not its path is."""
        is_apart = piece.kind == "edge"
        own = self._scopes.expanded(["every edge"]) if is_apart else []
        self.edges.append(TikzEdge(tail, piece.line, options + own + self._options(), not is_apart))
        return self.edges[-1]

    def _reach(
        self, piece: Piece, edge: TikzEdge | None, current: str
    ) -> tuple[str, TikzEdge | None]:
        """Returns where the path stands afterwards, and the edge if it goes on."""
        if edge is None:
            return self._named(piece, ""), None
        name = edge.tail if edge.is_loop() else self._named(piece, edge.tail)
        if not name and edge.moves_on:
            return current, edge
        edge.head = name
        return name if edge.moves_on else current, None

    def _node(self, piece: Piece, edge: TikzEdge | None, current: str) -> str:
        """A node on an edge is its label. Returns where the path stands afterwards."""
        options, name = self._node_settings()
        text = self._take("{") or ""
        if edge and "state" not in options:
            edge.labels.append(text)
        elif not name and self._lacks_label(current):
            self.edges[-1].labels.append(text)  # (p) -- (q) node[midway] {a}
        elif name or "state" in options:
            name = name or f"node {len(self.nodes)}"
            every = self._scopes.expanded(["every node"])
            self.nodes[name] = TikzNode([*every, *options], text, piece.line)
            return name
        elif text:
            self.loose_texts.append(piece._replace(text=text))
        return current

    def _node_settings(self) -> tuple[list[str], str]:
        options, name = [], ""
        while self._rest and self._rest[-1].kind in ("[", "(", "at"):
            options += self._options()
            if self._take("at"):
                self._take("(")
            elif self._rest and self._rest[-1].kind == "(":
                name = self._rest.pop().text.strip()
        named = (option.partition("=")[2].strip() for option in options if _NAME.match(option))
        return options, next(named, name)

    def _lacks_label(self, current: str) -> bool:
        last = self.edges[-1] if self.edges and current else None
        return last is not None and current in (last.head, last.tail) and not last.all_labels()

    def _named(self, piece: Piece, tail: str) -> str:
        """() is the tail of a loop, (p.north) is p, and a coordinate is ""."""
        name = piece.text.strip()
        for candidate in name, name.rpartition(".")[0]:
            if candidate in self.nodes:
                return candidate
        if name and not re.search(r"[,:$|]", name):
            problem = f"no node above is named {cite(name)}"
            raise refusal(Code.UNLISTED_STATE, problem, "check the spelling", piece.line)
        return "" if name else tail

    def _take(self, kind: str) -> str | None:
        return self._rest.pop().text if self._rest and self._rest[-1].kind == kind else None

    def _options(self) -> list[str]:
        found = []
        while (group := self._take("[")) is not None:
            found += self._expanded(group)
        return found

    def _expanded(self, group: str) -> list[str]:
        return self._scopes.expanded(option_list(group))


def _not_read(piece: Piece) -> InputError:
    if piece.kind in _DRAWING:
        return refusal(Code.SYNTAX, "the statement above is not finished", "add ';'", piece.line)
    problem = f"{cite(piece.text)} is not read in a picture"
    fix = "write out each state with \\node, and each edge with \\path"
    return refusal(Code.UNSUPPORTED, problem, fix, piece.line)
