"""An exercise: the reference, what else is required, and how one answer is graded."""

from __future__ import annotations

from automata_fmt.algorithms.complete import complete
from automata_fmt.algorithms.determinize import determinize
from automata_fmt.algorithms.equivalence import first_mismatch
from automata_fmt.algorithms.minimize import minimize
from automata_fmt.algorithms.renumber import share_alphabet, widen
from automata_fmt.errors import Error, InputError
from automata_fmt.formats.words import WordFormat
from automata_fmt.grading import hints, marks
from automata_fmt.grading.comparison import Comparison
from automata_fmt.grading.kinds import kind_fault
from automata_fmt.grading.repair import MAX_EDITS, repair
from automata_fmt.limits import Budget
from automata_fmt.notations import FORMS, Language
from automata_fmt.text.classes import SymbolIndex, has_class, member
from automata_fmt.text.escapes import cite
from automata_fmt.text.reading import Reading

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from automata_fmt.automaton import Automaton
    from automata_fmt.grading.requirements import Requirement

RIGHT, WRONG, UNMET, UNREADABLE, LIMIT = "right", "wrong", "unmet", "unreadable", "limit"
DEFAULT_PENALTY = 0.5


class Grade:
    """`score` runs from 0 to 1. The words are the shortest five of each kind."""

    def __init__(self, verdict: str, score: float = 0.0, hints: Sequence[str] = ()) -> None:
        self.verdict = verdict
        self.score = score
        self.hints = list(hints)
        self.wrongly_accepted: list[str] = []
        self.wrongly_rejected: list[str] = []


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
        self.hint_level = hints.PLACE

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
            grade = self._grade_wrong(language, budget)
            grade.hints += remarks * (self.hint_level != hints.NONE)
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

    def _grade_wrong(self, language: Language, budget: Budget) -> Grade:
        answer, reference = share_alphabet([language.automata[0].unlabelled(), self._dfa])
        reference = complete(reference, budget)
        known = SymbolIndex(self._dfa.alphabet)
        own = {n for n, symbol in enumerate(answer.alphabet) if known[member(symbol)] is not None}
        comparison = Comparison(answer, reference, own, budget)
        grade = Grade(WRONG)
        mends: list[str] = []
        is_trivial = comparison.accepts_nothing or comparison.accepts_everything
        is_drawn = language.kind == "automaton"
        if not (comparison.is_complement or answer.size == 1 or (is_trivial and not is_drawn)):
            edits, mends = self._repair(language, answer, reference, 1 if is_trivial else MAX_EDITS)
            grade.score = marks.mark_by_words(*comparison.shares_right())
            if edits:
                sizes = self._dfa.size, len(self._dfa.alphabet)
                grade.score = max(grade.score, marks.mark_by_edits(edits, *sizes))
        words = WordFormat(answer.alphabet)
        grade.wrongly_accepted = list(map(words.join, comparison.wrongly_accepted))
        grade.wrongly_rejected = list(map(words.join, comparison.wrongly_rejected))
        if self.hint_level != hints.NONE:
            strays = [s for n, s in enumerate(answer.alphabet) if n not in own and len(s) == 1]
            grade.hints += hints.word_hints(comparison, words)
            grade.hints += hints.lookalike_hints(strays, self._dfa.alphabet)
        if self.hint_level in (hints.PLACE, hints.MEND):
            grade.hints += hints.pattern_hint(comparison) + list(dict.fromkeys(mends))
        return grade

    def _repair(
        self, language: Language, answer: Automaton, reference: Automaton, most: int
    ) -> tuple[int, list[str]]:
        """The number of edits, or 0 if no repair was found, and the hints for them."""
        if language.kind == "regex":
            from automata_fmt.grading.expression_repair import repair_expression

            found = repair_expression(language.trees[0], self._dfa)
            if found is None:
                return 0, []
            return len(found[1]), hints.expression_hints(
                *found, language.expression, self.hint_level
            )
        edits = repair(answer, reference, most) or []
        mends = [hints.edit_hint(edit, answer, self.hint_level) for edit in edits]
        if mends and language.kind == "grammar":
            mends.insert(0, "In the automaton that aut-read makes of your grammar:")
        return len(edits), mends

    def _unmet(self, language: Language, budget: Budget) -> list[str]:
        answer = widen(language.automata[0], self._dfa.alphabet).unlabelled()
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
            from automata_fmt.grading.subset_names import first_wrong_cell

            if cell := first_wrong_cell(answer, self._given, budget):
                problem = "some state is misnamed" if self.hint_level == hints.NONE else cell[0]
                mend = f"; write {cell[1]}" * bool(cell[1] and self.hint_level == hints.MEND)
                faults.append(f"In the subset construction, {problem}{mend}.")
        return faults
