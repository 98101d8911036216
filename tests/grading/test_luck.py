"""Nothing is earned by luck, and a slip costs only once."""

from statistics import fmean

import pytest

import automata_fmt as af
from automata_fmt.automaton import from_transitions
from automata_fmt.errors import Warn
from automata_fmt.grading.language_checker import LanguageChecker
from automata_fmt.grading.settings import Settings

TASKS = ["S*ab", "S*aaS*", "aS*b", "S*bSS", "(SSS)*", "a*b*", "(b|ab)*a?", "a*ba*ba*", "abba|baab"]


def dfa_of(expression):
    nfa = af.from_regex(expression.replace("S", "(a|b)"), alphabet="ab")
    return af.complete(af.minimize(af.determinize(nfa)))


def grade(reference, answer, **keys):
    settings = Settings()
    for key, value in keys.items():
        settings = settings.with_value(key, value, Warn())
    reference = dfa_of(reference) if isinstance(reference, str) else reference
    text = answer if isinstance(answer, str) else af.write_automaton(answer)
    return LanguageChecker(reference, settings, af.Budget()).check(text, settings.options(Warn()))


def test_a_meaningless_expression_earns_little():
    assert fmean(grade(task, "(aa|bb|ab)*a(ba|bb)*b*a*").score for task in TASKS) <= 0.12


def test_the_answer_to_another_task_earns_little():
    pairs = [(task, other) for task in TASKS for other in TASKS if task != other]
    assert fmean(grade(task, dfa_of(other)).score for task, other in pairs) <= 0.1


@pytest.mark.parametrize(
    ("task", "answer"),
    [("b*", "(ab)*"), ("b*", "a*"), ("(ab)*", "ab"), ("ab", "xy"), ("ab*", "@DFA 1\n0 a 1\n")],
)
def test_an_edit_that_is_most_of_the_answer_earns_nothing(task, answer):
    assert grade(task, answer).score <= 0.1


@pytest.mark.parametrize(
    ("task", "answer"),
    [
        ("S*a", "(a|b)*b"),
        ("S*a", ".*b"),
        ("(ab)*", "(abb)*"),
        ("aa*b", "a*b"),
        ("aa*b*", "ab*"),
        ("a*b", "a*B"),
        ("SSaS*", "(a|b)(a|b)a"),
        ("SSaS*", "(a|b)(a|b)(a|b)a(a|b)*"),
        ("SSaS*", "[ab][ab][ab]a[ab]*"),
        ("SSaS*", "(a|b)a(a|b)*"),
        ("SSaS*", "ΣaΣ*"),
        ("SSaS*", "(a|b){2}a"),
    ],
)
def test_a_slip_in_a_short_answer_still_counts(task, answer):
    assert grade(task, answer).score >= 0.7


@pytest.mark.parametrize("answer", ["...", ". . .", "....", "…", "TODO"])
def test_a_placeholder_earns_nothing(answer):
    assert [grade(task, answer).score for task in TASKS] == [0] * len(TASKS)


def test_dots_can_be_right_and_can_have_a_slip():
    assert grade("SSS", "...").score == 1
    assert grade("(SSS)*", "(....)*").score >= 0.7


def test_a_bare_word_earns_nothing_from_free_edits():
    assert grade("S*aaS*bS*", "abab").score == 0
    assert grade("b*b", "bbb").score == 0


def test_an_answer_of_three_letters_can_earn_for_progress():
    assert grade("(b|aaa*)*", "(b*aa)*").score > 0.2


def test_to_drop_a_foreign_letter_of_two_is_no_slip():
    assert grade(af.from_regex("b*"), "(ab)*").score == 0


def test_one_slip_is_a_slip_even_where_it_gives_the_complement():
    wrong_initial = "@NFA p * q\np a q\np b p\nq a p\nq b q\n"
    assert grade("(b*ab*a)*b*", wrong_initial).score == 0.7
    assert grade("S*ab", af.complement(dfa_of("S*ab"))).score == 0


def with_one_slip(dfa):
    """Every way to change, drop or add a transition, or to mark the states wrongly."""
    cells, states = set(dfa.all_transitions()), range(dfa.size)
    changes = [{cell} for cell in cells]
    for source, symbol, old in sorted(cells):
        others = [(source, symbol, new) for new in states if new != old]
        changes += [{other} for other in others]
        changes += [{other, (source, symbol, old)} for other in others]
    for change in changes:
        yield from_transitions(dfa.size, "ab", cells ^ change, dfa.initials, dfa.finals)
    for finals in [set(), *(dfa.finals ^ {state} for state in states)]:
        yield from_transitions(dfa.size, "ab", cells, dfa.initials, finals)
    for state in states:
        yield from_transitions(dfa.size, "ab", cells, [state], dfa.finals)


@pytest.mark.parametrize("task", ["S*ab", "aS*b", "a*b*", "a*ba*ba*", "(SSS)*"])
def test_one_slip_is_not_charged_again_as_an_unmet_requirement(task):
    dfa = dfa_of(task)
    for answer in with_one_slip(dfa):
        found = grade(dfa, answer, kind="dfa", require="minimal,complete", hints="none")
        if found.verdict == "wrong":
            assert found.score >= 0.7, af.write_automaton(answer)


def test_a_fault_that_outlasts_the_repair_is_charged():
    twins_and_no_final = "@DFA\n0 a 1\n1 a 2\n2 a 3\n3 a 0\n"
    found = grade("a(aa)*", twins_and_no_final, require="minimal")
    assert found.score == 0.35
    assert found.hints[-1].endswith("'0' and '2' are equivalent, even with the slip corrected.")


def test_a_given_task_that_is_solved_but_for_a_slip():
    task = af.read_automaton("@DFA 1 3\n0 a 1\n1 a 2\n2 a 3\n3 a 0\n0 b 0\n1 b 1\n2 b 2\n3 b 3\n")
    no_final = "@DFA\n0 a 1\n1 a 0\n0 b 0\n1 b 1\n"
    assert grade(task, no_final, given="yes", require="minimal").score == 0.7


@pytest.mark.parametrize(
    ("answer", "is_charged"),
    [("a*b^+", False), ("a*b?", False), ("(a^+|ε)b^+", False), ("a*b{2}b*", True)],
)
def test_a_forbidden_operator_that_is_the_slip_costs_once(answer, is_charged):
    found = grade("a*b*", answer, require="operators=union star")
    assert (found.score < 0.5) == is_charged
