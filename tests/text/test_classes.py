"""Symbols that stand for many characters."""

import pickle
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import automata_fmt as af
from automata_fmt.algorithms.operations.product import difference
from automata_fmt.text import classes

VERSION_2 = """@DFA 2 $ "\\"" class
0 "\\"" 1
1 "\\"" 2
1 class 1
#@class class U+0000-0021 U+0023-10FFFF
""".replace("\\", "")
EDGES = [0, 9, 10, 0x22, 0x2D, 0x5B, 0x5C, 0x5D, 0x5E, 0x61, 0xE9, 0x900, 0xD7FF, 0xE000, 0x1F600]
EDGES += [0x10FFFF]
PROBES = sorted({c + d for c in EDGES for d in (-1, 0, 1)} - {-1, 0xD800, 0xDFFF, 0x110000})
pairs = st.lists(st.tuples(*[st.sampled_from(EDGES)] * 2).map(sorted).map(tuple), max_size=3)


def members(ranges):
    return {code for code in PROBES if any(first <= code <= last for first, last in ranges)}


@given(pairs, pairs)
def test_the_algebra_agrees_with_sets(first, second):
    left, right = classes.merged(first), classes.merged(second)
    assert {code for code in PROBES if classes.holds(left, chr(code))} == members(first)
    assert members(classes.inverted(left)) == set(PROBES) - members(first)
    assert members(classes.without(left, right)) == members(first) - members(second)
    pieces = classes.cut(classes.symbols_for(left) + classes.symbols_for(right))
    assert all(classes.ranges_of(parts) == classes.ranges_of([s]) for s, parts in pieces.items())
    distinct = {piece for parts in pieces.values() for piece in parts}
    assert sum(map(classes.member_count, distinct)) == sum(
        last - first + 1 for first, last in classes.merged(left + right)
    )


def test_a_file_of_version_2(sh):
    assert sh("nfa2dfa | dfa-min", VERSION_2) == VERSION_2
    assert sh("""aut-run - '"é😀 "'""", VERSION_2).startswith("accept")
    assert sh("aut-words -n 2", VERSION_2) == '""\n"a"\n'
    assert sh("aut-words --count 3", VERSION_2) == f"{0x110000 - 0x800 - 1}\n"
    assert '[^"]' in sh("aut-show", VERSION_2)
    assert "cannot hold the class" in sh.fails(2, "aut2jff", VERSION_2)
    automaton = af.read_automaton(VERSION_2)
    assert pickle.loads(pickle.dumps(automaton.alphabet)) == automaton.alphabet


def test_other_class_lines_are_comments_or_errors(sh):
    assert sh("nfa2dfa", "@DFA 1\n0 a 1\n#@class a of 2026\n") == "@DFA 1 $ a\n0 a 1\n"
    assert "overlap" in sh.fails(2, "nfa2dfa", "@DFA 1\n0 a 1\n0 C 1\n#@class C U+0000-FFFF\n")
    assert ":3:" in sh.fails(2, "nfa2dfa", "@DFA 1\n0 C 1\n#@class C U+0062-0061\n")


def spelled(ranges, negated):
    inside = "".join(f"\\U{first:08x}-\\U{last:08x}" for first, last in ranges)
    return f"[{'^' * negated}{inside}]"


patterns = st.recursive(
    st.one_of(
        st.sampled_from(["a", ".", "😀"]), st.builds(spelled, pairs.filter(bool), st.booleans())
    ),
    lambda inner: st.builds(
        str.format, st.sampled_from(["{}{}", "({}|{})", "({})*{}"]), inner, inner
    ),
    max_leaves=4,
)


@settings(max_examples=settings().max_examples // 2)
@given(patterns, patterns, st.randoms(use_true_random=True))
def test_classes_agree_with_re(first, second, chance):
    left, right = (af.from_regex(pattern, syntax="posix") for pattern in (first, second))
    minimal = af.minimize(af.determinize(left))
    written = af.to_regex(minimal, syntax="posix")
    again = af.minimize(af.determinize(af.from_regex(written, syntax="posix")))
    assert af.counterexample(af.read_automaton(af.write_automaton(again)), left) is None
    both, either = af.intersect(left, right), af.union(left, right)
    only_left = difference(left, right)
    witness = af.counterexample(left, right)
    words = ["".join(map(chr, chance.choices(PROBES, k=n % 4))) for n in range(60)]
    for word in [*words, "".join(witness or "")]:
        in_left, in_right = (bool(re.fullmatch(pattern, word)) for pattern in (first, second))
        assert af.accepts(minimal, word) == bool(re.fullmatch(written, word)) == in_left
        assert af.accepts(both, word) == (in_left and in_right)
        assert af.accepts(either, word) == (in_left or in_right)
        assert af.accepts(only_left, word) == (in_left and not in_right)
        assert witness is not None or in_left == in_right
    assert witness is None or in_left != in_right


def test_a_string_is_a_small_file(sh):
    assert sh("""regex2nfa '"[^"]*"' | nfa2dfa | dfa-min""") == VERSION_2
    assert len(VERSION_2) < 300


def test_cutting_classes_obeys_the_budget():
    anything, letters = (af.from_regex(text) for text in ("[^a]{50}", "[b-z]"))
    budget = af.Budget()
    budget.max_transitions = 1000
    with pytest.raises(af.LimitError, match="1,000 transitions"):
        af.intersect(anything, letters, budget)
