"""Marks, hints and reports, and the example autograder."""

import csv
import json
import re
import shutil
import sys
from importlib import import_module
from types import SimpleNamespace

import plain
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from strategies import automata
from support import ROOT, ignore_warning

import automata_fmt as af
from automata_fmt.automaton import from_transitions
from automata_fmt.cli import streams
from automata_fmt.grading.language_checker import LanguageChecker
from automata_fmt.grading.settings import Settings
from automata_fmt.grading.words.reports import grade_object
from automata_fmt.text.options import Options

REFERENCE = "autograder/reference.fa"
binary = {"alphabets": st.just("ab"), "names": [f"q{n}" for n in range(9)]}


def graded(sh, answer, options="", reference=REFERENCE):
    return json.loads(sh.run(f"aut-grade --as json {options} {reference}", answer).stdout)


def with_fixes(reference, text):
    checker = LanguageChecker(reference, Settings(hints="fix"), af.Budget())
    grade = checker.check(text, Options(ignore_warning, af.Budget()))
    return SimpleNamespace(**grade_object("", grade, Settings()))


def with_mistakes(automaton, chance):
    transitions, finals = list(automaton.all_transitions()), set(automaton.finals)
    if transitions and chance.random() < 0.75:
        source, symbol, _ = transitions.pop(chance.randrange(len(transitions)))
        transitions += [(source, symbol, chance.randrange(automaton.size))] * (
            chance.random() < 0.8
        )
    else:
        finals ^= {chance.randrange(automaton.size)}
    parts = automaton.alphabet, transitions, automaton.initials, finals, automaton.names
    return from_transitions(automaton.size, *parts)


def fixed(answer, hints):
    """Follows the hints as a student would. None if they hold no edit."""
    number = {name: state for state, name in enumerate(answer.names)}
    symbols = {"a": 0, "b": 1, "ε": -1}
    transitions, finals = set(answer.all_transitions()), set(answer.finals)
    edits = [hint for hint in hints if hint.split()[0] in ("Make", "Add", "Drop", "Send")]
    initials = answer.initials
    for hint in edits:
        named = [number[name] for name in re.findall(r"q\d", hint)]
        if hint.endswith("initial state."):
            initials = named
            continue
        source, *ends = named
        if hint.startswith("Make"):
            finals = finals - {source} if "not" in hint else finals | set(named)
            continue
        cell = source, symbols[re.search(r" on (.)", hint)[1]]
        if not hint.startswith("Add"):
            transitions.remove((*cell, ends.pop()))
        transitions.update((*cell, end) for end in ends)
    return from_transitions(answer.size, "ab", transitions, initials, finals) if edits else None


@settings(max_examples=max(100, settings().max_examples))  # fewer miss some kinds of fix
@given(
    st.one_of(automata(deterministic=True, most=7, **binary), automata(**binary)),
    st.randoms(use_true_random=True),
    st.integers(1, 3),
)
def test_every_fix_gives_the_language(reference, chance, mistakes):
    answer = reference
    for _ in range(mistakes):
        answer = with_mistakes(answer, chance)
    assume(not plain.same_language(answer, reference))
    grade = with_fixes(reference, af.write_automaton(answer))
    result = fixed(answer, grade.hints)
    assert result is None or plain.same_language(result, reference)
    assert grade.verdict == "wrong" and 0 <= grade.score < 1
    if mistakes == 1 and reference.is_deterministic and answer.size > 1:
        assert result and (grade.score >= 0.7 or answer.transition_count < 3)
    for word in grade.wrongly_accepted + grade.wrongly_rejected:
        assert af.accepts(answer, word) == (word in grade.wrongly_accepted)
        assert af.accepts(answer, word) != af.accepts(reference, word)


@given(
    st.sampled_from(["(a|b)*abb", "a*b(ab)*", "(aa|b)*a", "ab*a|ba?", "(ab|ba)*b"]),
    st.randoms(use_true_random=True),
)
def test_every_fix_of_an_expression_gives_the_language(text, chance):
    place = chance.choice([place for place, sign in enumerate(text) if sign in "ab*"])
    mistake = "" if text[place] == "*" else chance.choice(["a", "b", text[place] + "*"])
    reference = af.from_regex(text)
    grade = with_fixes(reference, text[:place] + mistake + text[place + 1 :])
    assume(grade.verdict == "wrong" and grade.score)
    assert plain.same_language(af.from_regex(grade.hints[-1].removeprefix("Write ")), reference)
    assert grade.score >= 0.7


@pytest.mark.parametrize(
    ("answer", "options", "verdict", "score", "hint"),
    [
        ("Σ*01", "", "right", 1, ""),
        ("(e+0+1)*01", "", "right", 1, ""),
        ("(0*1*)*0+1", "", "right", 1, ""),
        ("(O|1)*O1", "", "wrong", 0.45, "the letter O; did you mean the digit 0"),
        ("(0|1)*01|ε", "", "wrong", None, "right except for the empty word"),
        ("1(0|1)*01", "", "wrong", 0.7, "every word that you accept is right"),
        ("(0|1)*", "", "wrong", 0, "every word"),
        ("@DFA\n0", "", "wrong", 0, "no word"),
        ("ε|1|(0|1)*(0|11)", "", "wrong", 0, "this is the complement"),
        ("(0|1)*01", "--kind dfa,nfa", "unmet", 0.5, "this is an expression"),
        ("(0|1)*01", "--require minimal --penalty 0.2", "unmet", 0.8, "not an automaton"),
        ("(0|1)*01", "--require minimal --kind dfa,regex", "right", 1, ""),
        ("S -> 0S | 1S | 01", "--kind right-linear", "right", 1, ""),
        ("S -> A01\nA -> A0 | A1 | ε", "--kind right-linear", "unmet", 0.5, "line 1"),
        ("S -> A01\nA -> A0 | A1 | ε", "--kind left-linear", "right", 1, ""),
        ("@NFA 2\n0 0,1 0\n0 0 1\n1 1 2", "", "right", 1, ""),
        ("@NFA 2\n0 0,1 0\n0 0 1\n1 1 2", "--kind dfa", "unmet", 0.5, "two transitions"),
        ("(0|1", "", "unreadable", 0, "never closed"),
        ("(0|1)*1(0|1){20}", "", "wrong", 0, "should be accepted"),
        (
            "(0|1)*01|((0|1){30})*((0|1){31})*((0|1){37})*01",
            "--max-states 50",
            "limit",
            0,
            "--max-states",
        ),
    ],
)
def test_answers(sh, answer, options, verdict, score, hint):
    grade = graded(sh, answer, options)
    assert (grade["verdict"], grade["score"]) == (
        verdict,
        grade["score"] if score is None else score,
    )
    assert hint in "\n".join(grade["hints"]) and bool(hint) == bool(grade["hints"])


def test_hint_levels(sh):
    answer = sh("sed 's/C 0 B/C 0 A/' " + REFERENCE)
    told = {
        level: " ".join(graded(sh, answer, f"--hints {level}")["hints"])
        for level in ("none", "words", "place", "fix")
    }
    assert told["none"] == "" and "0101" in told["words"] and "transition" not in told["words"]
    assert told["place"].endswith("look at the transition from C on 0.")
    assert told["fix"].endswith("Send the transition from C on 0 to B, not to A.")


def test_subsets(sh):
    right = sh("nfa2dfa --subsets ends-in-01.fa")
    for answer in right, re.sub(r"[{},]", "", right):
        assert graded(sh, answer, "--subsets", "ends-in-01.fa")["verdict"] == "right"
    wrong = graded(sh, right.replace("q0,q2", "q2"), "--subsets --hints fix", "ends-in-01.fa")
    assert (wrong["verdict"], wrong["score"]) == ("unmet", 0.8333)
    assert wrong["hints"][0].endswith("{q0,q1} on 1 is not the right subset; write {q0,q2}.")


def test_folders_and_the_gradebook(sh):
    sh(
        "mkdir -p c/=a/x/y c/=a/__MACOSX c/b c/c && cp ends-in-01.fa c/=a/x/y && "
        "touch c/=a/.DS_Store c/=a/__MACOSX/z c/b/notes.pdf && cp ends-in-01.fa c/b && "
        "ln -s ../../ends-in-01.fa c/c/link.fa"
    )
    command = f"cd c && aut-grade --as csv --points 2.5 %s ../{REFERENCE} =a b c"
    done = sh.run(command % "")
    rows = list(csv.reader(done.stdout.splitlines()))
    assert [row[:4] for row in rows[1:]] == [
        ["'=a", "right", "1", "2.5"],
        ["b", "unreadable", "0", "0"],
        ["c", "unreadable", "0", "0"],
    ]
    assert (done.returncode, "several files" in rows[2][4], "no file" in rows[3][4]) == (2, 1, 1)
    assert "b,right" in sh.run(command % "--name '*.FA'").stdout


def test_the_example_script(sh):
    results = json.loads(sh("cd autograder && ./grade.sh reference.fa submissions/*"))
    scores = {test["name"]: test["score"] for test in results["tests"]}
    assert scores.pop("wrong.fa") >= 7 and scores.pop("malformed.fa") == results["score"] == 0
    assert scores.pop("blows-up.re") == 0 and set(scores.values()) == {10}
    copies = sh("cd autograder && ./grade.sh reference.fa reference.fa reference.fa reference.fa")
    assert json.loads(copies)["score"] == 10
    assert "no such file" in sh.fails(2, "autograder/grade.sh missing.fa ends-in-01.fa")


def test_gradescope_as_documented(sh, tmp_path):
    root = tmp_path / "autograder"
    shutil.copytree(ROOT / "examples/autograder", root / "source")
    shutil.copy(root / "source/run_autograder", root)
    layouts = {(): 0, ("a.jff",): 10, ("a.jff", "b.jff"): 0, ("my work/deep/a.jff",): 10}
    for files, score in layouts.items():
        shutil.rmtree(root / "submission", ignore_errors=True)
        (root / "submission").mkdir()
        for file in files:
            (root / "submission" / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(root / "source/submissions/drawing.jff", root / "submission" / file)
        sh(f"cd {root} && ./run_autograder")
        results = json.loads((root / "results/results.json").read_text())
        assert results["score"] == score and ("file" in results["tests"][0]["output"]) != bool(
            score
        )


@pytest.mark.parametrize("text", ["R =", "L(M) = ", "# my answer\nR ="])
def test_an_answer_with_no_language_stops_nobody(sh, text):
    sh.write("nothing.txt", text)
    done = sh.run(f"aut-grade --as csv {REFERENCE} nothing.txt ends-in-01.fa")
    assert [row[1] for row in csv.reader(done.stdout.splitlines())][1:] == ["unreadable", "right"]
    with pytest.raises(af.InputError):
        af.grade(af.from_regex("0|1"), text)


@pytest.mark.parametrize(("tool", "passed"), [("aut-grade", "right"), ("aut-equiv", "equivalent")])
def test_an_unforeseen_failure_is_one_row(tool, passed, monkeypatch, capsys):
    read_bytes = streams.read_bytes
    monkeypatch.setattr(streams, "read_bytes", lambda path, most: read_bytes(files[path], most))
    files = {"good": str(ROOT / "examples" / REFERENCE)}  # so "bad" raises a KeyError
    monkeypatch.setattr(sys, "argv", [tool, "good", "bad", "good"])
    assert import_module(f"automata_fmt.commands.{tool.replace('-', '_')}").main() == 2
    output = capsys.readouterr().out
    assert output.startswith("bad: ") and "KeyError" in output and f"good: {passed}" in output


def test_a_subset_table_for_a_grammar_may_have_other_names(sh):
    sh("grammar2nfa --names letters lang.txt | nfa2dfa --subsets > table.fa")
    assert "the reference is a grammar" in sh.run("aut-grade --subsets lang.txt table.fa").stdout
    sh("grammar2nfa lang.txt | nfa2dfa --subsets > table.fa")
    assert sh("aut-grade --subsets lang.txt table.fa") == "table.fa: right, 1 of 1\n"
    done = sh.run("nfa2dfa --names letters ends-in-01.fa | aut-grade --subsets ends-in-01.fa")
    assert done.stdout.endswith("each state has the name of its subset.\n")
