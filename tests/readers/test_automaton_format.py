"""The @DFA/@NFA format, also against the real FAdo."""

import copy
import pickle
import re
from importlib.util import find_spec

import plain
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from strategies import any_automata, automata, odd_automata, odd_dfas
from support import chain, needs

import automata_fmt
from automata_fmt import (
    InputError,
    complete,
    determinize,
    minimize,
    read_automaton,
    remove_epsilon,
    write_automaton,
)

needs_fado = needs("FAdo", find_spec("FAdo") is not None)


def by_name(automaton):
    name, symbols = automaton.name, (*automaton.alphabet, "")
    transitions = {
        (name(p), symbols[symbol], name(q)) for p, symbol, q in automaton.all_transitions()
    }
    marked = (range(automaton.size), automaton.initials, automaton.finals)
    return transitions, automaton.alphabet, [set(map(name, states)) for states in marked]


@pytest.mark.filterwarnings("error")
@given(st.one_of(any_automata, odd_automata, odd_dfas))
def test_what_we_write_reads_back_whole(automaton):
    assert by_name(read_automaton(write_automaton(automaton).encode())) == by_name(automaton)


def test_format_1_stays_readable_and_written():
    text = '@NFA "q_1" * 0 z $ "\\x20" """ "#" id\n0 "#" "q_1"\n0 id 0\n"q_1" @epsilon 0\nz\n'
    text += '#@token "q_1" "else\\x20if"\n'
    automaton = read_automaton(text)
    assert automaton.alphabet == (" ", '"', "#", "id")
    assert [token for _, token in automaton.labels.values()] == ["else if"]
    assert write_automaton(automaton) == text


def test_lenient_reading():
    automaton = read_automaton(
        "# title\n  @nfa {0,1} # final\nq_0 + {0,1}\n\nq_0 λ z # note\nz ε z"
    )
    assert by_name(automaton)[0] == {("q_0", "+", "{0,1}"), ("q_0", "", "z"), ("z", "", "z")}


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("@DFA 1\n0 a 1\n0 a 0\n", 3, "state '0' has two transitions on 'a'"),
        ("@DFA 1\n0 @epsilon 1\n", 2, "ε-transition"),
        ("@DFA 1 $ a\n0 a 1\n1 b 1\n", 3, "symbol 'b' is not in the alphabet"),
        ("@DFA 1\n0 a 1\n1 a\n", 3, "2 fields"),
        ("@DFA 1\n0 a 1 1 a 0\n", 2, "6 fields"),
        ("@DFA 1\n", 1, "cut off"),
        ("Homework\n@DFA 0\n0 a 0\n", 1, "above the header"),
        ("S -> aS | b\n", 1, "run grammar2nfa first"),
        ("@DFA 1\n0 a 1\n#@token 0 A\n", 3, "not final"),
        ('@DFA 1\n0 a 1\n1 "\\ud800" 1\n', 3, "half of a UTF-16 pair"),
    ],
)
def test_errors(text, line, message):
    with pytest.raises(InputError, match=re.escape(message)) as caught:
        read_automaton(text)
    assert caught.value.line == line


def test_an_unlisted_final_state_gets_a_warning():
    with pytest.warns(UserWarning, match="final state 'q9' appears nowhere else"):
        read_automaton("@DFA q9\nq0 a q0\n")


@pytest.mark.parametrize("ending", ["5 a 7\n", "5 a\n"])
def test_an_error_in_a_large_file_has_its_line(ending):
    with pytest.raises(InputError) as caught:
        read_automaton(chain(8000) + ending)
    assert caught.value.line == 8002


@needs_fado
@settings(max_examples=settings().max_examples // 4)
@given(
    automata(
        alphabets=st.sampled_from(["ab", "a", "", '#"', "+*", "$ç"]),
        names=["q0", "q_1", "{0,1}", "7", "*", "#", "S"],
    )
)
def test_fado_reads_each_stage(nfa):
    from FAdo import fio

    dfa = determinize(nfa)
    for stage in nfa, remove_epsilon(nfa), dfa, minimize(dfa), complete(dfa):
        theirs = fio.readOneFromString(write_automaton(stage))
        for word in plain.all_words(nfa.alphabet, 3):
            assert theirs.evalWordP(word) == plain.accepts(plain.of(nfa), word)


@needs_fado
@pytest.mark.filterwarnings("ignore")
@settings(max_examples=settings().max_examples // 4)
@given(automata(alphabets=st.just("ab"), names=["q0", "q_1", "x", "7", "S"]))
def test_we_read_what_fado_writes(nfa):
    from FAdo import fio

    theirs = fio.readOneFromString(write_automaton(nfa, as_nfa=True))
    for machine in theirs, theirs.toDFA().renameStates(), theirs.toDFA().minimal().renameStates():
        assert plain.same_language(nfa, read_automaton(fio.saveToString(machine)))


@needs_fado
def test_fado_reads_the_pipeline_with_its_labels(sh):
    from FAdo import fio

    command = "grammar2nfa --tokens lang.txt"
    for stage in "cat", "nfa-eps", "nfa2dfa --subsets", "dfa-min", "dfa-complete":
        command += f" | {stage}"
        theirs = fio.readOneFromString(sh(command))
        verdicts = [theirs.evalWordP(word) for word in ("se", "senao", "aei", "sen", "")]
        assert verdicts == [True, True, True, False, False]


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))])
def test_an_automaton_can_be_pickled_and_copied(clone):
    nfa = automata_fmt.from_grammar('if\nTEXT = /"[^"]*"/', tokens=True)
    for automaton in nfa, automata_fmt.determinize(nfa):
        assert write_automaton(clone(automaton)) == write_automaton(automaton)


@pytest.mark.parametrize("header", ["@NFA 1* 0", "@NFA 1 * 0"])
def test_a_line_of_two_fields_is_refused_however_the_header_is_spaced(sh, header):
    assert "<stdin>:3: " in sh.fails(2, "aut-read", f"{header}\n0 a 1\n1 b\n")
    assert sh.states("aut-read", f"{header}\n0 a 1\n2# alone\n") == 3


@pytest.mark.parametrize(
    "text",
    ["a(Ɛ|b)", "S -> aA\nA -> b | Ɛ", "State a Ɛ\n->p q q\n*q - -", "@NFA q\np Ɛ q\np a q\n"],
)
def test_a_latin_capital_epsilon_is_a_letter_with_a_note(sh, text):
    done = sh.run("aut-read --strict", text)
    assert done.returncode == 0 and '"Ɛ"' in done.stdout
    assert re.search("note: .*'Ɛ' was read as .* write (ε|@epsilon) ", done.stderr)
