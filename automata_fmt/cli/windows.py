"""Does for arguments what a Unix shell does, and the shells of Windows do not."""

import os
from collections.abc import Sequence

from automata_fmt.cli.arguments import ExpressionOperand, Tool

IS_WINDOWS = os.name == "nt"


def without_single_quotes(arguments: Sequence[str]) -> list[str]:
    """To cmd ' is a letter, so it passes 'a b' as the two arguments 'a and b'."""
    found: list[str] = []
    rest = list(arguments)
    while rest:
        before, quote, _ = rest[0].partition("'")
        opens = quote and (not before or (before.startswith("--") and before.endswith("=")))
        count = _quoted_count(rest) if opens else 0
        found.append(" ".join(rest[:count]).replace("'", "") if count else rest[0])
        del rest[: count or 1]
    return found


def _quoted_count(arguments: Sequence[str]) -> int:
    """How many arguments the quote in the first one spans, or 0 if it does not end one."""
    quotes = 0
    for count, argument in enumerate(arguments, 1):
        quotes += argument.count("'")
        if quotes > 1:
            return count if quotes == 2 and argument.endswith("'") else 0
    return 0


def with_wildcards_expanded(operands: Sequence[str], tool: Tool) -> list[str]:
    """Only names of files are expanded. As in sh, a pattern that fits no file stays."""
    files = len(operands)
    if "REGEX" in tool.operands:
        files = 0
    elif "WORD" in tool.operands:
        files = 0 if any(isinstance(each, ExpressionOperand) for each in operands) else 1
    found = [path for operand in operands[:files] for path in _matches(operand) or [operand]]
    return [*found, *operands[files:]]


def _matches(operand: str) -> list[str]:
    if isinstance(operand, ExpressionOperand) or ("*" not in operand and "?" not in operand):
        return []
    from glob import glob

    return sorted(glob(operand.replace("[", "[[]")))  # Windows knows only * and ?
