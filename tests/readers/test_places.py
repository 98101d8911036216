"""Markup around a text changes neither its language nor the places of its errors."""

import random
from itertools import permutations

import pytest
import reading_cases
from hypothesis import assume, given
from hypothesis import strategies as st
from strategies import automata
from support import ignore_warning, written

import automata_fmt as af
from automata_fmt.grammar.from_automaton import automaton_to_grammar
from automata_fmt.readers.evidence import Kind
from automata_fmt.readers.identify import identify
from automata_fmt.readers.notations import NOTATIONS, rule_for
from automata_fmt.readers.source import nested
from automata_fmt.readers.source.source import Source
from automata_fmt.text.options import Options
from automata_fmt.writers.grammar import write_grammar

LABELS = ["", "Answer: ", "(c) ", "2. ", "- ", "* ", "**Task 3:** ", "b) So we get ", "1) Q1: "]
ENDS = ["", ".", ",", ";"]
SPANS = ["`%s`", "$%s$", "$$%s$$", r"$\boxed{%s}$"]
TEX = {"*": "^{*}", "|": r"\mid ", "->": r"\to", "ε": r"\varepsilon ", "∅": r"\emptyset "}
frames = st.tuples(*map(st.sampled_from, (LABELS, SPANS, ENDS)))
languages = automata(alphabets=st.sampled_from(["ab", "01"]), names=["S", "A", "B", "C"], most=4)


def wrapped(text, label, span, end):
    if "$" in span:
        for sign, macro in TEX.items():
            text = text.replace(sign, macro)
    return "".join(f"{label}{span % line.strip()}{end}\n" for line in text.splitlines() if line)


def texts_of(automaton):
    """Each with whether it can stand in math."""
    yield af.to_regex(automaton), True
    grammar = automaton_to_grammar(automaton)
    yield write_grammar(grammar, "arrow"), True
    yield from ((write_grammar(grammar, notation), False) for notation in ("bnf", "wirth"))
    yield af.write_automaton(automaton), False
    yield from (
        (written(form, automaton), False) for form in ("markdown", "json", "dot", "mermaid")
    )


@pytest.mark.filterwarnings("error", "ignore:.*no state is final")
@given(languages, frames, st.sampled_from(["", "**Task 2**\n\n", "## Solution\n"]))
def test_wrapping_keeps_the_language(automaton, frame, heading):
    label, span, end = frame
    assume(automaton.finals)
    for text, is_formula in texts_of(automaton):
        if (
            is_formula
            and "$" in span
            and not label
            and wrapped(text, "", "$%s$", "")[1:-2].isalnum()
        ):
            continue  # in a bare $ab$, nothing shows that the $ is math
        whole = heading + wrapped(text, label, span if is_formula else SPANS[0], end)
        assert af.counterexample(af.read_language(whole), automaton) is None, whole


@given(frames, st.integers(0, 3), st.randoms(use_true_random=True))
def test_an_error_in_an_expression_has_its_own_place(frame, lines_above, chance):
    pieces = ["a", "(a|b)", "*", "ε", "b", "*", "|a", "b", "*"]
    pieces.insert(chance.choice([0, 1, 3, 4, 6, 7, 9]), ")@")
    text = "\n" * lines_above + wrapped("".join(pieces), *frame)
    with pytest.raises(af.InputError) as caught:
        af.read_language(text.replace(")@", ")"))
    line = text.split("\n")[lines_above]
    assert (caught.value.line, caught.value.diagnostic.column) == (
        lines_above + 1,
        line.index(")@") + 1,
    )
    shown, caret = caught.value.excerpt.split("\n")[:2]
    assert shown.strip(" .") in line.replace(")@", ")") and shown[len(caret) - 1] == ")"


@given(st.sampled_from(LABELS), st.integers(0, 2), st.integers(0, 3))
def test_an_error_in_a_rule_has_its_own_place(label, row, place):
    rules = [
        ["S", '"a"', "T", '"b"', "."],
        ["T", '"c"', "U", '"d"', "."],
        ["U", '"e"', '"f"', '"g"', "."],
    ]
    rules[row].insert(place + 1, "]")
    text = wrapped(
        "\n".join(f"{name} = {' '.join(rest)}" for name, *rest in rules), label, SPANS[0], ","
    )
    with pytest.raises(af.InputError) as caught:
        af.read_language(text)
    column = text.split("\n")[row].index("]") + 1
    assert (caught.value.line, caught.value.diagnostic.column) == (row + 1, column)


@pytest.mark.parametrize(
    ("text", "line", "column"),
    [
        ("R = (a|b)*(a", 1, 11),
        ("D = a*\nR = D(b", 2, 6),
        (
            "\\begin{align} S &\\to aB \\\\ B &\\to c \\\\\nB &\\to aBb \\end{align}",
            2,
            0,
        ),
        ("$S \\to aA \\\\ A \\to b$\n$A \\to \\foo$", 2, 0),
        ("fragment D = /[0-9]/\nN = /{D}+(x/i", 2, 10),
    ],
)
def test_places_are_those_of_the_users_text(text, line, column):
    with pytest.raises(af.InputError) as caught:
        af.read_language(text)
    assert (caught.value.line, caught.value.diagnostic.column) == (line, column)


def test_a_hint_points_into_the_students_own_line():
    hint = af.grade(af.from_regex("(0|1)*01"), r"(c) $(0 \cup 1)^*00$.").hints[-1]
    assert hint.split("\n")[1:] == [r"  (c) $(0 \cup 1)^*00$.", " " * 20 + "^"]


def test_a_chain_of_fragments():
    chain = "".join(f"fragment F{n + 1} = /{{F{n}}}b/\n" for n in range(3000))
    nfa = af.from_grammar(f"fragment F0 = /a/\n{chain}T = /{{F3000}}/")
    assert af.accepts(nfa, "a" + "b" * 3000) and nfa.size < 3100


def test_the_order_of_the_rows_settles_nothing():
    chance, options = random.Random(1), Options(ignore_warning, af.Budget())
    tables = [table for table in vars(reading_cases).values() if type(table) is list]
    for text in {case[1].replace(" / ", "\n") for table in tables for case in table}:
        rows, source = chance.sample(NOTATIONS, len(NOTATIONS)), Source(text)
        found = (identify(source, options, order, Kind) for order in (NOTATIONS, rows, rows[::-1]))
        assert len(set(found)) == 1, text


def test_every_possible_tie_has_one_rule():
    """The evidence of a notation is as strong as its best, or no stronger than SYNTAX."""
    rows = {row.name: row for row in NOTATIONS if row.best and row.name != "jflap"}
    weak = {"fa", "keyed", "att", "table", "abnf", "regex", "ebnf", "bnf", "words"}
    for one, other in permutations(rows.values(), 2):
        if one.best == other.best or {one.name, other.name} <= weak:
            assert bool(rule_for(one, other)) != bool(rule_for(other, one)), (one.name, other.name)


def test_nested_values():
    assert nested.members('{(p, a), {q, r}, "x, y", [s]}') == ["(p, a)", "{q, r}", '"x, y"', "[s]"]
    assert nested.split_outside("a, (b, c", ",") == ["a", "(b", "c"]
    assert len(nested.parse("(" * 50_000 + ")" * 50_000)) == 1
