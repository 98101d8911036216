"""Reads a JFLAP automaton, of versions 4 to 8."""

from __future__ import annotations

from collections.abc import Sequence

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, refusal
from automata_fmt.readers.automata.labels import meaning
from automata_fmt.readers.automata.sketch import STAND_IN
from automata_fmt.readers.evidence import Evidence
from automata_fmt.readers.source.jflap_xml import AUTOMATON, Element, evidence_for, read_structure
from automata_fmt.readers.source.source import (
    Source,
)
from automata_fmt.text.classes import CharClass
from automata_fmt.text.escapes import cite, letters_between
from automata_fmt.text.fields import unquote
from automata_fmt.text.options import Options

_STATE_TAGS = ("x", "y", "label", "initial", "final")


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if the text is a JFLAP file that holds an automaton."""
    return evidence_for(source, AUTOMATON)


def read(source: Source, options: Options) -> Automaton:
    """With `commas` or an alphabet, labels are read as meant: `0,1` is a choice and `λ` is ε."""
    structure, is_version_8 = read_structure(source, AUTOMATON)
    reader, warn = _Reader(options), options.warn
    if is_version_8:
        reader.read_version_8(structure)
    else:
        reader.read_classic(structure.find("automaton") or structure)
    if not reader.initials:
        problem, fix = (
            "there is no initial state",
            "in JFLAP, right-click a state and choose Initial",
        )
        if not options.may_lack_marks:
            raise refusal(Code.NO_INITIAL, problem, fix, structure.line)
        warn(Code.NO_INITIAL, problem, fix, structure.line)
        reader.initials.append(reader.nfa.add_state(STAND_IN))
    if len(reader.initials) > 1:
        warn(
            Code.NO_INITIAL,
            "several states are initial, and all were taken",
            "JFLAP allows one",
            structure.line,
        )
    return reader.nfa.build(reader.initials, reader.alphabet, options.budget)


class _Reader:
    def __init__(self, options: Options) -> None:
        self._options = options
        self._by_id: dict[str, int] = {}
        self._words: dict[str, Sequence[Sequence[str]]] = {}
        self.nfa = Builder()
        self.initials: list[int] = []
        self.alphabet: list[str] = []

    def _note_unknown_tags(self, state: Element) -> None:
        if unknown := [(tag.tag, tag.line) for tag in state.children if tag.tag not in _STATE_TAGS]:
            from automata_fmt.readers.automata.misspellings import note_misspelt

            note_misspelt(unknown, ("initial", "final"), self._options.warn)

    def read_classic(self, holder: Element) -> None:
        """The attributes `alphabet`, `token` and `symbol` are ours: see the writer."""
        self.alphabet += map(unquote, holder.attributes.get("alphabet", "").split())
        for element in holder.all("state"):
            attributes = element.attributes
            label = element.text_of("label").strip() if self._options.labels_are_names else ""
            name = label or attributes.get("name", "")
            state = self._add_state(attributes.get("id", ""), name, element)
            self._note_unknown_tags(element)
            if element.find("initial"):
                self.initials.append(state)
            if element.find("final"):
                rank, _, token = attributes.get("token", "").partition(" ")
                has_label = token and rank.isdecimal() and len(rank) < 10
                self.nfa.accept(state, (int(rank), unquote(token)) if has_label else None)
        for element in holder.all("transition"):
            ends = element.text_of("from"), element.text_of("to")
            self._add_transition(*ends, element.find("read"), element.line)

    def read_version_8(self, structure: Element) -> None:
        self.alphabet += (symbol.text for symbol in structure.part("input_alph").all("symbol"))
        for element in structure.part("state_set").all("state"):
            self._add_state(element.text_of("id"), element.text_of("name"), element)
        for element in structure.part("start_state").all("state"):
            self.initials.append(self._state(element.text_of("id"), element.line))
        for element in structure.part("final_states").all("state"):
            self.nfa.accept(self._state(element.text_of("id"), element.line))
        for element in structure.part("transition_set").all("fsa_trans"):
            source, target = (
                (element.find(end) or element).text_of("id") for end in ("from", "to")
            )
            self._add_transition(source, target, element.find("input"), element.line)

    def _add_state(self, identifier: str, name: str, element: Element) -> int:
        identifier = identifier.strip()
        if not identifier or identifier in self._by_id:
            raise refusal(
                Code.REPEATED,
                f"the state id {cite(identifier)} is missing or repeated",
                "give each state its own",
                element.line,
            )
        self._by_id[identifier] = self.nfa.add_state(name.strip() or f"q{identifier}")
        return self._by_id[identifier]

    def _state(self, identifier: str, line: int) -> int:
        if identifier.strip() not in self._by_id:
            raise refusal(
                Code.UNLISTED_STATE,
                f"no state has the id {cite(identifier.strip())}",
                "add the state",
                line,
            )
        return self._by_id[identifier.strip()]

    def _add_transition(self, source: str, target: str, label: Element | None, line: int) -> None:
        ends = self._state(source, line), self._state(target, line)
        words: Sequence[Sequence[str]] = [""]
        if label and label.attributes.get("symbol"):
            words = [[unquote(label.attributes["symbol"])]]
        elif label:
            if label.text not in self._words:
                self._words[label.text] = self._read_label(label.text, label.line)
            words = self._words[label.text]
        for word in words:
            self.nfa.add_path(ends[0], word, ends[1])
        self._options.budget.check_transitions(self.nfa.transition_count)

    def _read_label(self, label: str, line: int) -> Sequence[Sequence[str]]:
        """The words, any one of which takes the transition."""
        options = self._options
        if _is_one_plain_letter(label) and not options.alphabet:
            return [label] if label != options.epsilon else [""]
        if options.alphabet and set(options.alphabet).issuperset(label):
            return [label]
        ranged = _range(label)
        if ranged and _is_written_as_range(label):
            return ranged
        meant = (
            meaning(label.strip() or label, options.alphabet, options.epsilon) if label else [""]
        )
        is_settled_by_user = options.commas or options.alphabet or label == options.epsilon
        if is_settled_by_user and (meant != [label] or ranged is None):
            return [[symbol] if isinstance(symbol, CharClass) else symbol for symbol in meant]
        self._warn_of(label, meant, ranged is not None, line)
        return [label] if ranged is None else ranged

    def _warn_of(self, label: str, meant: list[str], is_range: bool, line: int) -> None:
        code, option = Code.LABEL, "--commas"
        if is_range:
            first, last = (label[label.index("[") + gap] for gap in (1, 3))
            reading = f"as the range from {cite(first)} to {cite(last)} alone, as JFLAP does"
            fix = "write one range such as [0-9] a transition"
        elif "[" in label:
            reading, fix = "letter by letter, but JFLAP fails on it", "write [[-[] for a bracket"
            option = ""
        elif label and meant == [""]:
            code = Code.EMPTY_WORD
            reading, fix = "as text, as JFLAP does", "leave the label empty for the empty word"
        elif len(label) > 1 and not label.isalnum():
            reading = f"as one word of {len(label)} letters, as JFLAP does"
            fix = "for a choice write a transition for each symbol"
            option = option if len(meant) > 1 else ""
        else:
            return
        self._options.warn(code, f"the label {cite(label)} was read {reading}", fix, line, option)


def _is_one_plain_letter(label: str) -> bool:
    return len(label) == 1 and label.isascii() and label.isalnum()


def _is_written_as_range(label: str) -> bool:
    """Whether the label has exactly the form of [a-z]."""
    return len(label) == 5 and label[0::2] == "[-]"


def _range(label: str) -> list[str] | None:
    """JFLAP takes any label with [ for the range from the first to the third character after it."""
    after = label.partition("[")[2]
    return letters_between(after[0], after[2]) if len(after) > 2 else None
