"""aut-equiv, aut-run, aut-info, aut-words, aut-op and the example autograder."""

import json
from collections import Counter

import pytest
from support import chain, nth_from_right

REFERENCE = "autograder/reference.fa"


def test_one_line_for_each_submission_and_the_highest_status(sh):
    sh("regex2nfa -f autograder/submissions/blows-up.re > huge.fa")
    sh.write("empty-word.fa", "@NFA 0 * 0\n0 x 0\n")
    files = "autograder/submissions/malformed.fa huge.fa empty-word.fa ends-in-01.fa"
    done = sh.run(f"aut-equiv --max-states 500 {REFERENCE} {files}")
    malformed, huge, wrong, right = done.stdout.splitlines()
    assert done.returncode == 3
    assert "error: line 3" in malformed and "--max-states" in huge
    assert wrong == "empty-word.fa: differs on ε, which only the submission accepts"
    assert right == "ends-in-01.fa: equivalent"
    assert sh.run(f"aut-equiv {REFERENCE} missing.fa empty-word.fa").returncode == 2
    assert sh.run(f"aut-equiv {REFERENCE} empty-word.fa ends-in-01.fa").returncode == 1


def test_json_and_score(sh):
    sh.write("ref.fa", "@DFA 0\n0 a 0\n")
    sh.write('a"b.fa', "@DFA 0 1\n0 a 1\n")
    done = sh.run("aut-equiv --json --score ref.fa 'a\"b.fa' ref.fa missing.fa")
    wrong, right, missing = map(json.loads, done.stdout.splitlines())
    assert wrong == {
        "file": 'a"b.fa',
        "equivalent": False,
        "counterexample": "aa",
        "accepted_by": "reference",
        "score": pytest.approx(2 / 3),
        "error": None,
    }
    assert (right["equivalent"], right["score"], right["counterexample"]) == (True, 1, None)
    assert missing["equivalent"] is None and "no such file" in missing["error"]
    assert sh("aut-equiv --subset ref.fa 'a\"b.fa'") == 'a"b.fa: subset\n'
    assert sh.run("aut-equiv --subset 'a\"b.fa' ref.fa").returncode == 1


def test_a_difference_after_a_thousand_letters(sh):
    sh.write("all.fa", "@DFA 0\n0 a 0\n")
    finals = " ".join(map(str, range(1000)))
    done = sh.run("aut-equiv --json --score all.fa", chain(1000).replace("1000", finals, 1))
    verdict = json.loads(done.stdout)
    assert (verdict["counterexample"], verdict["score"]) == ("a" * 1000, 0.99)


def test_exponential_nfas_are_compared_without_their_subsets(sh):
    sh.write("40.fa", nth_from_right(40))
    also_zero = nth_from_right(40).replace("* 0", "* 0 x") + "x 0 40\n"
    command = "aut-equiv --max-states 200 40.fa"
    assert (
        sh.run(command, also_zero).stdout == "-: differs on 0, which only the submission accepts\n"
    )
    assert sh(f"{command} 40.fa") == "40.fa: equivalent\n"


def test_running(sh):
    done = sh.run("aut-run ends-in-01.fa", "01\n\n201\nε\n")
    assert (done.returncode, done.stdout) == (1, "accept\t01\nreject\t\nreject\t201\nreject\tε\n")
    assert sh("aut-run --trace ends-in-01.fa 01") == (
        "# start → {q0}\n# 0 → {q0,q1}\n# 1 → {q0,q2}\naccept\t01\n"
    )
    assert "no words" in sh.fails(2, "aut-run ends-in-01.fa")


def test_ambiguous_word_lists_get_a_warning(sh):
    assert ":2: warning: the blank last line" in sh.run("aut-run ends-in-01.fa", "01\n\n").stderr
    done = sh.run("aut-run --check - ends-in-01.fa", "reject\t01\ta remark\n")
    assert ":1: warning: '01\\ta remark' was read as one word" in done.stderr


def test_symbols_of_several_characters(sh):
    sh.write("long.fa", "@DFA 2\n0 if 1\n1 id 2\n")
    assert sh("aut-words long.fa | aut-run long.fa") == "accept\tif id\n"
    assert sh("aut-run long.fa ifid") == "accept\tifid\n"
    assert sh("aut-words --sep , long.fa | aut-run --sep , long.fa") == "accept\tif,id\n"
    assert "longest match" in sh.run("aut-run - 10", "@DFA 1\n0 1 1\n0 0 1\n0 10 1\n").stderr


def test_checking_a_table(sh):
    sh.run("aut-run --trace ends-in-01.fa 01 '' 10 > table.txt")
    assert sh(f"aut-run --check table.txt {REFERENCE}") == ""
    done = sh.run("aut-run --check - ends-in-01.fa", "accept\t01\naccept\t10\nreject 101\n")
    assert (done.returncode, done.stdout) == (1, "reject\t10\naccept\t101\n")
    assert ":2: 'yes 1' is not a verdict" in sh.fails(
        2, "aut-run --check - ends-in-01.fa", "\nyes 1"
    )


def test_info(sh):
    assert json.loads(sh("aut-info --json", "@DFA f\ns a f\ns b d\nu a f\n")) == {
        "type": "DFA",
        "states": 4,
        "transitions": 3,
        "alphabet": ["a", "b"],
        "deterministic": True,
        "complete": False,
        "minimal": False,
        "empty": False,
        "finite": True,
        "shortest_word": "a",
        "dead_states": ["d"],
        "unreachable_states": ["u"],
    }


def test_requirements(sh):
    assert "minimal: yes" in sh(
        f"aut-info --require 'deterministic,complete,minimal,states<=3' {REFERENCE}"
    )
    done = sh.run("aut-info --require 'deterministic,complete,states<=2' ends-in-01.fa")
    assert done.returncode == 1
    assert [line.split("requirement ")[1] for line in done.stderr.splitlines()] == [
        "'deterministic' is not met: state 'q0' has two transitions on '0'",
        "'complete' is not met: state 'q1' has no transition on '0'",
        "'states<=2' is not met: it has 3 states",
    ]
    assert "unknown requirement" in sh.fails(2, "aut-info --require small ends-in-01.fa")


def test_listing_is_lazy(sh):
    assert sh("aut-words ends-in-01.fa | head -3") == "01\n001\n101\n"
    assert sh("aut-words -n 2", nth_from_right(40)) == f"1{'0' * 39}\n1{'0' * 38}1\n"
    command = "aut-words --max-states 1000 --rejected -n 4"
    assert sh(command, nth_from_right(40)) == "\n0\n1\n00\n"
    assert "never end" in sh.run("aut-words ends-in-01.fa > words.txt").stderr
    assert sh("wc -l < words.txt").strip() == "100"


def test_counts_are_exact(sh):
    assert sh("aut-words --count 300 ends-in-01.fa") == f"{2**298}\n"
    assert sh("aut-words --count 3 --rejected ends-in-01.fa") == "6\n"
    assert len(sh("aut-words --count 20000 ends-in-01.fa")) == 6021


def test_sampling_is_uniform_and_seeded(sh):
    """A walk that chose each transition evenly would give aaa half of the time."""
    command = "regex2nfa 'aaa|b[ab][ab]' | aut-words --random 3 -n 2000 --seed"
    sample = sh(f"{command} 1")
    counts = Counter(sample.split())
    assert len(counts) == 5 and all(330 < count < 470 for count in counts.values())
    assert sample == sh(f"{command} 1") != sh(f"{command} 2")
    assert "no such word" in sh.fails(1, "aut-words --random 1 ends-in-01.fa")


def test_a_union_keeps_the_starts_apart(sh):
    sh.write("even.fa", "@DFA e\ne 0 o\ne 1 o\no 0 e\no 1 e\n")
    done = sh.run("regex2nfa '1*' | aut-op union even.fa - | aut-run - 011 111 01")
    assert done.stdout == "reject\t011\naccept\t111\naccept\t01\n"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("intersect x.fa y.fa", "b"),
        ("diff x.fa y.fa", "a"),
        ("xor x.fa y.fa x.fa", "b cd"),
        ("concat x.fa y.fa", "ab bb acd"),
        ("star y.fa", " b bb"),
        ("reverse y.fa", "b dc"),
        ("complement --alphabet c x.fa", " c aa"),
    ],
)
def test_operations(sh, arguments, words):
    sh("regex2nfa 'a|b' > x.fa; regex2nfa 'b|cd' > y.fa")
    assert sh(f"aut-op {arguments} | aut-words -n 3").splitlines() == words.split(" ")
