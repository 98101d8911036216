"""What a student is told about a wrong answer."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.grading.comparison import Comparison
from automata_fmt.grading.grade import FIX, PLACE
from automata_fmt.grading.repair import Edit
from automata_fmt.regex.tree import Node
from automata_fmt.text.escapes import visible
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.display import show_symbol
from automata_fmt.writers.expression.syntaxes import printer_for

_LOOKALIKES = "0Oo", "1lI|"


def word_hints(comparison: Comparison, words: WordFormat) -> list[str]:
    kinds = ("accepted", comparison.wrongly_rejected), ("rejected", comparison.wrongly_accepted)
    return [
        f"The word {words.show(found[0])} should be {verdict}."
        + f" So should {', '.join(map(words.show, found[1:]))}." * (len(found) > 1)
        for verdict, found in kinds
        if found
    ]


def pattern_hint(comparison: Comparison) -> list[str]:
    extra, missing = comparison.wrongly_accepted, comparison.wrongly_rejected
    if comparison.is_complement:
        return ["You have the wanted words and the others swapped: this is the complement."]
    if comparison.accepts_nothing or comparison.accepts_everything:
        return [f"Your answer accepts {'no' if comparison.accepts_nothing else 'every'} word."]
    if extra + missing == [()]:
        return ["Your answer is right except for the empty word."]
    if not extra:
        return ["So far, every word that you accept is right, but some are missing."]
    return [] if missing else ["You accept every word that you should, but others too."]


def lookalike_hints(unlisteds: Collection[str], alphabet: Collection[str]) -> list[str]:
    hints = []
    for unlisted in sorted(unlisteds):
        twins = next(
            (group for group in _LOOKALIKES if unlisted in set(group)), [unlisted.swapcase()]
        )
        for twin in [twin for twin in twins if twin in alphabet][:1]:
            kinds = ("digit" if sign.isdigit() else "letter" for sign in (unlisted, twin))
            hints.append(
                f"You wrote the {next(kinds)} {unlisted}; did you mean the {next(kinds)} {twin}?"
            )
    return hints


def edit_hint(edit: Edit, answer: Automaton, level: str) -> str:
    state, symbol, old, new = edit
    source, was, becomes = (visible(answer.name(q or 0)) for q in (state, old, new))
    if old is None and new is None:
        if level == PLACE:
            return f"Please look at whether {source} should be final."
        return f"Make {source} {'not ' * (state in answer.finals)}final."
    label = "ε" if symbol == EPSILON else show_symbol(answer.alphabet[symbol])
    transition = f"transition from {source} on {label}"
    if level == PLACE:
        return f"Please look at the {transition}."
    if old is None:
        return f"Add a {transition} to {becomes}."
    return (
        f"Drop the {transition} to {was}."
        if new is None
        else f"Send the {transition} to {becomes}, not to {was}."
    )


def expression_hints(fixed: Node, parts: Sequence[Node], typed: str, level: str) -> list[str]:
    """In the syntax that the student seems to use."""
    is_textbook = "+" in typed and "|" not in typed
    write = printer_for("textbook" if is_textbook else "plain").write
    if level == FIX:
        return [f"Write {write(fixed)}"]
    return [f"Please look at the part {write(part)} of your expression." for part in parts]
