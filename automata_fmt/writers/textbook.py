"""The five-tuple, and the table in LaTeX."""

import re

from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.text.escapes import short_escape
from automata_fmt.text.spellings import EPSILON_LABELS, EPSILON_SIGNS, OUR_TUPLE
from automata_fmt.writers.display import (
    display_order,
    refuse_classes,
    show_symbols,
    warn_of_lost_tokens,
)
from automata_fmt.writers.options import WriteOptions
from automata_fmt.writers.table import grid_for, row_name
from automata_fmt.writers.tex import subscripted, tex_text

_CLEAR = re.compile(r"\w+'*|[+*/]|\{\w+(?:,\w+)*\}|\(\w+(?:,\w+)+\)")


def write_tuple(automaton: Automaton, options: WriteOptions) -> list[str]:
    warn_of_lost_tokens(automaton, "a five-tuple", options.warn)
    order = display_order(automaton)
    refuse_classes(automaton, "a five-tuple")
    names = [_state_in_tuple(name, automaton) for name in automaton.all_names()]
    empty = next((sign for sign in "ελ" if sign not in automaton.alphabet), "@epsilon")
    symbols = [*(_in_tuple(*pair) for pair in show_symbols(automaton.alphabet).items()), empty]

    def listed(states: list[int], is_single: bool = False) -> str:
        members = ", ".join(names[state] for state in states)
        return members if is_single else f"{{{members}}}"

    lines = [
        OUR_TUPLE,
        f"Q = {listed(order)}",
        f"Σ = {{{', '.join(symbols[:EPSILON])}}}",
        f"start = {listed(list(automaton.initials), len(automaton.initials) == 1)}",
        f"F = {listed([state for state in order if state in automaton.finals])}",
    ]
    for state in order:
        cells: dict[int, list[int]] = {}
        for symbol, target in automaton.transitions(state):
            cells.setdefault(symbol, []).append(target)
        for symbol, targets in cells.items():
            value = listed(targets, automaton.is_deterministic)
            lines.append(f"δ({names[state]}, {symbols[symbol]}) = {value}")
    return lines


def _state_in_tuple(name: str, automaton: Automaton) -> str:
    if name in EPSILON_LABELS or name in EPSILON_SIGNS:  # {ε} would pass for an empty set
        return f'"{short_escape(name[0])}{name[1:]}"'
    return _in_tuple(name, row_name(name, automaton))


def _in_tuple(text: str, shown: str) -> str:
    """A sign that a five-tuple has of its own is written by its code."""
    if shown == text and _CLEAR.fullmatch(text):
        return text
    return '"' + "".join(c if c.isalnum() else short_escape(c) for c in text) + '"'


def write_latex(automaton: Automaton, options: WriteOptions) -> list[str]:
    """A tabular, to paste into a document. It needs no package."""
    grid = grid_for(automaton, options)
    printed = {name: subscripted(name) for name in automaton.all_names() if subscripted(name)}
    printed = printed if len(set(printed.values())) == len(printed) else {}

    def cell(text: str) -> str:
        members = text[1:-1].split(",")
        if text[:1] + text[-1:] == "{}" and not automaton.is_deterministic:
            return r"\{" + ",".join(printed.get(name) or tex_text(name) for name in members) + r"\}"
        return text if text == "-" else printed.get(text) or tex_text(text)

    rows = [list(map(tex_text, grid[0]))]
    for first, *others in grid[1:]:
        name = first.lstrip("→*")
        marks = first[: len(first) - len(name)].replace("*", "$*$").replace("→", r"$\to$ ")
        rows.append([marks + cell(name), *map(cell, others)])
    head, *body = ("  " + " & ".join(row) + r" \\" for row in rows)
    columns = "r|" + "c" * (len(grid[0]) - 1)
    return [rf"\begin{{tabular}}{{{columns}}}", head + r" \hline", *body, r"\end{tabular}"]
