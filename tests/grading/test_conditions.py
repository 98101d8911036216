"""What an answer does accept is said in words."""

import pytest

import automata_fmt as af
from automata_fmt.description.simple_conditions import Vocabulary
from automata_fmt.description.to_dfa import description_dfa
from automata_fmt.description.tree import Description
from automata_fmt.grading.language_key import language_id
from automata_fmt.grading.words.conditions import accepted_words_hint
from automata_fmt.limits import Budget


@pytest.mark.parametrize(
    ("condition", "words"),
    [
        ("w ends with 1", "that end with 1"),
        ("w does not contain 010", "that do not contain 010"),
        ("w starts with 0 and |w| is odd", "that start with 0 and in which the length is odd"),
        ("w contains 00 or w contains 11", "that contain 00 or that contain 11"),
        ("|w|_1 >= 3", "in which the number of occurrences of 1 is at least 3"),
        ("|w|_0 != 2", "in which the number of occurrences of 0 is not 2"),
        ("|w| is not divisible by 3", "in which the length is not divisible by 3"),
        ("binary(w) mod 5 = 2", "in which the binary value is congruent to 2 modulo 5"),
        ("w[-3] = 1", "that have 1 at position 3 from the end"),
        ("not (w[3] = 0)", "that do not have 0 at position 3"),
        ("every odd position of w is 1", "that have 1 at every odd position"),
        ("every 0 is followed by 11", "in which every 0 is directly followed by 11"),
        (
            "(|w|_0 - |w|_1) mod 3 = 0",
            "in which the number of occurrences of 0 minus the number of occurrences of 1 is "
            "divisible by 3",
        ),
    ],
)
def test_the_hint_has_the_condition_in_words(condition, words):
    answer = af.write_automaton(af.read_language(f"{{ w in {{0,1}}* | {condition} }}"))
    hints = af.grade(af.read_language("(0|1)*0110"), answer).hints
    assert f"Your answer accepts exactly the words {words}." in hints


@pytest.mark.parametrize("alphabet", ["01", "abc"])
def test_two_conditions_have_the_same_words_only_if_they_mean_the_same(alphabet):
    by_hint = {}
    for simple in Vocabulary(tuple(alphabet)).usual():
        for condition in simple.condition, simple.negated().condition:
            description = Description(tuple(alphabet), condition)
            by_hint.setdefault(accepted_words_hint(description), []).append(description)
    for descriptions in (each for each in by_hint.values() if len(each) > 1):
        dfas = (af.minimize(description_dfa(each, Budget())) for each in descriptions)
        assert len(set(map(language_id, dfas))) == 1
