"""The steps of removing the unreachable and the dead states."""

from collections.abc import Iterator

from automata_fmt.automaton import Automaton
from automata_fmt.constructions.minimization import TrimTrace
from automata_fmt.steps.solution import Solution
from automata_fmt.steps.style import EQUALS, Style, state_names
from automata_fmt.writers.display import natural_order
from automata_fmt.writers.document.blocks import Block, Display
from automata_fmt.writers.document.inline import Name, Prose, formula


def trimming(trace: TrimTrace, style: Style) -> Solution:
    if trace.given.finals:
        unchanged = style.say(
            "Every state can be reached from the initial state and can reach a final state, so "
            "none is removed."
        )
    else:
        unchanged = style.say(
            "The language is empty, but a DFA needs its initial state, so nothing changes."
        )
    return Solution(
        style.sentence("Removing useless states"),
        [style.say("Remove the unreachable and the dead states of the DFA.")],
        [trace.given],
        list(_steps(trace, style)),
        trace.result,
        unchanged,
    )


def _steps(trace: TrimTrace, style: Style) -> Iterator[Block]:
    given = trace.given
    yield style.say(
        "A state is unreachable if no word leads to it from the initial state. It is dead if no "
        "word leads from it to a final state."
    )
    if trace.unreachable:
        yield style.say(
            "We remove the unreachable state {states}.",
            "We remove the unreachable states {states}.",
            count=len(trace.unreachable),
            states=in_natural_order(given, trace.unreachable, style),
        )
    else:
        yield style.say("No state is unreachable.")
    if not trace.result.finals:
        yield style.say(
            "All the states that can be reached are dead, so the language is empty. We keep only "
            "the initial state."
        )
    elif dead := sorted(set(trace.dead).difference(trace.unreachable)):
        yield style.say(
            "We remove the dead state {states}, with the transitions into it.",
            "We remove the dead states {states}, with the transitions into them.",
            count=len(dead),
            states=in_natural_order(given, dead, style),
        )
    else:
        yield style.say("No state that can be reached is dead.")
    old, new = state_names(trace.useful), state_names(trace.result)
    if old != new:
        yield style.say("The remaining states get new names:")
        order = natural_order(trace.result)
        yield Display([formula(Name(new[q]), EQUALS, Name(old[q])) for q in order])


def in_natural_order(automaton: Automaton, states: list[int], style: Style) -> Prose:
    wanted = set(states)
    return style.listed_states(
        state_names(automaton), (q for q in natural_order(automaton) if q in wanted)
    )


def leaving_out(automaton: Automaton, useless: list[int], style: Style) -> Block:
    return style.say(
        "We leave out the state {states}, which is unreachable or dead.",
        "We leave out the states {states}, which are unreachable or dead.",
        count=len(useless),
        states=in_natural_order(automaton, useless, style),
    )
