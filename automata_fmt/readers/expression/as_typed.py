"""How an expression was typed, so that worked steps can state it in the same way."""

from typing import NamedTuple

from automata_fmt.errors import Warn
from automata_fmt.readers.expression.parsed import Expressions
from automata_fmt.readers.expression.parser import scan_lines
from automata_fmt.readers.expression.plus import plus_is_union
from automata_fmt.text.escapes import visible
from automata_fmt.text.options import Options
from automata_fmt.text.signs import ANY, COUNT, DOT, EMPTY_WORD, PART, POWER, Token

_UNIONS = {"∪": "∪", "U": "∪", "\\cup": "∪", "+": "+", "＋": "+", "|": "|", "∣": "|", "\\mid": "|"}
_EMPTY_WORDS = dict.fromkeys(["λ", "𝜆", "\\lambda"], "λ") | dict.fromkeys(["Λ", "\\Lambda"], "Λ")


class AsTyped(NamedTuple):
    """A sign is "" if none was typed. `shorthands` has lines for each expression.

    They are its text, where it has something that its tree writes out, such as a count.
    """

    union: str
    epsilon: str
    shorthands: list[list[str]]


def as_typed(expressions: Expressions, options: Options) -> AsTyped:
    """Finds the signs that were typed for union and for ε, and the texts that use shorthands."""
    syntax = expressions.syntax or options.syntax
    options = options._replace(warn=Warn(), syntax=syntax, budget=options.budget.portion(1))
    lines = expressions.lines
    scanned = scan_lines(lines, options)
    is_plus = plus_is_union(lines, scanned, syntax, Warn())
    union = epsilon = ""
    parts: list[str] = []
    shorthands = []
    for line, tokens in zip(lines, scanned):
        for kind, place, _ in tokens:
            if kind == "|" or (kind == "+" and is_plus):
                union = union or _sign_at(line.text, place, _UNIONS)
            elif kind == EMPTY_WORD:
                epsilon = epsilon or _sign_at(line.text, place, _EMPTY_WORDS)
        text = visible(" ".join(line.text.split()))
        if line.name:
            parts.append(f"{line.name} = {text}")
        else:
            shorthands.append([*parts, text] if any(map(_is_shorthand, tokens)) else [])
    # The expression for a description has no lines, and an argument may have several.
    if len(shorthands) != len(expressions.parsed):
        shorthands = [[] for _ in expressions.parsed]
    return AsTyped(union, epsilon, shorthands)


def _sign_at(text: str, place: int, signs: dict[str, str]) -> str:
    return next((sign for typed, sign in signs.items() if text.startswith(typed, place)), "")


def _is_shorthand(token: Token) -> bool:
    kind, _, bounds = token
    return kind in (ANY, COUNT, DOT, PART) or (kind == POWER and list(bounds) != ["1", ""])
