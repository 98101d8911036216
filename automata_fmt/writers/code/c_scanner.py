"""A labelled DFA as a C scanner that runs on the bytes of UTF-8.

The 0 after the text stops every state that has no transition on 0, so few states test for the end.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterable

from automata_fmt.algorithms.building.builder import Names
from automata_fmt.algorithms.building.components import components
from automata_fmt.algorithms.words.lexer import token_of
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.text.classes import SymbolIndex
from automata_fmt.writers.code import c_runtime
from automata_fmt.writers.code.c_text import DECODE, escaped, string
from automata_fmt.writers.code.utf8 import NO_TRANSITION, byte_rows

_SIGN_WORDS = (
    "SPACE BANG QUOTE HASH DOLLAR PERCENT AND APOSTROPHE LPAREN RPAREN STAR PLUS COMMA MINUS DOT "
    "SLASH COLON SEMICOLON LESS EQUAL GREATER QUESTION AT LBRACKET BACKSLASH RBRACKET CARET "
    "BACKQUOTE LBRACE BAR RBRACE TILDE"
)
_SIGN_NAMES = dict(zip(" !\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~", _SIGN_WORDS.split()))
_TABLE_LOOP = """\
    for (int state = START; p < lexer->end && (state = moves[state][columns[*p]]) >= 0;) {
        p++;%s
        while (p < lexer->end && moves[state][columns[*p]] == state)
            p++;
        if (kinds[state]) {
            kind = kinds[state];
            *end = p;
        }
    }"""
_TABLE_GUARD = """
        if (p < lexer->horizon && loops[state]) {
            if (was_tried(lexer, loops[state] - 1, p))
                break;
            continue;
        }"""


def write_c_scanner(
    dfa: Automaton, skipped: Collection[str], as_table: bool, budget: Budget
) -> list[str]:
    rows = byte_rows(dfa, budget)
    names = {
        q: token_of(dfa, q) for q in sorted(dfa.finals, key=lambda q: (dfa.labels.get(q, ()), q))
    }
    constants = _constants(name for name in names.values() if name not in skipped)
    kinds = {state: constants.get(name, "TOKEN_SKIPPED") for state, name in names.items()}
    loops = _looping_states(rows, dfa.finals)
    start = dfa.initials[0]
    blanks = (chr(byte).isspace() and rows[start][byte] == NO_TRANSITION for byte in range(0x80))
    lone_return = "\\n" if SymbolIndex(dfa.alphabet)["\r"] is None else "\\r"
    lines = [
        c_runtime.HEAD,
        "enum {",
        *(f"    {name}," for name in ("TOKEN_END", "TOKEN_ERROR", *constants.values())),
        "    TOKEN_SKIPPED /* never returned */\n};\n",
        "const struct token_name {\n    const char *text;\n    size_t length;\n} token_names[] = {",
        *(
            f"    {{{string(name)}, {len(name.encode())}}},"
            for name in ("END", "ERROR", *constants)
        ),
        "};\n",
        f"#define LONE_RETURN '{lone_return}'\n#define LOOPS {len(loops)}\n",
        c_runtime.TYPES,
        DECODE,
        *[c_runtime.WAS_TRIED] * bool(loops),
        *_array("unsigned char is_blank[256]", map(int, blanks)),
    ]
    lines += (_table if as_table else _direct)(rows, start, kinds, loops)
    return [*lines, c_runtime.MATCH_END, c_runtime.NEXT_TOKEN, c_runtime.MAIN]


def _constants(tokens: Iterable[str]) -> dict[str, str]:
    """TOKEN_IF for if, and TOKEN_LESS_EQUAL for <=."""
    fresh = Names(["TOKEN_END", "TOKEN_ERROR", "TOKEN_SKIPPED"]).fresh

    def spell(character: str) -> str:
        if character.isascii() and (character.isalnum() or character == "_"):
            return character.upper()
        return f" {_SIGN_NAMES.get(character) or f'U{ord(character):04X}'} "

    words = {token: "".join(map(spell, token)).split() for token in tokens}
    return {token: fresh("_".join(["TOKEN", *parts])) for token, parts in words.items()}


def _looping_states(rows: list[list[int]], finals: Collection[int]) -> dict[int, int]:
    """Numbers the states on cycles that accept nowhere: only there can a match read far in vain."""
    onward = {
        state: sorted(set(row).difference(finals, [NO_TRANSITION]))
        for state, row in enumerate(rows)
        if state not in finals
    }
    groups = components(onward, len(rows))
    looping = (q for group in groups for q in group if group[1:] or q in onward.get(q, ()))
    return {state: number for number, state in enumerate(sorted(looping))}


def _array(declaration: str, values: Iterable[object]) -> list[str]:
    return [f"static const {declaration} = {{", *_wrapped(", ".join(map(str, values))), "};\n"]


def _wrapped(text: str) -> list[str]:
    return [f"    {line.strip()}" for line in re.findall(r".{1,93}(?:,|$)|\S+", text)]


def _table(
    rows: list[list[int]], start: int, kinds: dict[int, str], loops: dict[int, int]
) -> list[str]:
    numbers: dict[tuple[int, ...], int] = {}
    columns = [numbers.setdefault(column, len(numbers)) for column in zip(*rows)]
    transitions = ("{" + ",".join(map(str, row)) + "}" for row in zip(*numbers))
    states = range(len(rows))
    return [
        f"#define START {start}\n",
        "/* Bytes that every state treats alike share a column. -1 is no move. */",
        *_array("unsigned char columns[256]", columns),
        *_array(
            f"{'short' if len(rows) < 1 << 15 else 'int'} moves[][{len(numbers)}]", transitions
        ),
        *_array("int kinds[]", (kinds.get(state, 0) for state in states)),
        *_array("int loops[]", (loops.get(state, -1) + 1 for state in states)) * bool(loops),
        c_runtime.MATCH_START,
        _TABLE_LOOP % (_TABLE_GUARD * bool(loops)),
    ]


def _direct(
    rows: list[list[int]], start: int, kinds: dict[int, str], loops: dict[int, int]
) -> list[str]:
    """A state that loops on itself first runs over all such bytes, by a table."""
    runs: dict[tuple[int, ...], int] = {}
    body = [f"    goto read_{start};"]
    entered = {target for row in rows for target in row}
    for state, row in enumerate(rows):
        body += [f"state_{state}:", "    p++;"] * (state in entered)
        run = []
        if state in row[1:]:
            stays = tuple(int(byte > 0 and target == state) for byte, target in enumerate(row))
            run = [f"    while (run_{runs.setdefault(stays, len(runs))}[*p])", "        p++;"]
        if state in loops:
            body += [
                "    if (p < lexer->horizon) {",
                f"        if (was_tried(lexer, {loops[state]}, p))\n            goto stop;",
                *["    } else {"] * bool(run),
                *(f"    {line}" for line in run),
                "    }",
            ]
        else:
            body += run
        if state in kinds and state in entered:
            body += [f"    kind = {kinds[state]};", "    *end = p;"]
        body += [f"read_{state}:"] * (state == start)
        if run and state not in loops and state != start:
            row = [NO_TRANSITION if byte and to == state else to for byte, to in enumerate(row)]
        body += _switch(row, "return kind;" if state in kinds else "goto stop;")
    tables = [line for n, run in enumerate(runs) for line in _array(f"char run_{n}[256]", run)]
    has_stop = any("goto stop" in line for line in body)
    return [*tables, c_runtime.MATCH_START, *body, *["stop:"] * has_stop]


def _switch(row: list[int], stop: str) -> list[str]:
    def action(target: int) -> str:
        return stop if target == NO_TRANSITION else f"goto state_{target};"

    usual = Counter(row).most_common(1)[0][0]
    lines = ["    switch (*p) {"]
    if row[0] != NO_TRANSITION:
        lines += ["    case 0:", f"        if (p == lexer->end)\n            {stop}"]
        lines.append(f"        {action(row[0])}")
    cases: dict[int, list[str]] = {}
    for byte, target in enumerate(row):
        if target != usual and (byte or target == NO_TRANSITION):
            shown = f"'{escaped(chr(byte))}'" if 32 < byte < 127 else f"{byte:#04x}"
            cases.setdefault(target, []).append(f"case {shown}:")
    for target, labels in cases.items():
        lines += ("    " + " ".join(labels[n : n + 8]) for n in range(0, len(labels), 8))
        lines.append(f"        {action(target)}")
    return [*lines, "    default:", f"        {action(usual)}", "    }"]
