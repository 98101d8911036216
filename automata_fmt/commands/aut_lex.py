"""aut-lex: cut source text into tokens."""

from __future__ import annotations

import sys

from automata_fmt import kernel
from automata_fmt.algorithms.determinization.determinize import dfa_if_small
from automata_fmt.automaton import Automaton
from automata_fmt.cli.arguments import Option, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.lexer_io import SKIP, read_lexer
from automata_fmt.cli.runner import NO, YES, run_tool
from automata_fmt.cli.streams import is_terminal
from automata_fmt.kernel import twins
from automata_fmt.lexing.lexer import Lexer, TokenRules
from automata_fmt.text.decoding import decode_source, plain_line_ends, tidy_characters
from automata_fmt.text.escapes import without_controls
from automata_fmt.writers.json_lines import json_object

TOOL = Tool(
    "aut-lex",
    "AUT [SOURCE]",
    "Cut text into tokens by longest match, and print line, column, token and lexeme.",
    "grammar2nfa --tokens lang.txt | aut-lex - program.txt",
    Option("--json", "print one JSON object for each token"),
    SKIP,
)
_TSV_ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"})


def run(call: Call) -> int:
    if not call.operands:
        raise TOOL.usage_error("name the automaton, or give - to read it from standard input")
    automaton, rules = read_lexer(call, call.operands[0])
    text = decode_source(call.read_bytes(call.operand(1)), call.warn, call.value("--encoding"))
    text = tidy_characters(plain_line_ends(text, automaton.alphabet), automaton.alphabet)
    is_plain = not (call.has("--json") or is_terminal(sys.stdout))
    if kernel.IN_USE and is_plain and (dfa := dfa_if_small(automaton, call.budget)):
        return _through_kernel(call, dfa, rules, text)
    lexer = Lexer(automaton, rules, call.budget)
    format_row = _as_json if call.has("--json") else _as_tsv
    rows = []
    status, line, line_start, counted = YES, 1, 0, 0
    for start, end, token in lexer.tokens(text):
        if breaks := text.count("\n", counted, start):
            line += breaks
            line_start = text.rindex("\n", counted, start) + 1
        counted = start
        rows.append(format_row(line, start - line_start + 1, token or "ERROR", text[start:end]))
        if token is None:
            status = NO
    if is_terminal(sys.stdout) and not call.has("--json"):
        rows = ["\t".join(map(without_controls, row.split("\t"))) for row in rows]
    call.write_lines(rows)
    return status


def _through_kernel(call: Call, dfa: Automaton, rules: TokenRules, text: str) -> int:
    found = {state: rules.of(dfa.labels.get(state)) for state in dfa.finals}
    shown = {q: rule._replace(name=rule.name.translate(_TSV_ESCAPES)) for q, rule in found.items()}
    entries = rules.entries(dfa.initials[0], dict(dfa.transitions(dfa.initials[0])), dfa.alphabet)
    output, has_matched = twins.lex(dfa, shown, dict(zip(rules.modes, entries)), text)
    call.write(output)
    return YES if has_matched else NO


def _as_tsv(line: int, column: int, token: str, lexeme: str) -> str:
    return f"{line}\t{column}\t{token.translate(_TSV_ESCAPES)}\t{lexeme.translate(_TSV_ESCAPES)}"


def _as_json(line: int, column: int, token: str, lexeme: str) -> str:
    return json_object({"line": line, "column": column, "token": token, "lexeme": lexeme})


def main() -> int:
    return run_tool(TOOL, run)
