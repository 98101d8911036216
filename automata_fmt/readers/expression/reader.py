"""A text of expressions: one a line, or named parts and then the expression that uses them."""

import re
from typing import NamedTuple

from automata_fmt.errors import Code, Warn, refusal
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.expression.parser import Expression, Parsed, parse, parse_lines
from automata_fmt.readers.source.markup import math, refuse_macros, wrapped_lines
from automata_fmt.readers.source.source import (
    SAMPLE,
    Source,
    comment_lines,
    content_lines,
    fence,
)
from automata_fmt.text.options import Options

_PART = re.compile(r"\s*([^\W\d]\w*'*)[ \t]+=[ \t]+(?=\S)")
# What stands before an answer, as in R = a* and L(M) = a*
_TITLE = re.compile(r"\s*[^\W\d][\w()']*(?P<gap>[ \t]*):?=[ \t]*")
_SIGN_OF_GRAMMAR = re.compile(r""""[^"\n]+"|'[^'\n]+'|%[xdbXDB]|\s[.;]$|[A-Z]{4}|^\s*/|^\{.*\}$""")
_OPERATOR = re.compile(r"[\w)\]][*+?^∗]|\(.*\w\)|[\w)] ?[+∪] ?[\w(]|\[")
_NOT_AN_EXPRESSION = re.compile(r"\bq\d\b.{0,200}\bq\d\b|^@\w+$|^\w*(?:[,;\t] ?\w+){2,}$")


class Expressions(NamedTuple):
    parsed: list[Parsed]
    lines: list[Expression]
    syntax: str | None = None  # where the notation itself settles it


def recognise(source: Source, options: Options) -> Evidence | None:
    text = _unwrapped(source, options)
    for line in content_lines(text[:SAMPLE])[:-1][:2]:  # spares a long text of another kind
        head = _PART.match(line.text)
        if head is None or text.count(head[1]) < 2:
            return None
    lines = _expressions(text, options)
    if sum(not line.name for line in lines) != 1 or _NOT_AN_EXPRESSION.search(lines[-1].text):
        return None
    typed = content_lines(text)[-1].text
    if title := _TITLE.match(typed):
        answer = typed[title.end() :]
        if any(_SIGN_OF_GRAMMAR.search(line.text) for line in lines if line.text != typed):
            return None
        is_recursive = title[0].strip(" \t:=") in answer
        if title["gap"] and not is_recursive and any(_OPERATOR.search(x.text) for x in lines):
            strength = Strength.SIGNS if "[" in text else Strength.SYNTAX  # EBNF has classes too
            return Evidence(strength, "it gives a name to an expression")
    return Evidence(Strength.SHAPE, "it is one line, after any named parts")


def read(source: Source, options: Options) -> Expressions:
    text = _unwrapped(source, options)
    lines = _expressions(text, options)
    if options.is_argument and not source.text.strip():
        return Expressions([parse(text, options)], [Expression("", text, 0)])
    if not lines:
        raise refusal(Code.NO_LANGUAGE, "there are only comments here", "add an expression")
    if options.syntax != "posix" and "$" not in (options.alphabet or ()):
        refuse_macros(source, content_lines(text))
    unnamed = [line for line in lines if not line.name]
    if options.is_argument and len(unnamed) == len(lines):
        whole = lines[0].text if len(lines) == 1 and options.syntax != "posix" else text
        return Expressions(parse_lines([Expression("", whole, 0)], options), lines)
    if len(unnamed) > 1:
        problem = f"{len(unnamed)} lines were read as {len(unnamed)} expressions"
        fix = "remove a title, and join the lines of one expression"
        options.warn(Code.SEVERAL, problem, fix, unnamed[0].line)
    if options.syntax == "posix":
        lines = [_without_padding(line, options.warn) for line in lines]
    if len(unnamed) < len(lines):
        return Expressions(parse_lines(lines, options), lines)
    parsed = []
    for line in lines:
        options.budget.steps = 0  # each expression has the whole budget
        parsed += parse_lines([line], options)
    return Expressions(parsed, lines)


def _unwrapped(source: Source, options: Options) -> str:
    if options.syntax == "posix":
        return source.verbatim
    letters = set(options.alphabet or ())
    layers = [fence] if "$" in letters else [fence, math]
    starts = {line.text.lstrip()[0] for line in content_lines(source.sample(*layers))}
    if len(starts) > 1 or not starts <= letters:  # else the alphabet says that its # is a letter
        layers.append(comment_lines)
    return source.without(*layers, *([] if "`" in letters else [wrapped_lines]))


def _expressions(text: str, options: Options) -> list[Expression]:
    """A line defines a part only where its = has spaces around it and a later line uses it."""
    lines = content_lines(text)
    heads = [_PART.match(line.text) for line in lines]
    lengths = {len(head[1]) for head in heads if head}
    unused = {head[1] for head in heads if head}  # by the lines below this one
    found = []
    for head, line in zip(reversed(heads), reversed(lines)):
        body = line.text[head.end() if head else 0 :]
        if head and head[1] not in unused:
            found.append(Expression(head[1], body, line.number))
        else:
            found.append(Expression("", _without_title(line.text, options), line.number))
        for length in lengths:
            unused.difference_update(body[at : at + length] for at in range(len(body) - length + 1))
    return found[::-1]


def _without_title(text: str, options: Options) -> str:
    """The alphabet decides whether = is a letter. With none, it is one unless spaces set it off."""
    title = _TITLE.match(text)
    if title is None:
        return text
    if options.alphabet:
        is_title = "=" not in options.alphabet
    else:
        is_title = bool(title["gap"]) and options.syntax != "posix"
    return text[title.end() :] if is_title else text


def _without_padding(expression: Expression, warn: Warn) -> Expression:
    """Spaces count in POSIX syntax, but at the end of a line nobody sees them."""
    kept = expression.text.rstrip(" \t")
    if kept == expression.text or kept.endswith("\\"):
        return expression
    problem = "spaces at the end of the line were dropped"
    warn(Code.DIALECT, problem, "write [ ] if one is meant", expression.line)
    return expression._replace(text=kept)
