"""Finds the lines of a token file that name a token, a fragment or a mode."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from automata_fmt.errors import Code, refusal
from automata_fmt.lexing.labels import TokenRule
from automata_fmt.readers.grammars.lines import DIRECTIVE
from automata_fmt.readers.source.markup import around_rules, fence, page_breaks
from automata_fmt.readers.source.source import Source
from automata_fmt.readers.source.view import View
from automata_fmt.text.escapes import cite, unescape_string
from automata_fmt.text.spellings import WIRTH_NAME

_NAME = rf"[>\s]*(?P<fragment>fragment\s+)?(?P<name>{WIRTH_NAME})\s*="
# Up to the expression. ABNF's =/ has a space or a quote after it.
_EXPRESSION_HEAD = rf"""{_NAME}(?:\s+/(?!\*)|/(?![\s"%]))(?=.+/)"""
_END = r"""(?:\s*(?:->|→)\s*(?P<actions>\w[\w\s,()]*?))? (?P<stop>[\s.;]*)
    (?: (?<=\s)(?:\#|//|--).* | /\*.*\*/\s* | \(\*.*\*\)\s* )?"""
# The first slash that is neither escaped nor inside a class ends the expression, if it can.
_BODY = r"(?P<body>(?:\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|[^/\\\[])+)"
_EXPRESSIONS = [rf"(?x){body}/(?P<flags>[isx]*){_END}" for body in (_BODY, "(?P<body>.+)")]
_LITERAL = rf"""(?x){_NAME}\s*(?P<body>"(?:[^"\\]|\\.)+"|'(?:[^'\\]|\\.)+'){_END}"""
_MODE = r"[>\s]*mode\s+(\w+)(\s+noskip)?\s*[;:]?\s*(?:(?:#|//).*)?"
_TAKEN = "# \ufffc"  # holds a line's place, so that a fence around it is still seen
_CHANGE = r"(pop)|(push|mode)\s+(\w+)"


class NamedToken(NamedTuple):
    rule: TokenRule
    text: str  # an expression, or with `is_literal` the token itself
    flags: str
    line: int
    is_literal: bool
    is_fragment: bool
    typed: str  # its whole line
    column: int = 0  # where `text` begins in that


class ModeLine(NamedTuple):
    number: int
    name: str
    skips_space: bool


class TokenLines(NamedTuple):
    tokens: list[NamedToken]
    modes: list[ModeLine]
    rest: View  # the text without its wrapping, and with a blank line in the place of each above


def token_lines(source: Source) -> TokenLines:
    """Takes the named tokens and the modes out of a text, and leaves the rest for the rules."""
    lines = source.verbatim.split("\n") if _may_name_tokens(source.text) else []
    tokens, modes, literals = [], [], []
    for number, line in enumerate(lines, 1):
        if "/" in line and (head := re.match(_EXPRESSION_HEAD, line)):
            tokens.append(_expression_token(head, line[head.end() :], number))
        elif ('"' in line or "'" in line) and (literal := re.fullmatch(_LITERAL, line)):
            literals.append((literal, number))
        elif "mode" in line and (mode := re.fullmatch(_MODE, line)):
            modes.append(ModeLine(number, mode[1], not mode[2]))
    if literals:
        taken = set(_line_numbers(tokens, modes))
        tokens += _named_literals(literals, lines, taken, is_token_file=bool(taken))
    if not tokens and not modes:
        return TokenLines([], [], source.view(fence, around_rules, page_breaks))
    rest = _without_lines(lines, _line_numbers(tokens, modes))
    return TokenLines(sorted(tokens, key=lambda token: token.line), modes, rest)


def _line_numbers(tokens: list[NamedToken], modes: list[ModeLine]) -> list[int]:
    return [token.line for token in tokens] + [mode.number for mode in modes]


def _without_lines(lines: list[str], numbers: list[int]) -> View:
    """The text with these lines left blank. A one-word comment above one of them goes with it."""
    lines = list(lines)
    for number in numbers:
        above = lines[number - 2].strip() if number > 1 else ""
        if re.fullmatch(r"#\w+", above) and not re.fullmatch(DIRECTIVE, above):
            lines[number - 2] = ""
        lines[number - 1] = _TAKEN
    return View(Source("\n".join(lines)).without(fence).replace(_TAKEN, ""))


def _may_name_tokens(text: str) -> bool:
    return ("=" in text and any(sign in text for sign in "/\"'")) or "mode" in text


def _expression_token(head: re.Match[str], rest: str, line: int) -> NamedToken:
    found = re.fullmatch(_EXPRESSIONS[0], rest) or re.fullmatch(_EXPRESSIONS[1], rest[:10_000])
    if found is None:
        problem = (
            "this expression does not end its line, and trailing context, as in flex's a/b, is "
            "not read"
        )
        raise refusal(Code.SYNTAX, problem, "write NAME = /expression/", line)
    rule = _rule(head["name"], found["actions"] or "", line)
    is_fragment = bool(head["fragment"])
    return NamedToken(
        rule, found["body"], found["flags"], line, False, is_fragment, head.string, head.end()
    )


def _named_literals(
    literals: list[tuple[re.Match[str], int]],
    lines: list[str],
    taken: set[int],
    is_token_file: bool,
) -> Iterator[NamedToken]:
    """Picks the lines NAME = "text" that are tokens, since such a line is a rule of EBNF too.

    It is a token in a file of tokens, if no rule uses it.
    """
    taken = taken | {number for _, number in literals}
    others = [line for number, line in enumerate(lines, 1) if number not in taken]
    rules = list(filter(_may_be_rule, others))
    used = _names_in(rules)
    if not rules and (len(literals) > 1 or any(map(_is_content, others))):
        is_token_file = True
    rules_have_stops = any(line.rstrip().endswith(" .") for line in rules)
    for found, number in literals:
        is_apart = is_token_file or (rules_have_stops and not found["stop"].strip())
        is_rule = found["name"] in used or not is_apart or _is_continued(number, lines, taken)
        if found["fragment"] or found["actions"] or not is_rule:
            yield _literal_token(found, number)


def _may_be_rule(line: str) -> bool:
    return len(line.split()) > 1 and not re.match(r"""\s*(?:#|//|["'])""", line)


def _is_content(line: str) -> bool:
    """Whether the line is neither blank, nor a comment, nor a Markdown fence."""
    return line.strip()[:1] not in ("", "#", "`")


def _names_in(rules: list[str]) -> set[str]:
    without_strings = re.sub(r""""[^"]*"|'[^']*'""", "", "\n".join(rules))
    return set(re.findall(WIRTH_NAME, without_strings))


def _is_continued(number: int, lines: list[str], taken: set[int]) -> bool:
    """Whether the line below the line with this number goes on with its right side."""
    if number >= len(lines) or number + 1 in taken:
        return False
    return bool(re.match(r"""\s*[|/,] *["'\w]|\s+(?:["'.;]|[^\s#/]\S*\s+\S)""", lines[number]))


def _literal_token(found: re.Match[str], line: int) -> NamedToken:
    rule = _rule(found["name"], found["actions"] or "", line)
    text = unescape_string(found["body"][1:-1], line)
    return NamedToken(rule, text, "", line, True, bool(found["fragment"]), found.string)


def _rule(name: str, actions: str, line: int) -> TokenRule:
    rule = TokenRule(name)
    for action in filter(None, map(str.strip, actions.split(","))):
        change = re.fullmatch(_CHANGE, action)
        if action == "skip":
            rule = rule._replace(is_skipped=True)
        elif change and not rule.change:
            rule = rule._replace(change=change[1] or change[2], mode=change[3] or "")
        else:
            fix = "write skip, and at most one of 'push MODE', 'pop' and 'mode MODE'"
            raise refusal(Code.SYNTAX, f"the action {cite(action)} cannot stand here", fix, line)
    return rule
