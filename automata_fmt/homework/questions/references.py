"""Checks that a reference meets what its own question requires."""

from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.algorithms.operations.complete import complete
from automata_fmt.algorithms.words.run import Runner
from automata_fmt.grading.language_checker import LanguageChecker
from automata_fmt.grading.words.form_hints import fault_hint
from automata_fmt.limits import Budget
from automata_fmt.readers.evidence import Kind
from automata_fmt.readers.language import Language
from automata_fmt.text.escapes import cite
from automata_fmt.text.words import WordFormat, listed_words


def reference_faults(checker: LanguageChecker, reference: Language, budget: Budget) -> list[str]:
    """Where it is of another kind than the answers, it only defines their language.

    Then some automaton must be able to meet the requirements, and the minimal DFA stands for that.
    """
    settings = checker.settings
    kinds = set(settings.kind)
    own = {Kind.AUTOMATON: {"dfa", "nfa"}, Kind.EXPRESSION: {"regex"}, Kind.DESCRIPTION: set()}.get(
        reference.kind, {"grammar", "right-linear", "left-linear"}
    )
    is_model = bool(kinds & own) or (not kinds and reference.kind is Kind.AUTOMATON)
    if is_model and not (settings.given or settings.subsets):
        return [fault_hint(fault) for fault in checker.unmet(reference, budget)]
    asked = {requirement.text for requirement in settings.require}
    dfa = minimize(determinize(checker.reference.unlabelled(), budget))
    dfa = complete(dfa, budget) if "complete" in asked else dfa
    wants_dfa = kinds == {"dfa"} or settings.subsets or bool(asked & {"deterministic", "minimal"})
    return [
        f"The requirement {cite(requirement.text)} cannot be met: {fault}."
        for requirement in settings.require
        if requirement.is_of_language or (wants_dfa and "<" in requirement.text)
        if (fault := requirement.fault(dfa))
    ]


def example_faults(checker: LanguageChecker, listed: str, is_accepted: bool) -> list[str]:
    """For the words that the sheet gives as accepted, or as rejected."""
    words, runner = WordFormat(checker.dfa.alphabet), Runner(checker.dfa)
    return [
        f"the reference {'rejects' if is_accepted else 'accepts'} {words.show(word)}"
        for word in listed_words(listed, words)
        if runner.accepts(word) != is_accepted
    ]
