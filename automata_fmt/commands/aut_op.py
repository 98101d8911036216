"""aut-op: operations on languages."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce

from automata_fmt.algorithms.building.renumber import widen
from automata_fmt.algorithms.operations import factors
from automata_fmt.algorithms.operations.combine import concatenate, star, union
from automata_fmt.algorithms.operations.complement import complement
from automata_fmt.algorithms.operations.homomorphism import image, inverse_image
from automata_fmt.algorithms.operations.product import (
    difference,
    intersect,
    symmetric_difference,
    union_dfa,
)
from automata_fmt.algorithms.operations.reverse import reverse
from automata_fmt.algorithms.operations.shuffle import shuffle
from automata_fmt.automaton import Automaton
from automata_fmt.cli.alphabet_option import SYNTAX, given_alphabet, given_map, given_options
from automata_fmt.cli.arguments import (
    ALPHABET,
    EPSILON_SIGN,
    EXPLAIN,
    EXPRESSION,
    LOCALE,
    STEPS,
    ExpressionOperand,
    Option,
    Tool,
)
from automata_fmt.cli.automaton_io import fit_for_steps, put_automaton, warn_of_lost_actions
from automata_fmt.cli.call import Call
from automata_fmt.cli.construct import Constructor, check_step_options
from automata_fmt.cli.language_io import language_in
from automata_fmt.cli.runner import run_tool
from automata_fmt.constructions.table import CONSTRUCTIONS
from automata_fmt.errors import Code
from automata_fmt.readers.language import Language
from automata_fmt.text.classes import SymbolIndex
from automata_fmt.text.escapes import cite, cite_some
from automata_fmt.text.options import Options

PRODUCTS: dict[str, Callable[..., Automaton]] = {
    "union": union_dfa,
    "intersect": intersect,
    "diff": difference,
    "xor": symmetric_difference,
    "shuffle": shuffle,
}
QUOTIENTS = {"left-quotient": factors.left_quotient, "right-quotient": factors.right_quotient}
REDRAWN = {
    "reverse": reverse,
    "prefix": factors.prefixes,
    "suffix": factors.suffixes,
    "infix": factors.infixes,
}
MAPPED = ("hom", "inverse-hom")
UNARY = ("star", "complement", *REDRAWN, *MAPPED)
TOOL = Tool(
    "aut-op",
    "OP [A] [B...]",
    "Combine automata. OP is union, intersect, diff, xor, shuffle, left-quotient, right-quotient\n"
    "or concat, on two or more; or star, complement, reverse, prefix, suffix, infix, hom or\n"
    "inverse-hom, on one.",
    "aut-op complement --alphabet '0 1 2' ends-in-01.fa",
    ALPHABET,
    EXPRESSION,
    SYNTAX,
    Option("--map RULES", "for hom and inverse-hom, the word of each symbol, as 'a=01 b='"),
    Option("--pairs", "name a product's states as (p,q), and make a union a product"),
    EXPLAIN,
    STEPS,
    LOCALE,
    EPSILON_SIGN,
    verbs=(*PRODUCTS, *QUOTIENTS, "concat", *UNARY),
)


def run(call: Call) -> None:
    verb = next((given for given in call.operands if not isinstance(given, ExpressionOperand)), "")
    call.operands.sort(key=lambda given: given is not verb)  # -e may stand before it
    if verb not in TOOL.verbs:
        given = f"unknown operation {cite(verb)}" if verb else "OP is missing"
        raise TOOL.usage_error(f"{given}; use {', '.join(TOOL.verbs)}")
    operation, *paths = call.operands
    if call.has("--map") != (operation in MAPPED):
        raise TOOL.usage_error("hom and inverse-hom need --map 'a=01 b=', and no other takes it")
    if call.has("--pairs") and operation not in PRODUCTS:
        raise TOOL.usage_error(f"--pairs goes only with {', '.join(PRODUCTS)}")
    check_step_options(call)
    if call.wants_steps:
        _show_steps(call, operation, paths)
        return
    if operation in UNARY:
        if len(paths) > 1:
            raise TOOL.usage_error(f"{operation} takes one automaton")
        for automaton in _language(call, call.operand(1)).automata:
            call.renew_budget()
            put_automaton(call, _unary(call, operation, _widened(call, automaton)))
        return
    if len(paths) < 2:
        raise TOOL.usage_error(f"{operation} takes two or more automata; - is standard input")
    automata = [_language(call, path).only_automaton() for path in paths]
    call.source = ""
    put_automaton(call, _widened(call, _combined(call, operation, automata)))


def _show_steps(call: Call, operation: str, paths: list[str]) -> None:
    name = "difference" if operation == "diff" else operation
    count = 1 if operation in UNARY else 2
    if name not in CONSTRUCTIONS or len(paths or ["-"]) != count:
        raise TOOL.usage_error(
            "there are steps for intersect, union, diff and xor of two automata, "
            "and for complement and reverse of one"
        )
    construct = Constructor(call, name)
    automata = [_language(call, path).only_automaton() for path in paths or ["-"]]
    put_automaton(call, construct.run(*(fit_for_steps(call, _widened(call, a)) for a in automata)))


def _language(call: Call, operand: str) -> Language:
    """Here --alphabet adds symbols, and only an expression of -e is read under it."""
    options = Options(call.warn, call.budget, encoding=call.value("--encoding") or None)
    if isinstance(operand, ExpressionOperand):
        options = given_options(call)
    return language_in(call, operand, options._replace(syntax=call.value("--syntax") or None))


def _combined(call: Call, operation: str, automata: list[Automaton]) -> Automaton:
    for automaton in automata if operation != "union" else ():
        warn_of_lost_actions(call, automaton)
    if operation == "concat":
        return concatenate(*automata)
    if operation == "union" and not call.has("--pairs"):
        return union(*automata)
    if operation in ("shuffle", *QUOTIENTS) and any(automaton.labels for automaton in automata):
        call.warn(Code.LOSS, f"{operation} drops the token labels")
    if operation in QUOTIENTS:
        return reduce(lambda a, b: QUOTIENTS[operation](a, b, call.budget), automata)
    named = call.has("--pairs")
    return reduce(lambda a, b: PRODUCTS[operation](a, b, call.budget, named=named), automata)


def _widened(call: Call, automaton: Automaton) -> Automaton:
    return widen(automaton, given_alphabet(call, automaton.alphabet), call.budget)


def _unary(call: Call, operation: str, automaton: Automaton) -> Automaton:
    if operation == "star":
        warn_of_lost_actions(call, automaton)
        return star(automaton)
    if automaton.labels:
        call.warn(
            Code.LOSS, f"{operation} drops the token labels, since their states are final no longer"
        )
    if operation in REDRAWN:
        return REDRAWN[operation](automaton)
    if operation == "complement":
        return complement(automaton, call.budget)
    if operation == "inverse-hom":
        return inverse_image(automaton, given_map(call, automaton.alphabet), call.budget)
    words = given_map(call, ())
    index = SymbolIndex(automaton.alphabet)
    if unlisteds := [symbol for symbol in words if index[symbol] is None]:
        call.warn(
            Code.UNLISTED_SYMBOL,
            f"--map names {cite_some(unlisteds)}, which the alphabet lacks",
            "check the spelling",
        )
    return image(
        widen(automaton, set(words).difference(unlisteds), call.budget), words, call.budget
    )


def main() -> int:
    return run_tool(TOOL, run)
