"""nfa2dfa: the subset construction."""

from __future__ import annotations

from automata_fmt.algorithms.building.builder import distinct_names
from automata_fmt.algorithms.building.names import renamed
from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.determinization.subset_construction import reachable_subsets
from automata_fmt.automaton import Automaton
from automata_fmt.cli.arguments import EXPLAIN, NAMES, STEPS, Option, Tool
from automata_fmt.cli.automaton_io import each_automaton, put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool

TOOL = Tool(
    "nfa2dfa",
    "[FILE]",
    "Turn an NFA, with or without ε-transitions, into a DFA by the subset construction.",
    "nfa2dfa --subsets ends-in-01.fa | aut-show",
    Option("--subsets", "name each state after its subset, as {q0,q1}"),
    Option("--all-subsets", "also build the subsets that no word reaches, and {}"),
    NAMES,
    EXPLAIN,
    STEPS,
)


def run(call: Call) -> None:
    for option in "--subsets", "--all-subsets":
        call.forbid_together(option, "--names")
    shows_subsets = call.has("--subsets") or call.has("--all-subsets") or call.wants_steps
    for nfa in each_automaton(call, call.operand(0)):
        if shows_subsets:
            put_automaton(call, _with_subsets(call, nfa))
        else:
            put_automaton(call, renamed(determinize(nfa, call.budget), call.choice("--names")))


def _with_subsets(call: Call, nfa: Automaton) -> Automaton:
    from automata_fmt.algorithms.determinization.all_subsets import all_subsets
    from automata_fmt.steps.subsets import SubsetTrace
    from automata_fmt.steps.trace import STEPS_PER_NAME
    from automata_fmt.writers.display import show_set

    construct = all_subsets if call.has("--all-subsets") else reachable_subsets
    dfa, members = construct(nfa, call.budget)
    budget = call.renew_budget()
    subsets = []
    for subset in members:
        budget.spend(STEPS_PER_NAME * len(subset))
        subsets.append(subset)
    dfa = renamed(dfa, call.choice("--names"))
    if call.has("--subsets") or call.has("--all-subsets"):
        names = nfa.all_names()
        dfa = dfa.with_names(distinct_names([show_set(names, subset) for subset in subsets]))
    call.show_steps(SubsetTrace(nfa, subsets, dfa))
    return dfa


def main() -> int:
    return run_tool(TOOL, run)
