"""Paths and small helpers that several test files share."""

import os
import shutil
from pathlib import Path

import pytest

from automata_fmt.errors import Warn
from automata_fmt.limits import Budget
from automata_fmt.writers.forms import FORMS
from automata_fmt.writers.options import WriteOptions

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
TOOLS = sorted(path.name for path in (ROOT / "bin").iterdir())
# The depth of a run. .ci/run sets it to FULL_DEPTH, and several thousand make a long fuzzing.
EXAMPLES_PER_TEST = int(os.environ.get("EXAMPLES_PER_TEST", 20))
FULL_DEPTH = 100


def quick_or_full(quick, full):
    """A number of rounds or the size of an input: `quick` by default, and `full` in CI."""
    return quick if EXAMPLES_PER_TEST < FULL_DEPTH else full


def needs(what, present=None):
    """Skips a test whose outside program is missing, unless NO_SKIPS is set, as it is in CI."""
    present = shutil.which(what) if present is None else present
    return pytest.mark.skipif(not present and "NO_SKIPS" not in os.environ, reason=f"needs {what}")


def _fail(warning):
    assert warning.is_note, f"unexpected warning: {warning}"


no_warning = Warn(_fail)
ignore_warning = Warn()


def written(form, automaton, warn=ignore_warning):
    """What aut-show --as FORM writes."""
    return "\n".join(FORMS[form].write(automaton, WriteOptions(warn, Budget()))) + "\n"


def nth_from_right(n):
    shifts = "".join(f"{state} {bit} {state + 1}\n" for state in range(1, n) for bit in "01")
    return f"@NFA {n} * 0\n0 0 0\n0 1 0\n0 1 1\n{shifts}"


def chain(transitions, symbol="a", kind="DFA"):
    return f"@{kind} {transitions}\n" + "".join(
        f"{p} {symbol} {p + 1}\n" for p in range(transitions)
    )
