"""AT&T text, as OpenFst and foma hold acceptors: a line for each transition, and for each final
state.
"""

from __future__ import annotations

import re

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, InputError, refusal
from automata_fmt.readers.automata.sketch import no_final, not_finite
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.source.markup import fence
from automata_fmt.readers.source.source import SAMPLE, Source, content_lines
from automata_fmt.text.classes import inverted, ranges_of, symbols_for
from automata_fmt.text.escapes import cite
from automata_fmt.text.fields import unquote
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import ATT_BLANKS, ATT_EPSILONS

ANY_OTHER = "@_IDENTITY_SYMBOL_@"
_LINE = re.compile(
    r"""\d+ (?: [ \t]+\d+ (?:[ \t]+\S+){1,3}  # a transition
              | \t\d+\t[ ]\t[ ].*             # one on a space
              | [ \t]+(?:[\d.]+|Infinity)     # a final state's weight
            )?""",
    re.VERBOSE,
)


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if every line is a transition or a final state, and one is a transition."""
    lines = [line.text.strip("\t").lstrip() for line in content_lines(source.sample(fence))]
    if len(source.text) > SAMPLE:
        lines.pop()  # it may be cut off
    if not all(_LINE.fullmatch(line) or _LINE.fullmatch(line.rstrip()) for line in lines):
        return None
    if not any(len(line.split()) > 2 for line in lines):
        return None
    strength = Strength.SYNTAX if len(lines) > 1 else Strength.SHAPE
    return Evidence(strength, "each line is two numbers and a label, or a final state")


def read(source: Source, options: Options) -> Automaton:
    """Reads an acceptor whose initial state is the first state that the text mentions."""
    text = source.without(fence)
    listing = _Listing()
    for line, content in enumerate(text.split("\n"), 1):
        listing.add_line(content, line)
    nfa = listing.nfa
    # With no sign of a final state, the text may as well be transitions that lack their header.
    if listing.has_one_label and not nfa.finals and "Infinity" not in text:
        raise no_final("give each final state a line of its own")
    symbols = att_symbols(set(listing.label_lines), listing.has_one_label, options)
    for label, line in listing.label_lines.items():
        if options.letters and len(label) > 1 and symbols[label] == [label]:
            options.letters.add_bare(label, line)  # any one character is a label as it stands
    for start, label, target in listing.transitions:
        for symbol in symbols[label]:
            nfa.add_transition(start, symbol, target)
    if not nfa.finals:
        options.warn(
            Code.NO_LANGUAGE,
            "no state is final, so the language is empty",
            "give each a line of its own",
        )
    initial = 0 if nfa.size else nfa.add_state()
    return nfa.build([initial], (), options.budget)


class _Listing:
    """What the lines say. The transitions wait here until the meaning of each label is known."""

    def __init__(self) -> None:
        self.nfa = Builder()
        self.transitions: list[tuple[int, str, int]] = []
        self.label_lines: dict[str, int] = {}  # the first line of each label
        self.has_one_label = False  # some transition has no second, output label
        self._states: dict[str, int] = {}

    def add_line(self, content: str, line: int) -> None:
        fields = content.rstrip("\t").split("\t") if "\t \t" in content else content.split()
        if len(fields) > 2:
            self._add_transition(fields, content, line)
        elif fields:
            self._add_state(fields, content, line)

    def _add_transition(self, fields: list[str], content: str, line: int) -> None:
        """The fields are two states and a label, and perhaps an output label and a weight."""
        source, target, label = fields[:3]
        if len(fields) > 5 or not (source.isdecimal() and target.isdecimal()):
            raise _unknown_line(content, line)
        if len(fields) == 3:
            self.has_one_label = True
        elif fields[3] != label and not re.fullmatch(r"0\.0+", fields[3]):
            raise not_finite(f"a transducer or weighted, by {cite(' '.join(fields[2:4]))}", line)
        if len(fields) == 5:
            _refuse_weight(fields[4], line)
        self.transitions.append((self._state(source), label, self._state(target)))
        self.label_lines.setdefault(label, line)

    def _add_state(self, fields: list[str], content: str, line: int) -> None:
        """The fields are a state and perhaps a weight, which is Infinity if it is not final."""
        if not fields[0].isdecimal():
            raise _unknown_line(content, line)
        state = self._state(fields[0])
        if fields[1:] == ["Infinity"]:
            return
        if len(fields) == 2:
            _refuse_weight(fields[1], line)
        self.nfa.accept(state)

    def _state(self, name: str) -> int:
        if name not in self._states:
            self._states[name] = self.nfa.add_state(name)
        return self._states[name]


def _unknown_line(content: str, line: int) -> InputError:
    return refusal(
        Code.UNKNOWN_LINE,
        f"{cite(content)} is no line of AT&T text",
        "write 'from to symbol' for a transition and "
        "'state' for a final state, with numbers for states",
        line,
    )


def _refuse_weight(weight: str, line: int) -> None:
    """Only the weight 0, which costs nothing, is allowed."""
    if not re.fullmatch(r"0(?:\.0*)?", weight):
        raise not_finite(f"a weighted machine, by its weight {cite(weight)}", line)


def att_symbols(labels: set[str], has_one_label: bool, options: Options) -> dict[str, list[str]]:
    """Gives the symbols that each label stands for. The symbol "" is ε."""
    _warn_of_label_zero(labels, has_one_label, options)
    known = set(options.alphabet or ())
    blanks = {spelling: blank for blank, spelling in ATT_BLANKS.items()}
    symbols = {}
    for label in labels - {ANY_OTHER}:
        if label == options.epsilon or (label in ATT_EPSILONS and label not in known):
            symbols[label] = [""]
        elif re.fullmatch(r"@_UNKNOWN_SYMBOL_@|@[PNRDCU]\..+@", label):
            raise not_finite("a machine with unknown symbols or flags")
        else:
            is_escaped = len(label) > 2 and label[0] == label[-1] == "@"
            symbols[label] = [blanks.get(label) or (unquote(label[1:-1]) if is_escaped else label)]
    others = inverted(ranges_of(found[0] for found in symbols.values()))
    return symbols | {ANY_OTHER: symbols_for(others)}


def _warn_of_label_zero(labels: set[str], has_one_label: bool, options: Options) -> None:
    if options.alphabet or options.epsilon is not None:
        return
    if "0" in labels and all(map(str.isdigit, labels)):
        if has_one_label or max(map(len, labels)) > 1:
            options.warn(
                Code.EMPTY_WORD,
                "the label 0 was read as a letter, but OpenFst with no symbol table means ε by it",
                "write <eps> for ε",
                0,
                "--epsilon 0, or --epsilon ε to confirm",
            )
