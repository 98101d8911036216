"""The steps of ε-removal and of the subset construction."""

from collections.abc import Iterator, Sequence

from automata_fmt.automaton import Automaton
from automata_fmt.constructions.subsets import EpsilonTrace, SubsetTrace
from automata_fmt.steps.solution import Solution
from automata_fmt.steps.style import Style, state_names
from automata_fmt.steps.tables import transition_table
from automata_fmt.writers.display import natural_order
from automata_fmt.writers.document.blocks import Block, Display, Table
from automata_fmt.writers.document.inline import Inline, Name, Prose


def without_epsilon(trace: EpsilonTrace, style: Style) -> Solution:
    unchanged = style.say("The automaton has no {epsilon}-transitions, so nothing changes.")
    return Solution(
        style.sentence("Removing {epsilon}-transitions"),
        [style.say("Find an equivalent NFA that has no {epsilon}-transitions.")],
        [trace.nfa],
        list(_removal_steps(trace, style)) if trace.closures else [unchanged],
        trace.result,
        unchanged,
    )


def _removal_steps(trace: EpsilonTrace, style: Style) -> Iterator[Block]:
    nfa, result = trace.nfa, trace.result
    yield from _closures(nfa, trace.closures, style)
    yield style.say(
        "Each state now gets all the transitions on symbols that leave the states of its closure. "
        "A state is final if its closure contains a final state."
    )
    if new_finals := [q for q in natural_order(nfa) if q in result.finals and q not in nfa.finals]:
        states = style.listed_states(state_names(nfa), new_finals)
        yield style.say(
            "This makes the state {states} final too.",
            "This makes the states {states} final too.",
            states=states,
            count=len(new_finals),
        )


def _closures(nfa: Automaton, closures: Sequence[Sequence[int]], style: Style) -> Iterator[Block]:
    names = state_names(nfa)
    yield style.say(
        "The {epsilon}-closure of a state is the set of states that it can reach by "
        "{epsilon}-transitions alone, itself included:"
    )
    lines = []
    for state in natural_order(nfa):
        left = style.sentence("{epsilon}-closure({state})", state=Name(names[state]))
        lines.append(Prose((left, " = ", style.set_of(names, closures[state]))))
    yield Display(lines)


def subset_construction(trace: SubsetTrace, style: Style) -> Solution:
    return Solution(
        style.sentence("The subset construction"),
        [style.say("Convert the NFA into an equivalent DFA.")],
        [trace.nfa],
        list(subset_steps(trace, style)),
        trace.result,
        style.say("The automaton is deterministic already, so nothing changes."),
    )


def subset_steps(trace: SubsetTrace, style: Style) -> Iterator[Block]:
    nfa, dfa = trace.nfa, trace.result
    own_names = state_names(nfa)
    subsets = [style.set_of(own_names, subset).text for subset in trace.subsets]
    yield from _closures(nfa, trace.closures, style) if trace.closures else ()
    yield from _rules(trace, Name(subsets[dfa.initials[0]]), style)
    if trace.has_all_subsets:
        yield style.say("Every subset gets a row, even if no word leads to it:")
    else:
        yield style.say("Each new set that turns up in a cell gets a row of its own:")
    table, names = transition_table(dfa, style, subsets), state_names(dfa)
    if names != subsets:
        column: list[Inline] = [
            style.sentence("New name"),
            *(Name(names[state]) for state in natural_order(dfa)),
        ]
        table = Table([[*row, cell] for row, cell in zip(table.rows, column)], is_matrix=True)
    yield table


def _rules(trace: SubsetTrace, start: Name, style: Style) -> Iterator[Block]:
    if trace.closures:
        yield style.say(
            "Each state of the DFA is a set of states of the NFA. We start from {start}, which is "
            "all that the NFA can reach before it reads a symbol. To find where a set goes on a "
            "symbol, follow that symbol from each of its members, and take the {epsilon}-closure "
            "of the states that you reach. A set is final if it contains a final state.",
            start=start,
        )
    else:
        yield style.say(
            "Each state of the DFA is a set of states of the NFA. We start from {start}. To find "
            "where a set goes on a symbol, follow that symbol from each of its members, and "
            "collect the states that you reach. A set is final if it contains a final state.",
            start=start,
        )
    if trace.nfa.labels:
        yield style.say("Where a set has several tokens, it gets the one of highest priority.")
    if not trace.result.is_complete:
        yield style.say("We leave out the empty set, and write a dash where it would stand.")
    elif () in trace.subsets:
        yield style.say("The empty set is a state too, and every symbol leads back to it.")
