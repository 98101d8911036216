"""Text is read as it was meant, or the reader speaks; and no writer gives it cause to."""

import io
import shlex
import sys
import warnings
from importlib import import_module

import pytest
import reading_cases
from hypothesis import given
from hypothesis import strategies as st
from strategies import automata
from support import ignore_warning

import automata_fmt as af
from automata_fmt.cli.call import Call
from automata_fmt.grammar.from_automaton import automaton_to_grammar
from automata_fmt.writers.grammar import write_grammar
from automata_fmt.writers.jflap import write_jflap

CASES = [
    case for name, table in vars(reading_cases).items() if type(table) is list for case in table
]
SIGNS = [*"ab01eEU&$~,=.+*@∈#ΣΛφΦØ⁺²（｜＋＊∨◦•∙⋆ελ·[]-?;:^{ ", "eps", "a,b", "[0-9]", "01"]
questionable = automata(
    alphabets=st.lists(st.sampled_from(SIGNS), min_size=1, max_size=3, unique=True),
    names=["q1", "Q1", "a", "0", "1", "q0,q1", "{q0,q1}", "q0", "S", "@", "E"],
    most=4,
)


@pytest.mark.parametrize(("command", "text", "meaning", "code"), CASES)
def test_case(command, text, meaning, code, monkeypatch, capsys):
    """In this process, since there are so many."""
    arguments = shlex.split(command)
    monkeypatch.setattr(sys, "argv", arguments)
    monkeypatch.setattr(sys, "stdin", io.StringIO(text.replace(" / ", "\n") + "\n"))
    said = []
    monkeypatch.setattr(Call, "_show_warning", lambda _, warning: said.append(warning))
    monkeypatch.setattr(Call, "report", lambda _, error: said.append(error.diagnostic))
    status = import_module(f"automata_fmt.commands.{arguments[0].replace('-', '_')}").main()
    output = capsys.readouterr().out
    assert [diagnostic.code.name for diagnostic in said] == code.split(), said
    assert status == (2 if meaning is None else 0)
    if meaning is not None:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            wanted = af.from_regex(meaning, syntax="posix")
        assert af.counterexample(af.read_automaton(output), wanted) is None


@pytest.mark.filterwarnings("error")
@given(questionable, st.sampled_from(["plain", "posix", "textbook"]))
def test_expressions_read_back_in_silence(automaton, syntax):
    text = af.to_regex(automaton, syntax=syntax)
    for told in {syntax, "textbook" if syntax == "textbook" else None}:
        assert af.counterexample(af.from_regex(text, syntax=told), automaton) is None


@pytest.mark.filterwarnings("error")
@given(questionable)
def test_automata_read_back_in_silence(automaton):
    for text in af.write_automaton(automaton), "\n".join(write_jflap(automaton, ignore_warning)):
        assert af.counterexample(af.read_automaton(text), automaton) is None


def test_a_long_symbol_is_told_from_a_word(sh):
    done = sh.run("aut-equiv ends-in-01.fa", "@NFA q $ 01\np 01 q\n")
    assert 'on 01 (where "01" is one symbol), which only the submission' in done.stdout


def test_an_expression_in_the_place_of_a_file(sh):
    assert "-e before it" in sh.fails(2, "aut-equiv '(0|1)*' ends-in-01.fa")


def test_jflap_files_of_words(sh):
    sh.write("tests.txt", "01 accept\n10\treject\nreject\n11 accept\n")
    assert sh.run("aut-run ends-in-01.fa --check tests.txt").stdout == "reject\t11\n"
    assert "a space that the alphabet lacks" in sh.run("aut-run ends-in-01.fa", "01 001\n").stderr
    assert "<read>[[-[]</read>" in sh(r"regex2nfa '\[' | aut2jff")


@pytest.mark.filterwarnings("error")
@given(questionable, st.sampled_from(["bnf", "arrow", "wirth"]))
def test_grammars_read_back_in_silence(automaton, notation):
    text = write_grammar(automaton_to_grammar(automaton), notation)
    assert af.counterexample(af.from_grammar(text), automaton) is None
