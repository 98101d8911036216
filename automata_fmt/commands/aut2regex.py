"""aut2regex: an automaton to a short regular expression."""

from __future__ import annotations

import re

from automata_fmt.automaton import Automaton
from automata_fmt.cli.arguments import EXPLAIN, MAX_SIZE, STEPS, Option, Tool
from automata_fmt.cli.automaton_io import each_automaton, warn_of_lost_actions
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool
from automata_fmt.errors import Code
from automata_fmt.limits import MAX_EXPRESSION_LETTERS, MAX_WORKED_LETTERS
from automata_fmt.regex.from_nfa.kleene import kleene_expression
from automata_fmt.regex.from_nfa.shortest import shortest_expression
from automata_fmt.regex.from_nfa.with_classes import expression_with_classes
from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.regex.tree import Node
from automata_fmt.steps.elimination import KleeneTrace, elimination_trace, in_order, search_trace
from automata_fmt.text.escapes import cite_some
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
    Option("--order STATES", "take the states in this order, as q2,q1,q0"),
    EXPLAIN,
    STEPS,
    MAX_SIZE,
)


def run(call: Call) -> None:
    printer = printer_for(call.choice("--syntax"))
    convert = _kleene if call.choice("--method") == "kleene" else _eliminate
    max_size = call.number(
        "--max-size", MAX_WORKED_LETTERS if call.has("--steps") else MAX_EXPRESSION_LETTERS
    )
    for automaton in each_automaton(call, call.operand(0)):
        warn_of_lost_actions(call, automaton)
        text = printer.write(convert(call, automaton, printer, max_size))
        if printer.unsuited:
            problem = f"grep has no spelling for {cite_some(list(printer.unsuited))}"
            call.warn(Code.LOSS, problem, "use grep -P, or single visible letters")
        if not call.has("--steps"):
            call.write_lines([text])


def _eliminate(call: Call, automaton: Automaton, printer: PlainPrinter, max_size: int) -> Node:
    if call.has("--steps") or call.has("--order"):
        trace = elimination_trace(automaton, _order(call), printer, call.budget, max_size)
        call.show_steps(trace)
        return trace.result
    if call.choice("--syntax") == "posix" and not call.has("--explain"):
        return expression_with_classes(
            automaton, printer.length, call.budget, max_size, call.has("--fast")
        )
    rules = Simplifier()
    solution = shortest_expression(automaton, rules, call.budget, max_size, call.has("--fast"))
    if call.has("--explain"):
        call.show_steps(search_trace(automaton, solution, rules, printer))
    return solution.expression


def _kleene(call: Call, automaton: Automaton, printer: PlainPrinter, max_size: int) -> Node:
    ordered = in_order(automaton, _order(call))
    if not call.wants_steps:
        return kleene_expression(ordered, Simplifier(), call.budget, max_size, lambda *_: None)
    trace = KleeneTrace.of(ordered, printer, call.budget, max_size)
    call.show_steps(trace)
    return trace.result


def _order(call: Call) -> list[str]:
    """A name may be a set or a pair, with commas of its own."""
    return re.findall(r"\{[^{}]*\}|\([^()]*\)|[^\s,]+", call.value("--order"))


def main() -> int:
    return run_tool(TOOL, run)
