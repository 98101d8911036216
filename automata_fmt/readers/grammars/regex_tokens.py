"""Tokens that are given by an expression: NUMBER = /[0-9]+/."""

from __future__ import annotations

import re

from automata_fmt.automaton import Automaton
from automata_fmt.errors import InputError
from automata_fmt.readers.expression.parser import parse
from automata_fmt.readers.grammars.lines import DIRECTIVE
from automata_fmt.regex.to_nfa.glushkov import position_automaton
from automata_fmt.text.kinds import REGEX_TOKEN
from automata_fmt.text.options import Reading

RegexToken = tuple[str, str, int]  # name, expression, line

# A comment may follow the first slash that is neither escaped nor inside a class.
_BEFORE_COMMENT = r"((?:\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|[^/\\\[])+)/(i?)[ \t.;]*(?:\s(?:#|//).*)?"


def split_regex_tokens(text: str) -> tuple[list[RegexToken], str]:
    """The tokens, and the text with a blank line in the place of each."""
    lines = text.split("\n")
    tokens = []
    for place, line in enumerate(lines):
        if head := re.match(REGEX_TOKEN, line):
            rest = line[head.end() :]
            body = re.fullmatch(_BEFORE_COMMENT, rest) or re.fullmatch(r"(.+)/(i?)[ \t.;]*", rest)
            if body is None:
                raise InputError(
                    "this expression does not end its line; write NAME = /expression/", place + 1
                )
            tokens.append((head[1], "(?i)" * bool(body[2]) + body[1], place + 1))
            lines[place] = ""
            above = lines[place - 1].strip() if place else ""
            if re.fullmatch(r"#\w+", above) and not re.fullmatch(DIRECTIVE, above):
                lines[place - 1] = ""
    return tokens, "\n".join(lines)


def token_automaton(expression: str, line: int, reading: Reading) -> Automaton:
    def warn(message: str, _: int) -> None:
        reading.warn(message, line)

    try:
        parsed = parse(expression, Reading(warn, reading.budget, reading.alphabet, "token"))
    except InputError as error:
        error.message, error.line = (
            error.message.replace("column", "in the expression, column", 1),
            line,
        )
        raise
    return position_automaton(*parsed, reading.budget)
