"""aut-info: sizes and properties."""

from __future__ import annotations

from operator import eq, ge, gt, le, lt

from automata_fmt.algorithms import properties
from automata_fmt.algorithms.reachability import dead_states, unreachable_states
from automata_fmt.automaton import Automaton
from automata_fmt.cli.arguments import MAX_NUMBER_DIGITS, Option, Tool
from automata_fmt.cli.automaton_io import read_with_kinds
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import NO, YES, run_tool
from automata_fmt.errors import InputError
from automata_fmt.formats.display import show_symbol
from automata_fmt.formats.words import WordFormat
from automata_fmt.render.json_lines import json_object
from automata_fmt.text.classes import CharClass
from automata_fmt.text.escapes import cite, visible

TYPE_CHECKING = False
if TYPE_CHECKING:
    from automata_fmt.render.json_lines import Value

TOOL = Tool(
    "aut-info",
    "[FILE]",
    "Print the sizes and properties of an automaton, and check requirements on them.",
    "aut-info --require 'deterministic,minimal,states<=4' answer.jff",
    Option("--json", "print one JSON object for each automaton"),
    Option("--require LIST", "exit with 1 unless all hold, as in complete,minimal,states<=N"),
)
PROPERTIES = ("deterministic", "complete", "minimal", "empty", "finite")
SIZES = ("states", "transitions")
COMPARISONS = {"<=": le, ">=": ge, "==": eq, "=": eq, "<": lt, ">": gt}


class Report:
    """`faults` says where each property fails, or holds "" if it does not."""

    def __init__(self, kind: str, automaton: Automaton) -> None:
        self._alphabet = list(automaton.alphabet)
        self._words = WordFormat(automaton.alphabet)
        self._shortest = word = properties.shortest_word(automaton)
        self.sizes = {"states": automaton.size, "transitions": len(automaton.targets)}
        self.faults = {
            "deterministic": properties.why_not_deterministic(automaton),
            "complete": properties.why_not_complete(automaton),
            "minimal": properties.why_not_minimal(automaton),
            "empty": "" if word is None else f"it accepts {self._words.show(word)}",
            "finite": properties.why_not_finite(automaton),
        }
        self.fields: dict[str, Value] = {
            "type": kind,
            **self.sizes,
            "alphabet": [visible(s) if isinstance(s, CharClass) else s for s in automaton.alphabet],
            **{name: not fault for name, fault in self.faults.items()},
            "shortest_word": None if word is None else self._words.join(word),
            "dead_states": list(map(automaton.name, dead_states(automaton))),
            "unreachable_states": list(map(automaton.name, unreachable_states(automaton))),
        }

    def as_text(self) -> list[str]:
        shortest = "(none)" if self._shortest is None else self._words.show(self._shortest)
        fields = dict(self.fields, alphabet=self._alphabet, shortest_word=shortest)
        return [f"{key}: {_show(value)}" for key, value in fields.items()]

    def fault(self, name: str, sign: str, bound: int) -> str:
        if name in self.faults:
            return self.faults[name]
        return "" if COMPARISONS[sign](self.sizes[name], bound) else f"it has {self.sizes[name]}"


def run(call: Call) -> int:
    listed = [item for value in call.values("--require") for item in value.split(",")]
    requirements = {item.strip(): _parse_requirement(item) for item in listed}
    status = YES
    for number, found in enumerate(read_with_kinds(call, call.operand(0))):
        report = Report(*found)
        if call.has("--json"):
            call.write_lines([json_object(report.fields)])
        else:
            call.write_lines([""] * bool(number) + report.as_text())
        for text, requirement in requirements.items():
            if fault := report.fault(*requirement):
                which = f"automaton {number + 1}: " if number else ""
                call.note(call.locate(f"{which}requirement {cite(text)} is not met: {fault}"))
                status = NO
    return status


def _parse_requirement(text: str) -> tuple[str, str, int]:
    """The name, and for a size also the comparison and the bound."""
    if text.strip() in PROPERTIES:
        return text.strip(), "", 0
    for sign in COMPARISONS:
        name, _, bound = map(str.strip, text.partition(sign))
        if name in SIZES and bound.isdecimal() and len(bound) <= MAX_NUMBER_DIGITS:
            return name, sign, int(bound)
    raise InputError(
        f"unknown requirement {cite(text)}; use {', '.join(PROPERTIES)}, states<=N or "
        "transitions<=N, in quotes so that the shell leaves < alone"
    )


def _show(value: Value) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return " ".join(map(show_symbol, value)) or "(none)"
    return str(value)


def main() -> int:
    return run_tool(TOOL, run)
