"""The compiled path gives what the Python one does, and can be stopped."""

import resource
import subprocess
import sys
from functools import cache
from importlib import import_module
from importlib.util import find_spec

import pytest
from support import ROOT, needs, nth_from_right

import automata_fmt as af
from automata_fmt import kernel
from automata_fmt.kernel.packed import flat_of, pack

pytestmark = needs("the kernel", find_spec("automata_fmt.kernel._native") is not None)
PATHS = {"AUTOMATA_FMT_PURE": "0"}, {"AUTOMATA_FMT_PURE": "1"}


def test_the_switch(sh):
    command = f"{sys.executable} -m automata_fmt.kernel"
    told = [sh(command, PYTHONPATH=str(ROOT), **path) for path in PATHS]
    assert told == ["compiled\n", "pure Python\n"]


def test_seeded_comparison(sh):
    command = f"{sys.executable} {ROOT}/tests/kernel_check.py 300"
    assert sh(command, PYTHONPATH=str(ROOT), AUTOMATA_FMT_PURE="0") == ""


@pytest.mark.parametrize("options", ["", "--max-states 1023", "--max-states 1024"])
def test_the_tools_agree(sh, options):
    done = [sh.run(f"nfa2dfa {options} | dfa-min", nth_from_right(10), **path) for path in PATHS]
    assert len({(each.stdout, each.stderr, each.returncode) for each in done}) == 1
    assert done[0].returncode == 2 * ("1023" in options)


@cache
def large_dfa():
    return flat_of(af.determinize(af.read_automaton(nth_from_right(20))))


@pytest.mark.parametrize(
    "job", ["distances", "intersect", "mismatch", "antichains", "run_words", "lex"]
)
def test_a_long_call_reports_progress_and_can_be_interrupted(monkeypatch, job):
    def interrupt(states):
        raise KeyboardInterrupt

    native = import_module("automata_fmt.kernel._native")
    monkeypatch.setattr(kernel, "native", native, raising=False)  # the pure path does not load it
    monkeypatch.setattr(kernel, "IN_USE", True)
    dfa = large_dfa()
    text, most = (pack([0]), pack([0]), b"aaa\n" * 10**6), 10**12
    arguments = {
        "distances": (dfa, False),
        "intersect": (dfa, dfa, most, most, most),
        "mismatch": (dfa, dfa, True, most, most),
        "antichains": (dfa, dfa, False, most, most),
        "run_words": (dfa, *text),
        "lex": (
            dfa,
            *text,
            pack([0]),
            pack([0] * 8),
            b"",
            b"\1",
            bytes(dfa[0]),
            pack([1, 1, 0, 1, 1]),
            True,
        ),
    }
    with pytest.raises(KeyboardInterrupt):
        getattr(native, job)(*arguments[job], interrupt)


def test_a_packed_automaton_is_immutable():
    dfa = af.determinize(af.from_regex("a"))
    for name in "size", "targets", "finals", "names":
        with pytest.raises(AttributeError):
            setattr(dfa, name, ())


def test_a_failed_allocation_is_status_3():
    def limit_memory():
        resource.setrlimit(resource.RLIMIT_AS, (150 << 20, 150 << 20))

    command = [sys.executable, ROOT / "bin/nfa2dfa", "--max-states", "99999999"]
    done = subprocess.run(
        command, input=nth_from_right(40), text=True, capture_output=True, preexec_fn=limit_memory
    )
    assert (done.returncode, done.stdout, "out of memory" in done.stderr) == (3, "", True)
