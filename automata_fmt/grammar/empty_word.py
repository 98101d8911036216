"""Decides which whole alternatives stand for the empty word."""

from __future__ import annotations

from automata_fmt.text.escapes import EPSILON_SIGNS, cite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Container, Sequence

    from automata_fmt.errors import Warn

EPSILON_WORDS = frozenset(
    ["", '""', "“”", "epsilon", "\\epsilon", "@epsilon", "eps", "epsi", "lambda", "\\lambda"]
)
_OTHER_SPELLINGS = frozenset(
    ["Epsilon", "EPSILON", "épsilon", "\\varepsilon", "\\eps", "Lambda", "LAMBDA", "Λ", "''"]
)
_SIGNS = "&$£#\\"


def empty_spellings(
    alternatives: Sequence[tuple[str, int]], declared: Container[str], sign: str | None, warn: Warn
) -> set[str]:
    """The spellings of ε in a file with these (text, line) alternatives. Each guess is reported.

    `declared` holds the names and terminals that the file defines. A `sign` ends all guessing.
    """
    spellings = {word for word in EPSILON_WORDS if word not in declared}
    if sign is not None:
        return spellings | {sign}
    first_line = dict(reversed(alternatives))

    def guess(spelling: str) -> None:
        spellings.add(spelling)
        warn(
            f"{cite(spelling)} was read as the empty word; confirm with --epsilon "
            f"{cite(spelling)}, or give --epsilon ε if it is not",
            first_line[spelling],
        )

    for spelling in sorted(_OTHER_SPELLINGS.intersection(first_line)):
        if spelling not in declared:
            guess(spelling)
    everything = "\n".join(first_line)
    if spellings & first_line.keys() or any(sign in everything for sign in (*EPSILON_SIGNS, "<>")):
        return spellings
    for sign in _SIGNS:
        if sign in first_line and sign not in declared and everything.count(sign) == 1:
            guess(sign)
    if "e" in first_line and "e" not in declared and not spellings & first_line.keys():
        # Beside its neighbours in the alphabet, or before a nonterminal, e is surely a letter.
        used_as_letter = any(text[0] == "e" and text != "e" for text in first_line)
        if not used_as_letter and not {"d", "f"} <= first_line.keys():
            warn(
                "'e' was read as a letter; give --epsilon e if it means ε, the empty word, "
                "or --epsilon ε if not",
                first_line["e"],
            )
    return spellings
