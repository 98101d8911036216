"""Reads a JFLAP automaton, of versions 4 to 8."""

from __future__ import annotations

from collections.abc import Sequence

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.automaton import Automaton
from automata_fmt.errors import InputError
from automata_fmt.readers.jflap.document import AUTOMATON, Element, read_structure
from automata_fmt.readers.labels import meaning
from automata_fmt.text.classes import CharClass
from automata_fmt.text.escapes import cite, letters_between
from automata_fmt.text.fields import unquote
from automata_fmt.text.options import Reading


def read_jflap_automaton(text: str, reading: Reading) -> Automaton:
    """With `commas` or an alphabet, labels are read as meant: `0,1` is a choice and `λ` is ε."""
    structure, is_version_8 = read_structure(text, AUTOMATON)
    reader, warn = _Reader(reading), reading.warn
    if is_version_8:
        reader.read_version_8(structure)
    else:
        reader.read_classic(structure.find("automaton") or structure)
    if not reader.initials:
        raise InputError(
            "there is no initial state; in JFLAP, right-click a state and choose Initial",
            structure.line,
        )
    if len(reader.initials) > 1:
        warn("several states are initial, and all were taken; JFLAP allows one", structure.line)
    return reader.nfa.build(reader.initials, reader.alphabet, reading.budget)


class _Reader:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._warned: set[str] = set()
        self._by_id: dict[str, int] = {}
        self._words: dict[str, Sequence[Sequence[str]]] = {}
        self.nfa = Builder()
        self.initials: list[int] = []
        self.alphabet: list[str] = []

    def read_classic(self, holder: Element) -> None:
        """The attributes `alphabet`, `token` and `symbol` are ours: see the writer."""
        self.alphabet += map(unquote, holder.attributes.get("alphabet", "").split())
        for element in holder.all("state"):
            attributes = element.attributes
            state = self._add_state(attributes.get("id", ""), attributes.get("name", ""), element)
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
            raise InputError(
                f"the state id {cite(identifier)} is missing or repeated; give each state its own",
                element.line,
            )
        self._by_id[identifier] = self.nfa.add_state(name.strip() or f"q{identifier}")
        return self._by_id[identifier]

    def _state(self, identifier: str, line: int) -> int:
        if identifier.strip() not in self._by_id:
            raise InputError(f"no state has the id {cite(identifier.strip())}; add the state", line)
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
        self._reading.budget.check_moves(self.nfa.move_count)

    def _read_label(self, label: str, line: int) -> Sequence[Sequence[str]]:
        """The words, any one of which takes the transition."""
        reading = self._reading
        if label.isalnum() and label.isascii() and len(label) == 1 and not reading.alphabet:
            return [label] if label != reading.epsilon else [""]
        if reading.alphabet and set(reading.alphabet).issuperset(label):
            return [label]
        ranged = _range(label)
        if ranged and len(label) == 5 and label[0::2] == "[-]":
            return ranged
        meant = (
            meaning(label.strip() or label, reading.alphabet, reading.epsilon) if label else [""]
        )
        if reading.commas or reading.alphabet or label == reading.epsilon:
            if meant != [label] or ranged is None:
                return [[symbol] if isinstance(symbol, CharClass) else symbol for symbol in meant]
        if ranged is not None:
            first, last = (label[label.index("[") + gap] for gap in (1, 3))
            self._warn_once(
                label,
                f"was read as the range from {cite(first)} to {cite(last)} alone, as JFLAP does; "
                "write one range such as [0-9] a transition, or use jff2aut --commas",
                line,
            )
            return ranged
        if "[" in label:
            problem = "was read letter by letter, but JFLAP fails on it; write [[-[] for a bracket"
        elif "," in label and len(meant) > 1:
            problem = (
                f"was read as one word of {len(label)} letters, as JFLAP does; for a choice "
                "use jff2aut --commas, or a transition for each symbol"
            )
        elif label and meant == [""]:
            problem = (
                "was read as text, as JFLAP does; for the empty word use jff2aut --commas, "
                "or leave the label empty"
            )
        elif len(label) > 1 and not label.isalnum():
            problem = (
                "was read as one word, letter by letter; "
                "for a choice write one range such as [0-9], or a transition for each symbol"
            )
        else:
            return [label]
        self._warn_once(label, problem, line)
        return [label]

    def _warn_once(self, label: str, problem: str, line: int) -> None:
        mend = problem.rpartition("; ")[2]
        if mend not in self._warned:
            self._warned.add(mend)
            kind = "comma label" if "for a choice use" in mend else "label"
            self._reading.warn(f"the {kind} {cite(label)} {problem}", line)


def _range(label: str) -> list[str] | None:
    """JFLAP takes any label with [ for the range from the first to the third character after it."""
    after = label.partition("[")[2]
    return letters_between(after[0], after[2]) if len(after) > 2 else None
