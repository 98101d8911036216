"""aut-op: operations on languages."""

from __future__ import annotations

from functools import partial, reduce

from automata_fmt.algorithms.combine import concatenate, star, union
from automata_fmt.algorithms.complement import complement
from automata_fmt.algorithms.product import difference, intersect, symmetric_difference
from automata_fmt.algorithms.renumber import widen
from automata_fmt.algorithms.reverse import reverse
from automata_fmt.automaton import Automaton
from automata_fmt.cli.alphabet_option import given_alphabet
from automata_fmt.cli.arguments import ALPHABET, Tool
from automata_fmt.cli.automaton_io import each_automaton, one_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool
from automata_fmt.formats.fa.writer import write_automaton
from automata_fmt.text.escapes import cite

TOOL = Tool(
    "aut-op",
    "OP [A] [B...]",
    "Combine automata. OP is union, intersect, diff, xor or concat, on two or more;\n"
    "or star, complement or reverse, on one.",
    "aut-op complement --alphabet '0 1 2' ends-in-01.fa",
    ALPHABET,
)
UNARY = ("star", "complement", "reverse")
SIDE_BY_SIDE = {"union": union, "concat": concatenate}
PRODUCTS = {"intersect": intersect, "diff": difference, "xor": symmetric_difference}


def run(call: Call) -> None:
    known = [*SIDE_BY_SIDE, *PRODUCTS, *UNARY]
    if call.operand(0) not in known:
        given = f"unknown operation {cite(call.operands[0])}" if call.operands else "OP is missing"
        raise TOOL.usage_error(f"{given}; use {', '.join(known)}")
    operation, *paths = call.operands
    if operation in UNARY:
        if len(paths) > 1:
            raise TOOL.usage_error(f"{operation} takes one automaton")
        for automaton in each_automaton(call, call.operand(1)):
            call.write(write_automaton(_unary(call, operation, _widened(call, automaton))))
        return
    if len(paths) < 2:
        raise TOOL.usage_error(f"{operation} takes two or more automata; - is standard input")
    automata = [one_automaton(call, path) for path in paths]
    call.source = ""
    if operation in SIDE_BY_SIDE:
        result = SIDE_BY_SIDE[operation](*automata)
    else:
        result = reduce(partial(PRODUCTS[operation], budget=call.budget), automata)
    call.write(write_automaton(_widened(call, result)))


def _widened(call: Call, automaton: Automaton) -> Automaton:
    return widen(automaton, given_alphabet(call, automaton.alphabet))


def _unary(call: Call, operation: str, automaton: Automaton) -> Automaton:
    if operation == "star":
        return star(automaton)
    if automaton.labels:
        call.warn(f"{operation} drops the token labels, since their states are final no longer")
    return reverse(automaton) if operation == "reverse" else complement(automaton, call.budget)


def main() -> int:
    return run_tool(TOOL, run)
