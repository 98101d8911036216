"""Traces as a document: separate exercises, or the stages of one report."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from automata_fmt.automaton import Automaton
from automata_fmt.constructions.choices import Trace
from automata_fmt.constructions.completion import CompletionTrace
from automata_fmt.constructions.from_expression import PieceTrace, PositionTrace
from automata_fmt.constructions.grammars import GrammarTrace, RulesTrace
from automata_fmt.constructions.minimization import MinimizationTrace, TrimTrace
from automata_fmt.constructions.operations import ComplementTrace, ProductTrace, ReversalTrace
from automata_fmt.constructions.runs import RunTrace
from automata_fmt.constructions.subsets import EpsilonTrace, SubsetTrace
from automata_fmt.constructions.to_expression import EliminationTrace, KleeneTrace
from automata_fmt.limits import Budget
from automata_fmt.locales.catalogue import Catalogue
from automata_fmt.steps import from_expression, operations, subsets
from automata_fmt.steps.completion import completion
from automata_fmt.steps.from_grammar import from_grammar
from automata_fmt.steps.minimization import minimization
from automata_fmt.steps.pictures import pictured
from automata_fmt.steps.runs import runs
from automata_fmt.steps.signs import BookSigns
from automata_fmt.steps.solution import Solution
from automata_fmt.steps.style import Style
from automata_fmt.steps.tables import transition_table
from automata_fmt.steps.to_expression.arden import arden
from automata_fmt.steps.to_expression.elimination import elimination
from automata_fmt.steps.to_expression.kleene import kleene
from automata_fmt.steps.to_grammar import to_grammar
from automata_fmt.steps.trimming import trimming
from automata_fmt.writers.document.blocks import Block, Heading, Table, Title
from automata_fmt.writers.document.forms import RENDERERS
from automata_fmt.writers.document.inline import Inline, Prose

_SOLUTIONS: dict[type, Callable[[Any, Style], Solution]] = {
    GrammarTrace: from_grammar,
    RulesTrace: to_grammar,
    PieceTrace: from_expression.by_pieces,
    PositionTrace: from_expression.by_positions,
    EliminationTrace: lambda t, style: (arden if t.as_equations else elimination)(t, style),
    KleeneTrace: kleene,
    EpsilonTrace: subsets.without_epsilon,
    SubsetTrace: subsets.subset_construction,
    TrimTrace: trimming,
    MinimizationTrace: minimization,
    CompletionTrace: completion,
    ComplementTrace: operations.complement,
    ReversalTrace: operations.reversal,
    ProductTrace: operations.product,
    RunTrace: runs,
}


def solution_of(trace: Trace, style: Style) -> Solution:
    return _SOLUTIONS[type(trace)](trace, style)


def _style(
    traces: Sequence[Trace], signs: BookSigns, catalogue: Catalogue, budget: Budget, form: str
) -> Style:
    """The empty word stays ε if the sign that was chosen for it has another meaning here."""
    taken = set("∅∪+|*()")
    for trace in traces:
        for part in trace:
            taken.update(part.alphabet if isinstance(part, Automaton) else ())
    if signs.epsilon in taken:
        signs = signs._replace(epsilon="ε")
    return Style(signs, budget, has_pictures=form != "text", catalogue=catalogue)


def explanation(trace: Trace, signs: BookSigns, catalogue: Catalogue, budget: Budget) -> list[str]:
    """The steps and their result as text, without the task."""
    style = _style([trace], signs, catalogue, budget, "text")
    solution = solution_of(trace, style)
    return list(RENDERERS["text"]([*solution.steps, *_Shown(style).result(solution)], catalogue))


def exercises(
    traces: Sequence[Trace], signs: BookSigns, catalogue: Catalogue, budget: Budget, form: str
) -> list[Block]:
    """Each trace stands by itself, with its task, its steps and its result."""
    style = _style(traces, signs, catalogue, budget, form)
    blocks: list[Block] = []
    for trace in traces:
        solution, shown = solution_of(trace, style), _Shown(style)
        blocks += Heading(solution.title, 1), *solution.task, *shown.given(solution)
        blocks += Heading(style.sentence("Steps")), *solution.steps
        blocks += Heading(style.sentence("Result")), *shown.result(solution)
    return blocks


def report(
    traces: Sequence[Trace],
    title: Title,
    signs: BookSigns,
    catalogue: Catalogue,
    budget: Budget,
    form: str,
) -> list[Block]:
    """A section for each trace. What one section has shown, no later one shows again."""
    style = _style(traces, signs, catalogue, budget, form)
    shown = _Shown(style)
    blocks: list[Block] = [title] if any(title) else []
    uses: Counter[Inline] = Counter()
    for trace in traces:
        solution = solution_of(trace, style)
        uses[solution.title] += 1
        if (number := uses[solution.title]) > 1:  # a later section may refer to it by its title
            solution = solution._replace(title=Prose((solution.title, f" ({number})")))
        blocks.append(Heading(solution.title, 2 if title.text else 1))
        if solution.unchanged and shown.is_unchanged(solution):
            blocks += *shown.given(solution), solution.unchanged
        else:
            blocks += *solution.task, *shown.given(solution), *solution.steps
            blocks += shown.result(solution)
    return blocks


Key = frozenset[tuple[str, ...]]  # the rows of a table, in any order


class _Shown:
    """Shows each automaton once, and remembers in which section."""

    def __init__(self, style: Style) -> None:
        self._style = style
        self._sections: dict[Key, Inline] = {}
        self._latest: Key | None = None
        self._has_legend = False

    def is_unchanged(self, solution: Solution) -> bool:
        given, result = solution.given[0], solution.result
        return isinstance(result, Automaton) and self._key(given) == self._key(result)

    def given(self, solution: Solution) -> Iterator[Block]:
        say, latest = self._style.say, self._latest
        for place, automaton in enumerate(solution.given):
            key = self._key(automaton)
            yield from self._legend()
            if len(solution.given) > 1:
                yield say("The second automaton:") if place else say("The first automaton:")
            if key not in self._sections:
                yield from self._show(automaton, solution.title)
            elif key != latest or len(solution.given) > 1:
                yield self._reference(key)
            self._latest = key

    def result(self, solution: Solution) -> Iterator[Block]:
        say, result = self._style.say, solution.result
        if not isinstance(result, Automaton):
            yield from result
            return
        key = self._latest = self._key(result)
        if key in self._sections and solution.given and key == self._key(solution.given[0]):
            yield say("The result is the given automaton itself.")
        elif key in self._sections:
            yield say("We have seen the result before.")
            yield self._reference(key)
        elif any(isinstance(step, Table) and _key_of(step) == key for step in solution.steps):
            self._sections[key] = solution.title
            yield say("The last table is the result.")
            yield from pictured(result, self._style, solution.error_state)
        else:
            yield from self._legend()
            yield say(
                "The result has one state:", "The result has {count} states:", count=result.size
            )
            yield from self._show(result, solution.title, solution.error_state)

    def _show(
        self, automaton: Automaton, section: Inline, error_state: int | None = None
    ) -> Iterator[Block]:
        table = transition_table(automaton, self._style)
        self._sections[_key_of(table)] = section
        yield table
        yield from pictured(automaton, self._style, error_state)

    def _legend(self) -> Iterator[Block]:
        if not self._has_legend:
            self._has_legend = True
            yield self._style.say("In a table, → marks an initial state and * marks a final state.")

    def _reference(self, key: Key) -> Block:
        return self._style.say(
            "The automaton is shown above, in the section “{section}”.", section=self._sections[key]
        )

    def _key(self, automaton: Automaton) -> Key:
        return _key_of(transition_table(automaton, self._style))


def _key_of(table: Table) -> Key:
    return frozenset(map(tuple, table.texts()))
