"""What the tools that read expressions share."""

from __future__ import annotations

import os
from collections.abc import Iterator

from automata_fmt.cli.alphabet_option import given_reading
from automata_fmt.cli.arguments import MAX_SIZE, Option
from automata_fmt.cli.call import Call
from automata_fmt.cli.streams import argument_text
from automata_fmt.errors import InputError
from automata_fmt.limits import MAX_EXPRESSION_LETTERS
from automata_fmt.readers.expression.parser import parse, parse_lines
from automata_fmt.readers.expression.reader import named_lines, read_expressions
from automata_fmt.readers.jflap.text import read_expression
from automata_fmt.readers.notations import FORMS, automaton_form
from automata_fmt.regex.tree import Node
from automata_fmt.text.decoding import tidy
from automata_fmt.text.escapes import cite
from automata_fmt.text.kinds import has_rules, is_automaton, is_xml

EXPRESSION_OPTIONS = (
    Option("--syntax plain|textbook|posix", "how to read + and spaces (default: tell by the text)"),
    Option("-f, --file FILE", "read expressions from FILE, one a line, or from a JFLAP file"),
    Option("--alphabet SYMBOLS", "the symbols, as 'a b' or 'a-z 0-9', for Σ, . and [^...]"),
    Option("--epsilon SIGN", "read SIGN as the empty word"),
    MAX_SIZE,
)


def each_expression(call: Call) -> Iterator[tuple[Node, set[str]]]:
    """The tree and the alphabet of each expression, from the argument, a file or standard input."""
    for parsed in _read(call, call.number("--max-size", MAX_EXPRESSION_LETTERS)):
        call.renew_budget()
        yield parsed


def _read(call: Call, max_size: int) -> list[tuple[Node, set[str]]]:
    reading = given_reading(call)
    if call.operands and call.has("--file"):
        raise call.tool.usage_error("give the expression or -f FILE, not both")
    if call.operand(0) != "-":
        text = tidy(argument_text(call.operands[0]))
        if ("." in text or "/" in text) and os.path.isfile(call.operands[0]):
            call.warn(f"{cite(text)} was read as an expression; to read that file, give -f")
        if "\n" not in text or not any(name for name, _, _ in named_lines(text)):
            return [parse(text, reading, max_size)]
    else:
        text = call.read_text(call.path("--file") if call.has("--file") else "-")
    if is_xml(text):
        expression, line = read_expression(text, call.warn)
        reading.syntax = "jflap"
        return parse_lines([("", expression, line)], reading, max_size)
    if is_automaton(text) or "\n" in text.strip() or text.startswith(("digraph", '{"')):
        if found := automaton_form(text):
            raise InputError(f"this is {FORMS[found[0]]}, not an expression; run aut2regex first")
    if has_rules(text):
        raise InputError(
            "this is a grammar; give it to grammar2nfa, or put an expression in parentheses"
        )
    return read_expressions(text, reading, max_size)
