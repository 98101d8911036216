"""What every tool does: usage, bad files, streams, signals and limits."""

import os
import select
import signal
import subprocess
import time
from pathlib import Path

import pytest
from support import TOOLS, chain, needs, nth_from_right

from automata_fmt import LimitError, __version__
from automata_fmt.cli.runner import within_memory

pytestmark = pytest.mark.real_processes
# How each tool is made to read the file {}.
READING = {tool: f"{tool} {{}}" for tool in TOOLS if tool != "aut-random"} | {
    "aut-grade": "aut-grade {} ends-in-01.fa",
    "aut-homework": "aut-homework {} homework/students",
    "regex2nfa": "regex2nfa -f {}",
    "regex2grammar": "regex2grammar -f {}",
    "aut-run": "aut-run {} 0",
    "aut-equiv": "aut-equiv {} ends-in-01.fa",
    "aut-op": "aut-op star {}",
    "aut-lex": "aut-lex {} sentence.txt",
    "aut-words": "aut-words -n 3 {}",
    "aut-report": "aut-report 'nfa2dfa {}'",
}
GOOD_INPUT = {
    "aut-homework": "homework/homework.ini",
    "grammar2nfa": "lang.txt",
    "regex2nfa": "autograder/submissions/expression.re",
    "regex2grammar": "autograder/submissions/expression.re",
}


@pytest.mark.parametrize("tool", TOOLS)
def test_help_version_and_usage(script_runner, tool):
    assert "example:" in script_runner.run([tool, "--help"], check=True).stdout
    assert __version__ in script_runner.run([tool, "--version"], check=True).stdout
    wrong = script_runner.run([tool, "--stric"])
    assert (wrong.returncode, wrong.stdout) == (2, "")
    assert wrong.stderr == f"{tool}: unknown option '--stric'; did you mean --strict?\n"


@pytest.mark.parametrize("tool", READING)
def test_each_bad_file_gets_one_line(sh, tool):
    sh.write("binary", bytes(range(256)) * 4)
    sh.write("cut", "@DFA 0\n0 a 0\n".encode("utf-16")[:-1])
    sh.write("empty", "")
    wrong_kind = "ends-in-01.fa" if tool in GOOD_INPUT else "lang.txt"
    causes = {
        "missing": "no such file",
        "lexer": "directory",
        "binary": "binary data",
        "cut": "cut off",
        "empty": "empty",
        wrong_kind: "an automaton",
    }
    if tool[4:] in (
        "read",
        "describe",
        "grade",
        "equiv",
        "op",
        "run",
        "show",
        "words",
        "homework",
    ):  # no kind is wrong for these
        del causes[wrong_kind]
    for file, cause in causes.items():
        message = sh.fails(2, READING[tool].format(file))
        message = message.replace("aut-report: nfa2dfa:", "aut-report:")  # it names the stage
        assert message.startswith(f"{tool}: {file}:") and message.count("\n") == 1
        assert cause in message


@needs("/dev/full", Path("/dev/full").exists())
@pytest.mark.parametrize("tool", READING)
def test_a_full_disk(sh, tool):
    command = READING[tool].format(GOOD_INPUT.get(tool, "autograder/reference.fa"))
    message = sh.fails(2, f"{command} -q > /dev/full")
    assert message.startswith(f"{tool}: cannot write the output") and message.count("\n") == 1


def test_quiet_and_strict(sh):
    grammar = "S -> aS | &\n"
    assert sh("grammar2nfa -q", grammar) == sh.run("grammar2nfa", grammar).stdout != ""
    assert "<stdin>:1: '&' was read" in sh.fails(2, "grammar2nfa --strict", grammar)


def test_an_nfa_in_a_dfa_tool(sh):
    assert sh.fails(2, "dfa-min ends-in-01.fa") == (
        "dfa-min: ends-in-01.fa:5: state 'q0' has two transitions on '0'; run nfa2dfa first\n"
    )
    assert sh("dfa-min", chain(1, kind="NFA")) == "@DFA 1 $ a\n0 a 1\n"


def test_a_closed_pipe_is_quiet(sh):
    assert sh("nfa2dfa | head -c 4", nth_from_right(14)) == "@DFA"


@pytest.mark.parametrize(
    ("command", "stdin", "flag"),
    [
        ("nfa2dfa --max-states 1000", nth_from_right(40), "--max-states"),
        ("nfa2dfa --all-subsets", nth_from_right(40), "--max-states"),
        ("aut-op complement --max-states 1000", nth_from_right(40), "--max-states"),
        ("aut-words --count 40 --max-states 1000", nth_from_right(40), "--max-states"),
        (
            "grammar2nfa --max-states 1000",
            "".join(f"<{i}> ::= <{i + 1}><{i + 1}>\n" for i in range(60)) + "<60> ::= a\n",
            "--max-states",
        ),
        (
            "dfa-complete",
            "@DFA\n" + "".join(f"{i} s{i} {i + 1}\n" for i in range(5000)),
            "--max-states",
        ),
        ("aut-show --as svg", chain(2000), "--max-states"),
        ("yes | nfa2dfa --max-input 100000", "", "--max-input"),
    ],
    ids=lambda value: value[:24],
)
def test_limits_name_their_flag(sh, command, stdin, flag):
    message = sh.fails(3, command, stdin)
    assert flag in message and message.count("\n") == 1


def test_a_limit_is_exact(sh):
    assert sh.states("nfa2dfa --max-states 8 third-from-right.fa") == 8
    assert "7 states" in sh.fails(3, "nfa2dfa --max-states 7 third-from-right.fa")


@needs("Linux", Path("/proc").exists())
def test_running_out_of_memory(sh):
    assert "out of memory" in sh.fails(3, "ulimit -v 120000; nfa2dfa", nth_from_right(40))


@pytest.mark.parametrize(
    ("raised", "seen"),
    [
        (MemoryError(), LimitError),
        (SystemError("error return without exception set"), LimitError),
        (SystemError("<function f> returned NULL without setting an exception"), LimitError),
        (SystemError("bad argument to internal function"), SystemError),
    ],
)
def test_a_memory_error_that_python_loses_is_still_a_limit(raised, seen):
    def work():
        raise raised

    with pytest.raises(seen) as caught:
        within_memory(work)
    assert caught.value.__context__ is None  # which would hold the work's memory


def heed_ctrl_c():
    """Undo what a shell does for a background job, which ignores SIGINT, as its children do."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class Terminal:
    """A command whose streams, but for those given, are a pseudo-terminal."""

    def __init__(self, arguments, folder, **streams):
        self.master, slave = os.openpty()
        streams = {"stdin": slave, "stdout": slave, "stderr": slave} | streams
        self.process = subprocess.Popen(arguments, cwd=folder, preexec_fn=heed_ctrl_c, **streams)
        os.close(slave)
        self.seen = b""

    def expect(self, text):
        deadline = time.monotonic() + 60
        while text.encode() not in self.seen:
            assert select.select([self.master], [], [], deadline - time.monotonic())[0]
            self.seen += os.read(self.master, 4096)

    def exit_status(self):
        try:
            return self.process.wait(timeout=60)
        finally:
            self.process.kill()

    def interrupt(self):
        self.process.send_signal(signal.SIGINT)
        assert self.exit_status() == -signal.SIGINT


def test_waiting_on_a_terminal_and_ctrl_c(sh):
    terminal = Terminal(["nfa2dfa"], sh.folder, stderr=subprocess.PIPE)
    assert b"waiting for input" in terminal.process.stderr.readline()
    terminal.interrupt()
    assert terminal.process.stderr.read() == b""


def test_typed_words_are_answered_at_once(sh):
    terminal = Terminal(["aut-run", "ends-in-01.fa"], sh.folder)
    os.write(terminal.master, b"101\n")
    terminal.expect("accept\t101")
    os.write(terminal.master, b"\x04")
    assert terminal.exit_status() == 0


def test_long_work_shows_progress(sh):
    sh.write("40.fa", nth_from_right(40))
    terminal = Terminal(["nfa2dfa", "--max-states", "50000000", "40.fa"], sh.folder)
    try:
        terminal.expect("states so far")
    finally:
        terminal.interrupt()


def test_no_png_on_a_terminal(sh):
    terminal = Terminal(["aut-show", "--as", "png", "ends-in-01.fa"], sh.folder)
    terminal.expect("> picture.png")
    assert terminal.exit_status() == 2


@pytest.mark.parametrize("options", ["-qn3", "-qn 3", "-n3 -q", "-qqn3"])
def test_short_options_cluster_as_in_getopt(sh, options):
    assert sh(f"aut-words {options} ends-in-01.fa") == "01\n001\n101\n"
    assert "unknown option '-qz'" in sh.fails(2, "aut-words -qz ends-in-01.fa")


@pytest.mark.parametrize(
    "command", ["aut-words a.fa", "aut-run a.fa \x1bc", "aut-lex -q a.fa text"]
)
def test_a_terminal_gets_no_control_characters(sh, command):
    sh(r"regex2nfa '\x1bc' > a.fa && printf '\033c' > text")
    assert "\x1bc" in sh(command)
    terminal = Terminal(command.split(" "), sh.folder)
    terminal.expect("\\x1bc")
    assert terminal.exit_status() == 0
