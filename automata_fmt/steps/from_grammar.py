"""The steps from a file of tokens and rules to an NFA."""

from collections.abc import Iterator, Sequence

from automata_fmt.algorithms.building.builder import Transition
from automata_fmt.automaton import EPSILON
from automata_fmt.constructions.grammars import GrammarTrace
from automata_fmt.grammar.model import Alternative, Grammar
from automata_fmt.grammar.to_nfa import LaidRule
from automata_fmt.steps.solution import Solution
from automata_fmt.steps.style import LEADS_TO, Style, state_names
from automata_fmt.text.escapes import visible
from automata_fmt.writers.document.blocks import Block, Display, Table
from automata_fmt.writers.document.inline import (
    Arrow,
    Formula,
    Inline,
    Letters,
    Name,
    Prose,
    Sign,
    formula,
    joined,
    plain,
)

MAX_RULES_IN_A_ROW = 10


def from_grammar(trace: GrammarTrace, style: Style) -> Solution:
    writer = RuleWriter(trace.grammar, _primed(trace.grammar.names), style)
    steps = [
        *_rule_steps(trace, writer, style),
        *_token_steps(trace, style),
        *_joining_steps(trace, style),
    ]
    task = list(_task(trace.grammar, writer, style))
    return Solution(style.sentence("From a grammar to an NFA"), task, [], steps, trace.result)


def _primed(names: Sequence[str]) -> list[str]:
    """Two grammars of one file can both have an S. The second is then shown as S'."""
    taken, seen, distinct = set(names), set(), []
    for name in names:
        if name and name in seen:
            while name in taken:
                name += "'"
        taken.add(name)
        seen.add(name)
        distinct.append(name)
    return distinct


class RuleWriter:
    """Nonterminals stand in angle brackets if one of them could pass for a terminal."""

    def __init__(self, grammar: Grammar, names: Sequence[str], style: Style) -> None:
        self.names, self._style = names, style
        unnamed = (nonterminal for nonterminal, name in enumerate(names) if not name)
        self._parts = {
            part: plain(style.sentence("(part {number})", number=number))
            for number, part in enumerate(unnamed, 1)
        }
        items = {item for rights in grammar.alternatives for right in rights for item in right}
        self._has_brackets = any(name.isdigit() or name in items for name in names)

    def write(self, left: int, rights: Sequence[Alternative]) -> Formula:
        empty = (self._style.epsilon,)
        sides = (Formula(joined(Sign(" "), map(self.item, items)) or empty) for items in rights)
        return formula(self.item(left), LEADS_TO, *joined(Sign(" | "), sides))

    def item(self, item: str | int) -> Inline:
        if isinstance(item, str):
            return self._style.symbol(item)
        name = Name(self.name(item))
        return formula(Sign("<"), name, Sign(">")) if self._has_brackets else name

    def name(self, nonterminal: int) -> str:
        """A nonterminal with no name stands for a bracket or a repeat."""
        return visible(self.names[nonterminal]) or self._parts[nonterminal]


def _task(grammar: Grammar, writer: RuleWriter, style: Style) -> Iterator[Block]:
    rules = [
        writer.write(left, rights) for left, rights in enumerate(grammar.alternatives) if rights
    ]
    tokens = Display([Prose(joined(", ", (_token(text, style) for text, _ in grammar.tokens)))])
    if grammar.tokens and rules:
        yield style.say("Build one NFA that accepts these tokens:")
        yield tokens
        yield style.say("It must also accept the words that these rules generate:")
    elif rules:
        yield style.say("Build an NFA that accepts the words that these rules generate:")
    else:
        yield from (style.say("Build an NFA that accepts these tokens:"), tokens)
    yield from [Display(rules)] if rules else []
    if len(grammar.starts) > 1:
        starts = style.listed(map(writer.item, grammar.starts))
        yield style.say("The start symbols are {symbols}.", symbols=starts)
    if writer.names != grammar.names:
        yield style.say("Where a later grammar uses a name again, we have added a prime to it.")
    if "" in grammar.names:
        yield style.say("Each numbered part stands for a bracket, a repeat or a class of the file.")


def _token(text: str, style: Style) -> Inline:
    return Letters(visible(text)) if text else style.epsilon


def _rule_steps(trace: GrammarTrace, writer: RuleWriter, style: Style) -> Iterator[Block]:
    rules, names = trace.laid.rules, state_names(trace.result)
    if not rules:
        return
    yield style.say(
        "Each nonterminal becomes a state. The initial state is {state}.",
        state=Name(names[trace.result.initials[0]]),
    )
    yield from _renamings(trace, writer, style)
    if backwards := sorted({each.left for each in rules if each.is_backwards}):
        yield style.say(
            "We read the rules of {nonterminals} backwards, as in a left-linear grammar. Each "
            "such rule gives a path that ends in the state of its left side.",
            nonterminals=style.listed(map(writer.item, backwards)),
        )
    yield style.say("The rules give these transitions and final states:")
    rows: list[list[Inline]] = [[style.sentence("Rule"), style.sentence("What it adds")]]
    for alike in _alike_rules(rules):
        written = writer.write(alike[0].left, [each.items for each in alike])
        rows.append([written, _added_by(alike, names, style)])
    yield Table(rows)
    by_tokens = {chain[-1][2] for chain in trace.laid.chains if chain}
    by_rules = {each.state for each in rules if not each.transitions}
    if ends := sorted(trace.result.finals - by_tokens - by_rules):
        yield style.say(
            "A rule that completes a word leads to {states}, which we make final.",
            "A rule that completes a word leads to one of {states}, which we make final.",
            count=len(ends),
            states=style.listed(Name(names[state]) for state in ends),
        )


def _alike_rules(rules: Sequence[LaidRule]) -> list[list[LaidRule]]:
    """Neighbours share a row if each gives one transition, between the same two states."""
    rows: list[list[LaidRule]] = []
    before = None
    for rule in rules:
        ends = [(rule.left, source, target) for source, _, target in rule.transitions]
        if len(ends) == 1 and ends == before and len(rows[-1]) < MAX_RULES_IN_A_ROW:
            rows[-1].append(rule)
        else:
            rows.append([rule])
        before = ends
    return rows


def _added_by(alike: list[LaidRule], names: list[str], style: Style) -> Inline:
    first = alike[0]
    if not first.transitions:
        return style.sentence("{state} is final", state=Name(names[first.state]))
    if len(alike) == 1:
        return Prose(joined(", ", _paths(first.transitions, names, style)))
    source, _, target = first.transitions[0]
    symbols = joined(Sign(","), (style.symbol(each.transitions[0][1]) for each in alike))
    return formula(Name(names[source]), Arrow(Formula(symbols)), Name(names[target]))


def _renamings(trace: GrammarTrace, writer: RuleWriter, style: Style) -> Iterator[Block]:
    names = state_names(trace.result)
    pairs = sorted({(each.left, each.state) for each in trace.laid.rules})
    if len({left for left, _ in pairs}) < len(pairs):
        yield style.say(
            "A nonterminal needs more than one state if different things can follow it or "
            "precede it. Its rules are then used once for each of its states."
        )
    renamed = {left for left, state in pairs if writer.name(left) != names[state]}
    if renamed:
        yield style.say("The states of these nonterminals are named as follows:")
        rows: list[list[Inline]] = [
            [Name(writer.name(left)), Name(names[state])]
            for left, state in pairs
            if left in renamed
        ]
        yield Table([[style.sentence("Nonterminal"), style.sentence("State")], *rows])


def _paths(transitions: Sequence[Transition], names: list[str], style: Style) -> list[Formula]:
    """Transitions that follow each other are written as one path."""
    paths: list[list[Inline]] = []
    end = None
    for source, symbol, target in transitions:
        if source != end:
            paths.append([Name(names[source])])
        paths[-1] += Arrow(style.symbol(symbol)), Name(names[target])
        end = target
    return [Formula(tuple(path)) for path in paths]


def _token_steps(trace: GrammarTrace, style: Style) -> Iterator[Block]:
    if not trace.grammar.tokens:
        return
    names = state_names(trace.result)
    yield style.say(
        "Each token gets a path from the initial state, with a new state for each of its symbols. "
        "The last state of the path is final:"
    )
    rows: list[list[Inline]] = [[style.sentence("Token"), style.sentence("Path")]]
    for (text, _), chain in zip(trace.grammar.tokens, trace.laid.chains):
        rows.append([_token(text, style), Prose(tuple(_paths(chain, names, style)))])
    yield Table(rows)


def _joining_steps(trace: GrammarTrace, style: Style) -> Iterator[Block]:
    """How the grammars and the tokens of the file meet in the initial state."""
    grammar, laid, nfa = trace
    names, symbols = state_names(nfa), [*nfa.alphabet, ""]
    groups = [*laid.chains, *(each.transitions for each in laid.rules)]
    shown = {(source, target) for group in groups for source, _, target in group}
    if rest := [(p, s, q) for p, s, q in nfa.all_transitions() if (p, q) not in shown]:
        if grammar.modes:
            yield style.say("The tokens of each mode begin in a state of their own.")
        if any(symbol == EPSILON for _, symbol, _ in rest):
            yield style.say(
                "A start symbol that also occurs on a right side cannot be the initial state. "
                "Otherwise a word could begin by its rules, return, and go on by another path."
            )
        yield style.say(
            "So we add this transition:", "So we add these transitions:", count=len(rest)
        )
        yield Display([style.transition(names[p], symbols[s], names[q]) for p, s, q in rest])
    if nfa.initials[0] in nfa.targets and (grammar.tokens or len(grammar.starts) > 1):
        yield style.say(
            "A rule leads back to the initial state, which is shared. So the NFA may accept more "
            "than was asked: a word can return to that state, and go on by another path."
        )
