"""The many names of an automaton's five parts, in English, Portuguese and Spanish."""

from __future__ import annotations

import re
from unicodedata import normalize

STATES, ALPHABET, INITIAL, FINAL, MOVES = "states", "alphabet", "initial", "final", "moves"
BEYOND = "beyond"  # a part that no finite automaton has

_FILLERS = r"\b(?:the|set|list|of|de|do|dos|da|conjunto|lista|is|all)\b"
_STATE = r"(?:states?|estados?|st)"
_ROLES = (
    (BEYOND, r"γ|gamma|.*(?:stack|tape|pilha|pila|fita|cinta|blank|output|saida|salida).*"),
    (
        MOVES,
        rf"{_STATE}?(?:δ|𝛿|∂|delta|func(?:ao|ion)?trans\w*|trans(?:itions?|ic\w+)?)"
        r"(?:functions?|table|map|relation)?|rules|regras|reglas|edges|moves",
    ),
    (
        INITIAL,
        rf"[qs]0|s|q?{_STATE}?(?:init(?:ial)?|inici(?:o|al|ais|ales)|start(?:ing)?){_STATE}?",
    ),
    (
        FINAL,
        rf"q?f|q?{_STATE}?(?:fin(?:als?|ais|ales)?|accept(?:s|ing|ed|ance)?|ending|terminating"
        rf"|aceptacion|aceptados|aceitacao|aceitos){_STATE}?",
    ),
    (
        ALPHABET,
        r"σ|∑|e|sigma|inputs?|letters|(?:input)?(?:alpha(?:bet)?|symbols?|alfabeto|simbolos)"
        r"(?:entrada)?",
    ),
    (STATES, r"q|k|states?|estados"),
)


def role_of(key: str) -> str:
    """Which part the key names, or ""."""
    if len(key) > 60:
        return ""
    words = re.sub(r"\(.*\)|[\u0300-\u036f]|[\W_]", _gap, normalize("NFKD", key).lower())
    word = re.sub(_FILLERS, "", words).replace(" ", "")
    return next((role for role, pattern in _ROLES if re.fullmatch(pattern, word)), "")


def _gap(match: re.Match[str]) -> str:
    return match[0] if match[0] in "∑∂" else "" if "\u0300" <= match[0] <= "\u036f" else " "
