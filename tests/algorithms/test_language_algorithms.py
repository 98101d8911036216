"""Equivalence, scores, counts, listing, properties and operations, against brute force."""

from itertools import islice

import plain
import pytest
from hypothesis import given
from strategies import any_automata, dfas

from automata_fmt import Budget, accepts, complete, determinize, minimize
from automata_fmt.algorithms.decisions import properties
from automata_fmt.algorithms.determinization.subset_construction import Subsets
from automata_fmt.algorithms.operations import combine, product
from automata_fmt.algorithms.operations.complement import complement
from automata_fmt.algorithms.operations.reverse import reverse
from automata_fmt.algorithms.words.counting import WordsOfLength, count_of_length
from automata_fmt.algorithms.words.listing import accepted_words, rejected_words, rejections
from automata_fmt.algorithms.words.score import Scorer


def language(automaton, longest=4):
    return plain.language(plain.of(automaton), longest)


def spelled(automaton, words):
    return [tuple(automaton.alphabet[symbol] for symbol in word) for word in words]


def in_order(words):
    return sorted(words, key=lambda word: (len(word), word))


@given(any_automata)
def test_the_quick_tests_agree_with_those_that_explain(automaton):
    for each in automaton, minimize(determinize(automaton)), complete(determinize(automaton)):
        assert properties.is_minimal(each) == (not properties.why_not_minimal(each))
        assert properties.is_finite(each) == (not properties.why_not_finite(each))


@given(any_automata, any_automata)
def test_the_score_follows_its_formula(reference, answer):
    size = plain.minimal_size(plain.of(reference))
    if size <= 3:
        right, given_words = language(reference, 2 * size), language(answer, 2 * size)
        shares = [
            sum(len(w) == k for w in right ^ given_words) / max(1, sum(len(w) == k for w in right))
            for k in range(2 * size + 1)
        ]
        expected = min(0.99, 1 - min(1, sum(shares) / len(shares)))
        assert Scorer(reference, Budget()).score(answer, Budget()) == pytest.approx(expected)


@given(any_automata)
def test_running(automaton):
    for word in plain.all_words("abz", 3):
        assert accepts(automaton, word) == plain.accepts(plain.of(automaton), word)


@given(any_automata)
def test_listing(automaton):
    accepted = language(automaton)
    rejected = set(plain.all_words(automaton.alphabet, 4)) - accepted
    for listing, expected in (
        (accepted_words(automaton, Budget()), accepted),
        (rejected_words(automaton, Budget()), rejected),
    ):
        listed = spelled(automaton, islice(listing, len(expected) + 1))
        assert [word for word in listed if len(word) <= 4] == in_order(expected)


@given(any_automata)
def test_counting_and_finding_by_place(automaton):
    accepted = language(automaton)
    rejected = set(plain.all_words(automaton.alphabet, 4)) - accepted
    for make_view, words in (Subsets, accepted), (rejections, rejected):
        for length in range(5):
            expected = sorted(word for word in words if len(word) == length)
            view = make_view(automaton, Budget())
            table = WordsOfLength(view, length, Budget())
            assert count_of_length(view, length, Budget()) == len(expected)
            assert spelled(automaton, map(table.word, range(table.total))) == expected


@given(any_automata, any_automata)
def test_binary_operations(first, second):
    left, right = language(first), language(second)
    joined = {u + v for u in left for v in right if len(u + v) <= 4}
    for operation, expected in (
        (combine.union, left | right),
        (combine.concatenate, joined),
        (product.intersect, left & right),
        (product.difference, left - right),
        (product.symmetric_difference, left ^ right),
    ):
        result = operation(first, second)
        assert language(result) == expected
        assert set(result.alphabet) == {*first.alphabet, *second.alphabet}
        assert len(set(result.all_names())) == result.size


@given(any_automata)
def test_unary_operations(automaton):
    words, starred = language(automaton), {()}
    for _ in range(4):
        starred |= {u + v for u in starred for v in words if len(u + v) <= 4}
    assert language(combine.star(automaton)) == starred
    assert language(reverse(automaton)) == {word[::-1] for word in words}
    assert language(complement(automaton)) == set(plain.all_words(automaton.alphabet, 4)) - words


@given(any_automata)
def test_shortest_word_and_finiteness(automaton):
    machine = plain.of(automaton)
    least = plain.first_difference(machine, machine._replace(finals=frozenset()))
    assert properties.shortest_word(automaton) == (None if least is None else list(least))
    # By the pumping lemma, an infinite language has a word of n to 2n letters.
    states, long_word = plain.closure(machine, machine.initials), False
    for length in range(2 * automaton.size):
        long_word |= length >= automaton.size and bool(states & machine.finals)
        states = {q for letter in machine.alphabet for q in plain.step(machine, states, letter)}
    assert bool(properties.why_not_finite(automaton)) == long_word


@given(dfas)
def test_minimal_holds_with_or_without_the_error_state(dfa):
    smallest = minimize(dfa)
    completed_size = complete(smallest).size if smallest.finals else 1
    expected = dfa.size == smallest.size or (dfa.is_complete and dfa.size == completed_size)
    assert (not properties.why_not_minimal(dfa)) == expected
    assert not properties.why_not_minimal(smallest)
