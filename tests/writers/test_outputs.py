"""Tables, pictures and generated code. A user's text must stay text in each."""

import csv
import io
import json
import re
import sys
from xml.etree import ElementTree

import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, needs

from automata_fmt import Automaton, write_automaton
from automata_fmt.writers.json_lines import json_object

NASTY = ['"', "\\", "<x>", "*/", "/*", "%", "_", "|", "=1*1", "ç", "&lt;", "??/", "'", "@x", "-2"]
MACHINES = {
    "ascii": '@DFA 0 2\n0 "\'" 1\n1 \\ 2\n2 "\\x20" 0\n2 ? 2\n2 """ 2\n1 a 3\n4 a 0\n',
    "accents": '@DFA 1\n0 ç 1\n1 "ε" 1\n1 a 0\n',
    "classes": "@DFA 1\n0 a 0\n0 C 1\n1 ç 1\n#@class C U+0020-0060 U+0062-00E6 U+00E8-1F600\n",
    "empty": "@DFA\n0\n",
    "empty word": "@NFA 0 * 0\n",
    "prefixes": "@DFA 1 $ a ab b\n0 a 1\n0 ab 0\n1 b 1\n",
}


def nasty_ring():
    size = len(NASTY)
    states = range(size)
    transitions = states, states, [(state + 1) % size for state in states]
    labels = {1: (0, NASTY[2]), 2: (1, NASTY[8])}
    return write_automaton(Automaton(size, sorted(NASTY), *transitions, [0], [1, 2], NASTY, labels))


def test_parallel_edges_merge_into_runs(sh):
    dot = sh("regex2nfa '[a-z0-9_]' | aut-show --as dot")
    assert re.findall(r'\d -> \d \[label="(.*)"', dot) == ["0-9, _, a-z"]
    assert "rankdir=LR" in dot and "doublecircle" in dot and "start0 -> 0" in dot


@needs("dot")
def test_dot_shows_each_text_as_it_is(sh):
    picture = ElementTree.fromstring(sh("aut-show --as svg", nasty_ring()))
    texts = [element.text for element in picture.iter("{http://www.w3.org/2000/svg}text")]
    assert sorted(texts) == sorted([*NASTY, *NASTY, NASTY[2], NASTY[8]])
    assert sh("aut-show --as png ends-in-01.fa | head -c 4 | tail -c 3") == "PNG"


def test_a_missing_dot_is_named(sh):
    command = f"PATH=/nowhere {sys.executable} {ROOT}/bin/aut-show --as svg ends-in-01.fa"
    assert "install Graphviz" in sh.fails(2, command)


def test_a_spreadsheet_runs_no_formula(sh):
    text = sh("aut-show --as csv", nasty_ring() + '"a;=1" "%" "a;=1"\n')
    rows = list(csv.reader(io.StringIO(text)))
    assert {len(row) for row in rows} == {len(NASTY) + 2}
    assert {"'=1*1", "'@x", '"', "ç"} <= set(rows[0])
    assert not [cell for row in rows for cell in row if re.search(r"(^|;)[=+@-]", cell)]


def test_markdown_keeps_its_columns(sh):
    lines = sh("aut-show --as markdown", nasty_ring()).splitlines()
    bare = [re.sub(r"\\.", "", line) for line in lines]
    assert {line.count("|") for line in bare} == {len(NASTY) + 3}
    assert not re.search(r"[<*_&]", "".join(bare))


def test_mermaid_labels_are_coded(sh):
    labels = re.findall(r'[(|]"([^"]*)"[)|]', sh("aut-show --as mermaid", nasty_ring()))
    assert not re.search(r"[<>|\\&%]", "".join(labels).replace("<br>", ""))
    decoded = {re.sub(r"#(\d+);", lambda code: chr(int(code[1])), label) for label in labels}
    assert set(NASTY) <= decoded


def test_tikz_has_no_bare_special_character(sh):
    lines = sh("aut-show --as tikz", nasty_ring()).splitlines()
    drawn = [line for line in lines if line.lstrip().startswith(("\\node", "\\path", "\\draw"))]
    assert len(drawn) == 2 * len(NASTY)
    assert "".join(drawn).isascii() and not re.search(r'[%_|&<>"#^~]', "".join(drawn))
    assert set(re.findall(r"\\(\w+)", "".join(drawn))) == {
        "node",
        "draw",
        "texttt",
        "symbol",
        "small",
        "c",
    }


@given(st.text(), st.floats(0, 1))
def test_json(text, number):
    fields = {"a": text, "b": [text], "c": number, "d": None, "e": True}
    assert json.loads(json_object(fields)) == fields
    assert len(json_object(fields).splitlines()) == 1


@pytest.mark.parametrize("style", ["direct", "table"])
@pytest.mark.parametrize("language", [pytest.param("c", marks=needs("cc")), "python"])
@pytest.mark.parametrize("machine", [*MACHINES, "nasty"])
def test_generated_programs_print_what_aut_run_prints(sh, machine, language, style):
    text = MACHINES.get(machine) or nasty_ring()
    sh.write("machine.fa", text)
    alphabet = json.loads(sh("aut-info --json machine.fa"))["alphabet"]
    alphabet = [symbol for symbol in alphabet if symbol[0] != "["] + ["😀", "😁"]
    words = ["".join(word) for word in plain.all_words([*alphabet, "z", " "], 3)]
    lines = "\ufeff" + "\r\n".join([*words, "ε", "ç\t", "a" * 500]) + "\rab"
    command = f"aut2code --lang {language} --style {style} machine.fa"
    if language == "c":
        sh(f"{command} > p.c && cc -std=c99 -pedantic -Wall -Wextra -Werror -o p p.c")
    else:
        sh(f"{command} > p && chmod +x p")
    expected, got = sh.run("aut-run -q machine.fa", lines), sh.run("./p", lines, LC_ALL="C")
    assert (got.stdout, got.returncode, got.stderr) == (expected.stdout, 1, "")
    assert ("accept" in got.stdout) == (machine != "empty")


@needs("pdflatex")
@pytest.mark.parametrize("expression", ["(a{14})*", "(a{100})*", "(a|b)*a(a|b){5}c{36}"])
def test_tex_compiles_a_large_picture(sh, expression):
    sh(f"regex2nfa '{expression}' | nfa2dfa | dfa-min | aut-show --as tikz > picture.tex")
    sh("pdflatex -halt-on-error -interaction=batchmode picture.tex")
    assert (sh.folder / "picture.pdf").read_bytes().startswith(b"%PDF")


def test_mermaid_warns_of_too_many_edges(sh):
    sh("regex2nfa 'a{499}' | aut-show --as mermaid")
    assert "maxEdges" in sh.run("regex2nfa 'a{500}' | aut-show --as mermaid").stderr
