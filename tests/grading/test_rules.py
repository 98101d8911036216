"""Each rule of the mark, on a small answer."""

import json
import re
from shlex import quote

import pytest
from hypothesis import given
from strategies import automata
from support import ROOT

import automata_fmt as af
from automata_fmt.errors import Warn
from automata_fmt.grading.edits.automaton_edits import Draft
from automata_fmt.grading.edits.sample import Sample
from automata_fmt.grading.model import points_for
from automata_fmt.grading.rules import RULES
from automata_fmt.limits import Budget
from automata_fmt.readers.expression.parser import parse
from automata_fmt.text.options import Options

ENDS_IN_AB = "(a|b)*ab"
TWINS = "@DFA 1 3\n0 a 1\n1 a 2\n2 a 3\n3 a 0\n"
NFA = "@NFA q1 * q0\nq0 a q0\nq0 a q1\nq0 b q0\n"


@pytest.fixture
def grade(sh, tmp_path):
    def run(reference, answer, options=""):
        (tmp_path / "task").write_text(reference, encoding="utf-8")
        (tmp_path / "answer").write_text(answer, encoding="utf-8")
        files = " ".join(quote(str(tmp_path / name)) for name in ("task", "answer"))
        return json.loads(sh(f"aut-grade -q --as json {options} {files} || true"))

    return run


@pytest.mark.parametrize(
    ("reference", "answer", "least", "most"),
    [
        ("a(a|b)*bb(a|b)*", "a(a|b)*bb", 0.7, 0.9),  # the free tail
        ("(a|b)*c(a|b)*", "(a|b)*c", 0.7, 0.9),  # over a part of the alphabet
        ("[ab]*c[ab]*c[ab]*", "[ab]*c[ab]*c", 0.7, 0.9),
        ("a?bb*a", "abb*a", 0.7, 0.9),  # a part made compulsory
        ("b(ab)*b", "bab*b", 0.7, 0.9),  # a bracket
        ("(a|b)*aab(a|b)*", "(a|b)*(aab)*(a|b)*", 0.7, 0.9),  # the slip accepts every word
        ("(aa|bb)*", "(aa|bb)(aa|bb)*", 0.75, 0.9),  # only ε
        ("(a|b)(a|b)*", "ba*b|aa*", 0, 0.5),  # no luck
        (ENDS_IN_AB, "(a|b)*", 0, 0.15),
        ("{ w in {a,b}* : w contains aba and |w| is even }", "((a|b)(a|b))*", 0.5, 0.6),
    ],
)
def test_marks(grade, reference, answer, least, most):
    assert least <= grade(reference, answer)["score"] <= most


def test_plus_for_union(grade):
    found = grade(ENDS_IN_AB, "(a+b)*ab", "--syntax posix")
    assert (found["verdict"], found["score"] >= 0.7) == ("wrong", True)
    assert "Write | for a choice" in found["hints"][-1]
    assert not any("Please look" in hint for hint in found["hints"])


def test_an_open_plus_is_marked_in_the_meaning_that_earns_more(grade):
    found = grade("(0|1){0,5}", "(0+1){1,5}")
    assert found["score"] == grade("(0|1){0,5}", "(0|1){1,5}")["score"] > 0.7
    assert found["wrongly_accepted"] == [] and "'+' as union" in found["review"]
    assert grade("0+1{2}", "0+1{3}")["review"] == ""


def test_a_description_is_one_under_the_posix_syntax_too(sh):
    command = "aut-grade --syntax posix --alphabet '0 1' -e '{ w | w ends with 01 }'"
    assert "right" in sh(command, "(0|1)*01")
    assert sh("aut-words --syntax posix", "{n|is}") == "{n\nis}\n"


def test_a_fix_is_in_the_students_syntax(grade):
    assert "Write a+(b|c)*" in grade("aa*(b|c)*", "a+(b|c)", "--syntax posix --hints fix")["hints"]


@pytest.mark.parametrize(
    ("answer", "told"),
    [
        ("@DFA p\np a q\nq a p\n", "On ε your automaton goes through p, and ends in a final"),
        ("b*a*", "b* matches ε, then a* matches ε"),
        ("bbbbb(a|b)*", "does not match aba, or any word that begins with a."),
    ],
)
def test_without_a_credible_repair_the_path_is_shown(grade, answer, told):
    hints = " ".join(grade("(a|b)*aba(a|b)*", answer)["hints"])
    assert told in hints and "Please look" not in hints


def test_a_given_task_pays_for_the_way(grade):
    task = "@DFA 1 3 5\n" + "".join(f"{q} a {(q + 1) % 6}\n" for q in range(6))
    options = "--given --require minimal"
    for spoiled in task.replace("5 a 0", "5 a 5"), task.replace("2 a 3", "2 a 2"), task:
        assert grade(task, spoiled, options)["score"] == 0
    assert grade(task, TWINS, options)["score"] == 0.5


def test_subsets_need_work_and_may_stand_in_labels(grade):
    assert grade(NFA, "@DFA\nd a d\nd b d\n", "--subsets")["score"] == 0
    assert grade(NFA, "@DFA\nq0 a d\nq0 b q0\n", "--subsets")["score"] < 0.3
    states = '<state id="0" name="q0"><label>0</label><initial/></state>'
    states += '<state id="1" name="q1"><label>0,1</label><final/></state>'
    cells = "".join(
        f"<transition><from>{p}</from><to>{q}</to><read>{a}</read></transition>"
        for p, a, q in ["0a1", "0b0", "1a1", "1b0"]
    )
    jflap = f"<structure><type>fa</type><automaton>{states}{cells}</automaton></structure>"
    assert grade(NFA, jflap, "--subsets")["verdict"] == "right"


@pytest.mark.parametrize(
    ("answer", "options", "verdict"),
    [
        ("(.{3})*", "--require 'operators=union star'", "unmet"),
        ("([ab][ab][ab])*", "--require 'operators=union star count'", "unmet"),
        ("((a+b)(a+b)(a+b))*", "--require 'operators=union star'", "right"),
        ("(.{3})*", "--kind regex --syntax textbook", "right"),
        ("@NFA 0 * 0\n0 a 1\n0 b 1\n1 a 2\n1 b 2\n2 a 3\n2 b 3\n3 @epsilon 0\n",
         "--require epsilon-free", "unmet"),
    ],
)  # fmt: skip
def test_requirements(grade, answer, options, verdict):
    assert grade("((a|b)(a|b)(a|b))*", answer, options)["verdict"] == verdict


def test_a_difference_is_not_right_linear(grade):
    found = grade("a*b", 'S = "a", S | (("a"|"b") - "a") ;\n', "--kind right-linear")
    assert found["verdict"] == "unmet"


@given(automata())
def test_an_automaton_and_its_expression_agree_on_the_sample(nfa):
    dfa = af.complete(af.minimize(af.determinize(nfa)))
    sample, budget = Sample(dfa), Budget()
    drawn = sample.after_automaton(Draft(nfa, dfa, budget))
    root = parse(af.to_regex(nfa), Options(Warn(), budget))[0]
    assert drawn == sample.after_expression(root, budget)
    assert sample.agreement(drawn) == bool(dfa.finals)


def test_the_man_page_states_the_rules_in_the_order_of_the_table():
    page = (ROOT / "man/aut-grade.1").read_text(encoding="utf-8")
    section = page.split(".SS The rules\n")[1].split("\n.S")[0]
    titles = re.findall(r"\.TP\n(.*)", section)
    assert [title.lower().replace(" ", "_") for title in titles] == [r.__name__ for r in RULES]


@pytest.mark.parametrize(
    ("score", "points", "earned"),
    [(0.3333, 3, 1), (0.8571, 7, 6), (0.1666, 6, 1), (0.495, 10, 4.95), (0.9999, 1, 0.99)],
)
def test_points_are_rounded_down_only_once(score, points, earned):
    assert points_for(score, points) == earned


ENDS_IN_AA = "@NFA q2 * q0\nq0 a q0\nq0 b q0\nq0 a q1\nq1 a q2\nq2 a q2\n"


def test_the_reason_for_a_subset_table_counts_its_mistakes(grade):
    rows = "->{q0} {q0,q1} {q0}\n*{q0,q1} {q0,q1,q2} {q0}\n*{q0,q1,q2} {q0,q1,q2} {q0}\n"
    found = grade(ENDS_IN_AA, "δ a b\n" + rows, "--subsets --points 7")
    assert found["points"] == 6
    assert "has 6 right cells and 1 mistake," in found["reasons"][-1]["text"]
    assert not any("Please look" in hint for hint in found["hints"])


def test_a_subset_with_no_row_is_one_wrong_cell(grade):
    rows = "->{q0} {q0,q1} {q0}\n{q0,q1} {q0,q1,q2} {q0}\n*{q0,q1,q2} {q0,q1,q2} {q0,q2}\n"
    found = grade(ENDS_IN_AA, "δ a b\n" + rows, "--subsets --partial slips")
    assert found["score"] == 0.8333
    assert "the cell of {q0,q1,q2} on b is not" in found["hints"][-2]


@pytest.mark.parametrize("sign", ["#", "  ##", "//"])
def test_a_legend_in_a_comment_hides_no_table(grade, sign):
    table = sign + " A = {q0}, B = {q0,q1}, C = {q0,q1,q2}\nδ a b\n->A B A\nB C A\n*C C A\n"
    assert grade(ENDS_IN_AA, table)["verdict"] == "right"


def test_a_set_of_final_states_is_no_subset_without_a_row(sh):
    text = "start: q0\nF = {q2}\nδ(q0,a) = {q0,q1}\nδ({q0,q1},b) = q2\n"
    assert sh("aut-words --strict", text) == "ab\n"


def test_a_known_answer_holds_for_the_plus_as_it_was_read(sh):
    known = "[q1: plus]\nexpression = (00*1){1,5}\nscore = 0.2\n"
    sh.write("h.ini", "[q1]\nexpression = (0|1){0,5}\n" + known)
    sh("mkdir -p class/a && echo '(0+1){1,5}' > class/a/q1.txt")
    assert json.loads(sh("aut-homework h.ini class --as json"))["points"] == 0.2
