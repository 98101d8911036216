"""A small job loads only what it needs. benchmarks/start_up.py measures what that saves."""

import subprocess
import sys

import pytest
from support import ROOT


def loaded_by(sh, command):
    done = sh.run(f"PYTHONPROFILEIMPORTTIME=1 {command}")
    assert done.returncode == 0
    return {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}


@pytest.mark.parametrize(
    ("file", "is_searched"),
    [("ends-in-01.fa", False), ("autograder/submissions/wrong.fa", False), ("hidden.fa", True)],
)
def test_small_nfas_are_sought_only_where_they_may_help(sh, file, is_searched):
    sh("regex2nfa '(1|0000*)*' | nfa2dfa | dfa-min > hidden.fa")
    assert ("automata_fmt.regex.deep_search" in loaded_by(sh, f"aut2regex {file}")) == is_searched


@pytest.mark.parametrize("module", ["heapq", "automata_fmt.regex.signs"])
def test_a_small_plain_expression_is_written_without(sh, module):
    assert module not in loaded_by(sh, "aut2regex third-from-right.fa")


@pytest.mark.parametrize("file", ["ends-in-01.md", "autograder/submissions/drawing.jff"])
def test_another_form_does_not_load_the_compiled_reader(sh, file):
    assert "automata_fmt.formats.fa.compiled" not in loaded_by(sh, f"aut2regex {file}")


def test_a_markdown_table_loads_nothing_for_other_tables(sh):
    assert loaded_by(sh, "aut2regex ends-in-01.md").isdisjoint(["csv", "bisect", "unicodedata"])


def test_the_collector_waits_while_a_tool_loads():
    script = "import gc, automata_fmt.commands; before = gc.get_stats(); {}; print({})"
    loading = script.format("import automata_fmt.commands.aut2regex", "gc.get_stats() == before")
    assert subprocess.check_output([sys.executable, "-c", loading], cwd=ROOT) == b"True\n"
