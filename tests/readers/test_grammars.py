"""Reading and writing grammars."""

import re

import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import any_automata, expressions, odd_automata
from support import ignore_warning, no_warning

from automata_fmt import Budget, InputError, to_regex
from automata_fmt.errors import Warn
from automata_fmt.grammar.from_automaton import automaton_to_grammar
from automata_fmt.grammar.to_nfa import grammar_to_nfa
from automata_fmt.readers.document import read_document
from automata_fmt.readers.evidence import Kind
from automata_fmt.readers.expression.parser import parse
from automata_fmt.text.options import Options
from automata_fmt.writers.grammar import write_grammar
from automata_fmt.writers.wirth import write_wirth


def nfa_of(text, warn=no_warning, shared_start=False, epsilon=None, **settings):
    options = Options(warn, Budget(), epsilon=epsilon, **settings)
    grammar = read_document(text, options, Kind.GRAMMAR).content
    return grammar_to_nfa(grammar, Budget(), shared_start=shared_start)


def words_of(text, longest=3, **options):
    machine = plain.of(nfa_of(text, **options))
    found, layer = set(), {"": plain.closure(machine, machine.initials)}
    for _ in range(longest + 1):
        found |= {word for word, states in layer.items() if states & machine.finals}
        steps = (
            (w + a, plain.step(machine, s, a)) for w, s in layer.items() for a in machine.alphabet
        )
        layer = {word: states for word, states in steps if states}
    return found


def derivable(rules, longest):
    """The short words of S, by applying every rule until nothing new comes."""
    words = {name: set() for name in "SAB"}
    while True:
        before = sum(map(len, words.values()))
        for left, right in rules:
            found = {""}
            for item in right:
                found = {
                    u + v for u in found for v in words.get(item, [item]) if len(u + v) <= longest
                }
            words[left] |= found
        if before == sum(map(len, words.values())):
            return words["S"]


letters, names = st.text("ab", max_size=2), st.sampled_from(["", "S", "A", "B"])
right_linear = st.tuples(letters, names).map("".join)
left_linear = st.tuples(names, letters).map("".join)
layered = st.one_of(  # S draws freely on A and B, which recurse on opposite sides
    st.tuples(st.just("S"), st.text("abAB", max_size=3)),
    st.tuples(st.just("A"), st.sampled_from(["a", "", "aA", "BA", "bB", "A"])),
    st.tuples(st.just("B"), st.sampled_from(["b", "", "Bb", "Bab"])),
)


def rules_of(right_sides):
    return st.lists(st.tuples(st.sampled_from("SAB"), right_sides), max_size=7)


@given(
    st.one_of(rules_of(right_linear), rules_of(left_linear), st.lists(layered, max_size=9)),
    st.lists(st.text("abc", min_size=1, max_size=3), max_size=2),
)
def test_the_nfa_accepts_what_the_file_derives(rules, tokens):
    text = "".join(f"{token}\n" for token in tokens) + "S -> S\n"
    text += "".join(f"{left} -> {right or 'ε'}\n" for left, right in rules)
    assert words_of(text, 5, warn=ignore_warning) == derivable(rules, 5) | set(tokens)


@given(rules_of(st.text("abSAB", max_size=3)))
def test_any_grammar_is_converted_rightly_or_refused(rules):
    text = "S -> S\n" + "".join(f"{left} -> {right or 'ε'}\n" for left, right in rules)
    try:
        words = words_of(text, 4, warn=ignore_warning)
    except InputError as error:
        assert "recurses" in error.message
    else:
        assert words == derivable(rules, 4)


@pytest.mark.parametrize("notation", ["bnf", "arrow", "wirth"])
@given(st.one_of(any_automata, odd_automata))
def test_grammars_of_automata_read_back(notation, automaton):
    text = write_grammar(automaton_to_grammar(automaton), notation)
    assert plain.same_language(automaton, nfa_of(text))
    if len(automaton.initials) == 1:
        assert text.count("\n") == max(1, len(plain.useful_states(plain.of(automaton))))


@given(st.one_of(any_automata, odd_automata))
def test_the_circle_through_wirth_notation(automaton):
    tree, _ = parse(to_regex(automaton), Options(no_warning, Budget()))
    assert plain.same_language(automaton, nfa_of(write_wirth(tree)))


@given(expressions)
def test_wirth_notation_agrees_with_re(text):
    tree, _ = parse(text, Options(no_warning, Budget(), "abc", "posix"))
    words = map("".join, plain.all_words("abc", 3))
    assert words_of(write_wirth(tree)) == {word for word in words if re.fullmatch(text, word)}


def test_a_long_expression_names_its_repeated_part_once(sh):
    text = sh("regex2grammar '(abc|def)*x(abc|def)*y(abc|def)*z(abc|def)*'")
    assert text == 'S = A "x" A "y" A "z" A .\nA = { "a" "b" "c" | "d" "e" "f" } .\n'


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('<\n<=\n<>\n||\n#\n//\n&\n$\n"\n011\n', '< <= <> || # // & $ " 011'),
        ("# a comment\n#\n// another\nab\n#word\n<S> ::= c\n", "ab c"),
        ("S → a\nS --> b\nS ⟶ c ∣ d\n", "a b c d"),
        ("<S> ::= a |\n  b\n  | c\n", "a b c"),
        ("<S> ::=\n | a\n | b\n", "a b"),
        ("S -> aA |\nA -> b\n", "ε ab"),
        ("<S> ::= a\n||\n", "a ||"),
        ("<S> ::= C<A>\n<A> ::= x y\n", "Cxy"),
        ("S ::= a<A>\nA ::= b\n", "ab"),
        ("start -> a rest | b res\nrest -> c\nres -> d\n", "ac bd"),
        ("S -> aS'\nS' -> b\n", "ab"),
        ('<S> ::= "<A> | \'<A> | "|" | \'"\' | "ε"x\n<A> ::= a\n', '"a \'a | " εx'),
        ("<S> ::= <<A> | <=> | a<><A>\n<A> ::= b\n", "<b <=> ab"),
        ("<S> ::= aϵb | λ\n", "ab ε"),
        ("<S> ::= & | eps\n", "& ε"),
        ("<S> ::= &<A> | &\n<A> ::= a\n", "& &a"),
        ("G = ({S, A}, {a, B}, P, A)\nS -> a\nA -> BS\n", "Ba"),
        ("G = ({S}, {a}, S,\n {S -> aS, S -> ε})\n", "ε a aa aaa"),
        ("G = ({S}, {id, e}, P, S)\nP = {\n S -> id e,\n S -> e\n}\n", "ide e"),
        ("<S> ::= a<A>\n<A> ::= b\n<S> ::= c<A>\n<A> ::= d\n", "ab cd"),
        ("<S> ::= a<A>\n<A> ::= b\n\n<S> ::= c<A>\n", "ab cb"),
        ("<S> ::= a<S>\n<S> ::= b\n\n<S> ::= c\n", "b ab aab c"),
        ("S -> aA\nA -> b\n\nS -> cA\nA -> d\n", "ab ad cb cd"),
        ("se\n<S> ::= b<S> | a\n", "se a ba bba"),
        ('x\n=\nS\n  = "a"\n  | "b" ;\n', "x = a b"),
        ("S -> Sa | b\n", "b ba baa"),
        ("S -> A | a\nA -> S | b\n", "a b"),
        ('S = { "a" } [ "b" ] ( x | "" ) "c" .\nx = "d" .', "c ac bc dc aac abc adc bdc"),
        ('(* ISO\n *) s = \'a\', t; t = "b".."d";', "ab ac ad"),
        ('if\n# name\nS = “a” | ‘b’ | """ | "\\" .\n', 'if a b " \\'),
    ],
)
def test_notations(text, expected):
    assert words_of(text) == {"" if word == "ε" else word for word in expected.split()}


def test_a_quoted_token_may_hold_spaces():
    assert words_of('"a b"\n<S> ::= " "\n') == {"a b", " "}


@pytest.mark.parametrize(
    "spelling", ["epsilon", "\\epsilon", "@epsilon", "eps", "epsi", "lambda", "\\lambda", '""', ""]
)
def test_words_for_the_empty_word(spelling):
    assert words_of(f"<S> ::= a | {spelling} | b\n") == {"", "a", "b"}


def test_options():
    two = "<S> ::= a<A>\n<A> ::= b\n<S> ::= c<A>\n<A> ::= d\n"
    assert words_of(two, one_grammar=True) == {"ab", "ad", "cb", "cd"}
    assert words_of(two, more_starts=["<A>"]) == {"ab", "cd", "b", "d"}
    assert words_of("S -> a | e\n", epsilon="e") == {"", "a"}
    assert words_of("S -> a | &\n", epsilon="ε") == {"&", "a"}
    assert "bse" in words_of("se\n<S> ::= b<S> | a\n", shared_start=True)


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        *(
            (f"S -> aA\nA -> {sign}\n", 2, f"'{sign}' was read as the empty word")
            for sign in "&$£#\\"
        ),
        ("S -> aS | e\n", 1, "'e' was read as a letter"),
        ("S -> a\nA -> b\n", 2, "'A' are unreachable"),
        ("<S> ::= a | b<G>\n", 1, "undefined name 'G'"),
        ("Exercise\nS -> a\n", 1, "read as tokens"),
        ("se\n--\n<S> ::= a\n", 2, "'--' was read as a token"),
        ('"if"\n', 1, "part of the token"),
        ("S -> a # one letter\n", 1, "a line of its own"),
        ("<S> ::= 0 | 1 | ... | 9\n", 1, "list each letter"),
        ("<S> ::= a{<A>}\n<A> ::= b\n", 1, "Wirth notation"),
        ("S -> aS | b ;\n", 1, "end a rule with nothing"),
        ("<S> ::= a |\nse\n", 2, "read as an alternative"),
    ],
)
def test_each_guess_is_reported(text, line, message):
    warnings = []
    nfa_of(text, warn=Warn(warnings.append))
    assert [(message in said.message(), said.line) for said in warnings] == [(True, line)]


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("S -> aSb | ε\n", 1, "'S -> aSb' recurses on both sides"),
        ("S -> aA\nA -> Sb | b\n", 2, "'A -> Sb' recurses on the left"),
        ('S = "(" { S } ")" .\n', 1, "recurses on both sides"),
        ("My homework\nS -> a\n", 1, "start a title"),
        ("S -> a\nS:aA|b\n", 2, "mistyped rule"),
        ("<S>:=a\n", 1, "mistyped rule"),
        ("S>aA\n", 1, "mistyped rule"),
        ("S -> aA, A -> b\n", 1, "two rules"),
        ('S = "a" A\nA = "b" .\n', 1, "no final '.'"),
        ('S = "a"\n  { "b" .\n', 2, "'{' is never closed"),
        ('S = "a .\n', 1, "column 5: this string is never closed"),
        ('S = "a"% .\n', 1, "column 8"),
        ("G = ({S}, {a}, P, X)\nS -> a\n", 1, "start symbol"),
        ("# only this\n", 0, "only comments"),
    ],
)
def test_errors(text, line, message):
    with pytest.raises(InputError, match=re.escape(message)) as caught:
        nfa_of(text)
    assert caught.value.line == line


def test_a_right_linear_grammar_gives_the_drawing(sh):
    assert sh("grammar2nfa", "S -> 0B\nB -> 0B | 1S | ε\n") == (
        "@NFA B * S $ 0 1\nS 0 B\nB 0 B\nB 1 S\n"
    )
    rules = "".join(f"<N{i}> ::= <N{i + 1}>a | <N{i + 1}>b\n" for i in range(50))
    assert sh.states("grammar2nfa", rules + "<N50> ::= c\n") == 52


@pytest.mark.parametrize("notation", ["wirth", "bnf", "arrow"])
@pytest.mark.real_processes
def test_the_circles_through_real_pipes(sh, notation):
    sh.write("odd.fa", '@NFA 1 * 0 2\n0 "|" 1\n1 A 0\n1 "\\x20" 2\n2 "ε" 1\n2 id 2\n0 @epsilon 2\n')
    for there in "aut2regex odd.fa | regex2grammar", "aut2grammar odd.fa":
        back = sh(f"{there} --to {notation} | grammar2nfa | nfa2dfa | dfa-min")
        assert back == sh("nfa2dfa odd.fa | dfa-min")
    assert sh("aut2regex odd.fa | regex2nfa | aut-equiv odd.fa") == "-: equivalent\n"
