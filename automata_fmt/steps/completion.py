"""The steps of adding an error state."""

from collections.abc import Iterator

from automata_fmt.constructions.completion import CompletionTrace
from automata_fmt.steps.solution import Solution
from automata_fmt.steps.style import Style, state_names
from automata_fmt.writers.display import natural_order
from automata_fmt.writers.document.blocks import Block, Display
from automata_fmt.writers.document.inline import Name

MAX_LISTED_TRANSITIONS = 8


def completion(trace: CompletionTrace, style: Style) -> Solution:
    return Solution(
        style.sentence("Completion"),
        [style.say("Complete the DFA, so that each state has a transition on every symbol.")],
        [trace.dfa],
        list(completion_steps(trace, style)),
        trace.result,
        style.say("The DFA is complete already, so it needs no error state."),
        None if trace.dfa.is_complete else trace.dfa.size,
    )


def completion_steps(trace: CompletionTrace, style: Style) -> Iterator[Block]:
    dfa, result = trace
    if dfa.is_complete:
        yield style.say("No transition is missing, so the DFA needs no error state.")
        return
    names, error = state_names(result), dfa.size
    count = dfa.size * len(dfa.alphabet) - dfa.transition_count
    if count > MAX_LISTED_TRANSITIONS:
        yield style.say(
            "The DFA lacks {count} transition. We add the error state {error}, and let that "
            "transition lead to it.",
            "The DFA lacks {count} transitions. We add the error state {error}, and let each of "
            "them lead to it.",
            count=count,
            error=Name(names[error]),
        )
    else:
        yield style.say(
            "We add the error state {error}, and let each missing transition lead to it:",
            error=Name(names[error]),
        )
        yield Display(
            [
                style.transition(names[state], result.alphabet[symbol], names[error])
                for state in natural_order(dfa)
                for symbol, target in result.transitions(state)
                if target == error
            ]
        )
    if error in result.finals:
        yield style.say(
            "On every symbol, the error state leads back to itself. We make it final, so that it "
            "can report an error. This changes the language: the DFA now also accepts every word "
            "that leads to that state."
        )
    else:
        yield style.say(
            "On every symbol, the error state leads back to itself. It is not final, so the "
            "language stays the same."
        )
