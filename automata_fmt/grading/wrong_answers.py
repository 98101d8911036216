"""The mark and the hints for an answer whose language is wrong."""

from collections.abc import Sequence

from automata_fmt.algorithms.building.renumber import share_alphabet
from automata_fmt.algorithms.decisions.properties import why_not_finite
from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.operations.complete import complete
from automata_fmt.automaton import Automaton
from automata_fmt.description.tree import Description
from automata_fmt.errors import LimitError, Warn
from automata_fmt.grading import hints, marks
from automata_fmt.grading.comparison import Comparison
from automata_fmt.grading.conditions import Conditions, in_words
from automata_fmt.grading.expression_repair import repair_expression
from automata_fmt.grading.grade import (
    FIX,
    NONE,
    PLACE,
    WRONG,
    Doubt,
    Effect,
    Grade,
    Hint,
    Note,
    Reason,
    Rule,
    note,
)
from automata_fmt.grading.language_key import language_id
from automata_fmt.grading.misconceptions import Misconceptions
from automata_fmt.grading.repair import MAX_EDITS, repair
from automata_fmt.grading.word_lists import lists_words
from automata_fmt.readers.evidence import Kind
from automata_fmt.readers.expression.parsed import Expressions
from automata_fmt.readers.expression.parser import parse_located
from automata_fmt.readers.language import Language
from automata_fmt.regex.judge import MAX_NODES
from automata_fmt.text.classes import SymbolIndex, has_class, member
from automata_fmt.text.options import Options
from automata_fmt.text.words import WordFormat

STEPS_FOR_A_MARK = 2_000_000  # the verdict is known by now, and a mark is not worth a long wait
MAX_FOREIGN_SYMBOLS = 64
MAX_TRANSITIONS = 10_000  # in the NFA of an expression to be repaired, which is built many times


class WrongAnswers:
    """`dfa` is the minimal complete DFA of the `given` reference."""

    def __init__(self, given: Automaton, dfa: Automaton, typed: Description | None) -> None:
        self._dfa = dfa
        self._is_infinite = bool(why_not_finite(dfa))
        self._conditions = Conditions(dfa, typed)
        self._misconceptions = Misconceptions(given, dfa, self._conditions.description)

    def grade(
        self, language: Language, mismatch: tuple[list[str], bool], level: str, options: Options
    ) -> Grade:
        """`mismatch` is a word that the answer gets wrong, and whether the answer accepts it."""
        answer, reference = share_alphabet(
            [language.automata[0].unlabelled(), self._dfa], options.budget
        )
        reference = complete(reference, options.budget)
        foreign = foreign_symbols(answer, self._dfa.alphabet)
        own = {n for n, symbol in enumerate(answer.alphabet) if symbol not in foreign}
        grade, comparison, shares = Grade(WRONG, ()), None, (0.0, 0.0)
        try:
            budget = options.budget.at_most(STEPS_FOR_A_MARK)
            minimal = minimize(determinize(answer, budget))
            grade = grade._replace(language=minimal, language_id=language_id(minimal))
            comparison = Comparison(answer, reference, own, budget)
            shares = comparison.shares_right()
        except LimitError:
            grade = grade.plus(doubts=[note(Doubt.MARK_CUT_SHORT)])
        advice = hints.pattern_hint(comparison) if comparison else []
        if answer.size == 1 or (comparison and comparison.is_complement):
            fact = "has one state" if answer.size == 1 else "is the complement"
            grade = grade.plus(Reason(Rule.NO_WORK, Effect.SETS, 0.0, (fact,)))
        else:
            is_trivial = bool(
                comparison and (comparison.accepts_nothing or comparison.accepts_everything)
            )
            edits, fixes = 0, list[Note]()
            if len(foreign) <= MAX_FOREIGN_SYMBOLS and not has_class(foreign):
                edits, fixes = _repair(language, answer, reference, is_trivial, level, options)
            by_words = marks.mark_by_words(*shares)
            grade = grade.plus(Reason(Rule.WORDS, Effect.EARNS, by_words, shares[::-1]))
            grade, special = self._marked(grade, language, answer, edits, options)
            advice = special or advice
            if edits == 1 or level == FIX or not grade.misconception:
                advice += dict.fromkeys(fixes)
        word, is_accepted = mismatch
        extra: list[Sequence[str]] = [word] if is_accepted else []
        missing: list[Sequence[str]] = [] if is_accepted else [word]
        if comparison:
            extra, missing = comparison.wrongly_accepted, comparison.wrongly_rejected
        if level in (PLACE, FIX):
            said = (
                in_words(grade.language, options.budget) if grade.language and not foreign else []
            )
            advice[:0] = said + (
                [] if grade.misconception else self._conditions.hints(extra, missing)
            )
        words = WordFormat(answer.alphabet)
        told = hints.word_hints(extra, missing, words)
        told += hints.lookalike_hints([s for s in foreign if len(s) == 1], self._dfa.alphabet)
        return grade._replace(
            wrongly_accepted=tuple(map(words.join, extra)),
            wrongly_rejected=tuple(map(words.join, missing)),
            hints=() if level == NONE else (*told, *(advice if level in (PLACE, FIX) else ())),
        )

    def _marked(
        self, grade: Grade, language: Language, answer: Automaton, edits: int, options: Options
    ) -> tuple[Grade, list[Note]]:
        """With the hint that goes with any special rule."""
        if edits:
            by_edits = marks.mark_by_edits(edits, self._dfa.size, len(self._dfa.alphabet))
            grade = grade.plus(Reason(Rule.EDITS, Effect.EARNS, by_edits, (edits,)))
        if self._is_infinite and grade.language and lists_words(language, grade.language, edits):
            listed = Reason(Rule.WORD_LIST, Effect.CAPS, marks.BEST_FOR_A_LIST)
            return grade.plus(listed), [note(Hint.FINITE)]
        is_drawn = language.kind is Kind.AUTOMATON
        named = self._misconceptions.named(answer, grade.language_id, is_drawn, options.budget)
        if named is None:
            return grade, []
        if edits != 1:
            mark = marks.mark_if_named(grade.score)
            grade = grade.plus(Reason(Rule.MISCONCEPTION, Effect.SETS, mark, (named.name,)))
        misread = [note(Hint.MISREAD, named.condition)] if named.condition else []
        hint = note(Hint.MISCONCEPTION, named.name, *named.symbols)
        return grade._replace(misconception=named.name), [hint, *misread]


def foreign_symbols(answer: Automaton, alphabet: Sequence[str]) -> set[str]:
    known = SymbolIndex(alphabet)
    return {symbol for symbol in answer.alphabet if known[member(symbol)] is None}


def _repair(
    language: Language,
    answer: Automaton,
    reference: Automaton,
    is_trivial: bool,
    level: str,
    options: Options,
) -> tuple[int, list[Note]]:
    """The number of edits, or 0 if no repair was found, and the hints for them."""
    content = language.document.content
    if language.document.notation.name in ("words", "description") or (
        is_trivial and language.kind is not Kind.AUTOMATON
    ):
        return 0, []
    if isinstance(content, Expressions):
        if content.parsed[0][0].weight > MAX_NODES or answer.transition_count > MAX_TRANSITIONS:
            return 0, []
        quiet = options._replace(warn=Warn(), syntax=content.syntax or options.syntax)
        located = parse_located(content.lines, quiet)
        found = repair_expression(located.root, reference, options.budget)
        return (len(found[1]), hints.expression_hints(*found, located, level)) if found else (0, [])
    edits = repair(answer, reference, 1 if is_trivial else MAX_EDITS) or []
    fixes = [hints.edit_hint(edit, answer, level) for edit in edits]
    if fixes and language.kind is Kind.GRAMMAR:
        fixes.insert(0, note(Hint.IN_GRAMMAR))
    return len(edits), fixes
