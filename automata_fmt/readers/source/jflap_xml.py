"""Parses a JFLAP file, of any version, and finds the structure that it holds."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pyexpat import ErrorString, ExpatError, ParserCreate

from automata_fmt.errors import Code, refusal
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.source.markup import fence
from automata_fmt.readers.source.source import Source
from automata_fmt.text.escapes import cite
from automata_fmt.text.spellings import XML_OPENINGS

AUTOMATON, GRAMMAR, EXPRESSION = "fa", "grammar", "re"
_VERSION_8_TYPES = {"fsa": AUTOMATON, "regex": EXPRESSION}
_WRAPPERS = ("editor_panel", "transition_graph")
_DECLARED_TYPE = re.compile(r'<type>\s*(grammar|re)\s*<|<structure type="(grammar|re)(?:gex)?"')


class Element:
    __slots__ = ("attributes", "children", "line", "tag", "text")

    def __init__(self, tag: str, attributes: dict[str, str], line: int) -> None:
        self.tag = tag
        self.attributes = attributes
        self.line = line
        self.children: list[Element] = []
        self.text = ""

    def all(self, tag: str) -> Iterator[Element]:
        """The children that have this tag."""
        return (child for child in self.children if child.tag == tag)

    def find(self, tag: str) -> Element | None:
        """The first child that has this tag, or None."""
        return next(self.all(tag), None)

    def text_of(self, tag: str) -> str:
        """The text of the first child that has this tag, or ""."""
        child = self.find(tag)
        return child.text if child else ""

    def part(self, kind: str) -> Element:
        """Version 8's <structure type=kind> inside this one. A missing part is an empty one."""
        parts = (child for child in self.all("structure") if child.attributes.get("type") == kind)
        return next(parts, Element("structure", {}, self.line))


def evidence_for(source: Source, wanted: str) -> Evidence | None:
    """A token file can begin with `<` too, so only the openings that JFLAP files have count."""
    text, start = source.without(fence), source.sample(fence)
    may_be_token = start.startswith(("<structure>", "<!--"))
    if not start.startswith(XML_OPENINGS) or (
        may_be_token and not ("<type>" in text and "</" in text)
    ):
        return None
    declared = _DECLARED_TYPE.search(text)
    kind = declared[1] or declared[2] if declared else AUTOMATON
    return Evidence(Strength.OPENING, "it is XML") if kind == wanted else None


def read_structure(source: Source, wanted: str) -> tuple[Element, bool]:
    """The structure, which must be of the `wanted` type, and whether version 8 wrote it."""
    structure = _parse(source.without(fence))
    if structure.tag != "structure":
        raise refusal(
            Code.SYNTAX, "this is XML, but no JFLAP file", "save it from JFLAP", structure.line
        )
    while structure.attributes.get("type") in _WRAPPERS and (inner := structure.find("structure")):
        structure = inner
    is_version_8 = "type" in structure.attributes
    kind = structure.attributes.get("type") or structure.text_of("type").strip()
    kind = _VERSION_8_TYPES.get(kind, kind)
    if kind != wanted:
        line = (structure.find("type") or structure).line
        problem = f"this JFLAP file has type {cite(kind)}, which cannot be read"
        raise refusal(Code.NOT_FINITE, problem, "only fa, grammar and re can", line)
    return structure, is_version_8


def _parse(text: str) -> Element:
    content = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(content))
    parser = ParserCreate()
    parser.buffer_text = True
    path = [Element("", {}, 0)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag, attributes, parser.CurrentLineNumber + skipped)
        path[-1].children.append(element)
        path.append(element)

    def add_text(data: str) -> None:
        if not path[-1].children:  # the text between elements means nothing
            path[-1].text += data

    def refuse_doctype(*_: object) -> None:
        """Its entities could name other files, or grow without bound."""
        raise refusal(
            Code.UNSUPPORTED,
            "a DOCTYPE is refused, as JFLAP writes none",
            "remove it",
            parser.CurrentLineNumber + skipped,
        )

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: path.pop()
    parser.CharacterDataHandler = add_text
    parser.StartDoctypeDeclHandler = refuse_doctype
    try:
        parser.Parse(content, True)
    except ExpatError as error:
        raise refusal(
            Code.SYNTAX,
            f"the XML is broken ({ErrorString(error.code)})",
            "the file may be cut off, so save it from JFLAP again",
            error.lineno + skipped,
        ) from None
    finally:  # these refer back to the parser, and such a cycle would keep the document alive
        parser.StartElementHandler = parser.StartDoctypeDeclHandler = None
    return path[0].children[0]
