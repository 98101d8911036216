"""Checks that a grammar is sure to be regular, by finding the side on which it recurses.

Nonterminals that use each other form a group, which is a strongly connected component. A group is
right-recursive if its rules have its own members only at their right end, as in A -> aB. It is
left-recursive if they are only at the left end. If each group is one or the other, no nonterminal
is self-embedding, and so the language is regular (Chomsky, 1959).

Any other grammar, such as one with S -> aSb, is refused. Its language might still be regular, but
that is undecidable. The check takes time linear in the size of the grammar.
"""

from __future__ import annotations

from collections.abc import Iterable

from automata_fmt.algorithms.building.components import components
from automata_fmt.errors import Code, refusal
from automata_fmt.grammar.model import Alternative, Grammar, Item
from automata_fmt.text.escapes import cite

LEFT, EITHER, RIGHT = -1, 0, 1
_FIX = "only grammars that recurse on one side are sure to be regular, so rewrite it that way"


def recursion_sides(grammar: Grammar) -> list[int]:
    """Gives LEFT, RIGHT or EITHER for each nonterminal.

    Raises InputError, naming the rules, if a group recurses on both sides.
    """
    if _is_right_linear(grammar):
        return [RIGHT] * len(grammar.names)
    sides = [EITHER] * len(grammar.names)
    for group in components(grammar.uses(), len(sides)):
        side = _forced_side(grammar, group)
        if side == EITHER:
            side = _natural_side(grammar, group)
        for nonterminal in group:
            sides[nonterminal] = side
    return sides


def _is_right_linear(grammar: Grammar) -> bool:
    """Whether a nonterminal only ever stands at the end of an alternative."""
    inner = (item for rule in grammar.alternatives for items in rule for item in items[:-1])
    return not _has_nonterminal(inner)


def _has_nonterminal(items: Iterable[Item]) -> bool:
    return int in map(type, items)  # terminals are strings, and nonterminals are integers


def _forced_side(grammar: Grammar, group: list[int]) -> int:
    """The side on which the group recurses, or EITHER if no rule decides it."""
    members = set(group)
    witness: dict[int, tuple[int, int, Alternative]] = {}  # side -> a line, and the rule on it
    for left in group:
        for items, line in zip(grammar.alternatives[left], grammar.lines[left]):
            after_something = not members.isdisjoint(items[1:])
            before_something = not members.isdisjoint(items[:-1])
            if after_something and before_something:
                rule = _show(grammar, group, left, items)
                raise refusal(
                    Code.NOT_REGULAR, f"the rule {rule} recurses on both sides", f"{_FIX}", line
                )
            if after_something or before_something:
                witness.setdefault(RIGHT if after_something else LEFT, (line, left, items))
    if len(witness) == 2:
        on_left, on_right = (_show(grammar, group, *witness[side][1:]) for side in (LEFT, RIGHT))
        raise refusal(
            Code.NOT_REGULAR,
            f"the rule {on_left} recurses on the left (line {witness[LEFT][0]}) but {on_right} "
            f"on the right (line {witness[RIGHT][0]})",
            f"{_FIX}",
            max(witness[LEFT][0], witness[RIGHT][0]),
        )
    return next(iter(witness), EITHER)


def _natural_side(grammar: Grammar, group: list[int]) -> int:
    """Where both sides would be correct, picks the one that suits the form of the rules."""
    side = EITHER
    for left in group:
        for items in grammar.alternatives[left]:
            if _has_nonterminal(items[1:]):
                return RIGHT
            if len(items) > 1 and isinstance(items[0], int):
                side = LEFT
    return side


def _show(grammar: Grammar, group: list[int], left: int, items: Alternative) -> str:
    """A bracket is shown under the name of a rule that it belongs to."""
    name = grammar.names[left] or max(grammar.names[member] for member in group)
    words = [item if isinstance(item, str) else grammar.names[item] or "(...)" for item in items]
    joint = "" if all(len(word) == 1 for word in words) else " "
    return cite(f"{name} -> {joint.join(words)}")
