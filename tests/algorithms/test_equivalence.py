"""Each method of deciding equivalence and inclusion gives the least counterexample."""

import random

import plain
import pytest
from hypothesis import given
from strategies import any_automata
from support import ROOT, nth_from_right, quick_or_full

import automata_fmt as af
from automata_fmt.algorithms.building.renumber import share_alphabet
from automata_fmt.algorithms.decisions import antichains, equivalence
from automata_fmt.algorithms.decisions.equivalence import first_mismatch
from automata_fmt.algorithms.operations import combine


def pairs_of(first, second):
    """Unions make pairs that agree on many words, or on all."""
    for other in second, combine.union(first, second), af.determinize(first):
        yield from ((first, other), (other, first))


@pytest.mark.parametrize("first_turn", [1, equivalence.FIRST_TURN])
@pytest.mark.parametrize("one_way", [False, True])
@given(any_automata, any_automata)
def test_the_counterexample_is_the_least(first_turn, one_way, first, second):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(equivalence, "FIRST_TURN", first_turn)
        for left, right in pairs_of(first, second):
            word = plain.first_difference(plain.of(left), plain.of(right), one_way)
            expected = None if word is None else (list(word), plain.accepts(plain.of(left), word))
            assert first_mismatch(left, right, af.Budget(), one_way) == expected


@pytest.mark.parametrize("backwards", [False, True])
@given(any_automata, any_automata)
def test_antichains_alone(backwards, first, second):
    for pair in pairs_of(first, second):
        left, right = share_alphabet(pair, af.Budget())
        _, has_ended, nodes = antichains.search(left, right, backwards, 10**9, af.Budget())
        word = antichains.least_word(left, right, backwards, nodes) if nodes else None
        spelled = None if word is None else tuple(left.alphabet[symbol] for symbol in word)
        assert has_ended
        assert spelled == plain.first_difference(plain.of(left), plain.of(right), True)


def near_pair(seed):
    """Two NFAs, too large for the plain search, of which the second lacks a few transitions."""
    chance = random.Random(seed)
    size = chance.randrange(20, 90)
    lines = [
        f"{state} {symbol} {chance.randrange(size)}\n"
        for state in range(size)
        for symbol in "ab"
        for _ in range(1 + (chance.random() < seed % 4 / 4))
    ]
    header = f"@NFA {size - 1} {size - 2} * 0\n"
    fewer = [line for line in lines if chance.random() > 1.5 / size]
    return [af.read_automaton(header + "".join(each)) for each in (lines, fewer)]


@pytest.mark.parametrize("first_turn", [1, equivalence.FIRST_TURN])
def test_counterexamples_are_those_of_version_1_0(monkeypatch, first_turn):
    monkeypatch.setattr(equivalence, "FIRST_TURN", first_turn)
    count = quick_or_full(20, 100)
    found = [af.counterexample(*near_pair(seed)) for seed in range(count)]
    released = (ROOT / "tests/released_counterexamples.txt").read_text().split()
    assert ["-" if word is None else "".join(word) for word in found] == released[:count]


@pytest.mark.parametrize("direction", ["cat", "aut-op reverse"])
def test_an_inclusion_with_too_many_subsets(sh, direction):
    sh.write("nth.fa", nth_from_right(30))
    sh(f"{direction} nth.fa > small.fa")
    sh(f"regex2nfa '(0|1)*1(0|1){{29}}|0+' | {direction} - > large.fa")
    assert sh.run("aut-equiv --subset small.fa large.fa").returncode == 1
    assert sh.run("aut-equiv --subset large.fa small.fa").returncode == 0
