"""A labelled DFA as a Python scanner."""

from __future__ import annotations

from automata_fmt.automaton import Automaton
from automata_fmt.lexing.model import LexerModel
from automata_fmt.text.classes import SymbolIndex
from automata_fmt.writers.code.python import STEP, machine
from automata_fmt.writers.code.template import template

_PARTS = template("scanner.py.in")


def write_python_scanner(dfa: Automaton, model: LexerModel, as_table: bool) -> list[str]:
    definitions, prefix, step = machine(dfa, as_table)
    lone_return = "\n" if SymbolIndex(dfa.alphabet)["\r"] is None else "\r"
    own = {f"{prefix}{q}": model.rule(dfa.labels.get(q)) for q in sorted(dfa.finals)}
    firsts, last = model.entries_of(dfa), sorted(dfa.finals.difference(dfa.sources))
    entries = (f"{prefix}{state}" if state >= 0 else "None" for state in firsts)
    changes = (
        f"{state}: ({rule.change!r}, {model.target(rule)})"
        for state, rule in own.items()
        if rule.change
    )
    return [
        _PARTS["head"].rstrip(),
        f"LONE_RETURN = {lone_return!r}",
        *definitions,
        f"MODES = {[mode.name for mode in model.modes]!a}",
        f"SKIPS_SPACE = {[mode.skips_space for mode in model.modes]}  # by mode",
        f"ENTRIES = [{', '.join(entries)}]  # by mode",
        f"LAST_STATES = set([{', '.join(f'{prefix}{q}' for q in last)}])  # with no transition",
        f"SKIPPED = set([{', '.join(state for state, rule in own.items() if rule.is_skipped)}])",
        f"CHANGES = {{{', '.join(changes)}}}  # of the mode",
        "NAMES = {",
        *(f"    {state}: {rule.name!a}," for state, rule in own.items()),
        "}\n\n",
        _PARTS["scanner"].replace(STEP, step),
    ]
