"""Every tool and function reads a text alike, and in time that is linear in its length."""

import pytest
from padded_texts import PADDED
from support import ignore_warning, quick_or_full

import automata_fmt as af
from automata_fmt.readers.language import read_language
from automata_fmt.text.options import Options

WRAPPINGS = ["{}\n", "```\n{}\n```\n", "\ufeff\r\n{}\r\n", "# my answer\n{}\n"]
TEXTS = {
    "automaton": [
        "@DFA q\np a p\np b q",
        ",a,b\n>p,p,q\n*q,,",
        "start: p\nF: q\nδ(p,a)=p\nδ(p,b)=q",
    ],
    "grammar": ["S -> aS | b", "S ==> aS | b", 'S = {"a"} "b" .', "s = *%x61 %x62"],
    "expression": ["a*b", "L = a*b"],
}
TOOLS = {"automaton": "nfa-eps", "grammar": "grammar2nfa", "expression": "regex2nfa -f"}
FUNCTIONS = {
    "automaton": af.read_automaton,
    "grammar": af.from_grammar,
    "expression": af.from_regex,
}
CASES = [(kind, text) for kind in TEXTS for text in TEXTS[kind]]
WANTED = af.from_regex("a*b")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("kind", "bare"), CASES)
def test_every_function_gets_one_language(kind, bare):
    for wrapping in WRAPPINGS[: 3 if bare.startswith("s =") else None]:  # ABNF has ; for comments
        text = wrapping.format(bare)
        for read in FUNCTIONS[kind], af.read_language:
            assert af.counterexample(read(text), WANTED) is None
        assert af.grade(WANTED, text).verdict == "right"


@pytest.mark.parametrize(("kind", "bare"), CASES)
def test_every_tool_gets_one_language_or_names_the_kind(sh, kind, bare):
    sh.write("text", f"```\n{bare}\n```\n")
    sh.write("wanted", af.write_automaton(WANTED))
    sh(f"aut-read text | aut-equiv wanted && {TOOLS[kind]} text | aut-equiv wanted")
    sh("aut-grade wanted text && aut-grade text wanted")
    if kind != "expression":  # a*b is a token too
        for other in TOOLS.keys() - {kind}:
            assert f"not {'a' if other == 'grammar' else 'an'} {other}" in sh.fails(
                2, f"{TOOLS[other]} text"
            )


def test_a_refusal_shows_the_notation_that_it_took_the_text_for(sh):
    said = sh.fails(2, "nfa2dfa", ",a\n>p,q\nq,p\n")
    assert "read as a transition table" in said and "-> q0" in said and "grammar" not in said


def test_quotes_may_be_letters_or_quotes_in_an_answer():
    for language in '"a"', "a":
        reference = af.from_regex(language, alphabet='a"')
        assert af.grade(reference, 'S -> "a"').verdict == "right"


def test_a_text_with_no_language_is_an_input_error():
    for text in "R =", "", " \n", "# only a comment\n", "```\n```\n":
        with pytest.raises(af.InputError):
            af.read_language(text, alphabet="01")


@pytest.mark.parametrize(("before", "piece", "after"), PADDED)
def test_repeated_fragments_end_in_a_result_or_an_error(before, piece, after):
    """benchmarks/reading.py times them."""
    count = quick_or_full(1100, 3000)  # both are past Python's limit on recursion
    try:
        language = read_language(
            before + piece * count + after, Options(ignore_warning, af.Budget())
        )
    except af.Error as error:
        assert "\n" not in error.message
    else:
        assert language.automata


@pytest.mark.parametrize(
    "keys",
    [
        "states alphabet start final transitions it's rock-and-roll",
        "estados alfabeto inicial finais transições guarda-chuva pé-de-meia",
        "initial accept delta symbols x.y",
    ],
)
def test_a_list_of_words_may_hold_the_keys_of_a_five_tuple(keys):
    listed = af.from_grammar("\n".join(keys.split()))
    assert {"".join(word) for word in af.words(listed)} == set(keys.split())
