"""The API as a notebook uses it."""

import pickle

import pytest

import automata_fmt as af

EVEN, ENDS_IN_A = af.from_regex("((a|b)(a|b))*"), af.from_regex("(a|b)*a")


def test_operators():
    assert "ba" in EVEN & ENDS_IN_A and "a" in EVEN | ENDS_IN_A and "a" in ~EVEN
    assert "ab" in EVEN - ENDS_IN_A and "ba" not in EVEN - ENDS_IN_A
    assert EVEN & ENDS_IN_A <= EVEN and not EVEN <= ENDS_IN_A
    assert af.equivalent(af.star(af.concat(EVEN, EVEN)), af.reverse(EVEN))
    assert af.from_regex("((a|b)(a|b))*") != EVEN


@pytest.mark.parametrize("name", [name for name in af.__all__ if name.islower()])
def test_a_wrong_argument_is_a_type_error_and_functions_pickle(name):
    function = getattr(af, name)
    assert pickle.loads(pickle.dumps(function)) is function and name in dir(af)
    for count in 1, 2, 3:
        with pytest.raises(TypeError, match=rf"^{name}\(\)"):
            function(*[1.5] * count)


def test_a_warning_points_at_the_caller():
    with pytest.warns(UserWarning) as caught:
        af.from_regex("a+b")
    assert caught[0].filename == __file__


def test_steps_and_grades_show_themselves():
    steps = af.worked("determinize", ENDS_IN_A)
    assert "<svg" in steps._repr_html_() and "Subset table" in repr(steps)
    assert af.equivalent(steps.result, ENDS_IN_A)
    assert af.worked("accepts", EVEN, "ab").result is True
    assert af.equivalent(af.worked("difference", EVEN, ENDS_IN_A).result, EVEN - ENDS_IN_A)
    assert af.equivalent(af.from_regex(af.worked("kleene", EVEN).result), EVEN)
    assert repr(af.grade(EVEN, "((a|b)(b|a))*")).startswith("Grade(verdict='right', score=1")
