"""A DFA as a C program that reads words and prints what aut-run prints."""

from __future__ import annotations

from collections.abc import Iterable

from automata_fmt.automaton import Automaton
from automata_fmt.text.classes import CharClass, has_class, member
from automata_fmt.text.escapes import visible
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.code.c_text import DECODE, comment, escaped, string
from automata_fmt.writers.code.template import template
from automata_fmt.writers.display import display_order

_PARTS = template("recogniser.c")
_TRY_CLASS = "        if (found == UNKNOWN)\n            found = read_class(in);\n"


def write_c(dfa: Automaton, words: WordFormat, as_table: bool) -> list[str]:
    """Every state must be reachable, since a compiler warns of an unused label."""
    lines = [
        _PARTS["head"],
        f"#define PADDING {string(words.padding)} /* dropped from the end of a line */",
        f"#define EPSILON_IS_EMPTY_WORD {int(words.epsilon_is_empty_word)}",
    ]
    by_byte = not (as_table or words.has_long_symbols) and "".join(dfa.alphabet).isascii()
    if by_byte:
        cases = [f"case '{escaped(symbol)}':" for symbol in dfa.alphabet]
        lines += ["", _PARTS["next byte"]]
    else:
        shown = (visible(s) if isinstance(s, CharClass) else s for s in dfa.alphabet)
        cases = [f"case {number}: {comment(text)}" for number, text in enumerate(shown)]
        lines += [f"#define SPACES_PART_SYMBOLS {int(words.has_long_symbols)}", ""]
        lines += _symbol_table(map(member, dfa.alphabet))
        if has_class(dfa.alphabet):
            lines += [DECODE, *_class_table(dfa.alphabet), _PARTS["read class"]]
        by_table = _PARTS["next by table"]
        lines.append(by_table if has_class(dfa.alphabet) else by_table.replace(_TRY_CLASS, ""))
    return [*lines, *(_table(dfa) if as_table else _direct(dfa, cases)), _PARTS["main"]]


def _symbol_table(alphabet: Iterable[str]) -> list[str]:
    rows = (f"    {{{string(symbol)}, {len(symbol.encode())}}}," for symbol in alphabet)
    head = "static const struct {\n    const char *text;\n    size_t length;\n} symbols[] = {"
    return [head, *rows, "    {NULL, 0},", "};", ""]


def _class_table(alphabet: Iterable[str]) -> list[str]:
    rows = (
        f"    {{{first:#x}, {last:#x}, {number}}},"
        for number, symbol in enumerate(alphabet)
        if isinstance(symbol, CharClass)
        for first, last in symbol.ranges
    )
    head = "static const struct {\n    long first, last;\n    int symbol;\n} classes[] = {"
    return [head, *rows, "};", ""]


def _table(dfa: Automaton) -> list[str]:
    width = max(1, len(dfa.alphabet))  # C has no empty array
    lines = [
        f"#define START {dfa.initials[0]}\n",
        "/* next[] follows the order of symbols[], with -1 for no move. */",
        f"static const struct {{\n    int final, next[{width}];\n}} states[] = {{",
    ]
    for state in range(dfa.size):
        transitions = dict(dfa.transitions(state))
        row = ", ".join(str(transitions.get(symbol, -1)) for symbol in range(width))
        lines.append(f"    {{{int(state in dfa.finals)}, {{{row}}}}}, {comment(dfa.name(state))}")
    return [*lines, "};", "", _PARTS["interpreter"]]


def _direct(dfa: Automaton, cases: list[str]) -> list[str]:
    lines = ["static int accepts(struct input in)", "{", f"    goto state_{dfa.initials[0]};"]
    for state in display_order(dfa):
        lines += [f"state_{state}: {comment(dfa.name(state))}", "    switch (next_symbol(&in)) {"]
        for target, symbols in dfa.symbols_by_target(state).items():
            for first in range(0, len(symbols), 6):
                lines.append("    " + " ".join(cases[s] for s in symbols[first : first + 6]))
            lines.append(f"        goto state_{target};")
        if state in dfa.finals:
            lines += ["    case END:", "        return 1;"]
        lines += ["    default:", "        return 0;", "    }"]
    return [*lines, "}", ""]
