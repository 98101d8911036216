"""The searches that find the facts about an answer whose language is wrong."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from automata_fmt.algorithms.building.renumber import share_alphabet, widen
from automata_fmt.algorithms.decisions.properties import why_not_finite
from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.operations.complete import complete
from automata_fmt.automaton import Automaton
from automata_fmt.description.tree import Description
from automata_fmt.errors import LimitError
from automata_fmt.grading.edits.attempts import (
    AutomatonAttempt,
    AutomatonRepair,
    ExpressionAttempt,
    Repair,
    attempt_of,
)
from automata_fmt.grading.edits.automaton_edits import Edit
from automata_fmt.grading.edits.expression_repair import ExpressionRepair
from automata_fmt.grading.edits.near_misses import ROUNDS
from automata_fmt.grading.edits.sample import Sample
from automata_fmt.grading.findings.comparison import Comparison
from automata_fmt.grading.findings.conditions import Conditions, described
from automata_fmt.grading.findings.misconceptions import Misconceptions
from automata_fmt.grading.findings.record import Findings
from automata_fmt.grading.findings.word_lists import is_only_dots, lacks_a_repeat, lists_words
from automata_fmt.grading.language_key import language_id
from automata_fmt.limits import Budget
from automata_fmt.readers.evidence import Kind
from automata_fmt.readers.language import Language
from automata_fmt.text.classes import SymbolIndex, has_class, member
from automata_fmt.text.options import Options

STEPS_FOR_A_MARK = 2_000_000  # the verdict is known by now, and a mark is not worth a long wait
MAX_FOREIGN_SYMBOLS = 64
MAX_SAMPLED_TRANSITIONS = 2_000


class WrongAnswers:
    """`dfa` is the minimal complete DFA of the reference.

    The further searches have methods of their own, to be called where their result is needed.
    """

    def __init__(self, dfa: Automaton, typed: Description | None) -> None:
        self._dfa = dfa
        self._is_infinite = bool(why_not_finite(dfa))
        self._needed_states = minimize(dfa).size
        self._descriptions: dict[str, Description | None] = {}  # many students share a language
        self._conditions = Conditions(dfa, typed)
        self._misconceptions = Misconceptions(dfa, self._conditions.description)

    def findings(
        self, language: Language, mismatch: tuple[list[str], bool], options: Options
    ) -> Findings:
        """`mismatch` is a word that the answer gets wrong, and whether the answer accepts it."""
        answer, reference = share_alphabet(
            [language.automata[0].unlabelled(), self._dfa], options.budget
        )
        reference = complete(reference, options.budget)
        word, is_accepted = mismatch
        found = Findings(
            is_wrong=True,
            alphabet=answer.alphabet,
            foreign_symbols=foreign_symbols(answer, self._dfa.alphabet),
            wrongly_accepted=[word] if is_accepted else [],
            wrongly_rejected=[] if is_accepted else [word],
            has_one_state=answer.size == 1,
            is_only_dots=is_only_dots(language),
        )
        found = self._with_comparison(found, answer, reference, options.budget)
        if found.has_one_state or found.is_only_dots:
            return found
        found = _with_repair(found, language, answer, reference, options)
        if found.attempt:
            found = replace(found, size=found.attempt.size(self._needed_states))
        if found.is_complement:  # it is no misconception, even where it swaps two symbols too
            return found
        return self._with_pattern(found, language, answer, options.budget)

    def with_progress(self, found: Findings, most_edits: int, budget: Budget) -> Findings:
        """Adds how near the edits that help most bring the answer, which gets only so many."""
        is_reached = 0 < found.edits <= most_edits
        rounds = found.edits - 1 if is_reached else min(most_edits, ROUNDS)
        shares = []
        if rounds and found.attempt and self._sample:
            reference = self._reference_for(found, budget)
            shares = found.attempt.near_misses(reference, self._sample, rounds)
        best = max([found.agreement, *shares])
        shares += [best] * (rounds - len(shares))
        shares += [1.0 if is_reached else best] * (ROUNDS - rounds)
        return replace(found, agreement_after_edits=[max(0.0, share) for share in shares])

    def with_description(self, found: Findings) -> Findings:
        """Adds what can be said of the answer in the terms of a task."""
        misjudged = self._conditions.misjudged(found.wrongly_accepted, found.wrongly_rejected)
        if found.foreign_symbols or found.language is None or found.language.size == 1:
            return replace(found, misjudged=misjudged)
        if found.language_id not in self._descriptions:
            self._descriptions[found.language_id] = described(found.language, Budget())
        description = self._descriptions[found.language_id]
        return replace(found, misjudged=misjudged, description=description)

    def other_repairs(self, found: Findings, budget: Budget) -> Iterator[Repair]:
        """One slip in an automaton can often be mended in several ways."""
        if found.edits == 1 and isinstance(found.attempt, AutomatonAttempt):
            yield from found.attempt.single_repairs(self._reference_for(found, budget))

    def _reference_for(self, found: Findings, budget: Budget) -> Automaton:
        return complete(widen(self._dfa, found.alphabet, budget), budget)

    def _with_comparison(
        self, found: Findings, answer: Automaton, reference: Automaton, budget: Budget
    ) -> Findings:
        budget = budget.at_most(STEPS_FOR_A_MARK)
        own = {n for n, symbol in enumerate(answer.alphabet) if symbol not in found.foreign_symbols}
        try:
            minimal = minimize(determinize(answer, budget))
            found = replace(found, language=minimal, language_id=language_id(minimal))
            comparison = Comparison(answer, reference, own, budget)
            found = replace(
                found,
                wrongly_accepted=comparison.wrongly_accepted,
                wrongly_rejected=comparison.wrongly_rejected,
                all_wrong_words=comparison.all_wrong_words() if self._is_infinite else (),
                is_complement=comparison.is_complement,
                accepts_nothing=comparison.accepts_nothing,
                accepts_everything=comparison.accepts_everything,
            )
            return replace(found, agreement=comparison.agreement())
        except LimitError:
            return replace(found, is_too_large=True)

    def _with_pattern(
        self, found: Findings, language: Language, answer: Automaton, budget: Budget
    ) -> Findings:
        """Adds whether it is a list of words, or else shows a misconception."""
        found = replace(found, lacks_a_repeat=self._is_infinite and lacks_a_repeat(language))
        minimal = found.language
        if self._is_infinite and minimal and lists_words(language, minimal, found.edits):
            return replace(found, lists_words=True)
        is_otherwise_explained = found.accepts_nothing or _lacks_only_loops(found.repair)
        may_be_flipped = language.kind is Kind.AUTOMATON and not is_otherwise_explained
        named = self._misconceptions.named(answer, found.language_id, may_be_flipped, budget)
        return replace(found, misconception=named)

    @cached_property
    def _sample(self) -> Sample | None:
        is_small = self._dfa.transition_count <= MAX_SAMPLED_TRANSITIONS
        return Sample(self._dfa) if is_small and not has_class(self._dfa.alphabet) else None


def _with_repair(
    found: Findings, language: Language, answer: Automaton, reference: Automaton, options: Options
) -> Findings:
    foreign = found.foreign_symbols
    is_plain = len(foreign) <= MAX_FOREIGN_SYMBOLS and not has_class(foreign)
    attempt = attempt_of(language, answer, options) if is_plain else None
    if attempt is None:
        return found
    repair = attempt.repair(reference, found.accepts_all_or_none, options.budget)
    if isinstance(attempt, ExpressionAttempt) and isinstance(repair, ExpressionRepair):
        found = replace(found, keeps_its_letters=attempt.keeps_its_letters(repair, foreign))
    return replace(found, attempt=attempt, parts=attempt.parts, repair=repair)


def _lacks_only_loops(repair: Repair | None) -> bool:
    """To forget the loops of a final state gives the same language as to flip a partial DFA."""
    return isinstance(repair, AutomatonRepair) and all(
        isinstance(edit, Edit) and edit.old is None and edit.new == edit.state
        for edit in repair.edits
    )


def foreign_symbols(answer: Automaton, alphabet: Sequence[str]) -> frozenset[str]:
    known = SymbolIndex(alphabet)
    return frozenset(symbol for symbol in answer.alphabet if known[member(symbol)] is None)
