"""The letters of an expression that nothing confirms, for the look at its alphabet."""

import re

from automata_fmt.readers.expression.parsed import Expression
from automata_fmt.text.options import Letters
from automata_fmt.text.signs import CLASS, LETTER, Token
from automata_fmt.text.spellings import TIGHT_TITLE

# Brackets confirm [;] and [+-], but not a sign among letters.
_MIXED_CLASS = r"\[(?=[^\]]{0,20}[^\W_])([^\]\\^]{2,20})\]"
_GAP = r"[^\W\d] +[\w(]|[\d)*] +[(\d ]{0,5}[^\W\d]{2}"


def add_bare_letters(letters: Letters, line: Expression, tokens: list[Token]) -> None:
    """Records in `letters` each letter of this line that had no quotes and no escape."""
    text, has_markdown = line.text, _has_markdown_stars(line.text)
    letters.has_gaps |= " " in text and re.search(_GAP, text) is not None
    if "=" in text and re.match(TIGHT_TITLE, text.lstrip()):
        letters.misplaced.add("=")
    for kind, place, symbols in tokens:
        if kind == LETTER and symbols[0] not in letters.bare:
            is_bare = text[place] == symbols[0] and text[place] != "\\"
            if is_bare or (has_markdown and symbols[0] == "*"):
                letters.add_bare(symbols[0], line.line, line.place(place).column + 1)
        elif kind == CLASS and (listed := re.compile(_MIXED_CLASS).match(text, place)):
            for at, symbol in enumerate(listed[1], listed.start(1)):
                if symbol in symbols and symbol not in letters.bare:
                    letters.add_bare(symbol, line.line, line.place(at).column + 1)


def _has_markdown_stars(text: str) -> bool:
    """Every star has a backslash, and there are several, or one follows a group."""
    escaped = text.count("\\*")
    return escaped == text.count("*") and (escaped > 1 or ")\\*" in text)
