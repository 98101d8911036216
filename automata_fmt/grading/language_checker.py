"""The checker for a question that asks for an automaton, a grammar or an expression.

It gathers the findings about an answer. `rules.py` makes the mark of them, and `words/` the hints.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from automata_fmt.algorithms.building.renumber import widen
from automata_fmt.algorithms.decisions.equivalence import first_mismatch
from automata_fmt.algorithms.decisions.properties import why_not_minimal
from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.operations.complete import complete
from automata_fmt.automaton import Automaton
from automata_fmt.description.tree import Description
from automata_fmt.errors import Code, Diagnostic, Error, InputError, Warn
from automata_fmt.grading.budget import STEPS_PER_BYTE, STEPS_PER_REFERENCE_TRANSITION, AnswerBudget
from automata_fmt.grading.edits.attempts import AutomatonRepair, Repair, operators_taken_out
from automata_fmt.grading.findings.other_readings import is_right_otherwise, with_plus_as_union
from automata_fmt.grading.findings.record import Findings, KnownAnswer
from automata_fmt.grading.findings.wrong_answers import WrongAnswers
from automata_fmt.grading.form.faults import Fault, faults_of, lasting
from automata_fmt.grading.form.kinds import WRONG_KIND
from automata_fmt.grading.form.progress import share_of_the_way
from automata_fmt.grading.form.subset_names import Cells, SubsetTable
from automata_fmt.grading.model import FIX, NONE, PLACE, RIGHT, UNMET, WRONG, Doubt, Grade, Note
from automata_fmt.grading.rules import (
    is_marked_by_progress,
    reasons_for,
    score_for,
    slips,
    spare_parts,
)
from automata_fmt.grading.settings import Settings
from automata_fmt.grading.words.doubts import doubts_of_findings, doubts_of_reading
from automata_fmt.grading.words.hints import hints_for
from automata_fmt.limits import MAX_ANSWER_STEPS, MAX_STATES, Budget
from automata_fmt.locales.sentences import sentence
from automata_fmt.readers.automata.sketch import without_stand_in
from automata_fmt.readers.description.described import Described
from automata_fmt.readers.evidence import Kind
from automata_fmt.readers.language import Language, read_language
from automata_fmt.text.classes import has_class
from automata_fmt.text.options import Options
from automata_fmt.text.words import WordFormat

UNMET_PREFIX = "unmet = "
_OTHER_NAMES = sentence("the reference is a grammar, whose NFA may have other names for its states")

# Tasks are set as descriptions, so to hand one in is no work unless it was asked for.
_UNASKED_DESCRIPTION = Findings(
    is_unasked_description=True,
    faults=(Fault("nfa, regex or grammar", WRONG_KIND[Kind.DESCRIPTION], is_of_kind=True),),
)


class LanguageChecker:
    """`known_answers` is keyed by the id of a language, or by an `unmet_id`."""

    def __init__(self, reference: Automaton, settings: Settings, budget: Budget) -> None:
        self.reference = widen(reference, settings.alphabet or (), budget)
        self.settings = settings
        self.dfa = complete(minimize(determinize(self.reference.unlabelled(), budget)), budget)
        symbols = self.reference.alphabet
        self.alphabet = None if has_class(symbols) else symbols or None
        self.description: Description | None = None  # where the reference was given as one
        self.is_from_a_grammar = False  # then we have named some states of the reference
        self.known_answers: dict[str, KnownAnswer] = {}

    @classmethod
    def of(cls, reference: Language, settings: Settings, budget: Budget) -> "LanguageChecker":
        if settings.subsets and reference.kind in (Kind.EXPRESSION, Kind.DESCRIPTION):
            raise InputError(
                "--subsets needs a reference whose states have names; give an automaton"
            )
        checker, content = (
            cls(reference.only_automaton(), settings, budget),
            reference.document.content,
        )
        checker.description = content.description if isinstance(content, Described) else None
        checker.is_from_a_grammar = reference.kind is Kind.GRAMMAR
        return checker

    def budget_for(self, data: bytes) -> Budget:
        max_states, max_steps = self.settings.max_states, self.settings.max_steps
        if max_steps is None and max_states > MAX_STATES:
            return Budget(max_states)
        honest_work = len(data) * STEPS_PER_BYTE
        honest_work += self.dfa.transition_count * STEPS_PER_REFERENCE_TRANSITION
        base = MAX_ANSWER_STEPS if max_steps is None else max_steps
        return AnswerBudget(max_states, base + honest_work)

    def check(self, data: bytes | str, options: Options) -> Grade:
        warnings: list[Diagnostic] = []
        report = options.warn.report

        def remember(warning: Diagnostic) -> None:
            report(warning)
            warnings.append(warning)

        options = options._replace(
            warn=Warn(remember), alphabet=self.alphabet, commas=True, may_lack_marks=True
        )
        language = read_language(data, options)
        if language.kind is Kind.DESCRIPTION and "description" not in self.settings.kind:
            return self._grade(_UNASKED_DESCRIPTION, options.budget)
        found = self._findings(data, language, options)
        grade = self._grade(found, options.budget)
        if grade.verdict == RIGHT:
            return grade
        if found.cells and self.is_from_a_grammar:
            grade = grade.plus(doubts=[Note(Doubt.ASSUMPTION, _OTHER_NAMES)])
        if found.has_plus_as_union:
            warnings = [warning for warning in warnings if warning.code is not Code.PLUS]
        shown = warnings if grade.verdict == WRONG and self.settings.hints != NONE else []
        return grade.plus(
            hints=[sentence("Note: {problem}", problem=each.located(flags=())) for each in shown],
            doubts=doubts_of_reading(language.automata[0], self.dfa.alphabet, warnings),
        )

    def unmet(self, language: Language, budget: Budget, excused: Sequence[str] = ()) -> list[Fault]:
        if not (self.settings.kind or self.settings.require):
            return []
        answer = widen(language.automata[0], self.dfa.alphabet, budget).unlabelled()
        return faults_of(language, answer, self.settings, excused)

    def _grade(self, found: Findings, budget: Budget) -> Grade:
        verdict = WRONG if found.is_wrong else UNMET if found.faults or found.cells else RIGHT
        unmet = ""
        if verdict == UNMET:
            unmet = found.faults[0].asked if found.faults else "subsets"
            found = replace(found, known_fault=self.known_answers.get(UNMET_PREFIX + unmet))
        found = replace(found, known_answer=self.known_answers.get(found.language_id))
        words = WordFormat(found.alphabet)
        return Grade(
            verdict,
            reasons_for(found, self.settings),
            tuple(hints_for(found, self.settings.hints, budget)),
            tuple(doubts_of_findings(found)),
            tuple(map(words.join, found.wrongly_accepted)),
            tuple(map(words.join, found.wrongly_rejected)),
            found.misconception.name if found.misconception else "",
            found.language,
            found.language_id,
            unmet,
            tuple(
                known.hint
                for known in (found.known_fault, found.known_answer)
                if known and known.hint
            ),
        )

    def _findings(self, data: bytes | str, language: Language, options: Options) -> Findings:
        found = self._of_language(data, language, options)
        if found.is_wrong:
            found = self._with_plus_as_union(found, language, options)
            if self.settings.hints in (PLACE, FIX):
                found = self._wrong_answers.with_description(found)
        language = language._replace(automata=[without_stand_in(language.automata[0])])
        if self.settings.subsets:
            found = replace(found, cells=self._cells(data, language, options))
        return self._with_requirements(found, language, options.budget)

    def _of_language(self, data: bytes | str, language: Language, options: Options) -> Findings:
        mismatch = first_mismatch(language.only_automaton(), self.dfa, options.budget)
        if mismatch is None:
            return Findings(is_right=True)
        if is_right_otherwise(data, language, self.dfa, options):
            doubt = Doubt.OTHER_PLUS if language.kind is Kind.EXPRESSION else Doubt.OTHER_QUOTES
            return Findings(is_right=True, is_right_only_by=doubt)
        found = self._wrong_answers.findings(language, mismatch, options)
        if is_marked_by_progress(found, self.settings):
            return self._wrong_answers.with_progress(found, spare_parts(found), options.budget)
        return found

    @cached_property
    def _wrong_answers(self) -> WrongAnswers:
        return WrongAnswers(self.dfa, self.description)

    def _with_plus_as_union(
        self, found: Findings, language: Language, options: Options
    ) -> Findings:
        """The other reading is used only where it helps. It costs if the syntax rules it out."""
        if options.syntax is None and found.language_id in self.known_answers:
            return found  # the teacher has marked it as it was read
        if reading := with_plus_as_union(language, options):
            text, other = reading
            with suppress(Error):
                meant = self._of_language(text, read_language(text, other), other)
                if options.syntax is None:
                    return max(found, replace(meant, has_plus_as_union=True), key=self._score)
                both = replace(found, score_with_plus_as_union=self._score(meant))
                return both if meant.is_right else max(found, both, key=self._score)
        return found

    def _score(self, found: Findings) -> float:
        return score_for(found, self.settings)

    def _cells(self, data: bytes | str, language: Language, options: Options) -> Cells | None:
        """None for a right table. In a JFLAP file, the subsets may be the names or the labels."""
        if language.kind is not Kind.AUTOMATON:
            return Cells([(WRONG_KIND[language.kind], "")], is_automaton=False)
        readings = [language.automata[0]]
        if language.document.notation.name == "jflap":
            by_labels = options._replace(warn=Warn(), labels_are_names=True)
            readings.append(without_stand_in(read_language(data, by_labels).automata[0]))
        tables = [
            SubsetTable(reading.unlabelled(), self.reference, options.budget).cells()
            for reading in readings
        ]
        if not all(table.mistakes for table in tables):
            return None
        return max(tables, key=lambda table: self._score(Findings(cells=table)))

    def _with_requirements(self, found: Findings, language: Language, budget: Budget) -> Findings:
        """A slip has its own price, so the requirements are judged after its repair."""
        found = replace(found, faults=self.unmet(language, budget))
        if found.repair and slips(found):
            repair, faults = self._best_repair(found.repair, found, language, budget)
            found = replace(found, repair=repair, faults=faults)
            language = self._repaired(language, repair)
        # A changed transition can make the given DFA minimal by accident, with no states merged.
        if self.settings.given and (found.faults or (found.is_wrong and self._asks_for_merges)):
            return replace(found, share_of_the_way=self._share_of_the_way(language, budget))
        return found

    def _best_repair(
        self, first: Repair, found: Findings, language: Language, budget: Budget
    ) -> tuple[Repair, list[Fault]]:
        """The one that leaves the fewest faults, and those faults."""
        if not found.faults:
            return first, []
        excused = operators_taken_out(found.attempt, first)
        outcomes = [
            (repair, self.unmet(self._repaired(language, repair), budget, excused))
            for repair in (first, *self._wrong_answers.other_repairs(found, budget))
        ]
        repair, faults = min(outcomes, key=lambda outcome: len(outcome[1]))
        return repair, lasting(found.faults, faults)

    def _repaired(self, language: Language, repair: Repair) -> Language:
        fixed = repair.fixed if isinstance(repair, AutomatonRepair) else self.dfa
        return language._replace(automata=[fixed])

    @cached_property
    def _asks_for_merges(self) -> bool:
        is_minimisation = any(each.text == "minimal" for each in self.settings.require)
        return is_minimisation and bool(why_not_minimal(self.reference))

    def _share_of_the_way(self, language: Language, budget: Budget) -> float:
        if language.kind is not Kind.AUTOMATON:
            return 0.0
        goals = [*self.settings.kind, *(requirement.text for requirement in self.settings.require)]
        answer = widen(language.automata[0], self.dfa.alphabet, budget)
        goal = self.dfa if self.reference.is_complete else minimize(self.dfa)
        return share_of_the_way(self.reference, answer, goals, goal.size)


def unmet_id(grade: Grade) -> str:
    """For an answer with the right language, the first requirement that it fails, or else ""."""
    return UNMET_PREFIX + grade.unmet if grade.unmet else ""
