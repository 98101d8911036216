"""aut-show: a transition table or a picture."""

from __future__ import annotations

import sys

from automata_fmt.algorithms.words.run import Trail
from automata_fmt.automaton import Automaton
from automata_fmt.cli.arguments import Option, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.language_io import LANGUAGE_OPTIONS, each_language, one_language
from automata_fmt.cli.runner import run_tool
from automata_fmt.cli.streams import is_terminal
from automata_fmt.errors import Code, InputError
from automata_fmt.text.escapes import cite
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.forms import FORMS
from automata_fmt.writers.graphviz import draw
from automata_fmt.writers.options import WriteOptions

PICTURES = ["svg", "png", *(name for name, form in FORMS.items() if form.is_picture)]
TOOL = Tool(
    "aut-show",
    "[FILE]",
    "Show an automaton, a grammar or an expression as a transition table or as a picture.",
    "aut-show --as svg machine.fa > machine.svg",
    Option("--as table|markdown|csv|dot|svg|png|tikz|mermaid|json|att", "the form (default table)"),
    Option("--trace WORD", "mark the path of WORD in a picture"),
    *LANGUAGE_OPTIONS,
)


def run(call: Call) -> None:
    form = call.choice("--as")
    if call.has("--trace") and form not in PICTURES:
        raise InputError(f"--trace marks a picture; add --as with one of {', '.join(PICTURES)}")
    if form == "png" and is_terminal(sys.stdout):
        raise InputError("a PNG would garble the terminal; add '> picture.png'")
    if form in ("svg", "png"):
        automaton = one_language(call, call.operand(0))
        trail, call.source = _trail(call, automaton), ""
        call.write(draw(automaton, form, call.budget, trail))
    elif form == "tikz":
        automaton = one_language(call, call.operand(0))
        call.write_lines(_as_text(automaton, form, call))
    else:
        for number, automaton in enumerate(each_language(call, call.operand(0))):
            call.write_lines(([""] if number else []) + _as_text(automaton, form, call))


def _trail(call: Call, automaton: Automaton) -> Trail | None:
    if not call.has("--trace"):
        return None
    words = WordFormat(automaton.alphabet)
    word = words.split(call.value("--trace"))
    for unlisted in [symbol for symbol in word if not words.has(symbol)][:1]:
        call.warn(
            Code.UNLISTED_SYMBOL,
            f"the path ends at {cite(unlisted)}, which the alphabet lacks",
            "check the word",
        )
    return Trail(automaton, word, call.budget)


def _as_text(automaton: Automaton, form: str, call: Call) -> list[str]:
    return FORMS[form].write(
        automaton, WriteOptions(call.warn, call.budget, _trail(call, automaton))
    )


def main() -> int:
    return run_tool(TOOL, run)
