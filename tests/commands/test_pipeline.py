"""The main pipeline, through the real executables."""

import pytest
from support import nth_from_right

TOKENS = "se\nentao\nsenao\n"


@pytest.mark.parametrize(
    ("stages", "states"),
    [
        ("", 14),
        ("| nfa-eps", 14),
        ("| nfa2dfa", 12),
        ("| nfa2dfa | dfa-min --trim-only", 12),
        ("| nfa-eps | nfa2dfa | dfa-min", 9),
        ("| nfa2dfa | dfa-min | dfa-complete", 10),
        ("| nfa2dfa | dfa-min | dfa-complete | dfa-complete", 10),
    ],
)
def test_sizes_for_lang_txt(sh, stages, states):
    assert sh.states(f"grammar2nfa lang.txt {stages}") == states


def test_other_course_grammars(sh):
    rules = "<S> ::= a<A> | b<A>\n<A> ::= a<B> | b<A>\n<B> ::= a<A> | b<B> | ε\n"
    assert sh.states("grammar2nfa | nfa2dfa | dfa-min", TOKENS + rules) == 10
    sh("grammar2nfa | nfa2dfa | dfa-min > small.fa", "S -> 0B\nB -> 0B | 1S | 0\n")
    assert sh.states("cat small.fa") == 3
    assert (
        sh.run("aut-run small.fa 00 0100 010").stdout == "accept\t00\naccept\t0100\nreject\t010\n"
    )


def test_textbook_nfas(sh):
    assert sh.states("nfa2dfa ends-in-01.fa") == 3
    assert sh.states("nfa2dfa --all-subsets ends-in-01.fa") == 8
    assert sh.states("nfa2dfa contains-00-or-11.fa") == 9
    assert sh.states("nfa2dfa contains-00-or-11.fa | dfa-min") == 4
    assert sh.states("nfa2dfa third-from-right.fa | dfa-min") == 8
    assert sh.states("nfa2dfa | dfa-min", nth_from_right(13)) == 2**13


def test_the_table(sh):
    assert sh("nfa2dfa --subsets ends-in-01.fa | aut-show").splitlines() == [
        " δ        0        1",
        "→{q0}     {q0,q1}  {q0}",
        " {q0,q1}  {q0,q1}  {q0,q2}",
        "*{q0,q2}  {q0,q1}  {q0}",
    ]


def test_trimming_keeps_names_and_equivalent_states(sh):
    dfa = "@DFA x y\ns a x\ns b y\ns c dead\nlost a x\n"
    assert sh("dfa-min --trim-only", dfa) == "@DFA x y $ a b c\ns a x\ns b y\n"
    assert sh("dfa-min", dfa) == "@DFA 1 $ a b c\n0 a 1\n0 b 1\n"


def test_the_error_state(sh):
    dfa = "@DFA 0\n0 a 0\n"
    assert sh("dfa-complete", dfa) == "@DFA 0 $ a\n0 a 0\n"
    assert sh("dfa-complete --alphabet b --name X --final", dfa) == (
        "@DFA 0 X $ a b\n0 a 0\n0 b X\nX a X\nX b X\n"
    )
    assert "already" in sh.fails(2, "dfa-complete --alphabet b --name 0", dfa)


def test_a_stream_of_automata(sh):
    both = "cat ends-in-01.fa contains-00-or-11.fa"
    assert sh(f"{both} | nfa2dfa | dfa-min | aut2regex") == "(0|1)*01\n(0|1)*(00|11)(0|1)*\n"
    assert "holds 2 automata" in sh.fails(2, f"{both} | aut-run - 01")


@pytest.mark.real_processes
def test_a_failure_reaches_the_end_of_the_pipe(sh):
    message = sh.fails(2, "grammar2nfa | nfa2dfa | dfa-min", "S -> aSb\n")
    assert "grammar2nfa: <stdin>:1: the rule" in message
    assert "dfa-min: <stdin>: the input is empty" in message
    assert "ε-transition" in sh.fails(2, "dfa-min", "@DFA 0\n0 a 0\n@NFA 1\n0 @epsilon 1\n")


@pytest.mark.parametrize(
    "command",
    [
        "grammar2nfa --tokens lang.txt | nfa-eps | nfa2dfa --subsets | dfa-complete | aut2jff",
        "regex2nfa '(a|bc|[d-f])*a(b|c){3}' | nfa2dfa | aut2regex | regex2grammar",
    ],
)
def test_the_hash_seed_changes_nothing(sh, command):
    assert len({sh(command, PYTHONHASHSEED=seed) for seed in "123"}) == 1


@pytest.mark.parametrize(
    ("command", "lines"),
    [
        ("regex2nfa --thompson 'a*' | nfa-eps", ["  ε-closure(0) = {0,1,3}"]),
        ("nfa2dfa ends-in-01.fa", ["   {q0,q1}  {q0,q1}  {q0,q2}  1"]),
        (
            "printf '@DFA 2\\n0 a 1\\n1 a 2\\n0 b 3\\n4 a 0\\n' | dfa-min",
            ["First we remove the unreachable state 4.", "  {0}, {1}, {2}, {3,∅}"],
        ),
        ("aut2regex ends-in-01.fa", ["Remove q1:", "  q1 → end: 1∅*ε|∅ = 1"]),
        ("aut2regex --method kleene ends-in-01.fa", ["  R(2,3,2) = 1|εε*1 = 1"]),
    ],
)
def test_explain_leaves_the_output_alone(sh, command, lines):
    done = sh.run(f"{command} --explain")
    assert (done.returncode, done.stdout) == (0, sh(command))
    assert set(lines) <= set(done.stderr.splitlines())
