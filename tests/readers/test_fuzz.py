"""Whatever the bytes, a parser gives a result or one of our own errors, on one line."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reading_cases import EVERY_LINE_COUNTS, KEYED, MARKUP, PICTURES, PROGRAM_FORMS, TABLES
from support import EXAMPLES, EXAMPLES_PER_TEST, FULL_DEPTH, ignore_warning
from test_jflap import VERSION_8, jff

from automata_fmt import Budget, Error, read_automaton, write_automaton
from automata_fmt.grammar.to_nfa import grammar_to_nfa
from automata_fmt.readers.document import read_document
from automata_fmt.readers.expression.parser import parse
from automata_fmt.readers.language import read_language
from automata_fmt.readers.notations import NAMES, Kind
from automata_fmt.readers.verdicts import read_verdicts
from automata_fmt.regex.to_nfa.thompson import thompson_automaton
from automata_fmt.text.decoding import decode, tidy
from automata_fmt.text.options import Options


def automata(text, budget):
    document = read_document(text, Options(ignore_warning, budget), Kind.AUTOMATON)
    return [automaton for _, automaton in document.content]


def anything(text, budget):
    notation = [*[None] * len(NAMES), *NAMES][len(text) % (2 * len(NAMES))]
    return read_language(text, Options(ignore_warning, budget, notation=notation)).automata


def grammar(text, budget):
    document = read_document(text, Options(ignore_warning, budget), Kind.GRAMMAR)
    return [grammar_to_nfa(document.content, budget, labelled=True)]


def expression(text, budget):
    syntax = [None, "plain", "textbook", "posix", "jflap"][len(text) % 5]
    options = Options(
        ignore_warning, budget, "ab" if len(text) % 2 else None, syntax, max_size=2000
    )
    return [thompson_automaton(*parse(text, options), budget)]


def jflap_text(text, budget):
    return read_language(text, Options(ignore_warning, budget, max_size=2000)).automata


def verdicts(text, budget):
    assert read_verdicts(text, " \t", ignore_warning)
    return []


SEEDS = {
    anything: [
        text.replace(" / ", "\n")
        for cases in (TABLES, KEYED, PROGRAM_FORMS, EVERY_LINE_COUNTS, MARKUP, PICTURES)
        for _, text, meaning, _ in cases
        if meaning
    ],
    automata: [
        (EXAMPLES / "ends-in-01.fa").read_text(encoding="utf-8") + '#@token q2 "a\\x20b"\n',
        (EXAMPLES / "autograder/submissions/drawing.jff").read_text(encoding="utf-8"),
        VERSION_8,
    ],
    grammar: [
        (EXAMPLES / "lang.txt").read_text(encoding="utf-8"),
        "G = ({S, A}, {a, b}, P, S)\nP = {S -> aA | '|', A -> Ab |\n &}\n",
        'if\n# name\nS = { "a".."c" | x } [ @"id" ] . (* note *)\nx = "\\n", \'"\';\n',
        "[1] s ::= ([a-z]+ - 'if') #x41? /* note */\n  | t{2,3}\nt\n ::= [^#x0-#x60] <any one>\n",
        'a = 1*3("x" / %x41-5A) [b] ; note\na =/ %s"y" 0<z>\nb = *DIGIT %d48.49\n',
        "VN={S,A},\nVT={a,b},\nP={\n1. S -> aA\n2. A -> b | #\n}\n",
        "S,A\na,b\nS\n2\nS>aA\nA>b\n",
        'if\nN = /[0-9]+(\\.[^"])?/ # note\n<S> ::= @[^a]<S> | a\n',
    ],
    expression: [
        '(a|[b-d[:digit:]]{2,3})*\\x41+@"id"?.',
        "^(0+1)*ε[^a]∅$",
        "{0,1}^*Σ²\\cup(?P<n>a$|b)",
    ],
    jflap_text: [
        jff("<production><left>S</left><right>aS</right></production>", "grammar"),
        jff("<expression>(a+!)*</expression>", "re"),
    ],
    verdicts: ["accept\t01\n# note\nreject 1\n"],
}
PIECES = [
    *"|\"'\\<>(){}[]*+?$#@,.;= \n\t-0aAε“⟨\0\u0301",
    "::=",
    "->",
    "\\u",
    "\\ud800",
    "@DFA",
    "99",
]


def check(parser, data):
    try:
        found = parser(tidy(decode(data, ignore_warning)), Budget(2000).portion(2))
    except Error as error:
        assert error.message and "\n" not in error.message
    else:
        for automaton in found:
            assert read_automaton(write_automaton(automaton).encode()).size == automaton.size


@st.composite
def damaged(draw, seeds):
    chance = draw(st.randoms(use_true_random=True))
    text = chance.choice(seeds)
    for _ in range(chance.randint(1, 5)):
        start = chance.randint(0, len(text))
        end = start + chance.choice([0, 0, 1, 1, 4, 30, 10_000])
        text = text[:start] + "".join(chance.choices(PIECES, k=chance.randint(0, 3))) + text[end:]
    return text.encode(chance.choice(["utf-8", "utf-8", "utf-16", "cp1252"]), "replace")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("parser", SEEDS, ids=lambda parser: parser.__name__)
@settings(max_examples=4 * max(EXAMPLES_PER_TEST, FULL_DEPTH))  # fewer miss many refusals
@given(data=st.data())
def test_only_results_and_our_errors(parser, data):
    check(parser, data.draw(st.one_of(*[damaged(SEEDS[parser])] * 2, st.binary(max_size=20))))
