"""The mark and the hints for an answer whose language is wrong."""

from collections.abc import Sequence
from contextlib import suppress

from automata_fmt.algorithms.building.renumber import share_alphabet
from automata_fmt.algorithms.decisions.properties import why_not_finite
from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.operations.complete import complete
from automata_fmt.automaton import Automaton
from automata_fmt.errors import LimitError, Warn
from automata_fmt.grading import hints, marks
from automata_fmt.grading.comparison import Comparison
from automata_fmt.grading.expression_repair import repair_expression
from automata_fmt.grading.grade import FIX, NONE, PLACE, WRONG, Grade
from automata_fmt.grading.misconceptions import Misconceptions
from automata_fmt.grading.repair import MAX_EDITS, repair
from automata_fmt.grading.word_lists import lists_words
from automata_fmt.readers.expression.parser import parse_located
from automata_fmt.readers.language import Language
from automata_fmt.readers.notations import Kind
from automata_fmt.regex.judge import MAX_NODES
from automata_fmt.text.classes import SymbolIndex, member
from automata_fmt.text.options import Options
from automata_fmt.text.words import WordFormat

STEPS_FOR_A_MARK = 4_000_000  # the verdict is known by now, and a mark is not worth a long wait


class WrongAnswers:
    """`dfa` is the minimal complete DFA of the `given` reference."""

    def __init__(self, given: Automaton, dfa: Automaton) -> None:
        self._dfa = dfa
        self._is_infinite = bool(why_not_finite(dfa))
        self._misconceptions = Misconceptions(given, dfa)

    def grade(
        self, language: Language, mismatch: tuple[list[str], bool], level: str, options: Options
    ) -> Grade:
        """`mismatch` is a word that the answer gets wrong, and whether the answer accepts it."""
        answer, reference = share_alphabet(
            [language.automata[0].unlabelled(), self._dfa], options.budget
        )
        reference = complete(reference, options.budget)
        known = SymbolIndex(self._dfa.alphabet)
        own = {n for n, symbol in enumerate(answer.alphabet) if known[member(symbol)] is not None}
        grade, comparison, by_words = Grade(WRONG), None, 0.0
        with suppress(LimitError):
            budget = options.budget.at_most(STEPS_FOR_A_MARK)
            grade.language = minimize(determinize(answer, budget))
            comparison = Comparison(answer, reference, own, budget)
            by_words = marks.mark_by_words(*comparison.shares_right())
        advice = hints.pattern_hint(comparison) if comparison else []
        if answer.size > 1 and not (comparison and comparison.is_complement):
            is_trivial = bool(
                comparison and (comparison.accepts_nothing or comparison.accepts_everything)
            )
            edits, fixes = _repair(language, answer, reference, is_trivial, level, options)
            advice = self._mark(grade, language, answer, by_words, edits) or advice
            advice += (
                list(dict.fromkeys(fixes))
                if edits == 1 or level == FIX or not grade.misconception
                else []
            )
        word, is_accepted = mismatch
        extra: list[Sequence[str]] = [word] if is_accepted else []
        missing: list[Sequence[str]] = [] if is_accepted else [word]
        if comparison:
            extra, missing = comparison.wrongly_accepted, comparison.wrongly_rejected
        words = WordFormat(answer.alphabet)
        grade.wrongly_accepted, grade.wrongly_rejected = (
            list(map(words.join, extra)),
            list(map(words.join, missing)),
        )
        if level != NONE:
            unlisted = [s for n, s in enumerate(answer.alphabet) if n not in own and len(s) == 1]
            grade.hints += hints.word_hints(extra, missing, words)
            grade.hints += hints.lookalike_hints(unlisted, self._dfa.alphabet)
        if level in (PLACE, FIX):
            grade.hints += advice
        return grade

    def _mark(
        self, grade: Grade, language: Language, answer: Automaton, by_words: float, edits: int
    ) -> list[str]:
        """Sets the score, and returns the hint that goes with any special rule."""
        by_edits = (
            marks.mark_by_edits(edits, self._dfa.size, len(self._dfa.alphabet)) if edits else 0.0
        )
        grade.score = max(by_words, by_edits)
        if self._is_infinite and grade.language and lists_words(language, grade.language, edits):
            grade.score = min(grade.score, marks.BEST_FOR_A_LIST)
            return ["Your answer has only finitely many words, but the language has no end."]
        named = self._misconceptions.named(answer, grade.language, language.kind is Kind.AUTOMATON)
        if named is None:
            return []
        grade.misconception = named.name
        if edits != 1:
            grade.score = marks.mark_if_named(grade.score)
        return [named.hint]


def _repair(
    language: Language,
    answer: Automaton,
    reference: Automaton,
    is_trivial: bool,
    level: str,
    options: Options,
) -> tuple[int, list[str]]:
    """The number of edits, or 0 if no repair was found, and the hints for them."""
    content = language.document.content
    if language.document.notation.names == "words" or (
        is_trivial and language.kind is not Kind.AUTOMATON
    ):
        return 0, []
    if language.kind is Kind.EXPRESSION:
        if content.parsed[0][0].weight > MAX_NODES:
            return 0, []
        quiet = options._replace(warn=Warn(), syntax=content.syntax or options.syntax)
        located = parse_located(content.lines, quiet)
        found = repair_expression(located.root, reference)
        return (len(found[1]), hints.expression_hints(*found, located, level)) if found else (0, [])
    edits = repair(answer, reference, 1 if is_trivial else MAX_EDITS) or []
    fixes = [hints.edit_hint(edit, answer, level) for edit in edits]
    if fixes and language.kind is Kind.GRAMMAR:
        fixes.insert(0, "In the automaton that aut-read makes of your grammar:")
    return len(edits), fixes
