"""What the tools that read expressions share."""

from __future__ import annotations

import os

from automata_fmt.cli.alphabet_option import given_alphabet
from automata_fmt.cli.arguments import MAX_SIZE, Option
from automata_fmt.cli.streams import argument_text
from automata_fmt.errors import Error, InputError
from automata_fmt.limits import MAX_EXPRESSION_LETTERS
from automata_fmt.regex.parser import parse
from automata_fmt.text.decoding import tidy
from automata_fmt.text.escapes import cite
from automata_fmt.text.kinds import has_rules, is_automaton, is_xml

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from automata_fmt.cli.call import Call
    from automata_fmt.regex.tree import Node

EXPRESSION_OPTIONS = (
    Option("--syntax plain|textbook|posix", "how to read + and spaces (default: tell by the text)"),
    Option("-f, --file FILE", "read expressions from FILE, one a line, or from a JFLAP file"),
    Option("--alphabet SYMBOLS", "the symbols, written as 'a b c', for . and [^...]"),
    MAX_SIZE,
)


def each_expression(call: Call) -> Iterator[tuple[Node, set[str]]]:
    """The tree and the alphabet of each expression, from the argument, a file or standard input."""
    alphabet = given_alphabet(call) if call.has("--alphabet") else None
    max_size = call.number("--max-size", MAX_EXPRESSION_LETTERS)
    syntax, lines = _expression_lines(call, call.value("--syntax") or None)
    for text, line in lines:

        def warn(message: str, _: int, line: int = line) -> None:
            call.warn(message, line)

        try:
            parsed = parse(text, syntax, warn, call.renew_budget(), alphabet, max_size)
        except Error as error:
            error.line = line
            raise
        yield parsed


def _expression_lines(call: Call, syntax: str | None) -> tuple[str | None, list[tuple[str, int]]]:
    if call.operands and call.has("--file"):
        raise call.tool.usage_error("give the expression or -f FILE, not both")
    if call.operand(0) != "-":
        text = tidy(argument_text(call.operands[0]))
        if ("." in text or "/" in text) and os.path.isfile(call.operands[0]):
            call.warn(f"{cite(text)} was read as an expression; to read that file, give -f")
        return syntax, [(text, 0)]
    text = call.read_text(call.path("--file") if call.has("--file") else "-")
    if is_xml(text):
        from automata_fmt.formats.jflap.text import read_expression

        return "jflap", [read_expression(text, call.warn)]
    if is_automaton(text):
        raise InputError("this is an automaton, not an expression; run aut2regex first")
    if has_rules(text):
        raise InputError(
            "this is a grammar; give it to grammar2nfa, or put an expression in parentheses"
        )
    lines = [(line, number) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    if len(lines) > 1:
        call.warn(
            f"{len(lines)} lines were read as {len(lines)} expressions; remove a title, "
            "and join the lines of one expression",
            lines[0][1],
        )
    if syntax == "posix":
        lines = [(_without_padding(line, number, call), number) for line, number in lines]
    return syntax, lines


def _without_padding(line: str, number: int, call: Call) -> str:
    """Spaces count in POSIX syntax, but at the end of a line nobody sees them."""
    kept = line.rstrip(" \t")
    if kept == line or kept.endswith("\\"):
        return line
    call.warn("spaces at the end of the line were dropped; write [ ] if one is meant", number)
    return kept
