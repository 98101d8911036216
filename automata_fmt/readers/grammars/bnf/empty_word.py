"""Decides which whole alternatives stand for the empty word."""

from __future__ import annotations

from collections.abc import Container, Sequence

from automata_fmt.errors import Code, Warn
from automata_fmt.readers.grammars.bnf.right_sides import ScannedRule
from automata_fmt.text.escapes import cite
from automata_fmt.text.spellings import (
    EPSILON_ALTERNATIVES,
    EPSILON_SIGNS,
    RARE_EPSILON_ALTERNATIVES,
    WEAK_EPSILON_ALTERNATIVES,
)

_OPERATORS_TOO = "*@∈"  # so beside another sign in their rule they stay letters
_OPERATORS = frozenset("+-*/%^=<!&~.,;:()[]{}")


def empty_spellings(
    rules: Sequence[ScannedRule],
    declared: Container[str],
    knows_alphabet: bool,
    sign: str | None,
    warn: Warn,
) -> set[str]:
    """The spellings of ε in a file with these rules. Each guess is reported.

    `declared` holds the names and terminals that the file defines. A `sign` ends all guessing.
    """
    spellings = {word for word in EPSILON_ALTERNATIVES if word not in declared}
    if sign is not None:
        return spellings | {sign}
    first_line = {text: line for _, found in reversed(rules) for text, _, line in reversed(found)}

    def guess(spelling: str) -> None:
        spellings.add(spelling)
        warn(
            Code.EMPTY_WORD,
            f"{cite(spelling)} was read as the empty word",
            f"write ε for it, or quote {cite(spelling)} if it is a letter",
            first_line[spelling],
            f"--epsilon {cite(spelling)} to confirm",
        )

    if "" in first_line and any(sign in first_line for sign in EPSILON_SIGNS):
        warn(
            Code.EMPTY_WORD,
            "an empty alternative was read as the empty word, which other rules spell out",
            "write ε there too, or remove the last '|'",
            first_line[""],
        )
    if knows_alphabet:
        for odd in sorted(set("£#\\*@!_").intersection(first_line)):
            if odd not in declared:
                guess(odd)
        return spellings | {
            word for word in (*RARE_EPSILON_ALTERNATIVES, *"&$eE∈") if word not in declared
        }
    for spelling in sorted(RARE_EPSILON_ALTERNATIVES.intersection(first_line)):
        if spelling not in declared:
            guess(spelling)
    everything = "\n".join(first_line)
    if spellings & first_line.keys() or any(sign in everything for sign in (*EPSILON_SIGNS, "<>")):
        return spellings
    lone = [
        sign
        for sign in WEAK_EPSILON_ALTERNATIVES
        if sign in first_line and sign not in declared and everything.count(sign) == 1
    ]
    apart = [sign for sign in lone if not _is_among_signs(sign, rules)]
    if "*" in apart and not set("+-/").isdisjoint(everything):  # then it may well be "times"
        apart.remove("*")
        if lone == ["*"]:
            warn(
                Code.EMPTY_WORD,
                "'*' was read as a letter",
                "quote it, or write ε for the empty word",
                first_line["*"],
                "--epsilon '*'",
            )
    strong = [sign for sign in lone if sign not in _OPERATORS_TOO]
    for sign in strong if set(strong) & set(apart) or not apart else apart[:1]:
        guess(sign)
    if "e" in first_line and "e" not in declared and not spellings & first_line.keys():
        # Beside its neighbours in the alphabet, or before a nonterminal, e is surely a letter.
        used_as_letter = any(text[0] == "e" and text != "e" for text in first_line)
        if not used_as_letter and not {"d", "f"} <= first_line.keys():
            warn(
                Code.EMPTY_WORD,
                "'e' was read as a letter",
                "quote it, or write ε for the empty word",
                first_line["e"],
                "--epsilon e",
            )
    return spellings


def _is_among_signs(sign: str, rules: Sequence[ScannedRule]) -> bool:
    """Whether each rule that has the sign has another sign too, as in + | - | *."""
    alternatives = [(text, rule.left) for rule, found in rules for text, _, _ in found]
    owners = {left for text, left in alternatives if text == sign}
    others = (each for each in alternatives if each[0] != sign)
    return owners <= {left for text, left in others if text[-1:] in _OPERATORS}
