"""The steps of Kleene's construction."""

from collections.abc import Iterator

from automata_fmt.constructions.to_expression import KleeneTrace
from automata_fmt.regex.from_nfa.on_paper.kleene import MAX_STATES_IN_FULL
from automata_fmt.steps.solution import Solution
from automata_fmt.steps.style import EQUALS, Style, state_names
from automata_fmt.steps.to_expression.answer import STAR, equal, laws, solved
from automata_fmt.writers.document.blocks import Block, Display
from automata_fmt.writers.document.inline import Formula, Indexed, Name, Sign, formula, joined


def kleene(trace: KleeneTrace, style: Style) -> Solution:
    task = style.say(
        "Find a regular expression for the language of the automaton, by Kleene's construction."
    )
    return solved(trace, task, [*_rules(trace, style), *_rounds(trace, style)], style)


def _entry(i: int, j: int, k: int) -> Indexed:
    return Indexed("R", (str(i + 1), str(j + 1)), str(k))


def _rules(trace: KleeneTrace, style: Style) -> Iterator[Block]:
    names = state_names(trace.ordered)
    if names != [str(number) for number in range(1, len(names) + 1)]:
        yield style.say(
            "We number the states from 1, in the order {states}.",
            states=style.listed(map(Name, names)),
        )
    entry = Indexed("R", ("i", "j"), "k")
    old, before, loop, after = (
        Indexed("R", tuple(ends), "k-1") for ends in ("ij", "ik", "kk", "kj")
    )
    yield style.say(
        "The expression {entry} describes the words that lead from state {i} to state {j}, and on "
        "the way pass no state with a number above {k}. Such a path either avoids state {k}, or "
        "goes there, returns to it any number of times, and goes on:",
        entry=entry,
        **{letter: Name(letter) for letter in "ijk"},
    )
    starred = formula(Sign("("), loop, Sign(")"), STAR)
    yield Display([formula(entry, EQUALS, old, style.union, before, starred, after)])
    yield laws(trace.work.is_by_hand, style)
    if not trace.work.is_by_hand:
        return
    r, s = Name("R"), Name("S")
    yield style.say(
        "Where {i} or {j} is {k}, we also use the laws {before}, {after} and {both}. The last "
        "holds because {r} is the loop {loop}, which contains {epsilon}.",
        r=r,
        loop=loop,
        both=equal(formula(r, style.union, r, r, STAR, r), formula(r, STAR)),
        before=equal(formula(s, style.union, r, r, STAR, s), formula(r, STAR, s)),
        after=equal(formula(s, style.union, s, r, STAR, r), formula(s, r, STAR)),
        **{letter: Name(letter) for letter in "ijk"},
    )


def _rounds(trace: KleeneTrace, style: Style) -> Iterator[Block]:
    work, size = trace.work, trace.ordered.size
    if size > MAX_STATES_IN_FULL:
        yield style.say("An entry that is not listed keeps its value, which at first is ∅.")
    yield style.say(
        "For {k}, an entry has the symbols of the direct transitions, and {epsilon} where both "
        "states are the same:",
        k=_k_is(0),
    )
    yield Display([equal(_entry(*pair, 0), style.expression(r)) for pair, r in work.basis.items()])
    for k, entries in enumerate(work.rounds, 1):
        if k < size:
            yield style.say("For {k}, we put in the values of the round before:", k=_k_is(k))
        elif entries:
            yield style.say(
                "For {k}, we need only the way from an initial to a final state:", k=_k_is(k)
            )
        lines = (
            equal(_entry(*pair, k), *map(style.expression, new.sides()))
            for pair, new in entries.items()
        )
        yield Display(list(lines))
    if len(work.accepting) > 1:
        union = Formula(joined(style.union, (_entry(*pair, size) for pair in work.accepting)))
        yield style.say("The answer is the union {union}.", union=union)
    elif not work.accepting:
        yield style.say("No state is final, so the language is empty.")


def _k_is(number: int) -> Formula:
    return formula(Name("k"), EQUALS, Name(str(number)))
