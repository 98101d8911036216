"""The textbook declaration G = ({S, A}, {a, b}, P, S), with the rules inside it or after it."""

from __future__ import annotations

import re
from typing import NamedTuple

from automata_fmt.errors import Code, refusal
from automata_fmt.readers.grammars.lines import NumberedLine, bare_name
from automata_fmt.text.escapes import cite
from automata_fmt.text.spellings import QUOTE_PAIRS, RULE, RULE_ARROW

TUPLE_START = r'[(<⟨]\s*\{(?=[^{}"]*\}\s*,\s*\{)'  # up to its first brace; two sets follow
_OPENING = rf"(?m)^[ \t]*(?:\w[\w ]*:[ \t]*)?(?:\w+'*[ \t]*[=:][ \t]*)?{TUPLE_START}"
_SETS = r"([^{}]*)\}\s*,\s*\{([^{}]*)\}\s*,\s*"
_NAME = r"(?:<[^<>\n]+>|\w+'*)"
_CLOSING = r"\s*[)>⟩][ \t.;,]*$"
_RULES = r"(?:\w+\s*=\s*)?\{(?P<rules>.*?)\}"
_ENDINGS = (
    rf"(?P<third>{_NAME})\s*,\s*(?P<fourth>{_NAME}){_CLOSING}",
    rf"(?P<third>{_NAME})\s*,\s*{_RULES}{_CLOSING}",
    rf"{_RULES}\s*,\s*(?P<fourth>{_NAME}){_CLOSING}",
)
_RULES_AFTER = r"\s*(?:[PR]|\w\w+)[ \t]*[=:]\s*(?:\{(?P<rules>.*)\}[\s.;]*\Z|(?=\S))"


class Declaration(NamedTuple):
    """What is not declared is empty."""

    nonterminals: list[str]
    terminals: list[str]
    start: str
    line: int


def split_declaration(text: str) -> tuple[Declaration | None, list[NumberedLine]]:
    """The tuple, if there is one, and the other lines. Each rule in braces gets its own line."""
    opening = re.search(_OPENING, text) if re.search(RULE_ARROW, text) else None
    if opening is None:
        return None, _numbered(text, 0, len(text))
    line = text.count("\n", 0, opening.start()) + 1
    sets = re.compile(_SETS).match(text, opening.end())
    endings = (re.compile(form, re.S | re.M).match(text, sets.end()) for form in _ENDINGS if sets)
    ending = next(filter(None, endings), None)
    if sets is None or ending is None:
        raise refusal(
            Code.SYNTAX, "this tuple is not complete", "write G = ({S, A}, {a, b}, P, S)", line
        )
    if second := re.compile(_OPENING).search(text, ending.end()):
        raise refusal(
            Code.REPEATED,
            "this is a second tuple",
            "put each grammar that has one in a file of its own",
            text.count("\n", 0, second.start()) + 1,
        )
    fields = ending.groupdict()
    names = [bare_name(fields[key]) for key in ("fourth", "third") if key in fields]
    declaration = _declare(members(sets[1]), members(sets[2]), names, line)

    lines = _numbered(text, 0, opening.start())
    rest = ending.end()
    if "rules" in fields:
        lines += rules_in_braces(text, *ending.span("rules"))
    elif after := re.compile(rf"(?!\s*{RULE}){_RULES_AFTER}", re.S).match(text, rest):
        if after["rules"] is not None:
            lines += rules_in_braces(text, *after.span("rules"))
        rest = after.end()
    return declaration, lines + _numbered(text, rest, len(text))


def _declare(first: list[str], second: list[str], names: list[str], line: int) -> Declaration:
    """Books differ in the order of the sets, and in that of the start symbol and the rules."""
    if names[0] in ("P", "R"):
        names.reverse()
    for nonterminals, terminals in (first, second), (second, first):
        nonterminals = list(map(bare_name, nonterminals))
        for name in names:
            if name in nonterminals:
                return Declaration(nonterminals, list(map(unquoted, terminals)), name, line)
    raise refusal(
        Code.SYNTAX,
        f"the start symbol {cite(names[0])} is not among the nonterminals",
        "add it to the first set",
        line,
    )


def members(text: str) -> list[str]:
    """Cuts a list at commas and spaces. A member in quotes or angle brackets stays whole."""
    return re.findall(r"""(?:"[^"]+"|'[^']+'|<[^<>,]+>)(?![^\s,])|[^\s,]+""", text)


def unquoted(member: str) -> str:
    """The member without its quotes, if it has a matching pair with something inside."""
    return member[1:-1] if len(member) > 2 and QUOTE_PAIRS.get(member[0]) == member[-1] else member


def _numbered(text: str, start: int, end: int) -> list[NumberedLine]:
    return list(enumerate(text[start:end].split("\n"), text.count("\n", 0, start) + 1))


def rules_in_braces(text: str, start: int, end: int) -> list[NumberedLine]:
    """The rules between these two offsets, one for each line, with their line numbers."""
    separator = re.compile(rf"[,;](?=\s*{RULE})|[,;]\s*$")
    return [
        (number, rule)
        for number, content in _numbered(text, start, end)
        for rule in separator.sub("\n", content).split("\n")
    ]
