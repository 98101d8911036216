"""An exercise: the reference, what else is required, and how one answer is graded."""

from __future__ import annotations

from collections.abc import Sequence

from automata_fmt.algorithms.building.renumber import widen
from automata_fmt.algorithms.decisions.equivalence import first_mismatch
from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.operations.complete import complete
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Error, InputError
from automata_fmt.grading.grade import MEND, NONE, PLACE, RIGHT, UNMET, WRONG, Grade
from automata_fmt.grading.kinds import kind_fault
from automata_fmt.grading.requirements import Requirement
from automata_fmt.grading.subset_names import first_wrong_cell
from automata_fmt.grading.wrong_answers import grade_wrong
from automata_fmt.limits import Budget
from automata_fmt.readers.notations import FORMS, Language
from automata_fmt.text.classes import has_class
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Reading

DEFAULT_PENALTY = 0.5


def only_automaton(language: Language) -> Automaton:
    if len(language.automata) > 1:
        raise InputError(f"this holds {len(language.automata)} automata or expressions; give one")
    return language.automata[0]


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

    def grade(self, text: str, settled: Reading) -> Grade:
        """The reader's warnings become hints, where the answer is wrong and hints are wanted."""
        remarks: list[str] = []

        def remark(message: str, line: int) -> None:
            settled.warn(message, line)
            remarks.append(f"Note: {Error(message, line)}")

        budget = settled.budget
        reading = Reading(remark, budget, self.alphabet, settled.syntax, settled.epsilon, True)
        language = Language(text, reading)
        answer = only_automaton(language)
        if first_mismatch(answer, self._dfa, budget) is None or self._plus_misled(
            language, reading
        ):
            grade = Grade(RIGHT, 1.0)
        else:
            grade = grade_wrong(language, self._dfa, self.hint_level, budget)
            grade.hints += remarks * (self.hint_level != NONE)
        if faults := self._unmet(language, budget):
            grade.verdict = UNMET if grade.verdict == RIGHT else WRONG
            grade.score *= 1 - self.penalty
            grade.hints += faults
        grade.score = round(grade.score, 4)
        return grade

    def _plus_misled(self, language: Language, reading: Reading) -> bool:
        """Where no syntax is named, an expression is right if either meaning of + makes it so."""
        if language.form != "regex" or reading.syntax or "+" not in language.expression:
            return False
        for syntax in "textbook", "posix":
            other = Reading(lambda *_: None, reading.budget, self.alphabet, syntax, reading.epsilon)
            try:
                answer = only_automaton(Language(language.expression, other, "regex"))
            except InputError:
                continue
            if first_mismatch(answer, self._dfa, reading.budget) is None:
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
            if language.kind == "automaton" or requirement.is_of_language:
                fault = requirement.fault(answer)
            else:  # it does not apply to a kind that the exercise allows by name
                fault = "" if self.kinds else f"this is {FORMS[language.kind]}, not an automaton"
            if fault:
                faults.append(f"The requirement {cite(requirement.text)} is not met: {fault}.")
        if self.wants_subsets:
            if cell := first_wrong_cell(answer, self._given, budget):
                problem = "some state is misnamed" if self.hint_level == NONE else cell[0]
                mend = f"; write {cell[1]}" * bool(cell[1] and self.hint_level == MEND)
                faults.append(f"In the subset construction, {problem}{mend}.")
        return faults
