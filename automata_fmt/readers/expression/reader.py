"""A text of expressions: one a line, or named parts and then the expression that uses them."""

import re

from automata_fmt.errors import Code, Warn, refusal
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.expression.parsed import Expression, Expressions
from automata_fmt.readers.expression.parser import parse, parse_lines
from automata_fmt.readers.expression.titles import (
    TITLE,
    expression_span,
    is_prose,
    is_tight_title,
    meaningful_words,
)
from automata_fmt.readers.source.markup import (
    Markup,
    around_expression,
    around_expression_with_dollars,
    comment_lines,
    fence,
    math,
)
from automata_fmt.readers.source.source import SAMPLE, Line, Source, content_lines
from automata_fmt.readers.source.view import View, each_line
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options

_PART = re.compile(r"\s*([^\W\d]\w*'*)[ \t]+=[ \t]+(?=\S)")
_SIGN_OF_GRAMMAR = r""""[^"\n]+"|'[^'\n]+'|%[xdbXDB]|\s[.;]$|[A-Z]{4}|^\s*/|^\{.*\}$"""
_OPERATOR = r"[\w)\]][*+?^∗]|\(.*\w\)|[\w)] ?[+∪] ?[\w(]|\["
_NOT_AN_EXPRESSION = r"\bq\d\b.{0,200}\bq\d\b|^@\w+$|^\w*(?:[,;\t] ?\w+){2,}$"
_NAME_BEFORE_SPAN = re.compile(r"(\w+)\W*:.*[$`]")
_ONE_LINE = Evidence(Strength.SHAPE, "it is one line, after any named parts")
MAX_PROSE_LINES = 20


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if the text has exactly one expression, after any named parts."""
    view = _view(source, options)
    if _has_many_unnamed(view.text):
        return None
    lines = _expressions(view, options)
    if sum(not line.name for line in lines) != 1 or re.search(_NOT_AN_EXPRESSION, lines[-1].text):
        return None
    typed = content_lines(view.text)[-1].text
    if title := TITLE.match(typed):
        return _as_titled(title, lines, view.text)
    return _as_labelled(lines[-1])


def _as_labelled(line: Expression) -> Evidence:
    """`Q1: $a^*$` could be a rule too, but it is one only if its name recurs."""
    _, column, typed = line.place(0)
    label = _NAME_BEFORE_SPAN.search(typed[:column][-100:])
    if label and label[1] not in line.text:
        return Evidence(Strength.SIGNS, "it is one formula, after a label")
    return _ONE_LINE


def _has_many_unnamed(text: str) -> bool:
    """This spares a long text of another kind the search for its parts."""
    first = content_lines(text[:SAMPLE])[: MAX_PROSE_LINES + 2]
    heads = [_PART.match(line.text) for line in first]
    return len(first) > MAX_PROSE_LINES and not all(
        h and text.count(h[1]) > 1 for h in heads[-3:-1]
    )


def _as_titled(title: re.Match[str], lines: list[Expression], text: str) -> Evidence | None:
    """`R = ...` could be a rule of EBNF too, which has classes as well."""
    typed = title.string
    if any(re.search(_SIGN_OF_GRAMMAR, line.text) for line in lines if line.text != typed):
        return None
    is_recursive = title[0].strip(" \t:=") in lines[-1].text
    is_title = title["gap"] or is_tight_title(typed)
    if is_title and not is_recursive and any(re.search(_OPERATOR, x.text) for x in lines):
        strength = Strength.SIGNS if "[" in text else Strength.SYNTAX
        return Evidence(strength, "it gives a name to an expression")
    return _ONE_LINE


def read(source: Source, options: Options) -> Expressions:
    """Parses each expression, and raises InputError for a fault or for a text that has none."""
    view = _view(source, options)
    lines = _expressions(view, options)
    if options.is_argument and not source.text.strip():
        return Expressions([parse(view.text, options)], [Expression("", view.text, 0)])
    if not lines:
        raise refusal(Code.NO_LANGUAGE, "there are only comments here", "add an expression")
    if options.syntax != "posix" and "$" not in (options.alphabet or ()):
        source.refuse_macros([Line(line.line, line.text) for line in lines])
    _note_dropped_words(lines, options.warn)
    if options.is_argument and not any(line.name for line in lines):
        is_whole = len(lines) > 1 or options.syntax == "posix"
        whole = Expression("", view.text, 0, view) if is_whole else lines[0]._replace(line=0)
        return Expressions(parse_lines([whole], options), lines)
    return _read_lines(lines, options)


def _note_dropped_words(lines: list[Expression], warn: Warn) -> None:
    for line in (each for each in lines[:MAX_PROSE_LINES] if each.text):
        first, last = line.place(0), line.place(len(line.text) - 1)
        if words := meaningful_words(first.text[: first.column], last.text[last.column + 1 :]):
            problem = f"{cite(words)} was taken for a remark, and left out"
            warn.note(
                Code.UNKNOWN_LINE, problem, "write all of the answer as one formula", line.line
            )


def _read_lines(lines: list[Expression], options: Options) -> Expressions:
    unnamed = [line for line in lines if not line.name]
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


def _view(source: Source, options: Options) -> View:
    if options.syntax == "posix":
        return View(source.verbatim)
    letters = set(options.alphabet or ())
    layers: list[Markup] = [fence]
    starts = {line.text.lstrip()[0] for line in content_lines(source.sample(fence))}
    if len(starts) > 1 or not starts <= letters:  # else the alphabet says that its # is a letter
        layers.append(comment_lines)
    if "`" in letters:
        return source.view(*layers, *([] if "$" in letters else [math]))
    return source.view(
        *layers, around_expression_with_dollars if "$" in letters else around_expression
    )


def _expressions(view: View, options: Options) -> list[Expression]:
    """A line defines a part only where its = has spaces around it and a later line uses it."""
    lines = [
        Expression("", text, view.own_line(number), view, start)
        for number, (start, text) in enumerate(each_line(view.text), 1)
        if text.strip()
    ]
    lines = _without_prose(lines, options)
    heads = [_PART.match(line.text) for line in lines]
    lengths = {len(head[1]) for head in heads if head}
    unused = {head[1] for head in heads if head}  # by the lines below this one
    found = []
    for head, line in zip(reversed(heads), reversed(lines)):
        name = head[1] if head and head[1] not in unused else ""
        start, end = (head.end(), None) if head and name else expression_span(line.text, options)
        found.append(line._replace(name=name, text=line.text[start:end], start=line.start + start))
        unused -= _substrings(line.text[head.end() if head else 0 :], lengths)
    return found[::-1]


def _substrings(text: str, lengths: set[int]) -> set[str]:
    return {text[at : at + length] for length in lengths for at in range(len(text) - length + 1)}


def _without_prose(lines: list[Expression], options: Options) -> list[Expression]:
    """A sentence beside an expression goes, where the alphabet or a span shows it to be one."""
    if not 1 < len(lines) <= MAX_PROSE_LINES or options.syntax == "posix":
        return lines
    in_span = [line for line in lines if line.place(0).text != line.text]
    kept = [
        line
        for line in lines
        if line in in_span or not is_prose(line.text, options.alphabet or ("" if in_span else None))
    ]
    return kept or lines


def _without_padding(expression: Expression, warn: Warn) -> Expression:
    """Spaces count in POSIX syntax, but at the end of a line nobody sees them."""
    kept = expression.text.rstrip(" \t")
    if kept == expression.text or kept.endswith("\\"):
        return expression
    problem = "spaces at the end of the line were dropped"
    warn(Code.DIALECT, problem, "write [ ] if one is meant", expression.line)
    return expression._replace(text=kept)
