"""The worked solutions of state elimination and of Kleene's construction."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from automata_fmt.algorithms.building.builder import Names
from automata_fmt.automaton import Automaton
from automata_fmt.limits import Budget
from automata_fmt.regex.from_nfa.elimination import END, START, Graph, Solution
from automata_fmt.regex.from_nfa.kleene import Table
from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.writers.display import show_names
from automata_fmt.writers.expression.plain import PlainPrinter
from automata_fmt.writers.table import aligned, transition_grid

STEPS_PER_LETTER = 15


def explain_elimination(
    solution: Solution, rules: Simplifier, printer: PlainPrinter, budget: Budget
) -> Iterator[str]:
    """Takes the states out again, in the order that won."""
    automaton = solution.automaton
    if not automaton.finals:
        yield "No final state can be reached, so the language is empty."
        return
    if solution.origin:
        yield f"A shorter expression comes from {solution.origin} (--fast keeps to the input):"
        yield from aligned(transition_grid(automaton, budget), budget, "  ")
    names = dict(enumerate(show_names(automaton)))
    unused = Names(names.values())
    names |= {START: unused.fresh("start"), END: unused.fresh("end")}
    graph = Graph.of(automaton, rules)

    def edges(pairs: Iterable[tuple[int, int]]) -> Iterator[str]:
        for source, target in pairs:
            label = graph.edge(source, target)
            budget.spend(STEPS_PER_LETTER * label.weight)
            yield f"  {names[source]} → {names[target]}: {printer.write(label)}"

    yield f"Edges of the useful states, with a new {names[START]} and {names[END]}:"
    pairs = [(source, target) for source, row in graph.outgoing.items() for target in row]
    yield from edges(sorted(pairs + [(state, state) for state in graph.loops]))
    for state, shortcuts in solution.steps:
        pairs = [(p, q) for p in graph.incoming[state] for q in graph.outgoing[state]]
        graph.eliminate(state)
        yield f"Eliminate {names[state]}:"
        yield from edges(pairs)
        if shortcuts:
            graph.replace_edges(shortcuts)
            yield "Taking the same states out in another order spells these edges shorter:"
            yield from edges(shortcuts)
    if solution.shrunk:
        yield "Dropping what the rest covers, with each step checked for equivalence:"
        yield from (f"  {printer.write(expression)}" for expression in solution.shrunk)


def explain_kleene_table(
    automaton: Automaton, k: int, table: Table, printer: PlainPrinter, budget: Budget
) -> Iterator[str]:
    names = show_names(automaton)
    if k == 0:
        yield "R(i,j,k) leads from i to j through the first k states only. Entries not shown are ∅."
    yield (
        f"k = {k}, now also through {names[k - 1]}:" if k else "k = 0, the transitions themselves:"
    )
    for i, row in enumerate(table):
        for j in sorted(row):
            budget.spend(STEPS_PER_LETTER * row[j].weight)
            yield f"  R({names[i]},{names[j]},{k}) = {printer.write(row[j])}"
