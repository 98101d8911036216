"""Reads a JFLAP automaton, of versions 4 to 8."""

from __future__ import annotations

from automata_fmt.algorithms.builder import Builder
from automata_fmt.errors import InputError
from automata_fmt.formats.fa.fields import unquote
from automata_fmt.formats.jflap.document import AUTOMATON, read_structure
from automata_fmt.text.escapes import EPSILON_SIGNS, cite, letters_between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from automata_fmt.automaton import Automaton
    from automata_fmt.errors import Warn
    from automata_fmt.formats.jflap.document import Element
    from automata_fmt.limits import Budget


def read_jflap_automaton(
    text: str, warn: Warn, budget: Budget, deterministic: bool, commas: bool
) -> Automaton:
    """With `commas`, labels are read as authors mean them: `0,1` is a choice and `λ` is ε."""
    structure, is_version_8 = read_structure(text, AUTOMATON)
    reader = _Reader(warn, budget, commas)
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
    automaton = reader.nfa.build(reader.initials, reader.alphabet)
    if deterministic and not automaton.is_deterministic:
        from automata_fmt.algorithms.properties import why_not_deterministic

        raise InputError(f"{why_not_deterministic(automaton)}; run nfa2dfa first")
    return automaton


class _Reader:
    def __init__(self, warn: Warn, budget: Budget, commas: bool) -> None:
        self._warn = warn
        self._budget = budget
        self._commas = commas
        self._by_id: dict[str, int] = {}
        self._words: dict[str, Sequence[Sequence[str]]] = {}  # so that a label warns only once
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
        self._budget.check_moves(self.nfa.move_count)

    def _read_label(self, label: str, line: int) -> list[str]:
        """The words, any one of which takes the transition."""
        choices = [choice.strip() for choice in label.split(",")]
        if not all(choices):
            choices = [label]
        if self._commas:
            meant = ("" if choice in EPSILON_SIGNS else choice for choice in choices)
            return [word for choice in meant for word in _range(choice) or [choice]]
        if letters := _range(label):
            return letters
        if len(choices) > 1:
            self._warn(
                f"the comma label {cite(label)} was read as one word of {len(label)} letters, as "
                "JFLAP does; for a choice use jff2aut --commas, or a transition for each symbol",
                line,
            )
        elif choices[0] in EPSILON_SIGNS:
            self._warn(
                f"the label {cite(label)} was read as a letter, as JFLAP does; for the empty word "
                "use jff2aut --commas, or leave the label empty",
                line,
            )
        elif len(label) > 1 and not label.isalnum():
            self._warn(
                f"the label {cite(label)} was read as one word, letter by letter; "
                "for a choice write one range such as [0-9], or a transition for each symbol",
                line,
            )
        return [label]


def _range(label: str) -> list[str]:
    is_range = len(label) == 5 and label[0::2] == "[-]"
    return letters_between(label[1], label[3]) if is_range else []
