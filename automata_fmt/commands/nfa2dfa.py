"""nfa2dfa: the subset construction."""

from __future__ import annotations

from automata_fmt.algorithms.building.builder import distinct_names
from automata_fmt.algorithms.determinization.all_subsets import all_subsets
from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.determinization.subset_construction import reachable_subsets
from automata_fmt.automaton import Automaton
from automata_fmt.cli.arguments import EXPLAIN, Option, Tool
from automata_fmt.cli.automaton_io import each_automaton, put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool
from automata_fmt.writers.display import show_set
from automata_fmt.writers.explain.subsets import STEPS_PER_NAME, explain_subsets

TOOL = Tool(
    "nfa2dfa",
    "[FILE]",
    "Turn an NFA, with or without ε-transitions, into a DFA by the subset construction.",
    "nfa2dfa --subsets ends-in-01.fa | aut-show",
    Option("--subsets", "name each state after its subset, as {q0,q1}"),
    Option("--all-subsets", "also build the subsets that no word reaches, and {}"),
    EXPLAIN,
)


def run(call: Call) -> None:
    shows_subsets = any(map(call.has, ("--subsets", "--all-subsets", "--explain")))
    for nfa in each_automaton(call, call.operand(0)):
        dfa = _with_subsets(call, nfa) if shows_subsets else determinize(nfa, call.budget)
        put_automaton(call, dfa)


def _with_subsets(call: Call, nfa: Automaton) -> Automaton:
    construct = all_subsets if call.has("--all-subsets") else reachable_subsets
    dfa, members = construct(nfa, call.budget)
    budget = call.renew_budget()
    subsets = []
    for subset in members:
        budget.spend(STEPS_PER_NAME * len(subset))
        subsets.append(subset)
    if call.has("--subsets") or call.has("--all-subsets"):
        names = nfa.all_names()
        dfa = dfa.with_names(distinct_names([show_set(names, subset) for subset in subsets]))
    if call.has("--explain"):
        call.explain(explain_subsets(nfa, dfa, subsets, budget))
    return dfa


def main() -> int:
    return run_tool(TOOL, run)
