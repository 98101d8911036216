"""Each trace is replayed by plain means, and each document is given to its real program."""

import re
from itertools import combinations, product

import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import automata
from support import needs

import automata_fmt as af
from automata_fmt.algorithms.determinization.subset_construction import reachable_subsets
from automata_fmt.errors import Warn
from automata_fmt.grammar.to_nfa import traced_grammar_to_nfa
from automata_fmt.readers.document import read_grammar
from automata_fmt.readers.expression.parser import parse
from automata_fmt.steps.elimination import KleeneTrace, elimination_trace
from automata_fmt.steps.expressions import expression_trace
from automata_fmt.steps.minimization import ROUNDS, MinimizationTrace
from automata_fmt.steps.operations import ComplementTrace
from automata_fmt.steps.runs import RunTrace
from automata_fmt.steps.subsets import SubsetTrace, closures_of
from automata_fmt.text.options import Options
from automata_fmt.writers.expression.plain import PlainPrinter
from automata_fmt.writers.expression.posix import PosixPrinter
from automata_fmt.writers.sketch import Sketch

over_ab = automata(alphabets=st.just(["a", "b"]))
WORDS = ["".join(word) for length in range(5) for word in product("ab", repeat=length)]
expressions = st.recursive(
    st.sampled_from(["a", "b", "()"]),
    lambda part: (
        st.builds("({}{})".format, part, part)
        | st.builds("({}|{}|a)".format, part, part)
        | st.builds("({}{})".format, part, st.sampled_from("*+?"))
    ),
    max_leaves=5,
)
ODD = '@NFA "$x^2" * "a_b%" $ "&" "<" é\n"a_b%" "&" "$x^2"\n"a_b%" "<" "\\\\end{x}"\n'
ODD += '"\\\\end{x}" é "$x^2"\n"$x^2" "&" "<b>日```"\n"<b>日```" "<" "a_b%"\n'
COMMANDS = [
    "grammar2nfa lang.txt",
    *(f"regex2nfa {method} '(&|%)*_\\$~'" for method in ("", "--thompson", "--sipser")),
    *(f"{tool} odd.fa" for tool in ("nfa-eps", "nfa2dfa", "dfa-min", "dfa-min --pairs")),
    *(f"{tool} odd.fa" for tool in ("dfa-complete", "aut2regex", "aut2regex --method kleene")),
    *(f"aut-op {verb} odd.fa" for verb in ("complement", "reverse", "union odd.fa")),
    "aut-run odd.fa '&'",
]


def after(automaton, states, word):
    """The states that the word leads to, by the plain definition."""
    edges = [
        (p, "" if a < 0 else automaton.alphabet[a], q) for p, a, q in automaton.all_transitions()
    ]
    return follow(edges, states, word)


def follow(edges, states, word):
    states = set(states)
    for symbol in ["", *word]:
        states = {q for p, a, q in edges if p in states and a == symbol} if symbol else states
        while more := {q for p, a, q in edges if p in states and not a} - states:
            states |= more
    return states


def pattern(node):
    return re.compile(PosixPrinter().write(node))


def accepted(automaton):
    return [word for word in WORDS if plain.accepts(plain.of(automaton), word)]


@given(over_ab)
def test_closures_subsets_complement_and_runs(nfa):
    budget = af.Budget()
    assert [set(c) for c in closures_of(nfa, budget)] == [
        after(nfa, [q], "") for q in range(nfa.size)
    ]
    dfa, subsets = reachable_subsets(nfa, budget)
    trace = SubsetTrace(nfa, list(subsets), dfa)
    for p, symbol, q in dfa.all_transitions():
        assert after(nfa, trace.subsets[p], dfa.alphabet[symbol]) == set(trace.subsets[q])
    assert accepted(dfa) == accepted(nfa)
    complement = ComplementTrace.of(nfa, budget)
    assert accepted(complement.completion.result) == accepted(nfa)
    assert set(accepted(complement.result)) == set(WORDS) - set(accepted(nfa))
    for word, trail, is_accepted in RunTrace.of(nfa, WORDS[-3:]).result:
        assert set(trail[-1]) == after(nfa, nfa.initials, word)
        assert is_accepted == plain.accepts(plain.of(nfa), word)


@given(automata(deterministic=True, alphabets=st.just(["a", "b"])))
def test_round_k_parts_the_states_that_k_symbols_tell_apart(dfa):
    trace = MinimizationTrace.of(dfa, af.minimize(dfa), ROUNDS, af.Budget())
    own = trace.dfa
    for k, classes in enumerate(trace.work.rounds):
        kept = [word for word in WORDS if len(word) <= k]
        futures = [[w for w in kept if after(own, [q], w) & own.finals] for q in range(own.size)]
        for p, q in combinations(range(own.size), 2):
            assert (classes[p] == classes[q]) == (futures[p] == futures[q])
    if not dfa.labels:
        live = {
            trace.work.rounds[-1][q]
            for q in range(own.size)
            if any(after(own, [q], w) & own.finals for w in WORDS)
        }
        assert max(1, len(live)) == trace.result.size


@given(over_ab, st.randoms())
def test_each_stage_of_elimination_keeps_the_language(nfa, chance):
    order = chance.sample(list(nfa.all_names()), nfa.size)
    trace = elimination_trace(nfa, order, PlainPrinter(), af.Budget(), 10**6)
    taken = [trace.useful.name(stage.state) for stage in trace.stages]
    assert taken == [name for name in order if name in taken]
    edges = trace.edges
    for state, changed, _ in trace.stages:
        edges = {pair: label for pair, label in edges.items() if state not in pair} | changed
        spelt = [(p, w, q) for (p, q), r in edges.items() for w in WORDS if pattern(r).fullmatch(w)]
        reached = {(-1, "")}
        while (
            more := {
                (q, u + w) for at, u in reached for p, w, q in spelt if p == at and len(u + w) < 5
            }
            - reached
        ):
            reached |= more
        assert {word for at, word in reached if at == -2} == set(accepted(nfa))
    assert list(filter(pattern(trace.result).fullmatch, WORDS)) == accepted(nfa)


@given(over_ab)
def test_kleenes_last_table_has_every_path(nfa):
    trace = KleeneTrace.of(nfa, PlainPrinter(), af.Budget(), 10**6)
    for i, row in enumerate(trace.tables[-1]):
        for word in WORDS[:7]:
            assert {j for j in row if pattern(row[j]).fullmatch(word)} == after(nfa, [i], word)


@given(expressions, st.sampled_from(["position", "thompson", "sipser"]))
def test_each_piece_has_the_language_of_its_part(text, method):
    root, symbols = parse(text, Options(Warn(), af.Budget(), syntax="posix"))
    trace = expression_trace(root, symbols, method, PlainPrinter(), af.Budget())
    assert accepted(trace.result) == list(filter(re.compile(text).fullmatch, WORDS))
    if method == "position":
        assert set(trace.parts[-1].first) == set(trace.result.symbols_by_target(0))
        assert set(trace.parts[-1].last) == trace.result.finals - {0}
        return
    for node, start, finals, edges in trace.pieces:
        found = [word for word in WORDS if follow(edges, [start], word) & set(finals)]
        assert found == list(filter(pattern(node).fullmatch, WORDS))


@given(over_ab, st.booleans())
def test_the_rules_give_the_nfa(nfa, left):
    grammar = read_grammar(af.to_grammar(nfa, left=left), Options(Warn(), af.Budget())).content
    result, rules = traced_grammar_to_nfa(grammar, af.Budget(), False, False)
    edges = [edge for rule in rules for edge in rule.transitions]
    found = [word for word in WORDS if follow(edges, result.initials, word) & result.finals]
    assert found == accepted(result) == accepted(nfa)


@pytest.mark.parametrize(("text", "size"), [("(ab|a)*", 8), ("(a|b)*aba", 12), ("a|b|c", 8)])
def test_sipsers_counts(sh, text, size):
    assert sh.states(f"regex2nfa --sipser '{text}'") == size


@needs("pdflatex")
@pytest.mark.parametrize("command", COMMANDS)
def test_pdflatex_compiles_it_within_the_page(sh, command):
    sh.write("odd.fa", ODD)
    sh(f"{command} --steps latex > steps.tex")
    assert "Overfull" not in sh("pdflatex -halt-on-error steps.tex")


@pytest.mark.parametrize("command", COMMANDS)
def test_names_stay_text(sh, command):
    sh.write("odd.fa", ODD)
    assert "<b>" not in sh(f"{command} --steps html")
    prose = re.sub(r"(?ms)^(`{3,})\w+$.*?^\1$", "", sh(f"{command} --steps markdown"))
    assert "<b>" not in prose and "## Result" in prose


@given(st.integers(2, 8), st.integers(0, 10**6), st.booleans())
def test_nothing_lies_on_a_label(size, seed, nfa):
    sketch = Sketch(af.random_automaton(size, "abc", seed, nfa=nfa))
    boxes = [part.box for part in (*sketch.circles.values(), *sketch.arrows.values())]
    assert not any(first.meets(second) for first, second in combinations(boxes, 2))


@given(automata(), st.sampled_from(["tuple", "latex"]))
def test_the_textbook_forms_read_back(automaton, form):
    assert af.equivalent(af.read_automaton(af.show(automaton, form)), automaton)


def test_names_merged_columns_and_limits(sh):
    twins = "@DFA C D\nA 0 C\nC 0 D\nD 0 C\n"
    assert sh("dfa-min --keep-names | aut-show --as csv", twins).endswith('"*{C,D}","{C,D}"\n')
    assert sh("nfa2dfa --names letters ends-in-01.fa").startswith("@DFA C")
    table = sh(
        "regex2nfa '[a-z][a-z0-9]*' | nfa2dfa | dfa-min | dfa-complete "
        "| aut-show --merge --no-error-state"
    )
    assert table.split() == ["δ", "0-9", "a-z", "→0", "-", "1", "*1", "1", "1"]
    sh("aut-equiv -q - -e '[a-z][a-z0-9]*'", table)
    assert "--max-states" in sh.fails(3, "regex2nfa '(a|b)*a(a|b){20}' | nfa2dfa --steps text")
    assert "no state" in sh.fails(2, "aut2regex --order q7 ends-in-01.fa")


def test_the_report_of_a_token_file_has_every_stage(sh):
    report = sh("sh report.sh lang.txt")
    assert re.findall(r"(?m)^# (.*)", report) == [
        "From a grammar to an NFA",
        "Removing ε-transitions",
        "The subset construction",
        "Minimisation",
        "Completion",
    ]
