"""dfa-min: the minimal DFA."""

from __future__ import annotations

from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.cli.arguments import EXPLAIN, Option, Tool
from automata_fmt.cli.automaton_io import each_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool
from automata_fmt.writers.explain.minimize import explain_partition, explain_trimming
from automata_fmt.writers.fa import automaton_bytes

TOOL = Tool(
    "dfa-min",
    "[FILE]",
    "Write the minimal DFA, with no dead state, in a canonical form.",
    "nfa2dfa machine.fa | dfa-min",
    Option("--trim-only", "drop dead and unreachable states, merge none, and keep names"),
    EXPLAIN,
)


def run(call: Call) -> None:
    for dfa in each_automaton(call, call.operand(0), deterministic=True):
        if call.has("--explain"):
            call.explain(explain_trimming(dfa))
            if not call.has("--trim-only"):
                call.explain(explain_partition(dfa, call.budget))
        call.write(automaton_bytes(trim(dfa) if call.has("--trim-only") else minimize(dfa)))


def main() -> int:
    return run_tool(TOOL, run)
