"""An automaton to an expression, by state elimination or by Kleene's construction."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from automata_fmt.algorithms.building.builder import Names
from automata_fmt.algorithms.building.reachability import trim
from automata_fmt.algorithms.building.renumber import restrict
from automata_fmt.automaton import EPSILON, Automaton, from_transitions
from automata_fmt.errors import InputError
from automata_fmt.limits import Budget, expression_too_long
from automata_fmt.regex.from_nfa import kleene
from automata_fmt.regex.from_nfa.elimination import END, START, Graph, Solution
from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.regex.tree import Node
from automata_fmt.steps.trace import own_table, posed
from automata_fmt.text.escapes import cite, cite_some
from automata_fmt.writers.display import display_order, show_names
from automata_fmt.writers.document.blocks import Block, Formulas, Paragraph, Picture
from automata_fmt.writers.expression.plain import PlainPrinter

STEPS_PER_LETTER = 15
MAX_DRAWN_STAGE = 8  # states

Edges = dict[tuple[int, int], Node]
_TITLE = "From an automaton to an expression"


class Stage(NamedTuple):
    """The edges that change when a state is taken out, and those that are then spelt shorter."""

    state: int
    changed: Edges
    shortcuts: Edges


class EliminationTrace(NamedTuple):
    """The stages take the states out of `useful`. `origin` names that, if it is not the input's."""

    given: Automaton
    useful: Automaton
    edges: Edges
    stages: Sequence[Stage]
    printer: PlainPrinter
    result: Node
    origin: str = ""
    shrunk: Sequence[Node] = ()

    def task(self) -> Iterator[Block]:
        return posed(_TITLE, "Find an expression by state elimination.", self.given)

    def steps(self, budget: Budget) -> Iterator[Block]:
        if not self.useful.finals:
            yield Paragraph("No final state can be reached, so the language is empty.")
            return
        names = dict(enumerate(show_names(self.useful)))
        if self.origin:
            yield Paragraph(
                f"A shorter expression comes from {self.origin} (--steps keeps to the input):"
            )
            yield own_table(self.useful, budget)
        elif useless := sorted(set(show_names(self.given)).difference(names.values())):
            yield Paragraph(f"No accepted word passes through {', '.join(useless)}.")
        unused = Names(names.values())
        names |= {START: unused.fresh("start"), END: unused.fresh("end")}

        def listed(edges: Edges) -> Formulas:
            budget.spend(STEPS_PER_LETTER * sum(label.weight for label in edges.values()))
            write = self.printer.write
            return Formulas([f"{names[p]} → {names[q]}: {write(r)}" for (p, q), r in edges.items()])

        yield Paragraph(f"Edges of the useful states, with a new {names[START]} and {names[END]}:")
        yield listed(self.edges)
        yield from self._picture(self.edges, names)
        yield Paragraph(
            "Where p → k is x, k → k is y and k → q is z, p → q gains xy*z when k goes."
        )
        edges = self.edges
        for state, changed, shortcuts in self.stages:
            yield from (Paragraph(f"Eliminate {names[state]}:"), listed(changed))
            if shortcuts:
                yield Paragraph("Another order spells these edges shorter:")
                yield listed(shortcuts)
            if self.useful.size <= MAX_DRAWN_STAGE:
                edges = {pair: r for pair, r in edges.items() if state not in pair} | changed
                yield from self._picture(edges, names)
        if self.shrunk:
            yield Paragraph(
                "Dropping what the rest covers, with each step checked for equivalence:"
            )
            yield Formulas(list(map(self.printer.write, self.shrunk)))

    def outcome(self) -> Iterator[Block]:
        yield Formulas([self.printer.write(self.result)])

    def _picture(self, edges: Edges, names: dict[int, str]) -> Iterator[Picture]:
        if self.useful.size <= MAX_DRAWN_STAGE:
            own = {q: n for n, q in enumerate(dict.fromkeys(q for pair in edges for q in pair))}
            labels = {(own[p], own[q]): self.printer.write(r) for (p, q), r in edges.items()}
            arrows = ((p, EPSILON, q) for p, q in labels)
            ends = [own[START]], [own[END]]
            yield Picture(
                from_transitions(len(own), (), arrows, *ends, map(names.__getitem__, own)), labels
            )


def elimination_trace(
    given: Automaton, order: Sequence[str], printer: PlainPrinter, budget: Budget, max_size: int
) -> EliminationTrace:
    """The states that `order` does not name follow it, the cheapest first."""
    useful, rules = trim(given.with_names(given.all_names())), Simplifier()
    _check_order(given, order)
    if not useful.finals:
        return EliminationTrace(given, useful, {}, [], printer, rules.forest.empty)
    graph, numbers = Graph.of(useful, rules), {n: q for q, n in enumerate(useful.all_names())}
    edges, stages = _all_edges(graph), []
    waiting = [numbers[name] for name in reversed(order) if name in numbers]
    while states := graph.states():
        budget.spend(STEPS_PER_LETTER * len(states))
        stages.append(
            _take_out(graph, waiting.pop() if waiting else min(states, key=graph.cost), {})
        )
        if any(label.size > max_size for label in stages[-1].changed.values()):
            raise expression_too_long(max_size)
    return EliminationTrace(given, useful, edges, stages, printer, graph.answer())


def in_order(automaton: Automaton, order: Sequence[str]) -> Automaton:
    """The states that `order` does not name follow it, as a student numbers them."""
    _check_order(automaton, order)
    named = map(automaton.all_names().index, order)
    return restrict(automaton, list(dict.fromkeys([*named, *display_order(automaton)])))


def _check_order(automaton: Automaton, order: Sequence[str]) -> None:
    names = list(automaton.all_names())
    if unknown := [name for name in order if name not in names]:
        raise InputError(
            f"the order names {cite(unknown[0])}, which is no state; use {cite_some(names)}"
        )
    if len(set(order)) < len(order):
        raise InputError("the order names a state twice; name each once")


def search_trace(
    given: Automaton, solution: Solution, rules: Simplifier, printer: PlainPrinter
) -> EliminationTrace:
    """The search tries too many orders to keep their edges, so the winner's are made here."""
    graph = Graph.of(solution.automaton, rules)
    edges = _all_edges(graph)
    stages = [_take_out(graph, *step) for step in solution.steps]
    found = solution.expression, solution.origin, solution.shrunk
    return EliminationTrace(given, solution.automaton, edges, stages, printer, *found)


def _all_edges(graph: Graph) -> Edges:
    pairs = [(source, target) for source, row in graph.outgoing.items() for target in row]
    return {pair: graph.edge(*pair) for pair in sorted(pairs + [(q, q) for q in graph.loops])}


def _take_out(graph: Graph, state: int, shortcuts: Edges) -> Stage:
    pairs = [(p, q) for p in graph.incoming[state] for q in graph.outgoing[state]]
    graph.eliminate(state)
    stage = Stage(state, {pair: graph.edge(*pair) for pair in pairs}, shortcuts)
    graph.replace_edges(shortcuts)
    return stage


class KleeneTrace(NamedTuple):
    """`tables[k]` leads through the first k states of `given`."""

    given: Automaton
    tables: Sequence[kleene.Table]
    printer: PlainPrinter
    result: Node

    @classmethod
    def of(
        cls, ordered: Automaton, printer: PlainPrinter, budget: Budget, max_size: int
    ) -> "KleeneTrace":
        tables: list[kleene.Table] = []
        result = kleene.kleene_expression(
            ordered, Simplifier(), budget, max_size, lambda _, table: tables.append(table)
        )
        return cls(ordered, tables, printer, result)

    def task(self) -> Iterator[Block]:
        return posed(_TITLE, "Find an expression by Kleene's construction.", self.given)

    def steps(self, budget: Budget) -> Iterator[Block]:
        names = show_names(self.given)
        yield Paragraph(
            "R(i,j,k) leads from i to j through the first k states only. Entries not shown are ∅."
        )
        for k, table in enumerate(self.tables):
            through = f"now also through {names[k - 1]}" if k else "the transitions themselves"
            yield Paragraph(f"k = {k}, {through}:")
            entries = [(i, j, row[j]) for i, row in enumerate(table) for j in sorted(row)]
            budget.spend(STEPS_PER_LETTER * sum(entry.weight for *_, entry in entries))
            write = self.printer.write
            yield Formulas([f"R({names[i]},{names[j]},{k}) = {write(r)}" for i, j, r in entries])
        yield Paragraph(
            "The answer is the union of the last entries from an initial to a final state."
        )

    def outcome(self) -> Iterator[Block]:
        yield Formulas([self.printer.write(self.result)])
