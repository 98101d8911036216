"""What a student is told about a wrong answer."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.grading.comparison import Comparison
from automata_fmt.grading.grade import FIX, PLACE
from automata_fmt.grading.repair import AnyEdit, NewFinals, NewInitial
from automata_fmt.readers.expression.parser import Located
from automata_fmt.regex.tree import Node, postorder
from automata_fmt.text.escapes import display_width, visible
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.display import show_symbol
from automata_fmt.writers.expression.syntaxes import printer_for

_LOOKALIKES = "0Oo", "1lI|"


def word_hints(
    extra: Sequence[Sequence[str]], missing: Sequence[Sequence[str]], words: WordFormat
) -> list[str]:
    kinds = ("accepted", missing), ("rejected", extra)
    return [
        f"The word {words.show(found[0])} should be {verdict}."
        + (f" So should {', '.join(map(words.show, found[1:]))}." if len(found) > 1 else "")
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


def edit_hint(edit: AnyEdit, answer: Automaton, level: str) -> str:
    if isinstance(edit, NewInitial):
        if level == PLACE:
            return "Please look at which state is initial."
        return f"Make {visible(answer.name(edit.state))} the initial state."
    if isinstance(edit, NewFinals):
        if level == PLACE:
            return "No state is marked as final."
        return f"Make {', '.join(visible(answer.name(state)) for state in edit.states)} final."
    state, symbol, old, new = edit
    source, was, becomes = (visible(answer.name(q or 0)) for q in (state, old, new))
    if old is None and new is None:
        if level == PLACE:
            return f"Please look at whether {source} should be final."
        return f"Make {source} {'not ' if state in answer.finals else ''}final."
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


def expression_hints(fixed: Node, parts: Sequence[Node], located: Located, level: str) -> list[str]:
    """The fix is in the syntax that the student seems to use."""
    typed = "".join(place.text for place in located.places.values())
    if level == FIX:
        syntax = "textbook" if "+" in typed and "|" not in typed else "plain"
        return [f"Write {printer_for(syntax).write(fixed)}"]
    found = []
    for part in parts:
        places = [located.places[node] for node in postorder(part) if node in located.places]
        if on_line := [place.column for place in places if place.text == places[0].text]:
            found.append(_under(places[0].text, min(on_line), max(on_line)))
    return found


def _under(text: str, first: int, last: int) -> str:
    """The student's own line, with carets from the first letter of the part to the last."""
    before, part = (
        display_width(visible(piece)) for piece in (text[:first], text[first : last + 1])
    )
    title = f"Please look at column {first + 1} of your expression:"
    return f"{title}\n  {visible(text)}\n  {' ' * before}{'^' * part}"
