"""Tokens that are given by an expression: NUMBER = /[0-9]+/."""

from __future__ import annotations

import re

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, InputError, refusal
from automata_fmt.readers.expression.parser import parse
from automata_fmt.readers.grammars.lines import DIRECTIVE
from automata_fmt.readers.markup import math, page_breaks, rule_markup
from automata_fmt.readers.source import Source, fence
from automata_fmt.regex.to_nfa.glushkov import position_automaton
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import WIRTH_NAME

RegexToken = tuple[str, str, int]  # name, expression, line

# Up to the expression. ABNF's =/ has a space or a quote after it.
TOKEN_HEAD = re.compile(rf"""[ \t]*({WIRTH_NAME})[ \t]*=(?:[ \t]+/(?!\*)|/(?![\s"%]))(?=.+/)""")
# A comment may follow the first slash that is neither escaped nor inside a class.
_BEFORE_COMMENT = r"((?:\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|[^/\\\[])+)/(i?)[ \t.;]*(?:\s(?:#|//).*)?"


def split_regex_tokens(source: Source) -> tuple[list[RegexToken], str]:
    """The tokens, and the text with a blank line in the place of each."""
    text = source.without(fence)
    lines = text.split("\n") if "/" in text else []
    tokens = []
    for place, line in enumerate(lines):
        if head := TOKEN_HEAD.match(line):
            rest = line[head.end() :]
            body = re.fullmatch(_BEFORE_COMMENT, rest) or re.fullmatch(r"(.+)/(i?)[ \t.;]*", rest)
            if body is None:
                problem = "this expression does not end its line"
                raise refusal(Code.SYNTAX, problem, "write NAME = /expression/", place + 1)
            tokens.append((head[1], "(?i)" * bool(body[2]) + body[1], place + 1))
            lines[place] = ""
            above = lines[place - 1].strip() if place else ""
            if re.fullmatch(r"#\w+", above) and not re.fullmatch(DIRECTIVE, above):
                lines[place - 1] = ""
    if tokens:  # a file of tokens is no page of notes
        return tokens, "\n".join(lines)
    return [], source.without(fence, math, rule_markup, page_breaks)


def token_automaton(expression: str, line: int, options: Options) -> Automaton:
    try:
        parsed = parse(
            expression, options._replace(warn=options.warn.at_line(line), syntax="token")
        )
    except InputError as error:
        problem = f"in the expression, {error.diagnostic.problem}"
        error.diagnostic = error.diagnostic._replace(problem=problem, line=line, column=0)
        raise
    return position_automaton(*parsed, options.budget)
