"""aut2regex: an automaton to a short regular expression."""

from __future__ import annotations

from automata_fmt.algorithms.building.renumber import restrict
from automata_fmt.automaton import Automaton
from automata_fmt.cli.arguments import EXPLAIN, MAX_SIZE, Option, Tool
from automata_fmt.cli.automaton_io import each_automaton, warn_of_lost_actions
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool
from automata_fmt.errors import Code
from automata_fmt.limits import MAX_EXPRESSION_LETTERS
from automata_fmt.regex.from_nfa.kleene import Table, kleene_expression
from automata_fmt.regex.from_nfa.shortest import shortest_expression
from automata_fmt.regex.from_nfa.with_classes import expression_with_classes
from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.regex.tree import Node
from automata_fmt.text.escapes import cite_some
from automata_fmt.writers.display import display_order
from automata_fmt.writers.explain.expression import explain_elimination, explain_kleene_table
from automata_fmt.writers.expression.plain import PlainPrinter
from automata_fmt.writers.expression.syntaxes import printer_for

TOOL = Tool(
    "aut2regex",
    "[FILE]",
    "Turn a DFA or an NFA into a short regular expression.",
    "aut2regex --syntax textbook ends-in-01.fa",
    Option("--syntax plain|textbook|posix", "the syntax to write (default plain)"),
    Option("--method eliminate|kleene", "state elimination (default), or Kleene's R(i,j,k)"),
    Option("--fast", "try only the greedy order of elimination"),
    EXPLAIN,
    MAX_SIZE,
)


def run(call: Call) -> None:
    printer = printer_for(call.choice("--syntax"))
    convert = _kleene if call.choice("--method") == "kleene" else _eliminate
    max_size = call.number("--max-size", MAX_EXPRESSION_LETTERS)
    for automaton in each_automaton(call, call.operand(0)):
        warn_of_lost_actions(call, automaton)
        text = printer.write(convert(call, automaton, printer, max_size))
        if printer.unsuited:
            problem = f"grep has no spelling for {cite_some(list(printer.unsuited))}"
            call.warn(Code.LOSS, problem, "use grep -P, or single visible letters")
        call.write_lines([text])


def _eliminate(call: Call, automaton: Automaton, printer: PlainPrinter, max_size: int) -> Node:
    if call.choice("--syntax") == "posix" and not call.has("--explain"):
        return expression_with_classes(
            automaton, printer.length, call.budget, max_size, call.has("--fast")
        )
    rules = Simplifier()
    solution = shortest_expression(automaton, rules, call.budget, max_size, call.has("--fast"))
    if call.has("--explain"):
        call.explain(explain_elimination(solution, rules, printer, call.renew_budget()))
    return solution.expression


def _kleene(call: Call, automaton: Automaton, printer: PlainPrinter, max_size: int) -> Node:
    ordered = restrict(automaton, display_order(automaton))  # as a student numbers the states

    def show(k: int, table: Table) -> None:
        if call.has("--explain"):
            call.explain(explain_kleene_table(ordered, k, table, printer, call.budget))

    return kleene_expression(ordered, Simplifier(), call.budget, max_size, show)


def main() -> int:
    return run_tool(TOOL, run)
