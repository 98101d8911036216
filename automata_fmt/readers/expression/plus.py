"""Tells whether a + is the union of textbooks, or the "one or more" of programs."""

from collections.abc import Sequence

from automata_fmt.errors import Code, Warn
from automata_fmt.readers.expression.parsed import Expression
from automata_fmt.text.doubtful_signs import Signs
from automata_fmt.text.options import Options
from automata_fmt.text.signs import COUNT, Token

_FIX, _OPTION = "write | for union and ^+ for one or more", "--syntax textbook or posix"
_FOR_BOTH_KINDS = "--syntax posix if each is one or more"  # the textbook's has no + at an end


def with_unions_told_apart(text: str, tokens: list[Token], options: Options) -> list[Token]:
    """For an expression that has both kinds, as (0+1)+ has."""
    signs = Signs(text, tokens)
    unions = signs.unions_among_pluses()
    if not unions:
        return tokens
    if options.alphabet is None and not signs.are_plain_unions(unions):
        options.warn.note(Code.PLUS, "each '+' was read as one or more", _FIX, 0, _FOR_BOTH_KINDS)
        return tokens
    problem = "'+' was read as union between two operands, and as one or more elsewhere"
    options.warn.note(Code.PLUS, problem, _FIX, 0, _FOR_BOTH_KINDS)
    return [("|", *token[1:]) if index in unions else token for index, token in enumerate(tokens)]


def plus_is_union(
    lines: Sequence[Expression], scanned: list[list[Token]], syntax: str | None, warn: Warn
) -> bool:
    """Decides what + means in the whole text, and reports it where both readings were possible.

    A given syntax settles it. Otherwise + is union if every line allows that, and no line has a ?
    or a count.
    """
    if syntax is not None:
        return syntax == "textbook"
    signs = [Signs(line.text, tokens) for line, tokens in zip(lines, scanned)]
    doubtful = [
        x.line for x, own in zip(lines, signs) if "+" in own.kinds and own.plus_could_be_union()
    ]
    if not all(own.plus_could_be_union() for own in signs):
        if doubtful:
            problem = "'+' was read as one or more, because of another line"
            warn.note(Code.PLUS, problem, _FIX, doubtful[0], _OPTION)
        return False
    is_union = not any("?" in own.kinds or COUNT in own.kinds for own in signs)
    if doubtful:
        problem = f"'+' was read as {'union' if is_union else 'one or more'}"
        warn(Code.PLUS, problem, _FIX, doubtful[0], _OPTION)
    return is_union
