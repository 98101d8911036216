"""The signs and the language of a document, and the sentences and formulas written in them."""

from collections.abc import Iterable, Sequence
from string import Formatter
from typing import NamedTuple

from automata_fmt.automaton import Automaton
from automata_fmt.limits import STEPS_PER_LETTER, STEPS_PER_NAME, Budget
from automata_fmt.locales.catalogue import ENGLISH, Catalogue
from automata_fmt.locales.sentences import Message
from automata_fmt.regex.tree import (
    CONCAT,
    EMPTY,
    EPSILON,
    OPTION,
    PLUS,
    STAR,
    SYMBOL,
    UNION,
    Node,
    postorder,
)
from automata_fmt.steps.signs import BookSigns
from automata_fmt.text.classes import folded
from automata_fmt.text.escapes import letter_runs, visible
from automata_fmt.text.quoting import quoted
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.display import MIN_RUN, show_set, show_symbol
from automata_fmt.writers.document.blocks import Paragraph
from automata_fmt.writers.document.inline import (
    Arrow,
    Exponent,
    Formula,
    Indexed,
    Inline,
    Letters,
    Name,
    Prose,
    Sign,
    formula,
    joined,
)
from automata_fmt.writers.expression.plain import PlainPrinter

EQUALS, LEADS_TO = Sign(" = "), Sign(" → ")
_OPEN, _CLOSE = Sign("("), Sign(")")


class Style(NamedTuple):
    """What is written is charged to the `budget`. Plain text has no pictures."""

    signs: BookSigns
    budget: Budget
    has_pictures: bool
    catalogue: Catalogue = ENGLISH

    @property
    def epsilon(self) -> Sign:
        return Sign(self.signs.epsilon)

    @property
    def union(self) -> Sign:
        return Sign(" ∪ " if self.signs.union == "∪" else self.signs.union)

    def say(self, text: str, plural: str = "", /, **values: Inline | int) -> Paragraph:
        """`text` is whole sentences, with named places. The value `count` chooses the `plural`."""
        return Paragraph(self.filled(Message(text, plural), **values))

    def sentence(self, text: str, /, **values: Inline | int) -> Prose:
        """As `say`, for a title, a cell or a line."""
        return self.filled(Message(text), **values)

    def filled(self, message: Message, /, **values: Inline | int) -> Prose:
        """The message in the document's language. The place {epsilon} is always known."""
        known = {"epsilon": self.epsilon, **values}
        form = self.catalogue.form(message, values.get("count"))
        parts: list[Inline] = []
        for words, place, _, _ in Formatter().parse(form):
            value = known[place] if place else ""
            parts += words, str(value) if isinstance(value, int) else _set_apart(value)
        return Prose(tuple(filter(None, parts)))

    def listed(self, items: Iterable[Inline]) -> Prose:
        """As in a sentence: A, B and C."""
        *others, last = items
        if not others:
            return Prose((last,))
        return self.sentence("{others} and {last}", others=Prose(joined(", ", others)), last=last)

    def listed_states(self, names: Sequence[str], states: Iterable[int]) -> Prose:
        return self.listed(Name(names[state]) for state in states)

    def set_of(self, names: Sequence[str], states: Iterable[int]) -> Name:
        members = list(states)
        self.budget.spend(STEPS_PER_NAME * len(members))
        return Name(show_set(names, members) if members else "∅")

    def symbol(self, symbol: str) -> Inline:
        return Letters(show_symbol(symbol)) if symbol else self.epsilon

    def word(self, words: WordFormat, symbols: Sequence[str]) -> Inline:
        return Letters(words.show(symbols)) if symbols else self.epsilon

    def transition(self, source: str, symbol: str, target: str) -> Formula:
        return formula(Name(source), Arrow(self.symbol(symbol)), Name(target))

    def expression(self, root: Node, as_typed: bool = False) -> Formula:
        """R? is written as a union with ε, and groups are dropped, unless it is `as_typed`."""
        self.budget.spend(STEPS_PER_LETTER * root.weight)
        spelled = {node: self._spelled(node, as_typed)[::-1] for node in postorder(root)}
        parts: list[Inline] = []
        pending: list[Inline | Node] = [root]
        while pending:
            part = pending.pop()
            if isinstance(part, Node):
                pending += spelled[part]
            else:
                parts.append(part)
        return Formula(tuple(parts))

    def factor(self, node: Node) -> Formula:
        """The expression, in parentheses if something is to stand beside it."""
        written = self.expression(node)
        return formula(_OPEN, written, _CLOSE) if node.kind in (UNION, OPTION) else written

    def _spelled(self, node: Node, as_typed: bool) -> list[Inline | Node]:
        if node.kind in (EMPTY, EPSILON):
            return [Sign("∅") if node.kind == EMPTY else self.epsilon]
        if node.kind == SYMBOL:
            return [_letters(node.symbols)]
        if node.kind == OPTION and not as_typed:
            return [self.epsilon, self.union, node.children[0]]
        spelled: list[Inline | Node] = []
        for child in node.children:
            spelled += [self.union] if spelled and node.kind == UNION else []
            spelled += [_OPEN, child, _CLOSE] if _is_grouped(child, node, as_typed) else [child]
        after: dict[int, Inline] = {STAR: Exponent("*"), PLUS: Exponent("+"), OPTION: Sign("?")}
        return [*spelled, after[node.kind]] if node.kind in after else spelled


def _set_apart(value: Inline) -> Inline:
    """A name among words is a formula, so that a state called "end" does not read as a word."""
    if isinstance(value, Prose):
        return Prose(tuple(map(_set_apart, value.parts)))
    return formula(value) if isinstance(value, Name | Indexed) else value


def _is_grouped(child: Node, parent: Node, as_typed: bool) -> bool:
    kind = UNION if child.kind == OPTION and not as_typed else child.kind
    if parent.kind not in (CONCAT, UNION):
        return bool(child.children)
    if kind == parent.kind:
        return as_typed
    return kind == UNION


def _letters(symbols: Sequence[str]) -> Letters:
    """A choice among several letters is one piece of an automaton, and is shown as a class."""
    spelled = list(map(PlainPrinter().letter, folded(symbols)))
    if len(spelled) == 1:
        return Letters(spelled[0])
    members = ["\\-" if letter == "-" else letter for letter in spelled]
    return Letters(f"[{''.join(letter_runs(members, MIN_RUN))}]")


def state_names(automaton: Automaton) -> list[str]:
    """The empty subset is ∅. A name that could pass for a mark or a gap in a table is in quotes."""
    names = automaton.all_names()
    empty = "{}" if "∅" in names else "∅"
    return [
        empty if name == "{}" else quoted(name) if name[0] in "→*-" else visible(name)
        for name in names
    ]
