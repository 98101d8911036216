"""dfa-min: the minimal DFA."""

from __future__ import annotations

from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.cli.arguments import EXPLAIN, Option, Tool
from automata_fmt.cli.automaton_io import each_automaton, put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool
from automata_fmt.writers.explain.minimize import explain_partition, explain_trimming
from automata_fmt.writers.explain.pairs import explain_pairs

TOOL = Tool(
    "dfa-min",
    "[FILE]",
    "Write the minimal DFA, with no dead state, in a canonical form.",
    "nfa2dfa machine.fa | dfa-min",
    Option("--trim-only", "drop dead and unreachable states, merge none, and keep names"),
    EXPLAIN,
    Option("--pairs", "with --explain, show the table of state pairs in place of the rounds"),
)


def run(call: Call) -> None:
    if call.has("--pairs") and not call.has("--explain"):
        raise TOOL.usage_error("--pairs needs --explain")
    for dfa in each_automaton(call, call.operand(0), deterministic=True):
        if call.has("--explain"):
            call.explain(explain_trimming(dfa))
            if call.has("--pairs"):
                call.explain(explain_pairs(dfa, call.budget))
            elif not call.has("--trim-only"):
                call.explain(explain_partition(dfa, call.budget))
        put_automaton(call, trim(dfa) if call.has("--trim-only") else minimize(dfa))


def main() -> int:
    return run_tool(TOOL, run)
