"""The operations and the random automata that exercises are made from."""

import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import automata
from support import needs

import automata_fmt as af
from automata_fmt.algorithms.operations import factors
from automata_fmt.algorithms.operations.homomorphism import image, inverse_image
from automata_fmt.algorithms.operations.product import union_dfa
from automata_fmt.algorithms.operations.shuffle import shuffle

small = automata(alphabets=st.sampled_from(["ab", "a"]), most=3)


def words(automaton, longest=3):
    return {w for w in map("".join, plain.all_words("ab", longest)) if af.accepts(automaton, w)}


def short(found):
    return {word for word in found if len(word) <= 3}


@given(small)
def test_factors(automaton):
    cuts = [(w, i) for w in words(automaton, 7) for i in range(len(w) + 1)]
    assert words(factors.prefixes(automaton)) == short(w[:i] for w, i in cuts)
    assert words(factors.suffixes(automaton)) == short(w[i:] for w, i in cuts)
    assert words(factors.infixes(automaton)) == {w[i : i + n] for w, i in cuts for n in range(4)}


@given(small, automata(alphabets=st.just("ab"), most=2))
def test_quotients(automaton, divisor):
    cuts = [(w[:i], w[i:]) for w in words(automaton, 8) for i in range(len(w) + 1)]
    parts = words(divisor, 8)
    left = factors.left_quotient(automaton, divisor, af.Budget())
    right = factors.right_quotient(automaton, divisor, af.Budget())
    assert words(left) == short(v for u, v in cuts if u in parts)
    assert words(right) == short(u for u, v in cuts if v in parts)


def interleavings(u, v):
    if not u or not v:
        return {u + v}
    return {a[0] + rest for a, b in [(u, v), (v, u)] for rest in interleavings(a[1:], b)}


@given(small, small)
def test_shuffle_and_the_union_as_a_product(first, second):
    mixed = {w for u in words(first) for v in words(second) for w in interleavings(u, v)}
    assert words(shuffle(first, second, af.Budget(), named=True)) == short(mixed)
    union = union_dfa(first, second, af.Budget(), named=True)
    assert union.is_deterministic and words(union) == words(first) | words(second)


@given(small, st.text("ab", max_size=2), st.text("ab", min_size=1, max_size=2))
def test_homomorphisms(automaton, for_a, for_b):
    rules = {"a": for_a, "b": for_b}
    table = str.maketrans(rules)
    every = map("".join, plain.all_words("ab", 3))
    wanted = {word for word in every if af.accepts(automaton, word.translate(table))}
    assert words(inverse_image(automaton, rules, af.Budget())) == wanted
    images = {word.translate(table) for word in words(automaton, 8)}
    assert words(image(automaton, rules, af.Budget()), 2) == {w for w in images if len(w) < 3}


def test_the_operations_as_tools(sh):
    assert sh("regex2nfa ab | aut-op hom --map 'a=01, b=ε' | aut-words") == "01\n"
    assert sh("regex2nfa ab | aut-op prefix | aut-words").split("\n") == ["", "a", "ab", ""]
    assert "(A,q0) " in sh("aut-op union --pairs autograder/reference.fa ends-in-01.fa").replace(
        '"', ""
    )
    assert "--map" in sh.fails(2, "aut-op hom ends-in-01.fa")


@given(st.integers(1, 12), st.sampled_from(["a", "ab", "abc"]), st.integers())
def test_random_automata(states, alphabet, seed):
    dfa = af.random_automaton(states, alphabet, seed)
    assert dfa.is_deterministic and dfa.is_complete and dfa.finals
    assert dfa.size == plain.minimal_size(plain.of(dfa)) == states
    nfa = af.random_automaton(states, alphabet, seed, nfa=True)
    assert len(plain.useful_states(plain.of(nfa))) == nfa.size == states
    assert nfa.is_deterministic == (states == 1)


def test_seeds_differ():
    assert len({af.write_automaton(af.random_automaton(6, "ab", seed)) for seed in range(50)}) == 50


@pytest.mark.parametrize(("word", "marked"), [("101", 6), ("1", 2), ("''", 1)])
def test_a_trace_marks_its_states_and_edges(sh, word, marked):
    assert sh(f"aut-show --as dot --trace {word} ends-in-01.fa").count("red") == marked


@needs("pdflatex")
def test_a_trace_in_the_other_pictures(sh):
    assert "PDF" in sh(
        "aut-show --as tikz --trace 01 ends-in-01.fa > t.tex; pdflatex t >log; head -c4 t.pdf"
    )
    assert sh("aut-show --as mermaid --trace 01 ends-in-01.fa").count("==>") == 2
    assert "picture" in sh.fails(2, "aut-show --trace 01 ends-in-01.fa")
