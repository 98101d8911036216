"""What a student is told about an answer.

The hints come from the findings, and not from the score. The rules only say what a slip is.
"""

from collections.abc import Collection, Iterator

from automata_fmt.description import variations
from automata_fmt.grading.edits.attempts import Attempt, AutomatonAttempt
from automata_fmt.grading.findings import misconceptions
from automata_fmt.grading.findings.record import Findings, Word
from automata_fmt.grading.model import FIX, NONE, PLACE
from automata_fmt.grading.rules import is_misconceived, slips
from automata_fmt.grading.words.conditions import accepted_words_hint
from automata_fmt.grading.words.edit_hints import edit_hints, own_syntax
from automata_fmt.grading.words.form_hints import fault_hint, first_wrong_cell
from automata_fmt.grading.words.paths import match_hints, path_hints
from automata_fmt.limits import Budget
from automata_fmt.locales.sentences import Message, sentence

_LOOKALIKES = "0Oo", "1lI|"
_MISCONCEPTIONS = {
    misconceptions.REVERSED: Message("Your answer accepts the right words reversed."),
    misconceptions.SWAPPED: Message("You have the symbols {first} and {second} swapped."),
    misconceptions.FLIPPED: Message(
        "Did you flip the final states of another automaton? That gives the complement only for a "
        "complete DFA."
    ),
    variations.CONTAINS: Message(
        "Your answer checks whether the word contains something, but the task asks otherwise."
    ),
    variations.BEGINS: Message(
        "Your answer checks whether the word begins with something, but the task asks otherwise."
    ),
    variations.ENDS: Message(
        "Your answer checks whether the word ends with something, but the task asks otherwise."
    ),
    variations.AT_LEAST: Message(
        "Your answer reads a count as 'at least', but the task means something else."
    ),
    variations.AT_MOST: Message(
        "Your answer reads a count as 'at most', but the task means something else."
    ),
    variations.EXACTLY: Message(
        "Your answer allows only one count, but the task allows others too."
    ),
    variations.OFF_BY_ONE: Message(
        "A count in your answer, or the number of times that it repeats a symbol, is off by one."
    ),
    variations.DROPPED: Message("Your answer leaves out one condition of the task."),
    variations.NEGATED: Message("Your answer has the opposite of one condition of the task."),
    variations.OR_FOR_AND: Message(
        "Your answer needs only one of the conditions, but the task needs all."
    ),
    variations.AND_FOR_OR: Message("Your answer needs all of the conditions, but one is enough."),
}
# Each pair has the sentence for one word, and that for several.
_SHOULD_ACCEPT = (
    Message("The word {word} should be accepted."),
    Message("The word {word} should be accepted. So should {others}."),
)
_SHOULD_REJECT = (
    Message("The word {word} should be rejected."),
    Message("The word {word} should be rejected. So should {others}."),
)


def hints_for(found: Findings, level: str, budget: Budget) -> Iterator[str]:
    if found.is_wrong and level != NONE:
        yield from _wrong_words(found)
        yield from _lookalikes(found)
    if found.is_wrong and level in (PLACE, FIX):
        yield from _in_the_terms_of_a_task(found)
        yield from _kind_of_error(found)
        if not found.cells:  # an edit that repairs the language may spoil a right cell
            yield from _where_to_look(found, level, budget)
    if found.cells:
        yield first_wrong_cell(found.cells, level)
        if found.cells.is_automaton and not found.cells.is_begun:
            yield sentence("Give a DFA in which each state has the name of its subset.")
    yield from map(fault_hint, found.faults)


def _wrong_words(found: Findings) -> Iterator[str]:
    kinds = (found.wrongly_rejected, _SHOULD_ACCEPT), (found.wrongly_accepted, _SHOULD_REJECT)
    for words, (for_one, for_several) in kinds:
        if words:
            word, *others = map(found.show, words)
            yield (for_several if others else for_one).fill(word=word, others=", ".join(others))


def _lookalikes(found: Findings) -> Iterator[str]:
    alphabet = set(found.alphabet) - found.foreign_symbols
    for letter in sorted(found.foreign_symbols):
        if len(letter) == 1 and (twin := _twin_of(letter, alphabet)):
            message = Message("You wrote {typed}; did you mean {meant}?")
            yield message.fill(typed=_sign_with_its_kind(letter), meant=_sign_with_its_kind(twin))


def _sign_with_its_kind(sign: str) -> str:
    message = Message("the digit {sign}") if sign.isdigit() else Message("the letter {sign}")
    return message.fill(sign=sign)


def _twin_of(letter: str, alphabet: Collection[str]) -> str:
    twins = next((group for group in _LOOKALIKES if letter in set(group)), [letter.swapcase()])
    return next((twin for twin in twins if twin in alphabet), "")


def _in_the_terms_of_a_task(found: Findings) -> Iterator[str]:
    if found.description:
        yield accepted_words_hint(found.description)
    if found.misjudged and not found.misconception:
        word, condition, is_met = found.misjudged
        if is_met:
            message = Message("The word {word} meets the condition '{condition}'.")
        else:
            message = Message("The word {word} fails the condition '{condition}'.")
        yield message.fill(word=word, condition=condition)


def _kind_of_error(found: Findings) -> Iterator[str]:
    if found.lists_words:
        yield sentence("Your answer has only finitely many words, but the language is infinite.")
    elif named := found.misconception:
        yield _MISCONCEPTIONS[named.name].fill(**dict(zip(["first", "second"], named.symbols)))
        if named.condition:
            yield sentence("Please read '{condition}' again.", condition=named.condition)
    elif not found.is_too_large:
        yield from _pattern_of_wrong_words(found)


def _pattern_of_wrong_words(found: Findings) -> Iterator[str]:
    extra, missing = found.wrongly_accepted, found.wrongly_rejected
    if found.is_complement:
        yield sentence("You have the wanted words and the others swapped: this is the complement.")
    elif found.accepts_nothing:
        yield sentence("Your answer accepts no word.")
    elif found.accepts_everything:
        yield sentence("Your answer accepts every word.")
    elif [*extra, *missing] == [()]:
        yield sentence("Your answer is right except for the empty word.")
    elif not extra:
        yield sentence("So far, every word that you accept is right, but some are missing.")
    elif not missing:
        yield sentence("You accept every word that you should, but others too.")


def _where_to_look(found: Findings, level: str, budget: Budget) -> Iterator[str]:
    """A place is named only for a slip, since other edits may give the language by accident."""
    is_credible = slips(found) and not is_misconceived(found)
    if found.attempt and found.score_with_plus_as_union != 1:
        hints = []
        if found.repair and (is_credible or level == FIX):
            hints = edit_hints(found.attempt, found.repair, level)
        shortest = min([*found.wrongly_accepted, *found.wrongly_rejected], key=len)
        yield from hints or _way_through(found.attempt, shortest, budget)
    if found.score_with_plus_as_union:
        yield sentence("In this course + means one or more. Write | for a choice.")


def _way_through(attempt: Attempt, word: Word, budget: Budget) -> list[str]:
    if isinstance(attempt, AutomatonAttempt):
        return [] if attempt.is_grammar else path_hints(attempt.automaton, word, budget)
    write = own_syntax(attempt.located, attempt.syntax)
    return match_hints(attempt.located.root, attempt.automaton, word, write, budget)
