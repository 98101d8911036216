"""An exercise: the reference, what else is required, and how one answer is graded."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from automata_fmt.algorithms.building.renumber import widen
from automata_fmt.algorithms.decisions.equivalence import first_mismatch
from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.operations.complete import complete
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Diagnostic, InputError, Warn
from automata_fmt.grading.grade import FIX, NONE, PLACE, RIGHT, UNMET, WRONG, Grade
from automata_fmt.grading.kinds import kind_fault
from automata_fmt.grading.requirements import Requirement
from automata_fmt.grading.subset_names import first_wrong_cell
from automata_fmt.grading.wrong_answers import grade_wrong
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
        self._given = reference
        self._dfa = complete(minimize(determinize(reference.unlabelled(), budget)), budget)
        self.alphabet = None if has_class(reference.alphabet) else reference.alphabet or None
        self.kinds: Sequence[str] = ()
        self.requirements: Sequence[Requirement] = ()
        self.wants_subsets = False
        self.penalty = DEFAULT_PENALTY
        self.hint_level = PLACE

    def grade(self, data: bytes | str, settled: Options) -> Grade:
        """The reader's warnings become hints, where the answer is wrong and hints are wanted."""
        remarks: list[str] = []

        def remark(warning: Diagnostic) -> None:
            settled.warn.report(warning)
            remarks.append(f"Note: {warning.located(flags=())}")

        budget = settled.budget
        options = settled._replace(warn=Warn(remark), alphabet=self.alphabet, commas=True)
        language = read_language(data, options)
        if self._is_right(language, budget) or self._is_right_otherwise(data, language, options):
            grade = Grade(RIGHT, 1.0)
        else:
            grade = grade_wrong(language, self._dfa, self.hint_level, budget)
            grade.hints += remarks if self.hint_level != NONE else []
        if faults := self._unmet(language, budget):
            grade.verdict = UNMET if grade.verdict == RIGHT else WRONG
            grade.score *= 1 - self.penalty
            grade.hints += faults
        grade.score = round(grade.score, 4)
        return grade

    def _is_right(self, language: Language, budget: Budget) -> bool:
        return first_mismatch(language.only_automaton(), self._dfa, budget) is None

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
            with suppress(InputError):
                if self._is_right(read_language(text, other), options.budget):
                    return True
        return False

    def _unmet(self, language: Language, budget: Budget) -> list[str]:
        if not (self.kinds or self.requirements or self.wants_subsets):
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
        if self.wants_subsets:
            if cell := first_wrong_cell(answer, self._given, budget):
                problem = "some state is misnamed" if self.hint_level == NONE else cell[0]
                fix = f"; write {cell[1]}" * bool(cell[1] and self.hint_level == FIX)
                faults.append(f"In the subset construction, {problem}{fix}.")
        return faults
