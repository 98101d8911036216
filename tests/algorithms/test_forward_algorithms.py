"""ε-removal, determinisation, minimisation and completion, against the plain implementation."""

import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import any_automata, automata, dfas

from automata_fmt import (
    Automaton,
    Budget,
    complete,
    determinize,
    minimize,
    remove_epsilon,
    write_automaton,
)
from automata_fmt.algorithms.building.reachability import live_states, trim
from automata_fmt.algorithms.building.renumber import restrict
from automata_fmt.algorithms.determinization.all_subsets import all_subsets
from automata_fmt.algorithms.minimization import hopcroft
from automata_fmt.algorithms.minimization.minimize import acceptance_kinds, class_leaders
from automata_fmt.algorithms.minimization.partition_rounds import PartitionRounds


@given(automata())
def test_epsilon_removal_keeps_states_and_language(nfa):
    result = remove_epsilon(nfa)
    assert not result.has_epsilon
    assert (result.names, result.alphabet) == (nfa.names, nfa.alphabet)
    assert plain.same_language(nfa, result)


@given(any_automata)
def test_determinisation_has_a_state_for_each_reachable_subset(nfa):
    dfa = determinize(nfa)
    assert dfa.is_deterministic
    assert dfa.size == len(list(filter(None, plain.subsets(plain.of(nfa)))))
    assert plain.same_language(nfa, dfa)


@given(automata())
def test_all_subsets(nfa):
    dfa, _ = all_subsets(nfa, Budget())
    assert (dfa.size, dfa.is_complete, dfa.is_deterministic) == (2**nfa.size, True, True)
    assert plain.same_language(nfa, dfa)


@given(st.one_of(dfas, automata().map(determinize)))
def test_minimisation(dfa):
    result = minimize(dfa)
    assert result.size == plain.minimal_size(plain.of(dfa))
    assert plain.same_language(dfa, result)


@given(dfas, st.randoms(use_true_random=True))
def test_the_minimal_dfa_is_canonical(dfa, chance):
    shuffled = restrict(dfa, chance.sample(range(dfa.size), dfa.size))
    text = write_automaton(minimize(dfa))
    assert write_automaton(minimize(complete(shuffled))) == text
    assert write_automaton(determinize(minimize(dfa))) == text  # which numbers breadth first


@given(automata(deterministic=True, most=13))
def test_hopcroft_agrees_with_rounds(dfa):
    live, kinds = live_states(dfa), acceptance_kinds(dfa)
    start = [block for kind in (0, 1) if (block := [q for q in live if kinds[q] == kind])]
    blocks = hopcroft.refine(dfa.sources, dfa.symbols, dfa.targets, start, dfa.size)
    for classes in PartitionRounds(dfa, Budget()).rounds[-1], class_leaders(dfa):
        expected = {frozenset(q for q in live if classes[q] == classes[p]) for p in live}
        assert set(map(frozenset, blocks)) == expected


@given(st.sets(st.text("abc", max_size=4), max_size=8))
def test_minimisation_of_a_word_list(words):
    prefixes = sorted({word[:end] for word in words for end in range(5)} | {""})
    transitions = [
        (prefixes.index(p[:-1]), "abc".index(p[-1]), q) for q, p in enumerate(prefixes) if p
    ]
    columns = zip(*transitions) if transitions else ((), (), ())
    trie = Automaton(len(prefixes), "abc", *columns, [0], map(prefixes.index, words))
    result = minimize(trie)
    assert plain.language(plain.of(result)) == set(map(tuple, words))
    assert result.size == plain.minimal_size(plain.of(trie))


@given(dfas)
def test_each_witness_tells_its_states_apart(dfa):
    work, machine = PartitionRounds(dfa, Budget()), plain.of(dfa)
    for p in range(dfa.size):
        for q in range(p):
            separated = [k for k, classes in enumerate(work.rounds) if classes[p] != classes[q]]
            difference = plain.first_difference(*(machine._replace(initials={s}) for s in (p, q)))
            assert bool(separated) == (difference is not None)
            if separated:
                word = [dfa.alphabet[symbol] for symbol in work.witness(p, q, separated[0])]
                assert tuple(word) == difference


@given(any_automata)
def test_trimming_keeps_just_the_useful_states(automaton):
    useful = plain.useful_states(plain.of(automaton)) or {automaton.initials[0]}
    assert set(trim(automaton).names) == set(map(automaton.name, useful))
    assert plain.same_language(automaton, trim(automaton))


@given(dfas)
def test_completion_adds_a_state_only_where_needed(dfa):
    result = complete(dfa)
    missing = dfa.size * len(dfa.alphabet) - len(dfa.targets)
    assert len(result.targets) == result.size * len(dfa.alphabet)
    assert result.size == len(set(result.names)) == dfa.size + bool(missing)
    assert plain.same_language(dfa, result)


def test_an_automaton_is_checked_and_frozen():
    with pytest.raises(ValueError, match="out of range"):
        Automaton(1, "a", [0], [0], [1], [0], [])
    with pytest.raises(AttributeError):
        Automaton(1, "a", [], [], [], [0], []).size = 2
