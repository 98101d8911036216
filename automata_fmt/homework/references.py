"""Checks that a reference meets what its own question requires."""

from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.operations.complete import complete
from automata_fmt.grading.language_checker import Exercise
from automata_fmt.limits import Budget
from automata_fmt.readers.language import Language
from automata_fmt.readers.notations import Kind
from automata_fmt.text.escapes import cite


def reference_faults(exercise: Exercise, reference: Language, budget: Budget) -> list[str]:
    """Where it is of another kind than the answers, it only defines their language.

    Then some automaton must be able to meet the requirements, and the minimal DFA stands for that.
    """
    kinds = set(exercise.kinds)
    own = {Kind.AUTOMATON: {"dfa", "nfa"}, Kind.EXPRESSION: {"regex"}}.get(
        reference.kind, {"grammar", "right-linear", "left-linear"}
    )
    is_model = bool(kinds & own) or (not kinds and reference.kind is Kind.AUTOMATON)
    if is_model and not (exercise.is_given or exercise.wants_subsets):
        return exercise.unmet(reference, budget)
    asked = {requirement.text for requirement in exercise.requirements}
    dfa = minimize(determinize(exercise.reference.unlabelled(), budget))
    dfa = complete(dfa, budget) if "complete" in asked else dfa
    wants_dfa = (
        kinds == {"dfa"} or exercise.wants_subsets or bool(asked & {"deterministic", "minimal"})
    )
    return [
        f"The requirement {cite(requirement.text)} cannot be met: {fault}."
        for requirement in exercise.requirements
        if requirement.is_of_language or (wants_dfa and "<" in requirement.text)
        if (fault := requirement.fault(dfa))
    ]
