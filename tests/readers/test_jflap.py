"""JFLAP files in and out."""

from xml.etree import ElementTree

import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import any_automata, odd_automata
from support import ignore_warning

from automata_fmt import read_automaton
from automata_fmt.writers.jflap import write_jflap

STATES = '<state id="0" name="q"><initial/></state>\n<state id="7"><final/></state>\n'
VERSION_8 = """<?xml version="1.0" encoding="UTF-8"?><structure type="editor_panel">
<structure type="transition_graph"><structure type="fsa">
<structure type="state_set"><state><name>p</name><id>3</id></state>
<state><name>p</name><id>4</id></state></structure>
<structure type="final_states"><state><id>4</id></state></structure>
<structure type="start_state"><state><id>3</id></state></structure>
<structure type="transition_set">
<fsa_trans><input>ab</input><from><id>3</id></from><to><id>4</id></to></fsa_trans>
<fsa_trans><input/><from><id>3</id></from><to><id>4</id></to></fsa_trans>
</structure></structure></structure></structure>"""


def jff(content, kind="fa"):
    return f'<?xml version="1.0"?>\n<structure><type>{kind}</type>\n{content}</structure>\n'


def labelled(read):
    return jff(f"{STATES}<transition><from>0</from><to>7</to>{read}</transition>")


@pytest.mark.filterwarnings("error")
@given(st.one_of(any_automata, odd_automata))
def test_what_we_write_reads_back(automaton):
    text = "\n".join(write_jflap(automaton, ignore_warning)).encode()
    back = read_automaton(text)
    assert plain.same_language(automaton, back)
    assert back.alphabet == automaton.alphabet
    states = list(ElementTree.fromstring(text).iter("state"))
    assert len({int(state.get("id")) for state in states}) == len(states)
    assert len({(state.findtext("x"), state.findtext("y")) for state in states}) == len(states)
    assert sum(state.find("initial") is not None for state in states) == 1


def test_token_labels_survive(sh):
    dfa = "grammar2nfa --tokens lang.txt | nfa2dfa"
    assert sh(f"{dfa} | aut2jff | jff2aut | dfa-min") == sh(f"{dfa} | dfa-min")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (labelled("<read/>"), "\n"),
        (labelled(""), "\n"),
        (labelled("<read>abc</read>"), "abc\n"),
        (labelled("<read>[1-3]</read>"), "1\n2\n3\n"),
        (labelled("<read>&lt;</read>"), "<\n"),
        (VERSION_8, "\nab\n"),
    ],
)
def test_labels(sh, text, words):
    assert sh("aut-words", text) == words


@pytest.mark.parametrize(("label", "meant"), [("0, 1", "0\n1\n"), ("λ", "\n"), ("a,ε", "\na\n")])
def test_labels_that_authors_mean_otherwise(sh, label, meant):
    text = labelled(f"<read>{label}</read>")
    done = sh.run("aut-words", text)
    assert done.stdout == f"{label}\n"
    assert "<stdin>:5: warning" in done.stderr
    assert "--commas" in sh.run("jff2aut", text).stderr and "--commas" not in done.stderr
    assert sh("jff2aut --commas | aut-words", text) == meant


def test_grammars_and_expressions(sh):
    rules = "<production><left>T</left><right>aS</right></production>"
    rules += "<production><left>S</left><right/></production>"
    assert sh("grammar2nfa | aut-words", jff(rules, "grammar")) == "a\n"
    expression = jff("<expression>a?(b+!)</expression>", "re")
    assert sh("regex2nfa | aut-words", expression) == "a?\na?b\n"
    assert sh("regex2grammar", expression) == 'S = "a" "?" [ "b" ] .\n'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (jff(STATES, "pda"), "type 'pda'"),
        (jff("", "grammar"), "run grammar2nfa first"),
        (jff("", "re"), "run regex2nfa"),
        (jff('<state id="0"/>'), "no initial state"),
        (jff(STATES + STATES), ":5: the state id '0' is missing or repeated"),
        (labelled("").replace("<to>7", "<to>9"), "no state has the id '9'"),
        (labelled("")[:-20], "cut off"),
        (jff(STATES).replace("\n", '<!DOCTYPE x [<!ENTITY a "b">]>', 1), "DOCTYPE"),
        (labelled("<read/>"), "state 'q' has an ε-transition; run nfa2dfa first"),
    ],
)
def test_refusals(sh, text, message):
    assert message in sh.fails(2, "dfa-min", text)
