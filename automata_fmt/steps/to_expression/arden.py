"""The steps of solving the equations of an automaton by Arden's rule."""

from collections.abc import Iterator

from automata_fmt.constructions.to_expression import EliminationTrace
from automata_fmt.regex.from_nfa.elimination import END, START
from automata_fmt.regex.from_nfa.on_paper.elimination import Removal
from automata_fmt.regex.tree import EPSILON, Node
from automata_fmt.steps.solution import Solution
from automata_fmt.steps.style import EQUALS, Style, state_names
from automata_fmt.steps.to_expression.answer import STAR, equal, laws, preparation, solved
from automata_fmt.writers.document.blocks import Block, Display
from automata_fmt.writers.document.inline import (
    Formula,
    Indexed,
    Inline,
    Name,
    Sign,
    formula,
    joined,
)

Row = dict[int, Node]  # the right side of an equation: the factor of each unknown, and of END


def arden(trace: EliminationTrace, style: Style) -> Solution:
    task = style.say(
        "Find a regular expression for the language of the automaton, by Arden's rule."
    )
    return solved(trace, task, list(_Equations(trace, style).blocks()), style)


class _Equations:
    """The equation of START says that the language is that of the initial states."""

    def __init__(self, trace: EliminationTrace, style: Style) -> None:
        self._trace, self._style = trace, style
        self._names = state_names(trace.useful)
        self._union = Sign(f" {style.signs.union} ")
        self._rows: dict[int, Row] = {}
        for (source, target), label in trace.work.labels.items():
            self._rows.setdefault(source, {})[target] = label

    def blocks(self) -> Iterator[Block]:
        trace, style = self._trace, self._style
        if not trace.useful.finals:
            yield style.say("No final state can be reached, so the language is empty.")
            return
        yield from preparation(trace, style)
        yield style.say(
            "Let {unknown} be the set of words that lead from the state {state} to a final state, "
            "and let {language} be the language of the automaton. Each transition gives one term "
            "of an equation, and a final state adds {epsilon}:",
            unknown=Indexed("X", ("q",)),
            state=Name("q"),
            language=self._unknown(START),
        )
        yield Display([self._equation(q) for q in [*range(trace.useful.size), START]])
        yield self._rule()
        if not trace.work.is_by_hand:
            yield laws(is_by_hand=False, style=style)
        for removal in trace.work.removals:
            yield from self._solve(removal)

    def _rule(self) -> Block:
        x, a, b = map(Name, "XAB")
        return self._style.say(
            "By Arden's rule, the least solution of {equation} is {solution}. It is the only "
            "solution if {a} does not contain {epsilon}.",
            equation=formula(x, EQUALS, a, x, self._union, b),
            solution=formula(x, EQUALS, a, STAR, b),
            a=a,
        )

    def _solve(self, removal: Removal) -> Iterator[Block]:
        state, style = removal.state, self._style
        unknown = self._unknown(state)
        rest = {target: label for target, label in removal.own.items() if target != state}
        value: Inline = self._sum(rest)
        if state in removal.own:
            if removal.starred.kind != EPSILON:
                starred = style.expression(removal.starred)
                is_bare = list(rest) == [END] and rest[END].kind == EPSILON
                raw = formula(starred, Sign(" "), self._grouped(value, rest))
                value = starred if is_bare else raw
            yield style.say("Apply Arden's rule to the equation of {unknown}:", unknown=unknown)
            yield Display([formula(unknown, EQUALS, value)])
        is_product = state in removal.own and removal.starred.kind != EPSILON
        factor = value if is_product else self._grouped(value, rest)
        yield style.say(
            "Substitute for {unknown} wherever it is still used, and multiply out:", unknown=unknown
        )
        yield Display([self._substituted(source, removal, factor) for source in removal.incoming])

    def _substituted(self, source: int, removal: Removal, factor: Inline) -> Formula:
        """Changes the row of `source`."""
        row = self._rows[source]
        before = self._sum(row, {removal.state: factor})
        del row[removal.state]
        row |= {q: new.simplified for (p, q), new in removal.changed.items() if p == source}
        return equal(self._unknown(source), before, self._sum(row))

    def _unknown(self, state: int) -> Inline:
        return Name("L") if state == START else Indexed("X", (self._names[state],))

    def _equation(self, state: int) -> Formula:
        return formula(self._unknown(state), EQUALS, self._sum(self._rows[state]))

    def _sum(self, row: Row, values: dict[int, Inline] | None = None) -> Formula:
        terms: list[Inline] = []
        for target in sorted(row, key=lambda target: (target == END, target)):
            if target == END:
                terms.append(self._style.expression(row[END]))
                continue
            value = (values or {}).get(target) or self._unknown(target)
            is_unit = row[target].kind == EPSILON
            terms.append(
                value if is_unit else formula(self._style.factor(row[target]), Sign(" "), value)
            )
        return Formula(joined(self._union, terms))

    def _grouped(self, value: Inline, row: Row) -> Inline:
        if list(row) == [END]:
            return self._style.factor(row[END])
        return value if len(row) == 1 else formula(Sign("("), value, Sign(")"))
