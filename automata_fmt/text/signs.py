"""The kinds of token in an expression, and the many ways in which people spell them."""

from __future__ import annotations

from collections.abc import Sequence

from automata_fmt.text.spellings import (
    EMPTY_SET_LETTERS,
    EMPTY_SET_MACROS,
    EPSILON_MACROS,
    EPSILON_SIGNS,
    WEAK_EPSILON_TERMS,
)

# kind, place in the text, symbols. A kind is one of the names below or an operator itself.
Token = tuple[str, int, Sequence[str]]

LETTER, CLASS, DOT, ANY, PART = "letter", "class", "dot", "any", "part"
EMPTY_WORD, EMPTY_SET, NOTHING = "ε", "∅", "nothing"
# A count is posix's {2,3}. A power is a textbook's ^2 or ^+, which tells nothing about +.
COUNT, POWER = "count", "power"
OPERANDS = frozenset([LETTER, CLASS, DOT, ANY, PART, EMPTY_WORD, EMPTY_SET])
ENDS_OPERAND = OPERANDS | {")", "*", "?", COUNT, POWER}
BEGINS_OPERAND = OPERANDS | {"("}

POSIX_EMPTY_SET = "a^"  # no line has a letter before its start
OPERATORS = "|*+?()^$"
# What these mean in every syntax but posix, where they are letters.
MATH_SIGNS = (
    dict.fromkeys(EPSILON_SIGNS, EMPTY_WORD)
    | dict.fromkeys("·⋅∘", NOTHING)
    | {"∅": EMPTY_SET, "∣": "|", "∪": "|", "∗": "*"}
)
# These are letters in the plain syntax as well.
LOOKALIKES = (
    dict(zip("（）｜＋＊？∨⋆﹡✱", "()|+*?|***"))
    | dict.fromkeys("◦•∙", NOTHING)
    | dict.fromkeys("⁺⁰¹²³⁴⁵⁶⁷⁸⁹", POWER)
)
# Signs that only our own reader gives a meaning to.
OUR_SIGNS = frozenset(["@", " ", *MATH_SIGNS, *LOOKALIKES, *"Σ∑ΛφΦØϕ∩¬"])
SPECIAL = OUR_SIGNS.union(OPERATORS, "\\[]{}.")
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
# What these mean outside a known alphabet. A longer spelling stands before its prefix.
OUTSIDE_ALPHABET = (
    dict.fromkeys(WEAK_EPSILON_TERMS, EMPTY_WORD)
    | dict.fromkeys(EMPTY_SET_LETTERS, EMPTY_SET)
    | {"Σ": ANY, "∑": ANY, "U": "|"}
)
WORDS = (
    dict.fromkeys([*EPSILON_MACROS, "\\varepsilon", "\\Lambda"], EMPTY_WORD)
    | dict.fromkeys(["@empty_set", *EMPTY_SET_MACROS], EMPTY_SET)
    | dict.fromkeys(["\\cup", "\\mid", "\\vee"], "|")
    | dict.fromkeys(["\\cdot", "\\circ"], NOTHING)
    | {"\\Sigma": ANY, "\\ast": "*", "\\star": "*", "\\left(": "(", "\\right)": ")"}
)
JFLAP_SIGNS = {"+": "|", "*": "*", "(": "(", ")": ")", "!": EMPTY_WORD, "λ": EMPTY_WORD}
