"""What the three methods share: the title, the laws, a rewriting, and the last lines."""

from collections.abc import Iterator, Sequence

from automata_fmt.automaton import Automaton
from automata_fmt.constructions.to_expression import EliminationTrace, KleeneTrace
from automata_fmt.regex.tree import Node
from automata_fmt.steps.solution import Solution
from automata_fmt.steps.style import EQUALS, Style
from automata_fmt.steps.tables import transition_table
from automata_fmt.steps.trimming import leaving_out
from automata_fmt.writers.document.blocks import Block, Display, Formulas, Paragraph
from automata_fmt.writers.document.inline import (
    Exponent,
    Formula,
    Inline,
    Name,
    Sign,
    formula,
    joined,
    plain,
)
from automata_fmt.writers.expression.syntaxes import printer_for

STAR = Exponent("*")


def solved(
    trace: EliminationTrace | KleeneTrace, task: Block, steps: Sequence[Block], style: Style
) -> Solution:
    given: Automaton = trace.given
    result = list(_last_lines(trace.work.answer, trace.result, trace.syntax, style))
    return Solution(
        style.sentence("From an automaton to an expression"), [task], [given], steps, result
    )


def _last_lines(answer: Node, short: Node, syntax: str, style: Style) -> Iterator[Block]:
    yield style.say("The language of the automaton is that of this regular expression:")
    written, shorter = style.expression(answer), style.expression(short)
    yield Display([written])
    if syntax == "posix":
        yield style.say("In the syntax of POSIX, an expression for the same language is:")
        yield Formulas([printer_for(syntax).write(short)])
    elif len(plain(shorter)) < len(plain(written)):
        yield style.say("A shorter expression for the same language is:")
        yield Display([shorter])


def preparation(trace: EliminationTrace, style: Style) -> Iterator[Block]:
    if trace.origin:
        origin = style.catalogue.translate(trace.origin)
        yield style.say("A shorter expression comes from {origin}:", origin=origin)
        yield transition_table(trace.useful, style)
        return
    given, kept = trace.given, set(trace.useful.all_names())
    if useless := [state for state in range(given.size) if given.name(state) not in kept]:
        yield leaving_out(given, useless, style)


def laws(is_by_hand: bool, style: Style) -> Paragraph:
    if not is_by_hand:
        return style.say(
            "With only the laws of {epsilon} and ∅, the expressions would grow too long to read. "
            "So each is shown after it has been shortened, also by factorising."
        )
    r, empty, epsilon, union = Name("R"), Sign("∅"), style.epsilon, style.union
    return style.say(
        "We simplify only by the laws {no_word}, {unit}, {no_choice}, {stars} and {loop}.",
        no_word=equal(formula(empty, r), formula(r, empty), empty),
        unit=equal(formula(epsilon, r), formula(r, epsilon), r),
        no_choice=equal(formula(r, union, empty), r),
        stars=equal(formula(empty, STAR), formula(epsilon, STAR), epsilon),
        loop=equal(formula(Sign("("), epsilon, union, r, Sign(")"), STAR), formula(r, STAR)),
    )


def equal(*sides: Inline) -> Formula:
    """A side that reads just as the one before it is left out."""
    texts = ["", *(plain(side).replace(" ", "") for side in sides)]
    kept = (side for side, before, own in zip(sides, texts, texts[1:]) if own != before)
    return Formula(joined(EQUALS, kept))
