"""Which of a question's requirements an answer does not meet."""

from collections.abc import Sequence
from typing import NamedTuple

from automata_fmt.automaton import Automaton
from automata_fmt.grading.form.kinds import kind_fault, operator_fault
from automata_fmt.grading.form.requirements import Requirement
from automata_fmt.grading.settings import Settings
from automata_fmt.locales.sentences import sentence
from automata_fmt.readers.evidence import Kind
from automata_fmt.readers.language import Language

_NO_AUTOMATON = {
    Kind.GRAMMAR: sentence("this is a grammar, not an automaton"),
    Kind.EXPRESSION: sentence("this is an expression, not an automaton"),
    Kind.DESCRIPTION: sentence("this is a description, not an automaton"),
}


class Fault(NamedTuple):
    asked: str
    problem: str
    is_of_kind: bool = False
    is_after_repair: bool = False  # the problem is stated of the repaired answer


def faults_of(
    language: Language, answer: Automaton, settings: Settings, excused: Sequence[str] = ()
) -> list[Fault]:
    """`answer` is the automaton of the `language`, over the alphabet of the question.

    The `excused` operators are allowed too, since a repair takes them out.
    """
    faults = []
    if settings.kind and (problem := kind_fault(language, settings.kind)):
        faults.append(Fault(" or ".join(settings.kind), problem, is_of_kind=True))
    for requirement in settings.require:
        if requirement.operators is None:
            problem = _problem(requirement, language, answer, settings)
        else:
            allowed = [*requirement.operators, *excused]
            problem = operator_fault(language, allowed, settings.syntax)
        if problem:
            faults.append(Fault(requirement.text, problem))
    return faults


def lasting(as_written: Sequence[Fault], after_repair: Sequence[Fault]) -> list[Fault]:
    """The faults that a slip does not explain. A fault that only the repair has is ours."""
    unmet = {fault.asked for fault in as_written}
    return [
        fault._replace(is_after_repair=fault not in as_written)
        for fault in after_repair
        if fault.asked in unmet
    ]


def _problem(
    requirement: Requirement, language: Language, answer: Automaton, settings: Settings
) -> str:
    if language.kind is Kind.AUTOMATON or requirement.is_of_language:
        return requirement.fault(answer)
    # It does not apply to a kind that the exercise allows by name.
    return "" if settings.kind else _NO_AUTOMATON[language.kind]
