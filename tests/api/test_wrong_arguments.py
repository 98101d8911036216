"""A wrong argument gets a message in the user's terms, whichever class holds the automaton."""

import operator
import pickle
import subprocess
import sys

import pytest
from support import ROOT

import automata_fmt as af

PLAIN = af.Automaton(2, "a", [0], [0], [1], [0], [1], ["A", "B"])
# Where the kernel is built, it holds the second in a class of its own.
both_classes = pytest.mark.parametrize("automaton", [PLAIN, af.determinize(PLAIN)])


@both_classes
@pytest.mark.parametrize(
    "method", ["transitions", "moves", "has_transitions", "has_moves", "symbols_by_target", "name"]
)
def test_a_method_takes_only_the_number_of_a_state(automaton, method):
    with pytest.raises(TypeError, match=r"not its name; automaton.number\('A'\)"):
        getattr(automaton, method)("A")
    for wrong in None, 1.0, [0], slice(1):
        with pytest.raises(TypeError, match="a state is a whole number"):
            getattr(automaton, method)(wrong)


@both_classes
@pytest.mark.parametrize("method", ["transitions", "moves", "symbols_by_target"])
def test_only_a_state_has_transitions(automaton, method):
    for missing in -2, -1, 2:
        with pytest.raises(IndexError, match="the states are 0 to 1"):
            getattr(automaton, method)(missing)
        assert not automaton.has_transitions(missing) and automaton.best_label([missing]) is None
    assert PLAIN.name(-1) == "B"  # as released


@both_classes
def test_number_is_the_inverse_of_name(automaton):
    assert [automaton.number(automaton.name(state)) for state in (0, 1)] == [0, 1]
    with pytest.raises(ValueError, match="no state is called 'C'"):
        automaton.number("C")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: PLAIN.number(0), "name must be text"),
        (lambda: PLAIN.best_label("A"), "list of numbers"),
        (lambda: PLAIN.best_label(0), "list of numbers"),
        (lambda: PLAIN.best_label(["A"]), "not its name"),
        (lambda: af.Automaton({"p"}, "a", [], [], [], [0], []), "from_transitions"),
        (lambda: af.Automaton(1, "a", ["p"], [0], [0], [0], []), "each state as a number"),
        (lambda: af.Automaton(1, "a", [0], ["a"], [0], [0], []), "each symbol as a number"),
        (lambda: af.Automaton(1, "a", [], [], [], 0, []), "each state as a number"),
        (lambda: af.Automaton(1, [0], [], [], [], [0], []), "must be a string"),
        (lambda: 101 in PLAIN, "the operator in"),
        (lambda: PLAIN <= "a", "the operator <="),
        (lambda: PLAIN ^ "a", r"the operator \^"),
        (lambda: af.from_regex("0", alphabet=[0, 1]), "alphabet must hold only strings"),
        (lambda: af.from_regex("0", alphabet=2), "alphabet must be a string or a list"),
        (lambda: af.worked("to_regex", PLAIN, order=[0, 1]), "order must hold only strings"),
        (lambda: af.worked("complete", PLAIN, alphabet=[0]), "alphabet must hold only strings"),
        (lambda: af.worked("accepts", PLAIN, [0]), "other must hold only strings"),
        (lambda: af.worked("reverse", PLAIN).render([]), "form must be text"),
        (lambda: af.Steps(1, 2), r"call worked\(\)"),
        (lambda: af.CharClass([("a", "z")]), "code points"),
        (lambda: af.Budget("9"), "must be a number"),
    ],
)
def test_a_wrong_type_is_explained(call, message):
    with pytest.raises(TypeError, match=message):
        call()


@both_classes
def test_pythons_own_messages_name_the_public_class(automaton):
    binary = operator.add, operator.mul, operator.lt, operator.matmul, operator.getitem
    calls = [(function, automaton, automaton) for function in binary]
    calls += [(function, automaton) for function in (len, iter, operator.neg, af.from_regex)]
    calls += [(automaton,), (automaton.transitions,), (getattr, automaton, "states")]
    for function, *arguments in calls:
        with pytest.raises((TypeError, AttributeError), match="Automaton") as caught:
            function(*arguments)
        assert "Packed" not in str(caught.value)


def test_an_error_shows_no_inner_class():
    with pytest.raises(af.InputError) as caught:
        af.from_regex("(a")
    assert repr(caught.value) == f"InputError({str(caught.value)!r})"


def test_the_symmetric_difference():
    assert list(af.words(af.from_regex("a|b") ^ af.from_regex("b|c"))) == [("a",), ("c",)]


def test_the_operators_work_on_a_pickle_alone():
    program = "import pickle, sys; a = pickle.load(sys.stdin.buffer); assert 'a' in a | a"
    subprocess.run([sys.executable, "-c", program], input=pickle.dumps(PLAIN), cwd=ROOT, check=True)


def test_names_need_not_be_a_list_of_strings():
    for names in [5, 6], {"p", "q"}:
        named = pickle.loads(pickle.dumps(PLAIN.with_names(names)))
        assert set(named.names) == set(names) and af.equivalent(af.minimize(named), PLAIN)


@pytest.mark.parametrize("word", [[0, 1], iter([0]), b"a"])
def test_a_word_of_numbers_is_rejected_with_a_note(word):
    with pytest.warns(UserWarning, match="note: .* is not a string"):
        assert word not in PLAIN


def test_false_leaves_an_option_out():
    assert af.worked("to_regex", af.from_regex("a", syntax=False), order=False).result == "a"
