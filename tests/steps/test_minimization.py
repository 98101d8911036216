"""The rounds and the table of pairs, as they are printed."""

import re
from itertools import combinations

import plain
from by_hand import WORDS, after, dfas_over_ab, steps_of, traced
from hypothesis import given
from hypothesis import strategies as st
from strategies import automata, odd_dfas

import automata_fmt as af
from automata_fmt.writers.document.blocks import Table

TWINS = "@DFA C D\nA 0 B\nB 0 C\nC 0 D\nD 0 C\n"
larger = automata(deterministic=True, alphabets=st.just(["a", "b"]), most=9)


@given(dfas_over_ab)
def test_round_k_parts_the_states_that_k_symbols_tell_apart(dfa):
    trace = traced("minimize", dfa)
    own = trace.dfa
    for k, classes in enumerate(trace.work.rounds):
        kept = [word for word in WORDS if len(word) <= k]
        futures = [[w for w in kept if after(own, [q], w) & own.finals] for q in range(own.size)]
        for p, q in combinations(range(own.size), 2):
            assert (classes[p] == classes[q]) == (futures[p] == futures[q])


@given(larger | odd_dfas, st.booleans())
def test_the_rounds_give_what_the_fast_algorithm_gives(dfa, pairs):
    result = traced("minimize", dfa, pairs=pairs).result
    assert af.write_automaton(result) == af.write_automaton(af.minimize(dfa))


@given(larger)
def test_every_two_new_blocks_are_told_apart_by_a_symbol(dfa):
    dfa = af.complete(dfa).with_names(None)
    text = af.worked("minimize", dfa).render()
    partitions = re.findall(r"(?m)(?:non-final ones|the blocks are):\n  (.*)", text)
    splits = re.findall(r"(?m)^In round (\d), the block \S+ splits into (.*):\n((?:  .*\n)+)", text)
    assert {int(number) for number, _, _ in splits} == set(range(1, len(partitions)))
    for number, parts, reasons in splits:
        blocks = partitions[int(number) - 1].split(", ")
        block_of = {int(q): block for block in blocks for q in re.findall(r"\d", block)}
        leaders = re.findall(r"\{(\d)", parts)
        told = re.findall(r"(\d) and (\d) are distinguishable: on (\w)", reasons)
        assert [reason[:2] for reason in told] == list(combinations(leaders, 2))
        for p, q, symbol in told:
            [first], [second] = (after(dfa, [int(state)], symbol) for state in (p, q))
            assert block_of[first] != block_of[second]


def test_a_split_into_many_blocks_has_a_table_with_distinct_rows(sh):
    rows = ["0 a 1", "1 a 2", "2 a 3", "3 a 4", "1 b 5", "2 c 5", "3 b 5", "3 c 5", "4 a 5"]
    text = sh("dfa-min --steps text", "\n".join(["@DFA 5", *rows]))
    table = re.search(r"(?m)splits into .*:\n((?:  .*\n)+)", text)[1].splitlines()[1:]
    assert len({tuple(row.split()[1:]) for row in table}) == len(table) == 5


def test_the_table_of_pairs(sh):
    said = sh.run("dfa-min --explain --pairs", TWINS).stderr
    assert "     A  B  C\n  B  0\n  C  ε  ε\n  D  ε  ε  =\n" in said
    assert "needs --explain" in sh.fails(2, "dfa-min --pairs")


def test_an_unreachable_member_of_a_class_is_dropped_in_words(sh):
    steps = sh("dfa-min --pairs --steps text", "@DFA D F\nA 0 F\nD 0 F\nF 0 F\n")
    assert "{A}, {D,F}" in steps and "We now remove the unreachable state D." in steps


def test_trimming_announces_no_merge(sh):
    done = sh.run("dfa-min --trim-only --pairs --steps text", TWINS)
    assert done.returncode == 0 and "no table of pairs" in done.stderr
    assert not re.search("equivalent|{C,D}", done.stdout)


@given(odd_dfas)
def test_a_pair_is_equal_just_where_its_languages_are(dfa):
    dfa = af.complete(dfa.unlabelled()).with_names(None)
    columns = dfa.sources, dfa.symbols, dfa.targets
    starts = [
        af.Automaton(dfa.size, dfa.alphabet, *columns, [q], dfa.finals) for q in range(dfa.size)
    ]
    equal = sum(plain.same_language(a, b) for a, b in combinations(starts, 2))
    blocks = steps_of(traced("minimize", dfa, pairs=True))
    rows = [row for block in blocks if isinstance(block, Table) for row in block.rows]
    assert sum(row.count("=") for row in rows) == equal
