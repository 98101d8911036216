"""Sorts the lines of a five-tuple under its parts."""

import re

from automata_fmt.readers.automata.labels import meaning
from automata_fmt.readers.source.markup import bullets, comments, emphasis, fence, math
from automata_fmt.readers.source.nested import inside, members, places_outside, split_outside
from automata_fmt.readers.source.source import Line, Source
from automata_fmt.text.spellings import DELTA, EPSILON_LABELS, Part, field_named, part_named

_KEYED = re.compile(r"([^=:,{}]{1,60}?) ?(?::=|[=:])(?!>) ?(.*)")
_SENTENCE = re.compile(r"(?P<value>\S+|\{.*\}) (?:is|are) (?P<key>[\w ]{1,60})[,.;]?(?: and)?")
_INTRODUCTION = re.compile(r"(?:the )?(.{1,30}?) (?:is )?(?:given|defined|described)[\w ]*:?", re.I)
_TUPLE = re.compile(r"(?:[^=(]*= ?|(?:[\w ]+: ?)?\w*'* ?)[(<⟨](.*)[)>⟩][^(){}=]*")
_FRAME = re.compile(r"end|fim|fin|@?[dn]fa|afn?d?|where:?|---|#.*|(?:all )?other\w* .*∅\.?", re.I)
_REMARK = re.compile(
    r"""(?<=[^\s=:,>→]) [ ] (?:
        (?:-+|[—–←;]|<-+) [ ]? [^\W\d]{2} [^>→]*  # F = {q1} -- final states
      | \( (?![\w{}]+(?:,[ ]?[\w{}]+)+\)) [^()]+ \) [,.;]?  # F = {q1} (final states)
    )$""",
    re.VERBOSE,
)
_QUOTED_STATE = re.compile(r"""(?m)(?:\(|^[\s\[-]*)"\w+"\s*[,:]""")
_QUOTED = re.compile(r"""(?<![\w'"])(['"])([^\s'",:]+)\1""")
_NUMBER = re.compile(r"^(?:\d\d?[.)]|\(?(?:[a-e]|[iv]{1,3}|\d)\)) (?=[^\d=>→-])")
_OWN_NAME = re.compile(r"([^=:,{}()]{1,20}?) ?= ?(?=[^>\s])")
_ROW = re.compile(r"(?:[*→>-]{1,3} ?)?\w{1,3}(?: (?:[-∅]|\{\}))+|\[[^][,]*,[^][,]*,[^][]*\],?")
MAX_REMARK = 300


class Sections:
    """`parts` has an entry for each part that is named, even if it is empty.

    A line of the transitions keeps its indentation. In no line does a space follow another.
    """

    def __init__(self, source: Source) -> None:
        self.parts: dict[Part, list[Line]] = {}
        self.unknown: list[Line] = []
        self.repeated: list[Line] = []  # each gives a part that an earlier line gave
        self.named_initial = ""  # the q0 of M = (Q, Σ, δ, q0, F)
        self.typed: list[Line] = []  # the lines of the transitions as they were spaced, for a table
        self._titles: list[Line] = []
        self._states: set[str] = set()
        self._letters: set[str] = set()
        self._open: Part | None = None  # the part that a line with no key adds to
        self._key_depth = self._nested_depth = 0
        layers = fence, math, bullets, comments, emphasis
        keeps_quotes = not _QUOTED_STATE.search(source.without(*layers))
        for number, typed in source.lines(*layers):
            text, before = typed.expandtabs(), len(self.parts.get(Part.TRANSITIONS, ()))
            for statement in _statements(_without_quotes(" ".join(text.split()), keeps_quotes)):
                self._sort(Line(number, statement), len(text) - len(text.lstrip()))
            if len(self.parts.get(Part.TRANSITIONS, ())) > before:
                self.typed.append(Line(number, typed))
        self._recover_transitions()

    def joined(self, part: Part) -> str:
        """The lines of a part as one text, without the punctuation at its end."""
        return " ".join(line.text for line in self.parts.get(part, ())).rstrip(",;. ")

    def line_of(self, part: Part) -> int:
        """The number of the first line of a part, or 0 if it has none."""
        return next((line.number for line in self.parts.get(part, ())), 0)

    def _sort(self, line: Line, depth: int) -> None:
        number, text = line
        if self._is_nested(text, depth):
            self._add(Part.TRANSITIONS, Line(number, " " * depth + text))
        elif keyed := self._key_and_value(text):
            self._begin(keyed[0], Line(number, without_remark(keyed[1])))
            self._key_depth, self._nested_depth = depth, 0
        elif _FRAME.fullmatch(text):
            return
        elif self._read_tuple(line):
            self._open = None
        elif self._open not in (None, Part.TRANSITIONS) and not re.match(rf"{DELTA}|\|", text):
            self._add(self._open or Part.TITLE, Line(number, without_remark(text)))
            if text.rstrip(",;.").endswith(("}", "]")):
                self._open = None
        elif (
            self._open is Part.TRANSITIONS
            or self._is_transition(text)
            or self._is_head(text, depth)
        ):
            self._open = Part.TRANSITIONS
            self._add(Part.TRANSITIONS, Line(number, " " * depth + text))
        else:
            (self.unknown if any(self.parts.values()) else self._titles).append(line)

    def _is_nested(self, text: str, depth: int) -> bool:
        """Indented under the transitions, `f:` is a state or a symbol, and no key."""
        if self._open is not Part.TRANSITIONS or depth <= self._key_depth:
            return False
        if self._nested_depth and depth > self._nested_depth:
            return True
        if ":" in text and field_named(text.partition(":")[0]):
            return True
        if re.fullmatch(r"[^\s:]+:(?: ?\{(?:.*:.*)?\})?|[qs]0:.*", text):
            self._nested_depth = depth
            return True
        return False

    def _key_and_value(self, text: str) -> tuple[Part, str] | None:
        if re.match(DELTA, text) or text[0] == "|" or self._is_row(text):
            return None
        if (keyed := _KEYED.fullmatch(text)) and (part := part_named(keyed[1])):
            return part, keyed[2]
        if (said := _SENTENCE.fullmatch(text)) and (part := part_named(said["key"])):
            return part, "" if part_named(said["value"]) is part is not Part.INITIAL else said[
                "value"
            ]
        if (said := _INTRODUCTION.fullmatch(text)) and part_named(said[1]) is Part.TRANSITIONS:
            return Part.TRANSITIONS, ""
        if len(text) > 2 and text not in self._states and not re.search(r"[\d,(]", text):
            if part := part_named(text):
                return part, ""
        word, *rest = re.split(r"[ ,]+", text, maxsplit=1)
        if len(word) > 3 and word not in self._states and not re.search(r"->|→|^\S*\(", text):
            if part := part_named(word):
                return part, "".join(rest)
        return None

    def _begin(self, part: Part, value: Line) -> None:
        earlier = self.parts.setdefault(part, [])
        value = value._replace(text=_without_own_name(part, value.text))
        if earlier and part not in (Part.TRANSITIONS, Part.TITLE):
            if members(earlier[-1].text.rstrip(",;. ")) != members(value.text.rstrip(",;. ")):
                self.repeated.append(value)
            elif value.text:
                return
        is_unclosed = sum(map(value.text.count, "{[")) > sum(map(value.text.count, "}]"))
        is_open = is_unclosed or not value.text or part is Part.TRANSITIONS
        self._open = part if is_open else None
        if value.text and not (part is Part.TRANSITIONS and "×" in value.text):  # δ: Q × Σ → Q
            self._add(part, value)

    def _add(self, part: Part, line: Line) -> None:
        self.parts.setdefault(part, []).append(line)
        if part is Part.STATES:
            self._states.update(re.findall(r"\w+", line.text))
        elif part is Part.ALPHABET:
            self._letters.update(members(line.text))

    def _is_transition(self, text: str) -> bool:
        if re.match(rf"{DELTA}|\(.*,", text) or re.search(r"->|→", text) or text.count("|") > 1:
            return True
        return any(self.parts.values()) and len(split_outside(text, ", ;>")) > 2

    def _is_row(self, text: str) -> bool:
        """In `q - -` and in `[start, a, q]`, the first word is a state and no key."""
        return self._open is Part.TRANSITIONS and _ROW.fullmatch(text) is not None

    def _is_head(self, text: str, depth: int) -> bool:
        """Whether it may head a table whose corner is empty."""
        fields = set(text.split()) - EPSILON_LABELS
        is_title = len(fields) < 2 and not any(self.parts.values())
        if not fields or is_title or max(map(len, fields)) > 1:
            return False
        return depth > 0 or fields == self._letters

    def _read_tuple(self, line: Line) -> bool:
        """M = ({q0, q1}, {a}, δ, q0, {q1}). Books differ in the order, and leave out δ."""
        match = _TUPLE.fullmatch(line.text)
        fields = split_outside(match[1], ",;") if match else []
        if len(fields) not in (4, 5) or not (inside(fields[0]) or _part_of(fields[0])):
            return False
        first, second, *rest = fields
        if len(rest) == 2 and inside(rest[1]) is None and {"P", "R"}.intersection(rest):
            return False  # the rules of a grammar
        if len(rest) == 3:
            rest.remove(delta := max(rest, key=_likeness_to_delta))
            given = _without_own_name(Part.TRANSITIONS, delta)
            self._begin(Part.TRANSITIONS, Line(line.number, "" if inside(given) is None else given))
        if _has_alphabet_first(first, second, _without_own_name(Part.INITIAL, rest[0])):
            first, second = second, first
        self._add_fields([first, second, *rest], line.number)
        return True

    def _add_fields(self, fields: list[str], line: int) -> None:
        for part, field in zip((Part.STATES, Part.ALPHABET, Part.INITIAL, Part.FINAL), fields):
            if inside(field) is not None or "=" in field or part_named(field) is not part:
                self._begin(part, Line(line, field))
            elif part is Part.INITIAL:
                self.named_initial = field  # q0 may be a state, or be defined below

    def _recover_transitions(self) -> None:
        """Above the first key, `p a q` is no title if other lines name p."""
        named = {word for lines in self.parts.values() for _, t in lines for word in members(t)}
        for title in reversed(self._titles):
            fields = members(title.text)
            if len(fields) == 3 and fields[0] in named:
                self.parts.setdefault(Part.TRANSITIONS, []).insert(0, title)


def _part_of(field: str) -> Part | None:
    return part_named(field.partition("=")[0])


def _likeness_to_delta(field: str) -> tuple[bool, bool, bool]:
    return _part_of(field) is Part.TRANSITIONS, "(" in field, field.islower()


def _has_alphabet_first(first: str, second: str, initial: str) -> bool:
    start = initial.strip("{}")
    is_in_second = start in re.findall(r"\w+", second) and start not in first
    return _part_of(first) is Part.ALPHABET or is_in_second


def without_remark(text: str) -> str:
    """Drops a remark, or the ", and" of a sentence, from the end of a line."""
    remark = _REMARK.search(text, max(0, len(text) - MAX_REMARK))
    return text[: remark.start()] if remark else text.removesuffix(", and")


def _without_quotes(text: str, keeps_quotes: bool) -> str:
    """Double quotes make a symbol of "ε" and "a-c", unless the file quotes its states too."""

    def bare(found: re.Match[str]) -> str:
        is_needed = found[1] == '"' and meaning(found[2], ()) != [found[2]]
        return found[0] if keeps_quotes and is_needed else found[2]

    return _QUOTED.sub(bare, text)


def _without_own_name(part: Part, text: str) -> str:
    """The value of `Final states: F = {q}` is {q}. So is that of a field F = {q} in a tuple."""
    named = _OWN_NAME.match(text)
    return text[named.end() :] if named and part_named(named[1]) is part else text


def _statements(text: str) -> list[str]:
    """One line may give several parts, and may have a number."""
    text = _NUMBER.sub("", text)
    starts = [0]
    first_equals = text.find("=")
    for place in places_outside(text, ",;") if first_equals >= 0 else ():
        keyed = re.match(r"([^=:,{}(]{1,60}?) ?=", text[place + 1 : place + 70])
        if keyed and part_named(keyed[1]) and first_equals < place:
            starts.append(place + 1)
    parts = (text[start:end].strip() for start, end in zip(starts, [*starts[1:], None]))
    return list(filter(None, parts))
