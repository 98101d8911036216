"""nfa-eps: remove ε-transitions."""

from __future__ import annotations

from automata_fmt.algorithms.determinization.epsilon import remove_epsilon
from automata_fmt.cli.arguments import EXPLAIN, Tool
from automata_fmt.cli.automaton_io import each_automaton, put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool
from automata_fmt.writers.explain.subsets import explain_epsilon_removal

TOOL = Tool(
    "nfa-eps",
    "[FILE]",
    "Remove the ε-transitions of an NFA, and keep its states and their names.",
    "regex2nfa --thompson 'a*b' | nfa-eps",
    EXPLAIN,
)


def run(call: Call) -> None:
    for nfa in each_automaton(call, call.operand(0)):
        result = remove_epsilon(nfa, call.budget)
        if call.has("--explain"):
            call.explain(explain_epsilon_removal(nfa, result, call.renew_budget()))
        put_automaton(call, result, as_nfa=True)


def main() -> int:
    return run_tool(TOOL, run)
