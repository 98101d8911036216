"""What the shells of Windows do to text and to arguments, imitated on any system."""

import errno
import sys
from itertools import permutations
from types import SimpleNamespace

import pytest
from support import ROOT

import automata_fmt as af
from automata_fmt.cli import windows
from automata_fmt.cli.streams import write_output
from automata_fmt.cli.windows import without_single_quotes

TEXTS = [
    "S -> aS | ε\n",
    "S → aS | b\n",
    "(0 ∪ 1)*0\n",
    "a|ε\n",
    "@NFA q * p\np ε q\nq a q\n",
    '@DFA q $ "ç" a\np "ç" q\n',
    " δ  a  ε\n→p  p  q\n*q  ∅  ∅\n",
    "start: p\nF = {q}\nδ(p, a) = q\n",
    "não\nentão\n",
]


def through_powershell(text, read_as, written_as):
    """It decodes what one program wrote, and encodes each line again for the next."""
    lines = text.encode().decode(read_as, "replace").splitlines()
    return "".join(line + "\r\n" for line in lines).encode(written_as, "replace")


@pytest.mark.parametrize("text", TEXTS)
@pytest.mark.parametrize(
    "encodings", ["cp437 utf-8", "cp850 utf-16", "cp1252 utf-8", "cp866 utf-8"]
)
def test_a_wrong_code_page_is_repaired(sh, text, encodings):
    done = sh.run("aut-read", through_powershell(text, *encodings.split()))
    assert done.stdout == sh("aut-read", text)
    assert "$OutputEncoding" in done.stderr


def test_a_text_that_is_only_in_part_a_wrong_code_page_is_kept(sh):
    for first, second in permutations(["╬╡", "é"]):
        done = sh.run("nfa2dfa", f'@NFA q * p\np "{first}" q\np "{second}" q\n')
        assert "╬╡" in done.stdout and "restored" not in done.stderr


def test_the_repair_holds_for_the_kernel_and_can_be_refused(sh):
    text = "@NFA q * p\np ╬╡ q\n"
    assert sh("nfa2dfa -q", text) == sh("nfa2dfa", "@NFA q * p\np ε q\n")
    assert '"╬╡"' in sh("nfa2dfa --encoding utf-8", text)
    with pytest.warns(UserWarning, match="restored"):
        assert af.read_automaton(text.encode()).has_epsilon


@pytest.mark.parametrize(
    ("text", "read_as"),
    [(text, "cp437") for text in TEXTS] + [(text, "utf-8") for text in [*TEXTS[:5], *TEXTS[6:8]]],
)
def test_signs_lost_to_ascii_are_reported(sh, text, read_as):
    assert (
        "$OutputEncoding" in sh.run("aut-read", through_powershell(text, read_as, "ascii")).stderr
    )


def test_words_lost_to_ascii_are_reported(sh):
    assert "$OutputEncoding" in sh.run("aut-run ends-in-01.fa", "01\r\n?\r\n").stderr
    assert sh("aut-run -e '[?]'", "?\n") == "accept\t?\n"


@pytest.mark.parametrize(
    ("command", "text"),
    [
        ("regex2nfa", "ab?(c|d)?\n"),
        ("regex2nfa --syntax posix", "(?:a|b)\\??\n"),
        ("grammar2nfa --tokens | nfa2dfa | aut-show | aut-read", "?\n:\n"),
        ("grammar2nfa", "# why??\n<P> ::= . | ! | ?\n"),
        ("aut-read --alphabet 'a ?'", "S -> aS | ?\n"),
        ("aut-read", "Ã\né\n"),
    ],
)
def test_ordinary_text_gets_no_warning(sh, command, text):
    assert sh(command, text).startswith("@")


@pytest.fixture
def on_windows(sh):
    """The start of a command line that runs a tool with what it does only on Windows."""
    sh.write(
        "windows.py",
        "import importlib, sys\n"
        "from automata_fmt.cli import windows\n"
        "windows.IS_WINDOWS = True\n"
        "tool = sys.argv.pop(1).replace('-', '_')\n"
        "sys.exit(importlib.import_module('automata_fmt.commands.' + tool).main())\n",
    )
    return f"PYTHONPATH={ROOT} python windows.py"


@pytest.mark.real_processes
def test_automata_pass_through_a_pipe_as_ascii(sh, on_windows):
    grammar = "então\nε😀\\é\n"
    piped = sh(f"{on_windows} grammar2nfa --tokens | cat", grammar)
    assert piped.isascii()
    damaged = through_powershell(piped, "cp437", "ascii")
    assert sh("nfa2dfa | dfa-min", damaged) == sh(
        "grammar2nfa --tokens | nfa2dfa | dfa-min", grammar
    )
    assert "ã" in sh(f"{on_windows} grammar2nfa > file; cat file", grammar)


def test_wildcards_are_expanded_in_names_of_files(sh, on_windows):
    command = "aut-equiv autograder/reference.fa"
    expected = sh.run(f"LC_ALL=C; {command} autograder/submissions/*.fa").stdout
    assert sh.run(f"{on_windows} {command} 'autograder/submissions/*.fa'").stdout == expected
    assert sh(f"{on_windows} regex2nfa 'lan?*'") == sh("regex2nfa 'lan?*'")
    assert sh.run(f"{on_windows} aut-run 'ends*.fa' 'l*'").stdout == "reject\tl*\n"
    assert sh(f"{on_windows} aut-words -n2 -e 'l*'") == "\nl\n"
    assert "no such file" in sh.fails(2, f"{on_windows} dfa-min 'none*.fa'")
    assert "too many" in sh.fails(2, f"{on_windows} dfa-min '*.fa'")


@pytest.mark.parametrize(
    ("passed", "meant"),
    [
        ("'ab*' x", ["ab*", "x"]),
        ("--alphabet 'a b c' 'a'", ["--alphabet", "a b c", "a"]),
        ("--alphabet='0 1'", ["--alphabet=0 1"]),
        ("a.fa ''", ["a.fa", ""]),
        ("q' p'", ["q'", "p'"]),
        ("'a'+'b' 'c", ["'a'+'b'", "'c"]),
    ],
)
def test_single_quotes_from_cmd(passed, meant):
    assert without_single_quotes(passed.split()) == meant


def test_dropped_quotes_get_a_warning(sh, on_windows):
    done = sh.run(f"""{on_windows} regex2nfa "'ab*'" """)
    assert (done.stdout, "double quotes" in done.stderr) == (sh("regex2nfa 'ab*'"), True)


def test_a_closed_pipe_is_an_invalid_argument_there(monkeypatch):
    def fail(pieces):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(windows, "IS_WINDOWS", True)
    monkeypatch.setattr(sys, "stdout", SimpleNamespace(writelines=fail))
    with pytest.raises(BrokenPipeError):
        write_output(["text"])
