"""The posix syntax beside Python's re and the real grep."""

import os
import re
import subprocess
import unicodedata
import warnings
from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import needs

import automata_fmt as af
from automata_fmt.regex.from_nfa.with_classes import expression_with_classes
from automata_fmt.writers.expression.posix import PosixPrinter

ATOMS = ["a", "B", ".", "[a-b]", "[^A]", r"\012", r"\101", r"\0", "a{b}", "{a", r"\ ", " ", "b{,2}"]
GROUPS = [
    "(?i:%s)",
    "(?s:%s)",
    "(?-i:%s)",
    "(?x:%s)",
    "(?x: %s #)\n)",
    "(?is-x:%s)",
    "(?:%s)*",
    "(%s)??",
]
patterns = st.recursive(
    st.sampled_from(ATOMS),
    lambda inner: st.one_of(
        st.tuples(st.sampled_from(GROUPS), inner).map(lambda pair: pair[0] % pair[1]),
        st.tuples(inner, st.sampled_from(["", "|"]), inner).map("".join),
    ),
    max_leaves=5,
)
SIGNS = "abcd^-][\\.:=&~|\t+é"
classes = st.sets(st.sampled_from(SIGNS), min_size=1).map(
    lambda signs: "".join(map(re.escape, sorted(signs)))
)
with_classes = st.lists(
    st.tuples(
        st.sampled_from(["[", "[", "[^", "[^\\n"]),
        classes,
        st.sampled_from(["]", "]+", "]{3}", "]?", "]|a"]),
    ).map("".join),
    min_size=1,
    max_size=3,
).map("".join)


def read(pattern):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return af.from_regex(pattern, syntax="posix")


@given(
    st.sampled_from(["", "(?i)", "(?x)", "(?sx)"]),
    patterns,
    st.lists(st.text("aAbB{} \n\0", max_size=4)),
)
def test_flags_braces_and_octals_are_as_in_python(flags, pattern, others):
    nfa = read(f"{flags}(?:{pattern})")
    for word in [*others, *map("".join, islice(af.words(nfa), 10))]:
        assert af.accepts(nfa, word) == bool(re.fullmatch(flags + pattern, word))


@pytest.mark.parametrize("name", ["L", "Lu", "Nd", "P", "Zs", "Cn", "Co"])
def test_categories_are_as_in_unicodedata(name):
    inside, outside = read(rf"\p{{{name}}}"), read(rf"[\P{{{name}}}]")
    for letter in map(chr, [*range(0, 0xD800, 211), *range(0xE000, 0x110000, 9973), 0x10FFFF]):
        is_member = unicodedata.category(letter).startswith(name)
        assert (af.accepts(inside, letter), af.accepts(outside, letter)) == (
            is_member,
            not is_member,
        )


@pytest.mark.parametrize(
    ("pattern", "name"),
    [("(?=a)", "look-ahead"), ("(?<!a)", "look-behind"), (r"\ba", "word boundary")],
)
def test_what_is_refused_is_named(pattern, name):
    with pytest.raises(af.InputError, match=name):
        read(pattern)


@needs("grep")
@pytest.mark.filterwarnings("error")
@given(with_classes, st.lists(st.text(SIGNS + "ntx", max_size=3), max_size=20))
def test_grep_and_python_read_the_output_or_we_warn(pattern, others):
    dfa, printer = af.minimize(af.determinize(read(pattern))), PosixPrinter()
    text = printer.write(expression_with_classes(dfa, printer.length, af.Budget(), 1000, fast=True))
    words = [
        word for word in [*others, *map("".join, islice(af.words(dfa), 20))] if "\n" not in word
    ]
    wanted = [word for word in words if af.accepts(dfa, word)]
    assert af.counterexample(af.from_regex(text, syntax="posix"), dfa) is None
    assert [word for word in words if re.fullmatch(text, word)] == wanted
    if not printer.unsuited:
        lines, locale = "".join(word + "\n" for word in words), {**os.environ, "LC_ALL": "C.UTF-8"}
        done = subprocess.run(
            ["grep", "-Exae", text], input=lines.encode(), capture_output=True, env=locale
        )
        assert (done.stdout.decode().split("\n")[:-1], done.stderr) == (wanted, b"")


def test_a_line_feed_in_a_class_gets_a_warning(sh):
    assert "grep" in sh.run(r"regex2nfa --syntax posix '[^\n:]+' | aut2regex --syntax posix").stderr


@pytest.mark.parametrize(
    "pattern", ["[a-z.:=-]+", "0x[0-9a-f]{40}|0x[0-9A-F]{40}", r"([0-9]{1,3}\.){3}[0-9]{1,3}"]
)
def test_classes_come_back_whole(pattern):
    assert len(af.to_regex(af.minimize(af.determinize(read(pattern))), syntax="posix")) <= len(
        pattern
    )
