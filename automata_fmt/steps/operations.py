"""The steps of complement, reversal and the products."""

from collections.abc import Iterator

from automata_fmt.constructions.operations import ComplementTrace, ProductTrace, ReversalTrace
from automata_fmt.locales.sentences import Message
from automata_fmt.steps.completion import completion_steps
from automata_fmt.steps.solution import Solution
from automata_fmt.steps.style import Style, state_names
from automata_fmt.steps.subsets import subset_steps
from automata_fmt.writers.display import natural_order
from automata_fmt.writers.document.blocks import Block, Paragraph, Table
from automata_fmt.writers.document.inline import Inline

# The task of each product, and when a pair is final.
_PRODUCTS = {
    "intersect": (
        Message("Find an automaton for the intersection of the two languages."),
        Message("A pair is final if both of its states are final."),
    ),
    "union": (
        Message("Find an automaton for the union of the two languages."),
        Message("A pair is final if at least one of its states is final."),
    ),
    "difference": (
        Message(
            "Find an automaton for the words that are in the first language but not in the second."
        ),
        Message("A pair is final if its first state is final and its second is not."),
    ),
    "xor": (
        Message("Find an automaton for the words that are in exactly one of the two languages."),
        Message("A pair is final if exactly one of its states is final."),
    ),
}


def complement(trace: ComplementTrace, style: Style) -> Solution:
    task = style.say("Find a DFA for the complement of this automaton's language.")
    steps = list(_complement_steps(trace, style))
    return Solution(style.sentence("Complement"), [task], [trace.given], steps, trace.result)


def _complement_steps(trace: ComplementTrace, style: Style) -> Iterator[Block]:
    yield style.say(
        "We swap the final and the non-final states. That gives the complement only if each word "
        "has exactly one path, so we need a complete DFA."
    )
    if trace.given.alphabet:
        symbols = style.listed(map(style.symbol, trace.given.alphabet))
        yield style.say("The complement is taken among all words over {symbols}.", symbols=symbols)
    if trace.subsets:
        yield style.say("The automaton is an NFA, so we first apply the subset construction.")
        yield from subset_steps(trace.subsets, style)
    yield from completion_steps(trace.completion, style)
    names = state_names(trace.result)
    yield style.say(
        "The set of final states was {old}. After the swap it is {new}.",
        old=style.set_of(names, trace.completion.result.finals),
        new=style.set_of(names, trace.result.finals),
    )


def reversal(trace: ReversalTrace, style: Style) -> Solution:
    task = style.say("Find an NFA for the reversal of this automaton's language.")
    steps = list(_reversal_steps(trace, style))
    return Solution(style.sentence("Reversal"), [task], [trace.given], steps, trace.result)


def _reversal_steps(trace: ReversalTrace, style: Style) -> Iterator[Block]:
    given, result = trace
    names, symbols = state_names(given), [*given.alphabet, ""]
    rows: list[list[Inline]] = [[style.sentence("Before"), style.sentence("After")]]
    for source in natural_order(given):
        for symbol, target in given.transitions(source):
            ends = names[source], names[target]
            rows.append([style.transition(p, symbols[symbol], q) for p, q in (ends, ends[::-1])])
    if given.transition_count:
        yield style.say("The NFA must read each word backwards, so we reverse every transition:")
        yield Table(rows)
    if not given.finals:
        yield style.say("No state is final, so the language and its reversal are both empty.")
        return
    yield style.say(
        "The initial and the final states change roles. The set of initial states is now "
        "{initials}, and the set of final states is {finals}.",
        initials=style.set_of(names, result.initials),
        finals=style.set_of(names, result.finals),
    )


def product(trace: ProductTrace, style: Style) -> Solution:
    task = Paragraph(style.filled(_PRODUCTS[trace.operation][0]))
    steps = list(_product_steps(trace, style))
    given = [trace.first, trace.second]
    return Solution(style.sentence("The product construction"), [task], given, steps, trace.result)


def _product_steps(trace: ProductTrace, style: Style) -> Iterator[Block]:
    both = trace.first, trace.second
    yield style.say(
        "The product runs both automata at once. Each of its states is a pair, with one state of "
        "the first automaton and one of the second. On a symbol, each of the two takes its own "
        "transition. We start from the initial states, and keep the pairs that some word reaches."
    )
    if trace.operation == "intersect":
        if any(each.has_epsilon for each in both):
            yield style.say(
                "In place of its {epsilon}-transitions, each state has the transitions of its "
                "{epsilon}-closure. It counts as final if that closure contains a final state."
            )
    else:
        if not all(each.is_deterministic for each in both):
            yield style.say(
                "An NFA can be in several states at once, so its half of a pair can be a set. "
                "Such a set counts as final if it contains a final state."
            )
        if any("∅" in name for name in trace.result.all_names()):
            yield style.say("Where an automaton has no transition, its half of the pair is ∅.")
    yield Paragraph(style.filled(_PRODUCTS[trace.operation][1]))
    if trace.result.is_complete:
        return
    if trace.operation == "intersect":
        yield style.say("Where one of the two states has no transition, the pair has none.")
    elif trace.operation == "difference":
        yield style.say("We leave out each pair whose first half is ∅, since it is a dead state.")
    else:
        yield style.say("We leave out the pair (∅,∅), since it is a dead state.")
