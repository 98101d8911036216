"""An exercise: the reference, what else is required, and how one answer is graded."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

from automata_fmt.algorithms.building.renumber import widen
from automata_fmt.algorithms.decisions.equivalence import first_mismatch
from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.operations.complete import complete
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Diagnostic, Error, Warn
from automata_fmt.grading.grade import FIX, NONE, PLACE, RIGHT, UNMET, WRONG, Grade
from automata_fmt.grading.kinds import kind_fault
from automata_fmt.grading.language_key import LanguageKey, language_key
from automata_fmt.grading.requirements import Requirement
from automata_fmt.grading.subset_names import SubsetTable
from automata_fmt.grading.wrong_answers import WrongAnswers
from automata_fmt.limits import Budget
from automata_fmt.readers.language import Language, read_language
from automata_fmt.readers.notations import Kind
from automata_fmt.text.classes import has_class
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import QUOTE_PAIRS

DEFAULT_PENALTY = 0.5


class Exercise:
    """Nothing but the language is required, until the caller sets the attributes."""

    def __init__(self, reference: Automaton, budget: Budget) -> None:
        self.reference = reference
        self._dfa = complete(minimize(determinize(reference.unlabelled(), budget)), budget)
        self.alphabet = None if has_class(reference.alphabet) else reference.alphabet or None
        self.kinds: Sequence[str] = ()
        self.requirements: Sequence[Requirement] = ()
        self.wants_subsets = False
        self.is_given = False  # students have the reference, so its language alone is no work
        self.known_answers: dict[LanguageKey, tuple[float, str]] = {}  # the score and the hint
        self.penalty = DEFAULT_PENALTY
        self.hint_level = PLACE

    def grade(self, data: bytes | str, settled: Options) -> Grade:
        """The reader's warnings become hints, where the answer is wrong and hints are wanted."""
        remarks: list[str] = []

        def remark(warning: Diagnostic) -> None:
            settled.warn.report(warning)
            remarks.append(f"Note: {warning.located(flags=())}")

        budget = settled.budget
        options = settled._replace(
            warn=Warn(remark), alphabet=self.alphabet, commas=True, may_lack_finals=True
        )
        language = read_language(data, options)
        mismatch = first_mismatch(language.only_automaton(), self._dfa, budget)
        grade = Grade(RIGHT, 1.0)
        if mismatch and self._is_right_otherwise(data, language, options):
            sign = "'+'" if language.kind is Kind.EXPRESSION else "quotes"
            grade.review = f"it is right only under the less likely meaning of its {sign}"
        elif mismatch:
            grade = self._wrong_answers.grade(language, mismatch, self.hint_level, options)
            grade.hints += remarks if self.hint_level != NONE else []
            if grade.language and (known := self.known_answers.get(language_key(grade.language))):
                grade.score = known[0]
                grade.hints[:0] = filter(None, [known[1]])
                return grade
        if self.wants_subsets:
            self._mark_subsets(grade, language, budget)
        if faults := self.unmet(language, budget):
            is_handed_back = self.is_given and grade.verdict == RIGHT
            grade.verdict = WRONG if grade.verdict == WRONG else UNMET
            grade.score *= 0 if is_handed_back else 1 - self.penalty
            grade.hints += faults
        grade.score = round(grade.score, 4)
        return grade

    @cached_property
    def _wrong_answers(self) -> WrongAnswers:
        return WrongAnswers(self.reference.unlabelled(), self._dfa)

    def _mark_subsets(self, grade: Grade, language: Language, budget: Budget) -> None:
        table = SubsetTable(language.automata[0].unlabelled(), self.reference, budget)
        is_drawn = language.kind is Kind.AUTOMATON
        if table.mistakes or not is_drawn:
            grade.verdict = WRONG if grade.verdict == WRONG else UNMET
            grade.score = table.mark() if is_drawn else 0.0
            problem, right = (
                table.mistakes[0] if is_drawn else (f"this is {language.kind.value}", "")
            )
            if self.hint_level == NONE:
                problem = "some state is misnamed"
            fix = f"; write {right}" if right and self.hint_level == FIX else ""
            grade.hints.append(f"In the subset construction, {problem}{fix}.")

    def _is_right_otherwise(self, data: bytes | str, language: Language, options: Options) -> bool:
        """A + and a pair of quotes have two meanings. An answer may be right by either."""
        quiet = options._replace(warn=Warn())
        others: list[tuple[bytes | str, Options]] = []
        if language.document.notation.names == "regex" and not options.syntax:
            lines = language.document.content.lines
            typed = "\n".join(f"{name} = {text}" if name else text for name, text, _ in lines)
            for syntax in ("textbook", "posix") if "+" in typed else ():
                others.append((typed, quiet._replace(syntax=syntax, notation="regex")))
        elif language.kind is Kind.GRAMMAR and not QUOTE_PAIRS.keys().isdisjoint(
            self.alphabet or ()
        ):
            others.append((data, quiet._replace(quotes_are_letters=True)))
        for text, other in others:
            with suppress(Error):
                answer = read_language(text, other).only_automaton()
                if first_mismatch(answer, self._dfa, options.budget) is None:
                    return True
        return False

    def unmet(self, language: Language, budget: Budget) -> list[str]:
        if not (self.kinds or self.requirements):
            return []
        answer = widen(language.automata[0], self._dfa.alphabet, budget).unlabelled()
        faults = []
        if self.kinds and (fault := kind_fault(language, self.kinds)):
            faults.append(f"The answer must be of the kind {' or '.join(self.kinds)}, but {fault}.")
        for requirement in self.requirements:
            if language.kind is Kind.AUTOMATON or requirement.is_of_language:
                fault = requirement.fault(answer)
            else:  # it does not apply to a kind that the exercise allows by name
                fault = "" if self.kinds else f"this is {language.kind.value}, not an automaton"
            if fault:
                faults.append(f"The requirement {cite(requirement.text)} is not met: {fault}.")
        return faults
