"""Expressions in and out, against Python's `re` and the real grep."""

import random
import re
import subprocess

import plain
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from strategies import ODD_SYMBOLS, any_automata, automata, dfas, expressions, odd_automata
from support import chain, needs, no_warning, nth_from_right, quick_or_full

from automata_fmt import (
    Budget,
    InputError,
    determinize,
    from_regex,
    minimize,
    read_language,
    to_regex,
    words,
)
from automata_fmt.readers.expression.parser import parse
from automata_fmt.regex.from_nfa.candidates import candidate_automata
from automata_fmt.regex.from_nfa.kleene import kleene_expression
from automata_fmt.regex.from_nfa.shortest import shortest_expression
from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.regex.to_nfa.glushkov import follow_automaton, position_automaton
from automata_fmt.regex.to_nfa.thompson import thompson_automaton
from automata_fmt.text.decoding import tidy
from automata_fmt.text.options import Options
from automata_fmt.writers.expression.syntaxes import printer_for

SYNTAXES = ["plain", "textbook", "posix"]
GREP_SYMBOLS = [s for s in ODD_SYMBOLS if len(s) == 1 and s.isprintable() and s != "\u0301"]
grep_alphabets = st.lists(st.sampled_from([*GREP_SYMBOLS, *"bcd\t"]), max_size=4, unique=True)


def read(text, syntax=None, construct=position_automaton, alphabet=None):
    return construct(*parse(tidy(text), Options(no_warning, Budget(), alphabet, syntax)), Budget())


def words_of(text, syntax=None, alphabet=None):
    return {"".join(w) for w in plain.language(plain.of(read(text, syntax, alphabet=alphabet)), 3)}


@pytest.mark.parametrize("construct", [position_automaton, follow_automaton, thompson_automaton])
@given(expressions)
def test_constructions_agree_with_re(construct, text):
    nfa = plain.of(read(text, "posix", construct, "abc"))
    assert plain.language(nfa) == {
        word for word in plain.all_words("abc", 4) if re.fullmatch(text, "".join(word))
    }


def test_sizes_of_the_constructions():
    assert (read("(a|b)*abb").size, read("(a|b)*abb").has_epsilon) == (6, False)
    assert read("(a|b)*abb", construct=thompson_automaton).size == 11


@pytest.mark.parametrize("syntax", SYNTAXES)
@given(st.one_of(any_automata, odd_automata))
def test_what_we_write_reads_back(syntax, automaton):
    text = to_regex(automaton, syntax=syntax)
    assert plain.same_language(automaton, read(text, syntax))
    if syntax != "textbook":
        assert plain.same_language(automaton, read(text))


@given(expressions)
def test_simplification_keeps_the_language(text):
    """Automata that come from expressions set off the rules that random ones seldom do."""
    nfa = read(text, "posix", thompson_automaton, "abc")
    for source in nfa, determinize(nfa):
        found = shortest_expression(source, Simplifier(), Budget(), 10**6, fast=True)
        for syntax in "plain", "posix":
            assert plain.same_language(nfa, read(printer_for(syntax).write(found.expression)))


@given(expressions)
def test_every_candidate_has_the_same_language(text):
    for pattern in text, f".*({text}).*":
        nfa = read(pattern, "posix", alphabet="abc")
        assert all(
            plain.same_language(nfa, candidate)
            for _, candidate in candidate_automata(nfa, Budget())
        )


@given(any_automata)
def test_kleene(automaton):
    tree = kleene_expression(automaton, Simplifier(), Budget(), 10**6)
    assert plain.same_language(automaton, read(printer_for("plain").write(tree)))


@given(dfas)
def test_the_search_never_loses_and_its_order_has_every_state(dfa):
    rules = Simplifier()
    found = shortest_expression(dfa, rules, Budget(), 10**6)
    greedy = shortest_expression(dfa, Simplifier(), Budget(), 10**6, fast=True)
    assert found.expression.size <= greedy.expression.size
    assert not found.order or sorted(found.order) == list(range(found.automaton.size))


@given(any_automata)
def test_plain_output_keeps_to_its_signs(automaton):
    assert re.fullmatch(r"[abc|*?()]+|ε|∅", to_regex(automaton))


@needs("grep")
@pytest.mark.filterwarnings("error")
@settings(max_examples=settings().max_examples * 2)
@given(automata(alphabets=grep_alphabets))
def test_posix_output_suits_re_and_grep(automaton):
    text = to_regex(automaton, syntax="posix")
    words = ["".join(word) for word in plain.all_words(automaton.alphabet, 4)]
    nfa = plain.of(automaton)
    expected = [word for word in words if plain.accepts(nfa, word)]
    assert [word for word in words if re.fullmatch(text, word)] == expected
    grep = subprocess.run(
        ["env", "LC_ALL=C.UTF-8", "grep", "-Ex", text],
        input="".join(word + "\n" for word in words),
        capture_output=True,
        encoding="utf-8",
    )
    assert (grep.stdout.split("\n")[:-1], grep.stderr) == (expected, "")


@pytest.mark.parametrize(
    ("text", "syntax", "expected"),
    [
        ("(a|b)*abb", "plain", "(a|b)*abb"),
        ("(0|1)*010(0|1)*", "plain", "(0|1)*010(0|1)*"),
        ("c|dd*c", "plain", "d*c"),
        ("(0|1)*1(0|1){7}", "plain", "(0|1)*1" + "(0|1)" * 7),
        ("(0|1)*1(0|1){7}", "posix", "[01]*1[01]{7}"),
        ("[a-z][a-z0-9]*|x", "posix", "[a-z][0-9a-z]*"),
        ("(ab)+", "posix", "(ab)+"),
        ("a+b|∅", "posix", "aa*b"),
        ("b{300}", "posix", "b{300}"),
        ("a?b", "textbook", "(ε+a)b"),
        ("∅", "plain", "∅"),
        ("()", "plain", "ε"),
    ],
)
def test_short_answers(text, syntax, expected):
    dfa = minimize(determinize(from_regex(text)))
    assert to_regex(dfa, syntax=syntax) == expected


@pytest.mark.parametrize(
    ("text", "syntax", "expected"),
    [
        ("a+b", "textbook", {"a", "b"}),
        ("a+b", "posix", {"ab", "aab"}),
        ("a+", None, {"a", "aa", "aaa"}),
        ("a+b|c", None, {"ab", "aab", "c"}),
        ("a b", None, {"ab"}),
        ("a b", "posix", {"a b"}),
        ("^a$|^b", "posix", {"a", "b"}),
        ("λ|@empty_set|@epsilon a", None, {"", "a"}),
        ('@"id"\\*\\ε', None, {"id*ε"}),
        ("[]a-]", None, {"]", "a", "-"}),
        ("[[:digit:]]", None, set("0123456789")),
        ("(?:a ∪ b)·c ∣ d∗", None, {"ac", "bc", "", "d", "dd", "ddd"}),
        ("a|b+!", "jflap", {"a|b", ""}),
    ],
)
def test_syntaxes(text, syntax, expected):
    assert words_of(text, syntax) == expected


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("ab(c", 3, "never closed"),
        ("ab)", 3, "closes nothing"),
        ("a|*", 3, "nothing to repeat"),
        ("(a)\\1", 4, "back-reference"),
        ("a(?=b)", 2, "look-ahead"),
        ("a{3,2}", 2, "backwards"),
        ("a{x}", 2, "number of repeats"),
        ("x[z-a]", 3, "rising"),
        ("[ab", 1, "never closed"),
        ("a\\", 2, "backslash"),
        ("a\\q", 2, "no escape"),
        ("a*+b|c", 3, "possessive"),
        ("a$b", 2, "anchor"),
        ('@"id', 1, "never closed"),
    ],
)
def test_errors_point_at_their_column(text, column, cause):
    with pytest.raises(InputError, match=f"column {column}: .*{cause}") as caught:
        read(text)
    assert caught.value.excerpt == f"  {text}\n  {' ' * (column - 1)}^"


def test_plus_as_union_is_reported(sh):
    done = sh.run("regex2grammar '(0+1)*01'")
    assert done.stdout == 'S = { "0" | "1" } "0" "1" .\n'
    assert "read as union" in done.stderr
    assert "plain syntax has no '+'" in sh.fails(2, "regex2nfa --syntax plain a+b")


def test_a_large_dfa_with_a_small_reverse(sh):
    assert sh("nfa2dfa | aut2regex", nth_from_right(13)) == "(0|1)*1" + "(0|1)" * 12 + "\n"


def test_a_long_chain(sh):
    length = quick_or_full(10_000, 100_000)
    assert sh("aut2regex", chain(length)) == "a" * length + "\n"


@pytest.mark.parametrize(("opening", "closing"), [("(", ")*"), ("(a", "|b)"), ("(a", ")*")])
def test_deep_nesting(sh, opening, closing):
    depth = quick_or_full(1500, 10_000)  # both are past Python's limit on recursion
    sh.write("deep.re", opening * depth + "a" + closing * depth)
    word = "aaa" if "*" in closing else "aab"
    commands = ["regex2nfa --thompson -f deep.re", "regex2grammar -f deep.re | grammar2nfa"]
    commands.append("regex2grammar --to bnf -f deep.re | grammar2nfa")
    commands += ["regex2nfa -f deep.re"] * (
        opening + closing != "(a)*"
    )  # its transitions are quadratic
    for command in commands:
        assert sh.run(f"{command} | aut-run - {word} c").stdout == f"accept\t{word}\nreject\tc\n"


def test_too_long_an_expression_is_refused(sh):
    chance = random.Random(1)
    transitions = "".join(f"{p} {s} {chance.randrange(200)}\n" for p in range(200) for s in "ab")
    assert "--max-size" in sh.fails(3, "aut2regex", f"@DFA 1 2 3\n{transitions}")
    assert "--max-size" in sh.fails(3, "regex2nfa '(((a{99}){99}){99}){99}'")
    for method in "eliminate", "kleene":
        command = f"aut2regex --method {method} --max-size"
        assert "--max-size" in sh.fails(3, f"{command} 6", nth_from_right(3))
        assert sh(f"{command} 7", nth_from_right(3)) == "(0|1)*1(0|1)(0|1)\n"


def test_any_number_of_named_parts():
    chain = "".join(f"P{n + 1} = P{n} a\n" for n in range(3000))
    nfa = read_language(f"P0 = b\n{chain}P3000 c")
    assert list(words(nfa)) == [("b", *"a" * 3000, "c")]
