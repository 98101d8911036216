"""aut-random: a random automaton for an exercise."""

from __future__ import annotations

import os

from automata_fmt.algorithms.generation.random_automata import random_dfa, random_nfa
from automata_fmt.cli.alphabet_option import given_alphabet
from automata_fmt.cli.arguments import Option, Tool
from automata_fmt.cli.automaton_io import put_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.runner import run_tool
from automata_fmt.description.random_exercises import random_description
from automata_fmt.writers.description import write_description

TOOL = Tool(
    "aut-random",
    "",
    "Write a random complete minimal DFA of exactly so many states, or a trim NFA.",
    "aut-random --states 5 --alphabet 'a b' --seed 2026-17 | aut-show",
    Option("--states N", "the number of states (default 4)"),
    Option("--alphabet SYMBOLS", "the symbols (default 'a b')"),
    Option("--seed TEXT", "any text; the same one gives the same automaton"),
    Option("--nfa", "write an NFA"),
    Option("--description", "write a description, whose DFA has at most so many states"),
)


def run(call: Call) -> None:
    alphabet = sorted(set(given_alphabet(call))) if call.has("--alphabet") else ["a", "b"]
    seed = call.value("--seed", os.urandom(8).hex())
    call.forbid_together("--nfa", "--description")
    if call.has("--description"):
        drawn = random_description(call.number("--states", 4), alphabet, seed, call.budget)
        call.write_lines([write_description(drawn)])
        return
    draw = random_nfa if call.has("--nfa") else random_dfa
    automaton = draw(call.number("--states", 4), alphabet, seed, call.budget)
    put_automaton(call, automaton, as_nfa=call.has("--nfa"))


def main() -> int:
    return run_tool(TOOL, run)
