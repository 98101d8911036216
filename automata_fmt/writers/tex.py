"""Text for LaTeX. Whatever a user wrote stays text."""

import re
from unicodedata import normalize

from automata_fmt.text.tex import ACCENTS

_MATH = {"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "varepsilon", "λ": "lambda"}
_MATH |= {"μ": "mu", "π": "pi", "σ": "sigma", "Σ": "Sigma", "Γ": "Gamma", "∅": "emptyset"}
_MATH_IN_PROSE = {"→": r"\to", "∪": r"\cup", "∩": r"\cap", "∈": r"\in", "*": "{*}", "|": "|"}
_MATH_IN_PROSE |= {"{": r"\{", "}": r"\}", "<": "<", ">": ">"}
_NUMBERED = re.compile(r"([A-Za-z])_?([0-9]+)")
_NUMBERED_OR_ANY = re.compile(r"(?<![\w\\])[A-Za-z]_?[0-9]+(?!\w)|.", re.S)
MAX_UNBROKEN = 12  # characters


def subscripted(name: str) -> str:
    """q1 and q_1 as they are in print, or "" for any other name."""
    found = _NUMBERED.fullmatch(name)
    return f"${found[1]}_{{{found[2]}}}$" if found else ""


def tex_prose(text: str, names: frozenset[str] = frozenset()) -> str:
    """The `names` get their subscripts. A line may break anywhere in a long formula."""

    def piece(typed: str) -> str:
        if typed in names and subscripted(typed):
            return subscripted(typed)
        if typed in _MATH_IN_PROSE:
            return f"${_MATH_IN_PROSE[typed]}$"
        return typed if typed in set(".:;()=+?/'") else tex_text(typed)

    return " ".join(
        (r"\hspace{0pt}" if len(word) > MAX_UNBROKEN else "").join(
            map(piece, _NUMBERED_OR_ANY.findall(word))
        )
        for word in text.split(" ")
    )


def printed_length(text: str) -> int:
    """A character that TeX lacks is printed as its code."""
    is_known = (c in _MATH_IN_PROSE or "U+" not in _tex_character(c) for c in text)
    return sum(1 if known else len("U+0000") for known in is_known)


def tex_text(text: str) -> str:
    return "".join(map(_tex_character, text))


def _tex_character(character: str) -> str:
    if character.isascii():
        if character.isalnum() or character in ", ":
            return character
        return "-{}" if character == "-" else rf"\texttt{{\symbol{{{ord(character)}}}}}"
    if character in _MATH:
        return rf"$\{_MATH[character]}$"
    letter, *marks = list(normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in ACCENTS:
        return rf"\{ACCENTS[marks[0]]}{{{letter}}}"
    return rf"\texttt{{U+{ord(character):04X}}}"  # TeX's standard fonts have no such letter
