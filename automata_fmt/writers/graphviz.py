"""Has Graphviz's `dot` draw a picture."""

from __future__ import annotations

import subprocess

from automata_fmt.algorithms.words.run import Trail
from automata_fmt.automaton import Automaton
from automata_fmt.errors import InputError, LimitError, Warn
from automata_fmt.limits import STATES_PER_DRAWN_EDGE, Budget
from automata_fmt.text.escapes import visible
from automata_fmt.writers.dot import write_dot
from automata_fmt.writers.options import WriteOptions


def draw(automaton: Automaton, form: str, budget: Budget, trail: Trail | None = None) -> bytes:
    """`form` is "svg" or "png"."""
    most = budget.max_drawn_edges
    if max(automaton.size, len(set(zip(automaton.sources, automaton.targets)))) > most:
        raise LimitError(
            f"the picture would have more than {most:,} edges or states, and dot may take hours; "
            f"use --as dot, or raise --max-states, which allows one in {STATES_PER_DRAWN_EDGE:,}"
        )
    source = "\n".join(write_dot(automaton, WriteOptions(Warn(), budget, trail))).encode()
    try:
        done = subprocess.run(["dot", f"-T{form}"], input=source, capture_output=True)
    except OSError:
        raise InputError(
            f"--as {form} needs Graphviz's dot, which is not on the PATH; install Graphviz "
            "(apt install graphviz, brew install graphviz), or use --as dot"
        ) from None
    if done.returncode or not done.stdout:
        reason = visible(done.stderr.decode(errors="replace").strip().partition("\n")[0])
        raise InputError(f"Graphviz's dot failed ({reason}); check it on the output of --as dot")
    return done.stdout
