"""dfa-min: the minimal DFA."""

from __future__ import annotations

from automata_fmt.algorithms.building.names import renamed
from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.automaton import Automaton
from automata_fmt.cli.arguments import EXPLAIN, NAMES, STEPS, Option, Tool
from automata_fmt.cli.automaton_io import each_automaton, put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool

TOOL = Tool(
    "dfa-min",
    "[FILE]",
    "Write the minimal DFA, with no dead state, in a canonical form.",
    "nfa2dfa machine.fa | dfa-min",
    Option("--trim-only", "drop dead and unreachable states, merge none, and keep names"),
    Option("--keep-names", "name each state after its members, as {q1,q2}"),
    NAMES,
    EXPLAIN,
    STEPS,
    Option("--pairs", "in the steps, show the table of state pairs in place of the rounds"),
)


def run(call: Call) -> None:
    if call.has("--pairs") and not call.wants_steps:
        raise TOOL.usage_error("--pairs needs --explain or --steps")
    call.forbid_together("--keep-names", "--names")
    for dfa in each_automaton(call, call.operand(0), deterministic=True):
        result = trim(dfa) if call.has("--trim-only") else _named(call, dfa, minimize(dfa))
        result = renamed(result, call.choice("--names"))
        if call.wants_steps:
            from automata_fmt.steps.minimization import PAIRS, ROUNDS, TRIMMING, MinimizationTrace

            method = (
                PAIRS if call.has("--pairs") else TRIMMING if call.has("--trim-only") else ROUNDS
            )
            call.show_steps(MinimizationTrace.of(dfa, result, method, call.budget))
        put_automaton(call, result)


def _named(call: Call, dfa: Automaton, minimal: Automaton) -> Automaton:
    if not call.has("--keep-names"):
        return minimal
    from automata_fmt.algorithms.minimization.partition_rounds import members_of
    from automata_fmt.writers.display import named_after_members

    return named_after_members(minimal, members_of(dfa, minimal), dfa.all_names())


def main() -> int:
    return run_tool(TOOL, run)
