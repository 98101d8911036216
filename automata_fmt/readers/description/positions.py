"""Conditions on positions and on neighbours, as in w[-3] = a and every b is followed by a."""

from functools import partial

from automata_fmt.description import tree
from automata_fmt.description.tree import Condition
from automata_fmt.readers.description.amounts import run_at_edge
from automata_fmt.readers.description.lists import negation, word_list
from automata_fmt.readers.description.number_tests import UNEQUAL
from automata_fmt.readers.description.phrases import END, Phrases
from automata_fmt.readers.description.words import (
    SYMBOL_NOUN,
    named_word,
    refuse_choice,
    symbol,
    word_or_name,
)

_ORDINALS = "zeroth first second third fourth fifth sixth seventh eighth ninth tenth"
_ORDINAL = (
    rf"([1-9][0-9]{{0,9}})(?:st|nd|rd|th|\^\{{(?:st|nd|rd|th)\}})|{'|'.join(_ORDINALS.split()[1:])}"
)
_NOUN = f"(?:{SYMBOL_NOUN}|position)s?"
_OF_WORD = "(?:of|in) (?:VAR|it|the (?:string|word)(?: VAR)?)"
_INDEX = r"VAR\s*\[\s*([-−]?)([1-9][0-9]{0,9})\s*\]"
_INDEX_FROM_END = r"VAR\s*\[\s*\|VAR\|\s*(?:[-−]\s*([0-9]{1,9})\s*)?\]"
_SIDES = "(followed|preceded)(?: and (followed|preceded))?(?: immediately| directly)? by"
_SAME = {"same": "the same(?: as)?|equal(?: to)?", "different": "different(?: from)?|distinct"}


def indexed_position(at: Phrases) -> Condition:
    """Reads a test of one position, such as w[1] = a or w[1] ≠ w[-1]."""
    index = _index_in_brackets(at)
    is_unequal = bool(at.expect(f"({UNEQUAL})|==?", "= or ≠")[1])
    if at.peek(r"VAR\s*\["):
        return tree.ComparedPositions(index, _index_in_brackets(at), not is_unequal)
    return negation(at, partial(_symbols_at, indexes=[index]), is_unequal)


def _index_in_brackets(at: Phrases) -> int:
    if found := at.take(_INDEX):
        return -int(found[2]) if found[1] else int(found[2])
    if found := at.take(_INDEX_FROM_END):
        return -1 - int(found[1] or 0)
    at.expect(r"VAR\s*\[", "a position")
    raise at.expected("a position, counted from 1 or -1")


def named_position(at: Phrases) -> Condition:
    """As in `the third symbol of w is 1` and `the first and last symbols are the same`."""
    indexes = _named_indexes(at)
    is_negated = bool(at.expect("(?:is|are)(?: both)?( not)?", "'is'")[1])
    relation = at.take_one_of(_SAME)
    if not relation:
        return negation(at, partial(_symbols_at, indexes=indexes), is_negated)
    if len(indexes) == 1:
        indexes += _named_indexes(at, needs_noun=False)
    if len(indexes) != 2:
        raise at.failed()
    return tree.ComparedPositions(indexes[0], indexes[1], (relation == "same") != is_negated)


def same_or_different(at: Phrases) -> Condition:
    """As in `the same first and last symbol`."""
    relation = at.take_one_of(_SAME)
    indexes = _named_indexes(at) if relation else []
    if len(indexes) != 2:
        raise at.failed()
    return tree.ComparedPositions(indexes[0], indexes[1], relation == "same")


def symbol_in_position(at: Phrases) -> Condition:
    """As in `a 1 in the third position from the end`."""
    held = symbol(at)
    if not at.take("in|at|as"):
        raise at.failed()
    positions = tuple(tree.Position(index, held) for index in _named_indexes(at))
    return tree.joined(True, positions)


def _named_indexes(at: Phrases, needs_noun: bool = True) -> list[int]:
    at.take("the|VAR['’]s" if at.has_blocks else "the|VAR['’]s|its")
    is_owned = not at.has_blocks or at.text[: at.place].endswith(("'s", "’s"))
    indexes = [_ordinal(at)]
    if at.take(f"(?:{_NOUN} )?and(?: the| its)?(?= (?:{_ORDINAL}|last))"):
        indexes.append(_ordinal(at))
        if indexes[0] > 1 and indexes[1] < -1:
            raise at.error("it is unclear which end the first position counts from", "name each")
    at.expect(_NOUN if needs_noun else f"(?:{_NOUN}|one)?", "'symbol'")
    is_owned |= bool(at.take(_OF_WORD))
    if at.take("from the (?:right(?: end)?|end|last)"):
        indexes = [1 if index == -1 else -abs(index) for index in indexes]
    else:
        at.take("from the (?:left(?: end)?|start|beginning)")
    at.expect(f"(?:{_OF_WORD})?" if is_owned else _OF_WORD, f"'of {at.variable}'")
    return indexes


def _ordinal(at: Phrases) -> int:
    if at.take("last|final"):
        return -1
    if at.take("penultimate|next(?:-| )to(?:-| )last"):
        return -2
    found = at.expect(_ORDINAL, "a position such as 'third', or 'length of' or 'number of'")
    index = int(found[1]) if found[1] else _ORDINALS.split().index(found[0])
    return -index if at.take("-?(?:(?:to|from)(?:-| )(?:the )?)?last") else index


def _symbols_at(at: Phrases, indexes: list[int]) -> Condition:
    if len(indexes) > 1:
        if at.is_negated:
            raise at.error("it is unclear how far the negation reaches", "name one position")
        held = symbol(at)
        refuse_choice(at)
        return tree.Join(True, tuple(tree.Position(index, held) for index in indexes))
    symbols = word_list(at, lambda at: (symbol(at),))
    return symbols.joined(lambda word: tree.Position(indexes[0], word[0]), needs_word=True)


def every(at: Phrases) -> Condition:
    """Reads "every odd position is a 1", "every a is followed by b", and the like."""
    at.expect("every|each", "'every'")
    owner = _OF_WORD if at.has_blocks else f"(?:{_OF_WORD})?"
    if parity := at.take(f"(odd|even) {_NOUN}"):
        at.expect(owner, f"'of {at.variable}'")
        at.expect("is|contains|has", "'is'")
        held = symbol(at)
        refuse_choice(at)
        return tree.EveryPosition(parity[1] == "odd", held)
    word = named_word(at) if at.take("occurrence of") else word_or_name(at)
    at.expect(owner, f"'in {at.variable}'")
    at.expect("is|must be", "'is followed by' or 'is preceded by'")
    at.take("immediately|directly")
    sides = at.expect(_SIDES, "'followed by' or 'preceded by'")
    beside = at.attempt(partial(at.whole, partial(named_word, at), f"{END}|{_OF_WORD}"))
    beside = at.first_of("a word", run_at_edge) if beside is None else beside
    at.take(_OF_WORD)
    refuse_choice(at)
    each = tuple(
        tree.Neighbour(word, side == "followed", beside) for side in sides.groups() if side
    )
    return tree.joined(True, each)
