"""The nodes and edges of a TikZ picture, each with its options and with styles expanded."""

import re
from typing import NamedTuple

from automata_fmt.errors import Code, InputError, refusal
from automata_fmt.readers.automata.tikz.statements import Piece, option_list, pieces
from automata_fmt.text.escapes import cite
from automata_fmt.text.tex import MACROS

MAX_SCOPE_OPTIONS = 500
MAX_STYLE_DEPTH = 5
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
_STYLE = re.compile(r"(.+?) ?/\.(?:append )?style ?= ?\{?(.*?)\}?")
_LABEL = re.compile(r""""(.*)"'?(?: .*|\{.*\})?|edge label'? ?= ?(.*)""")
_ARROW = re.compile(
    r"(?:arrows ?= ?)?\{?(<+|\{.*\}|[Ll]atex|[Ss]tealth)?\|?-(>+|\{.*\}|[Ll]atex'?|"
    r"[Ss]tealth'?)?\}?"
)


class TikzNode(NamedTuple):
    options: set[str]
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
        return (bool(arrows[-1][1]), bool(arrows[-1][2])) if arrows else (False, True)

    def all_labels(self) -> list[str]:
        quoted = [label for option in self.options if (label := _LABEL.fullmatch(option))]
        return self.labels + [label[1] or label[2] or "" for label in quoted]


class Picture:
    def __init__(self, preamble: str, body: str, line: int) -> None:
        self.nodes: dict[str, TikzNode] = {}
        self.edges: list[TikzEdge] = []
        self._styles: dict[str, list[str]] = {}
        self._scopes: list[list[str]] = [[]]
        for setting in re.finditer(r"\\tikz(?:set|style)\b", preamble):
            self._read_preamble(preamble[setting.start() : setting.start() + 2000])
        self._rest = pieces(body, line)[::-1]
        self._scopes.append(self._options())
        while self._rest:
            self._statement(self._rest.pop())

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
            self._scopes[-1] = self._inner_scope(self._expanded(option_list(argument)))
        elif command == "\\tikzstyle":
            self._take("+"), self._take("=")
            self._styles.setdefault(argument, []).extend(option_list(self._take("[") or ""))
        elif command == "\\begin":
            self._scopes.append(self._inner_scope(self._options()))
        elif command == "\\end" and len(self._scopes) > 2:
            self._scopes.pop()
        elif command == "\\useasboundingbox":
            self._path()

    def _inner_scope(self, options: list[str]) -> list[str]:
        """Only the last use of an option counts, so a scope stays small."""
        latest = list(dict.fromkeys(reversed(self._scopes[-1] + options)))
        if len(latest) > MAX_SCOPE_OPTIONS:
            problem = f"over {MAX_SCOPE_OPTIONS} options are set at once"
            raise refusal(Code.UNSUPPORTED, problem, "remove those that only lay the picture out")
        return latest[::-1]

    def _path(self) -> None:
        options = self._scopes[0] + self._scopes[-1] + self._options()
        current = ""
        edge: TikzEdge | None = None  # until its head is known
        while self._rest and (piece := self._rest.pop()).kind != ";":
            if piece.kind == "\\foreach" or piece.kind in _DRAWING:
                raise _not_read(piece)
            if piece.kind in _OPERATIONS and not edge:
                own = self._expanded(["every edge"]) + self._options()
                edge = TikzEdge(current, piece.line, options + own, piece.kind != "edge")
                self.edges.append(edge)
            elif piece.kind == "[":
                (edge.options if edge else options).extend(self._expanded(option_list(piece.text)))
            elif piece.kind in ("node", "coordinate"):
                current = self._node(piece, edge, current)
            elif piece.kind == "(":
                name = self._named(piece, edge.tail if edge else "")
                if edge and (name or not edge.moves_on):
                    edge.head, current, edge = name, name if edge.moves_on else current, None
                elif not edge:
                    current = name

    def _node(self, piece: Piece, edge: TikzEdge | None, current: str) -> str:
        """A node on an edge is its label. Returns where the path stands afterwards."""
        options, name = [], ""
        while self._rest and self._rest[-1].kind in ("[", "(", "at"):
            options += self._options()
            if self._take("at"):
                self._take("(")
            elif self._rest and self._rest[-1].kind == "(":
                name = self._rest.pop().text.strip()
        text = self._take("{") or ""
        name = next((o.partition("=")[2].strip() for o in options if re.match("name ?=", o)), name)
        last = self.edges[-1] if self.edges else None
        if edge and "state" not in options:
            edge.labels.append(text)
        elif (
            not name
            and last
            and current in (last.head, last.tail)
            and current
            and not last.all_labels()
        ):
            last.labels.append(text)  # (p) -- (q) node[midway] {a}
        elif name or "state" in options:
            name = name or f"node {len(self.nodes)}"
            every = self._expanded(["every node", *(["every state"] if "state" in options else [])])
            self.nodes[name] = TikzNode({*every, *options}, text, piece.line)
            return name
        return current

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
            found += self._expanded(option_list(group))
        return found

    def _expanded(self, options: list[str]) -> list[str]:
        """Takes note of the styles that the options define, and adds those that they use."""
        for option in options:
            if style := _STYLE.fullmatch(option):
                self._styles.setdefault(style[1], []).extend(option_list(style[2]))
        found = dict.fromkeys(options)
        for _ in range(MAX_STYLE_DEPTH):
            found |= dict.fromkeys(part for o in found for part in self._styles.get(o, ()))
        return list(found)


def _not_read(piece: Piece) -> InputError:
    if piece.kind in _DRAWING:
        return refusal(Code.SYNTAX, "the statement above has no end", "add ';'", piece.line)
    problem = f"{cite(piece.text)} is not read in a picture"
    fix = "write out each state with \\node, and each edge with \\path"
    return refusal(Code.UNSUPPORTED, problem, fix, piece.line)
