"""Automata from dicts, against a plain simulation of the dict."""

import warnings
from enum import Enum
from itertools import product

import pytest
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from hypothesis import given
from hypothesis import strategies as st

import automata_fmt as af

WORDS = ["".join(word) for length in range(5) for word in product("ab", repeat=length)]
NAMINGS = [
    "q{}".format,
    lambda number: number,
    lambda number: 5 * number - 3,
    lambda number: (number, "x"),
    lambda number: ((number,), None, True),
    lambda number: frozenset(f"q{bit}" for bit in range(3) if number >> bit & 1),
    ["", "a b", '"', "#", "@epsilon", "é\n"].__getitem__,
    ["*", "$", "Q1", "q1", "{q1,Q1}", "\\x41"].__getitem__,
]


def simulate(table, initials, finals, word):
    def closure(states):
        more = states | {q for p in states for q in table.get(p, {}).get("", ())}
        return states if more == states else closure(more)

    states = closure(set(initials))
    for letter in word:
        states = closure({q for p in states for q in table.get(p, {}).get(letter, ())})
    return bool(states & set(finals))


@st.composite
def tables(draw, namings=NAMINGS):
    """Each cell is a list. Some states may occur only as targets."""
    states = st.integers(0, 5).map(draw(st.sampled_from(namings)))
    rows = st.dictionaries(st.sampled_from(["a", "b", ""]), st.lists(states, max_size=3))
    table = draw(st.dictionaries(states, rows, min_size=1))
    used = st.sampled_from([*table, *(q for r in table.values() for c in r.values() for q in c)])
    return table, draw(st.lists(used, min_size=1, max_size=2)), draw(st.lists(used, max_size=3))


def respelt(data, table, initials, finals):
    """The same automaton, with each collection written in any of the ways."""

    def spell(states):
        if len(states) == 1 and data.draw(st.booleans()):
            return states[0]
        kinds = [list, set, iter, tuple, frozenset] if states else [list, set, iter]
        return data.draw(st.sampled_from(kinds))(states)

    rows = {p: {a: spell(cell) for a, cell in row.items()} for p, row in reversed(table.items())}
    return rows, spell(initials), spell(finals) if finals != [frozenset()] else finals


def quietly(*arguments, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return af.from_transitions(*arguments, **options)


def language(automaton):
    return [word for word in WORDS if word in automaton]


@given(tables())
def test_it_accepts_what_the_dict_does(drawn):
    assert language(quietly(*drawn)) == [word for word in WORDS if simulate(*drawn, word)]


@given(tables(), st.data())
def test_the_way_of_writing_changes_no_word(drawn, data):
    assert language(quietly(*respelt(data, *drawn))) == language(quietly(*drawn))


@given(tables())
def test_the_order_of_the_dict_changes_nothing(drawn):
    table, initials, finals = drawn
    rows = {p: {a: row[a][::-1] for a in reversed(row)} for p, row in reversed(table.items())}
    again = quietly(rows, initials[::-1], finals[::-1])
    assert af.write_automaton(again) == af.write_automaton(quietly(*drawn))


@given(tables())
def test_it_is_written_and_read_back(drawn):
    automaton = quietly(*drawn)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        again = af.read_automaton(af.write_automaton(automaton))
    assert not caught and language(again) == language(automaton)
    assert (set(again.all_names()), again.alphabet) == (set(automaton.names), automaton.alphabet)


def test_the_tools_read_it(sh):
    nfa = af.from_transitions({(0, "x"): {"a": [(0, "x"), "end"], "": "end"}}, (0, "x"), "end")
    for text in af.write_automaton(nfa), *(af.show(nfa, f) for f in ("table", "json", "dot")):
        sh("aut-equiv --strict - -e 'a*'", text)


def test_the_automata_of_automata_lib():
    nfa = NFA.from_regex("(a|b)*a(a|b)", input_symbols={"a", "b"})
    subsets = DFA.from_nfa(nfa, retain_names=True, minify=False)
    pairs = subsets.union(DFA.from_suffix({"a", "b"}, "bb"), retain_names=True, minify=False)
    for theirs in nfa, subsets, pairs, DFA.from_finite_language({"a", "b"}, {"", "ab"}):
        parts = theirs.transitions, theirs.initial_state, theirs.final_states
        ours = quietly(*parts, alphabet=theirs.input_symbols)
        assert language(ours) == list(filter(theirs.accepts_input, WORDS))


def test_names_and_numbers():
    def names(*states):
        return af.from_transitions({state: {} for state in states}, [states[0]], {}).names

    assert names("q10", "q2", "") == ("q2", "q10", "ε")
    assert names(*reversed(range(12))) == tuple(map(str, range(12)))
    assert names((1, "p"), frozenset({10, 9})) == ("(1,p)", "{9,10}")
    assert names(*Enum("Parity", "EVEN ODD")) == ("EVEN", "ODD")


@pytest.mark.filterwarnings("error")
def test_what_has_one_reading(recwarn):
    assert af.from_transitions({"q": {"a": "1"}, "1": {"a": "q1"}}, "q", "q1").finals == {2}
    for key in "", "ε", "λ", "eps", "@epsilon":
        automaton = af.from_transitions({"p": {key: "q"}}, "p", {"q"})
        assert "" in automaton and automaton.alphabet == ()
    tokens = af.from_transitions({"p": {"id": "q"}}, "p", "q", alphabet=["id", "+"])
    assert ["id"] in tokens and tokens.alphabet == ("+", "id")
    assert af.from_transitions({"p": {"a": set()}}, "p", ()).alphabet == ("a",)
    assert not af.from_transitions({frozenset(): {}}, frozenset(), frozenset()).finals
    assert not recwarn


@pytest.mark.parametrize(
    ("row", "alphabet", "message"),
    [
        ({"a": "Q"}, None, "not final: 'Q'"),
        ({"a": "p,q"}, None, "not final: 'p,q'"),
        ({"ε": "p"}, "aε", "because the alphabet lists it"),
        ({"e": "p", "0": "p"}, None, "'e' was read as a symbol"),
        ({"Σ": "p"}, None, "'Σ' was read as one symbol"),
    ],
)
def test_a_guess_gets_a_note(row, alphabet, message):
    with pytest.warns(UserWarning, match=f"^note: .*{message}") as caught:
        af.from_transitions({"p": row}, "p", "p", alphabet=alphabet)
    assert [warning.filename for warning in caught] == [__file__]


ONE_STEP = {"p": {"a": "q"}}


@pytest.mark.parametrize(
    ("transitions", "initial", "finals", "alphabet", "message"),
    [
        (ONE_STEP, "P", "q", None, "initial state 'P' does not occur"),
        (ONE_STEP, "p", "pq", None, "final state 'pq' does not occur"),
        ({}, "p", [], None, "add the entry 'p': {}"),
        ({0: {"a": 1}}, 0, {"1"}, None, "final state '1' does not occur"),
        (ONE_STEP, set(), "q", None, "no initial state"),
        ({1: {"a": "1"}}, 1, [], None, "1 and '1' are both '1'"),
        ({("a,b",): {}, ("a", "b"): {}}, [], [], None, "are both"),
        ({1: {"a": True}}, 1, [], None, "for the same state"),
        ({"p": {"a,b": "p"}}, "p", [], None, "several characters"),
        (ONE_STEP, "p", "q", "b", "'a' is not in the alphabet"),
        (ONE_STEP, "p", "q", "a, b", "as a symbol"),
        (ONE_STEP, "p", "q", "a|b", "as a symbol"),
        ({"p": {"a": {"p", "q"}}, frozenset("pq"): {}}, "p", [], None, "a set may be the state"),
        (ONE_STEP, "p", "q", ["a", ""], "holds the empty word"),
        ({"p": {"a": ("p",)}, ("p",): {}}, "p", [], None, r"write \[\('p',\)\] or \['p'\]"),
        ({"\ud800": {}}, "\ud800", [], None, "not valid text"),
        ({"p": {"\ud800": "p"}}, "p", [], None, "not valid text"),
    ],
)
def test_refusals(transitions, initial, finals, alphabet, message):
    with pytest.raises(af.InputError, match=message):
        af.from_transitions(transitions, initial, finals, alphabet=alphabet)


@pytest.mark.parametrize(
    ("transitions", "message"),
    [
        ([("p", "a", "p")], "dict of dicts"),
        ({("p", "a", "b"): "p"}, "dict of dicts"),
        ({"p": {0: "p"}}, "write it in quotes"),
        ({"p": {None: "p"}}, "for the empty word"),
        ({"p": {"a": None}}, "leave the symbol out"),
        ({"p": {"a": 1.5}}, "not float"),
        ({"p": {"a": b"p"}}, "not bytes"),
        ({"p": {"a": [["p"]]}}, "not list"),
        ({"p": {"a": {"p": 0.5}}}, "not dict"),
    ],
)
def test_wrong_types(transitions, message):
    with pytest.raises(TypeError, match=message):
        af.from_transitions(transitions, "p", [])


def test_the_keys_may_be_pairs_of_a_state_and_a_symbol():
    pairs = af.from_transitions({(0, "a"): {0, 1}, (0, "b"): 0, (1, ""): 2}, 0, {2})
    nested = af.from_transitions({0: {"a": {0, 1}, "b": 0}, 1: {"": 2}}, 0, {2})
    assert af.write_automaton(pairs) == af.write_automaton(nested)
    with pytest.raises(TypeError, match="dict of dicts"):
        af.from_transitions({(0, "a"): 1, 1: {"a": 0}}, 0, 1)
