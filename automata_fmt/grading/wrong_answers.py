"""The mark and the hints for an answer whose language is wrong."""

from __future__ import annotations

from automata_fmt.algorithms.building.renumber import share_alphabet
from automata_fmt.algorithms.operations.complete import complete
from automata_fmt.automaton import Automaton
from automata_fmt.grading import hints, marks
from automata_fmt.grading.comparison import Comparison
from automata_fmt.grading.expression_repair import repair_expression
from automata_fmt.grading.grade import FIX, NONE, PLACE, WRONG, Grade
from automata_fmt.grading.repair import MAX_EDITS, repair
from automata_fmt.limits import Budget
from automata_fmt.readers.language import Language
from automata_fmt.readers.notations import Kind
from automata_fmt.text.classes import SymbolIndex, member
from automata_fmt.text.words import WordFormat


def grade_wrong(language: Language, dfa: Automaton, level: str, budget: Budget) -> Grade:
    """`dfa` is the minimal complete DFA of the reference."""
    answer, reference = share_alphabet([language.automata[0].unlabelled(), dfa], budget)
    reference = complete(reference, budget)
    known = SymbolIndex(dfa.alphabet)
    own = {n for n, symbol in enumerate(answer.alphabet) if known[member(symbol)] is not None}
    comparison = Comparison(answer, reference, own, budget)
    grade = Grade(WRONG)
    fixes: list[str] = []
    is_trivial = comparison.accepts_nothing or comparison.accepts_everything
    is_drawn = language.kind is Kind.AUTOMATON
    if not (comparison.is_complement or answer.size == 1 or (is_trivial and not is_drawn)):
        edits, fixes = _repair(language, answer, reference, 1 if is_trivial else MAX_EDITS, level)
        grade.score = marks.mark_by_words(*comparison.shares_right())
        if edits:
            sizes = dfa.size, len(dfa.alphabet)
            grade.score = max(grade.score, marks.mark_by_edits(edits, *sizes))
    words = WordFormat(answer.alphabet)
    grade.wrongly_accepted = list(map(words.join, comparison.wrongly_accepted))
    grade.wrongly_rejected = list(map(words.join, comparison.wrongly_rejected))
    if level != NONE:
        unlisteds = [s for n, s in enumerate(answer.alphabet) if n not in own and len(s) == 1]
        grade.hints += hints.word_hints(comparison, words)
        grade.hints += hints.lookalike_hints(unlisteds, dfa.alphabet)
    if level in (PLACE, FIX):
        grade.hints += hints.pattern_hint(comparison) + list(dict.fromkeys(fixes))
    return grade


def _repair(
    language: Language, answer: Automaton, reference: Automaton, most: int, level: str
) -> tuple[int, list[str]]:
    """The number of edits, or 0 if no repair was found, and the hints for them."""
    if language.kind is Kind.EXPRESSION:
        expressions = language.document.content
        found = repair_expression(expressions.parsed[0][0], reference)
        if found is None:
            return 0, []
        return len(found[1]), hints.expression_hints(*found, expressions.lines[-1].text, level)
    edits = (language.document.notation.names != "words" and repair(answer, reference, most)) or []
    fixes = [hints.edit_hint(edit, answer, level) for edit in edits]
    if fixes and language.kind is Kind.GRAMMAR:
        fixes.insert(0, "In the automaton that aut-read makes of your grammar:")
    return len(edits), fixes
