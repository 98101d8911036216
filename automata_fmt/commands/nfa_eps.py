"""nfa-eps: remove ε-transitions."""

from __future__ import annotations

from automata_fmt.algorithms.determinization.epsilon import remove_epsilon
from automata_fmt.cli.arguments import EXPLAIN, STEPS, Tool
from automata_fmt.cli.automaton_io import each_automaton, put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool

TOOL = Tool(
    "nfa-eps",
    "[FILE]",
    "Remove the ε-transitions of an NFA, and keep its states and their names.",
    "regex2nfa --thompson 'a*b' | nfa-eps",
    EXPLAIN,
    STEPS,
)


def run(call: Call) -> None:
    for nfa in each_automaton(call, call.operand(0)):
        result = remove_epsilon(nfa, call.budget)
        if call.wants_steps:
            from automata_fmt.steps.subsets import EpsilonTrace, closures_of

            call.show_steps(EpsilonTrace(nfa, closures_of(nfa, call.renew_budget()), result))
        put_automaton(call, result, as_nfa=True)


def main() -> int:
    return run_tool(TOOL, run)
