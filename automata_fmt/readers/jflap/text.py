"""Takes the grammar or the expression out of a JFLAP file."""

from __future__ import annotations

from automata_fmt.errors import InputError, Warn
from automata_fmt.readers.jflap.document import EXPRESSION, GRAMMAR, read_structure
from automata_fmt.text.escapes import EPSILON_SIGNS, cite


def read_productions(
    text: str, warn: Warn, epsilon: str | None
) -> tuple[list[tuple[str, str, int]], str]:
    """Each (left, right, line), and the start symbol. The right side `epsilon` means ε."""
    structure, is_version_8 = read_structure(text, GRAMMAR)
    holder = structure.part("production_set") if is_version_8 else structure
    left_tag, right_tag = ("lhs", "rhs") if is_version_8 else ("left", "right")
    productions = []
    for element in holder.all("production"):
        left, right = element.text_of(left_tag).strip(), element.text_of(right_tag)
        if len(left) != 1 or not left.isupper():
            raise InputError(
                f"the left side {cite(left)} is not one capital, so the grammar is not regular; "
                "rewrite the rule",
                element.line,
            )
        if right == epsilon:
            right = ""
        elif any(sign in right for sign in ("|", " ", *EPSILON_SIGNS)):
            warn(
                f"{cite(right)} was read letter by letter, as JFLAP does; give each alternative "
                "a row, with no spaces, and leave the row empty for ε (or give --epsilon SIGN)",
                element.line,
            )
        productions.append((left, right, element.line))
    if not productions:
        raise InputError("the grammar has no rules; add one in JFLAP", structure.line)
    return productions, structure.part("start_var").text_of("value").strip() or productions[0][0]


def read_expression(text: str, warn: Warn) -> tuple[str, int]:
    """The expression, in JFLAP's syntax, and its line."""
    structure, _ = read_structure(text, EXPRESSION)
    element = structure.find("expression")
    if element is None:
        raise InputError("there is no <expression>; save the file from JFLAP 7", structure.line)
    for sign in " |ε":
        if sign in element.text:
            warn(
                f"{cite(sign)} was read as a letter, as JFLAP does; there '+' is union, "
                "'!' is the empty word, and spaces count",
                element.line,
            )
    return element.text, element.line
