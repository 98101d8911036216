"""The steps from an automaton to a right-linear or a left-linear grammar."""

from collections.abc import Iterator

from automata_fmt.constructions.grammars import RulesTrace
from automata_fmt.grammar.model import Alternative
from automata_fmt.steps.from_grammar import RuleWriter
from automata_fmt.steps.solution import Solution
from automata_fmt.steps.style import Style, state_names
from automata_fmt.steps.trimming import leaving_out
from automata_fmt.writers.document.blocks import Block, Display, Table
from automata_fmt.writers.document.inline import Inline, Name


def to_grammar(trace: RulesTrace, style: Style) -> Solution:
    if trace.is_left:
        task = style.say("Find a left-linear grammar for the language of the automaton.")
    else:
        task = style.say("Find a right-linear grammar for the language of the automaton.")
    writer = RuleWriter(trace.grammar, trace.names, style)
    alternatives = enumerate(trace.grammar.alternatives)
    result: list[Block] = [
        style.say("The grammar has the start symbol {start}:", start=writer.item(0)),
        Display([writer.write(left, rights) for left, rights in alternatives]),
    ]
    steps = list(_steps(trace, writer, style))
    return Solution(
        style.sentence("From an automaton to a grammar"), [task], [trace.given], steps, result
    )


def _steps(trace: RulesTrace, writer: RuleWriter, style: Style) -> Iterator[Block]:
    given, grammar = trace.given, trace.grammar
    if not any(() in rights for rights in grammar.alternatives):
        yield style.say("The language is empty, so one rule that never ends is enough.")
        return
    if useless := [q for q in range(given.size) if given.name(q) not in set(grammar.names)]:
        yield leaving_out(given, useless, style)
    shown = dict(zip(given.all_names(), state_names(given)))
    states = [shown.get(name, "") for name in grammar.names]
    for state, own, written in zip(states, grammar.names, trace.names):
        if own and own != written:
            yield style.say(
                "A grammar cannot use the name {state}, so we write {name} for it.",
                state=Name(state),
                name=Name(written),
            )
    if trace.is_left:
        yield style.say(
            "Each state becomes a nonterminal, which generates the words that lead to that state. "
            "A transition gives a rule for the state that it enters, and an initial state gets a "
            "rule for the empty word:"
        )
    else:
        yield style.say(
            "Each state becomes a nonterminal, which generates the words that lead from that "
            "state to a final one. A transition gives a rule for the state that it leaves, and a "
            "final state gets a rule for the empty word:"
        )
    rows: list[list[Inline]] = [[style.sentence("In the automaton"), style.sentence("Rule")]]
    for left, rights in enumerate(grammar.alternatives):
        for items in rights:
            rows.append(
                [_cause(states, left, items, trace.is_left, style), writer.write(left, [items])]
            )
    yield Table(rows)
    if not grammar.names[0]:
        yield style.say(
            "A grammar has only one start symbol, so we have added {start}.",
            start=writer.item(0),
        )


def _cause(states: list[str], left: int, items: Alternative, is_left: bool, style: Style) -> Inline:
    """`states` has the state of each nonterminal, or "" for a start symbol that was added."""
    own = states[left]
    others = [states[item] for item in items if isinstance(item, int)]
    if own and others:
        symbol = next((item for item in items if isinstance(item, str)), "")
        source, target = (others[0], own) if is_left else (own, others[0])
        return style.transition(source, symbol, target)
    # Either the new start symbol leads to a state, or the rule is that of the empty word.
    is_initial = bool(others) != is_left
    state = Name(own or others[0])
    if is_initial:
        return style.sentence("{state} is initial", state=state)
    return style.sentence("{state} is final", state=state)
