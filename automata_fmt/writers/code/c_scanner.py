"""A lexer as a C scanner. A § stands before each name that --prefix changes."""

import re
from collections.abc import Iterable

from automata_fmt.algorithms.building.builder import Names
from automata_fmt.lexing.tables import ScannerTables
from automata_fmt.writers.code import c_runtime
from automata_fmt.writers.code.c_direct import direct_next_token
from automata_fmt.writers.code.c_text import DECODE, c_array, string

_SIGN_WORDS = (
    "SPACE BANG QUOTE HASH DOLLAR PERCENT AND APOSTROPHE LPAREN RPAREN STAR PLUS COMMA MINUS DOT "
    "SLASH COLON SEMICOLON LESS EQUAL GREATER QUESTION AT LBRACKET BACKSLASH RBRACKET CARET "
    "BACKQUOTE LBRACE BAR RBRACE TILDE"
)
_SIGN_NAMES = dict(zip(" !\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~", _SIGN_WORDS.split()))


def write_c_scanner(tables: ScannerTables, as_table: bool, prefix: str) -> list[str]:
    constants = _constants(dict.fromkeys(rule.name for rule in tables.rules if not rule.is_skipped))
    kinds = [
        "§" + ("TOKEN_SKIPPED" if rule.is_skipped else constants[rule.name])
        for rule in tables.rules
    ]
    names = ("END", "ERROR", *constants)
    lines = [
        c_runtime.HEAD,
        "enum {",
        *(f"    §{name}," for name in ("TOKEN_END", "TOKEN_ERROR", *constants.values())),
        "    §TOKEN_SKIPPED /* never returned */\n};\n",
        "const struct §token_name {\n    const char *text;\n    size_t length;\n} §token_names[] "
        "= {",
        *(f"    {{{string(name)}, {len(name.encode())}}}," for name in names),
        "};\n",
        c_runtime.TYPES,
        *_tables(tables, kinds),
        DECODE.replace(" decode(", " §lexer_decode("),
        c_runtime.INPUT,
        c_runtime.MATCHING,
        *([c_runtime.NEXT_TOKEN_BY_TABLE] if as_table else direct_next_token(tables, kinds)),
        c_runtime.MAIN,
    ]

    def prefixed(name: re.Match[str]) -> str:
        return prefix and f"{prefix.upper() if name[0][1].isupper() else prefix}_"

    return [re.sub("§.", lambda name: prefixed(name) + name[0][1], line) for line in lines]


def _constants(tokens: Iterable[str]) -> dict[str, str]:
    """TOKEN_IF for if, and TOKEN_LESS_EQUAL for <=."""
    fresh = Names(["TOKEN_END", "TOKEN_ERROR", "TOKEN_SKIPPED"]).fresh

    def spell(character: str) -> str:
        if character.isascii() and (character.isalnum() or character == "_"):
            return character.upper()
        return f" {_SIGN_NAMES.get(character) or f'U{ord(character):04X}'} "

    words = {token: "".join(map(spell, token)).split() for token in tokens}
    return {token: fresh("_".join(["TOKEN", *parts])) for token, parts in words.items()}


def _tables(tables: ScannerTables, kinds: list[str]) -> list[str]:
    loops, states = tables.looping_states(), range(len(tables.rows))
    modes = {mode: number for number, mode in enumerate(tables.modes)}
    rules = (
        f"{{{kind}, §LEXER_{(rule.change or 'stay').upper()}, {modes.get(rule.mode, 0)}}}"
        for rule, kind in zip(tables.rules, kinds)
    )
    rows = ("{" + ",".join(map(str, row)) + "}" for row in tables.rows)
    cell = "short" if len(states) < 1 << 15 else "int"
    lone_return = "\\r" if tables.has_return else "\\n"
    return [
        f"enum {{ §LEXER_LOOPS = {len(loops)}, §LEXER_LONE_RETURN = '{lone_return}' }};\n",
        "/* Characters that every state treats alike share a column. */",
        *c_array("long §lexer_firsts[]", tables.firsts),
        *c_array("int §lexer_columns[]", tables.columns),
        "/* The same for ASCII. A 0, or a byte beyond, has the column with no transition. */",
        *c_array("int §lexer_byte_columns[256]", [0, *map(tables.column, range(1, 0x80))]),
        "/* By state. -1 is no transition, no rule, or no number among the looping states. */",
        *c_array(f"{cell} §lexer_targets[][{len(tables.rows[0])}]", rows),
        *c_array("int §lexer_rule_of[]", (tables.rule_of.get(state, -1) for state in states)),
        *c_array("int §lexer_loop_of[]", (loops.get(state, -1) for state in states)),
        "/* The first state of each mode. */",
        *c_array("int §lexer_entries[]", tables.entries),
        *c_array("struct §lexer_rule §lexer_rules[]", [*rules, "{§TOKEN_ERROR, §LEXER_STAY, 0}"]),
    ]
