"""The steps of state elimination."""

from collections.abc import Iterator

from automata_fmt.algorithms.building.builder import Names
from automata_fmt.automaton import EPSILON, from_transitions
from automata_fmt.constructions.to_expression import EliminationTrace
from automata_fmt.regex.from_nfa.elimination import END, START
from automata_fmt.regex.from_nfa.on_paper.elimination import in_order
from automata_fmt.regex.from_nfa.on_paper.laws import Pair
from automata_fmt.regex.tree import Node
from automata_fmt.steps.pictures import labelled_picture
from automata_fmt.steps.solution import Solution
from automata_fmt.steps.style import LEADS_TO, Style, state_names
from automata_fmt.steps.to_expression.answer import STAR, equal, laws, preparation, solved
from automata_fmt.writers.document.blocks import Block, Display
from automata_fmt.writers.document.inline import Inline, Name, Prose, formula, plain

MAX_DRAWN_STATES = 8


def elimination(trace: EliminationTrace, style: Style) -> Solution:
    task = style.say(
        "Find a regular expression for the language of the automaton, by state elimination."
    )
    return solved(trace, task, list(_steps(trace, style)), style)


def _steps(trace: EliminationTrace, style: Style) -> Iterator[Block]:
    if not trace.useful.finals:
        yield style.say("No final state can be reached, so the language is empty.")
        return
    yield from preparation(trace, style)
    names = dict(enumerate(state_names(trace.useful)))
    unused = Names([*names.values(), *trace.given.all_names()])
    names[START] = unused.fresh(plain(style.sentence("start")))
    names[END] = unused.fresh(plain(style.sentence("end")))
    is_drawn = style.has_pictures and trace.useful.size <= MAX_DRAWN_STATES

    def edge(pair: Pair, label: Inline) -> Prose:
        return Prose((formula(Name(names[pair[0]]), LEADS_TO, Name(names[pair[1]])), ": ", label))

    yield style.say(
        "We add a new initial state, called {start}, and a new final state, called {end}. We "
        "connect them to the old ones by {epsilon}-transitions, and label each edge with a regular "
        "expression:",
        start=Name(names[START]),
        end=Name(names[END]),
    )
    labels = trace.work.labels
    yield Display([edge(p, style.expression(labels[p])) for p in sorted(labels, key=in_order)])
    yield from _picture(labels, names, style) if is_drawn else ()
    yield from (_rule(style), laws(trace.work.is_by_hand, style))
    for removal in trace.work.removals:
        yield style.say("Remove {state}:", state=Name(names[removal.state]))
        changed = removal.changed.items()
        yield Display(
            [edge(pair, equal(*map(style.expression, new.sides()))) for pair, new in changed]
        )
        if is_drawn and removal is not trace.work.removals[-1]:
            labels = {pair: label for pair, label in labels.items() if removal.state not in pair}
            labels |= {pair: new.simplified for pair, new in changed}
            yield from _picture(labels, names, style)
    yield style.say(
        "Only the edge from {start} to {end} is left, and its label is the answer.",
        start=Name(names[START]),
        end=Name(names[END]),
    )


def _rule(style: Style) -> Block:
    p, k, q, x, y, z, w = map(Name, "pkqxyzw")
    return style.say(
        "To remove a state {k}, take each path {path}. If its labels are {x} and {z}, and {k} has "
        "the loop {y}, then the label {w} from {p} to {q} becomes {new}. Where there is no edge, "
        "the label is ∅.",
        path=formula(p, LEADS_TO, k, LEADS_TO, q),
        new=formula(x, y, STAR, z, style.union, w),
        **{name.text: name for name in (p, k, q, x, y, z, w)},
    )


def _picture(labels: dict[Pair, Node], names: dict[int, str], style: Style) -> Iterator[Block]:
    pairs = sorted(labels, key=in_order)
    own = {q: n for n, q in enumerate(dict.fromkeys(q for pair in pairs for q in pair))}
    drawn = {(own[p], own[q]): style.expression(labels[p, q]) for p, q in pairs}
    arrows = ((p, EPSILON, q) for p, q in drawn)
    graph = from_transitions(
        len(own), (), arrows, [own[START]], [own[END]], [names[q] for q in own]
    )
    yield from filter(None, [labelled_picture(graph, drawn, by_longest_path=False)])
