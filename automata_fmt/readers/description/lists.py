"""Phrases that `and`, `or` and commas join. One rule serves conditions, verbs and words.

What a phrase leaves out, it shares with the one before: `w contains 00 or 11` is a list of words
under one verb. So the more is left out, the tighter a list binds.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import Generic

from automata_fmt.description import tree
from automata_fmt.description.tree import Condition, Word
from automata_fmt.errors import InputError
from automata_fmt.readers.description.phrases import AND, END, NUMBER, OR, WHERE, Phrases, T
from automata_fmt.readers.description.words import AFTER_WORD, is_bare_word

# These begin another kind of phrase, though their first word could be one of a list.
_COMPARISON = r"""[^\s"]{0,80}[=≠<>≤≥]"""
TWO_NUMBERS = rf"{NUMBER} or (?:more|less|fewer|{NUMBER} (?!(?:{AFTER_WORD})(?![a-z])))"
_NO_WORD = f"{_COMPARISON}|{TWO_NUMBERS}"
_ENDING = r"""(?x) \b (?: (?:as|in|at) \s+ (?:the|its) \b | once | twice | times | in\ a\ row
    | as \s+ (?:an?\s+)? (?:prefix|suffix|subsequence) )"""
_TAKES_NO_ENDING = r"\b(?:as|of|no|length|consecutive|least|most|exactly)\b"
IN_FULL = "write each condition in full, with its own verb"
_OR_BOTH = rf",?\s*or both(?=\s*(?:{END}))"


@dataclass(frozen=True)
class _Joint:
    word: str  # "and", "or", or "" for a bare comma
    has_comma: bool
    place: int


@dataclass(frozen=True)
class _Item(Generic[T]):
    value: T
    start: int
    end: int
    joint: _Joint  # before it
    is_negated: bool


class Listing(Generic[T]):
    """Reads as many whole phrases as `read` can. None but the first may begin as `unless` does."""

    def __init__(self, at: Phrases, read: Callable[[], T], end: str = END, unless: str = ""):
        self._at, self._read, self._end, self._unless = at, read, end, unless
        self._start = at.skip_spaces()
        outer_stem = at.stem, at.stem_end
        self._stem = at.stem + at.text[at.stem_end : self._start]
        self._opening, self._is_negated = "", at.is_negated
        self._items: list[_Item[T]] = []
        if first := at.attempt(lambda: self._item(_Joint("", False, self._start))):
            self._read_after(first)
        else:
            self._read_with_opening()
        at.stem, at.stem_end = outer_stem

    def __len__(self) -> int:
        return len(self._items)

    def values(self) -> list[T]:
        """For a list in which `and` and `or` mean the same."""
        if self._opening == "neither" or any(item.is_negated for item in self._items):
            raise self._at.expected("a plain list", self._start)
        return [item.value for item in self._items]

    def refuse_shared_ending(self) -> None:
        """In `an a or a b as a suffix`, the ending may hold for the earlier phrase too."""
        is_open = False
        for item in self._items:
            text = self._at.text[item.start : item.end]
            found = re.search(_ENDING, text)
            if found and is_open:
                problem = "it is unclear whether this holds for the phrase before too"
                raise self._at.error(problem, IN_FULL, item.start + found.start())
            is_open = is_open or not (found or re.search(_TAKES_NO_ENDING, text))

    def _read_with_opening(self) -> None:
        at = self._at
        opening = at.take("both|either|neither")
        if opening is None:
            raise at.failed()
        self._opening = opening[0]
        self._is_negated = {"both": False, "neither": True}.get(opening[0], at.is_negated)
        with at.negated(self._is_negated):
            self._read_after(self._item(_Joint("", False, self._start)))
        if opening[0] == "neither" and not re.search(r"\bnor\b", at.text[self._start : at.place]):
            raise at.expected("'nor'")

    def _read_after(self, first: _Item[T]) -> None:
        self._items = [first]
        while following := self._at.attempt(self._next_item):
            self._items.append(following)

    def _next_item(self) -> _Item[T]:
        at, joint = self._at, self._joint()
        if self._unless and at.peek(self._unless):
            raise at.failed()
        if item := at.attempt(lambda: self._item(joint)):
            return item
        if not self._may_negate_item() or not at.take("not"):
            raise at.failed()
        with at.negated():
            return replace(self._item(joint), is_negated=True)

    def _may_negate_item(self) -> bool:
        return not self._is_negated

    def _item(self, joint: _Joint) -> _Item[T]:
        at = self._at
        start = at.stem_end = at.skip_spaces()
        at.stem = self._stem
        return _Item(at.whole(self._read, self._end), start, at.place, joint, False)

    def _joint(self) -> _Joint:
        at = self._at
        has_comma, place = bool(at.take(",")), at.skip_spaces()
        word = at.take_one_of({"and": AND, "or": f"{OR}|nor" if self._is_negated else OR})
        if not word and not has_comma:
            raise at.failed()
        return _Joint(word, has_comma, place)

    def joined(self, make: Callable[[T], Condition], needs_word: bool = False) -> Condition:
        """With `needs_word`, commas alone do not stand for `and`."""
        at = self._at
        suffix = at.text[self._items[-1].end : at.place]
        parts = [self._part(item, make(item.value), suffix) for item in self._items]
        joints = self._settled_joints(parts, needs_word)
        self._check_negations(joints)
        self._check_inner_commas(joints)
        whole = _grouped(at, parts, joints)
        if self._opening == "neither":
            whole = tree.Not(whole)
        return typed(whole, self._stem + at.text[self._start : at.place], self._start)

    def _part(self, item: _Item[T], condition: Condition, suffix: str) -> Condition:
        """It gets a text with all that was left out, for a hint to quote."""
        own = re.sub("^(?:with|by) ", "", self._at.text[item.start : item.end])
        text = f"{self._stem}{own} {suffix}"
        if item.is_negated:
            return typed(tree.Not(condition), f"not ({text.strip()})", item.start)
        return typed(condition, text, item.start)

    def _settled_joints(self, parts: list[Condition], needs_word: bool) -> list[_Joint]:
        """A bare comma means what the next `and` or `or` does, as in 00, 01 or 10."""
        at, settled = self._at, []
        is_followed_by_or = at.peek(rf",?\s*(?:{OR})") is not None
        word = "" if needs_word or is_followed_by_or else "and"
        if len(parts) > 1 and at.take(_OR_BOTH):
            word = "or"
        for joint in (item.joint for item in self._items[:0:-1]):
            word = joint.word or word
            if not word:
                raise at.error(
                    "it is unclear what this comma means", "write 'and' or 'or'", joint.place
                )
            settled.append(replace(joint, word=word))
        return settled[::-1]

    def _check_inner_commas(self, joints: list[_Joint]) -> None:
        """In `A and B, or C` the comma binds loosely, even where C has left out its subject."""
        at = self._at
        for joint, items in zip(joints, pairwise(self._items)):
            other = OR if joint.word == "and" else AND
            inner = re.compile(rf'[^,("{{]*,\s*(?:{other})\s')
            if not joint.has_comma and any(inner.match(at.text, i.start, i.end) for i in items):
                raise _and_beside_or(at, joint)

    def _check_negations(self, joints: list[_Joint]) -> None:
        at, problem = self._at, "it is unclear how far the negation reaches"
        for joint in joints:
            if joint.word == "and" and self._is_negated:
                fix = "write 'neither ... nor', or 'both ... and', or each condition in full"
                raise at.error(problem, fix, joint.place)
        for before, item in pairwise(self._items):
            if before.is_negated and not item.is_negated:
                raise at.error(problem, IN_FULL, item.joint.place)


class Conditions(Listing[Condition]):
    """The outermost list, whose phrases are whole. There a bare comma always means `and`."""

    def _may_negate_item(self) -> bool:
        return False  # a whole condition reads its own `not`

    def _joint(self) -> _Joint:
        place = self._at.skip_spaces()
        if self._at.take(rf",?\s*(?:{WHERE})|;"):
            return _Joint("and", True, place)
        return super()._joint()

    def _settled_joints(self, parts: list[Condition], needs_word: bool) -> list[_Joint]:
        """But `A, B or C` may be a list of three, unless A only declares a variable."""
        if self._items[-1].joint.word == "or":
            self._at.take(_OR_BOTH)
        joints = [item.joint for item in self._items[1:]]
        for before, joint, after in zip(parts, joints, joints[1:]):
            if not joint.word and after.word == "or" and not tree.is_declaration(before):
                raise _and_beside_or(self._at, after)
        return [replace(joint, word=joint.word or "and") for joint in joints]


def _grouped(at: Phrases, parts: Sequence[Condition], joints: Sequence[_Joint]) -> Condition:
    """Where `and` and `or` both occur, commas must tell the groups, as in `A and B, or C`."""
    if not joints:
        return parts[0]
    outer = [joint for joint in joints if joint.has_comma] or joints
    if other := next((joint for joint in outer if joint.word != outer[0].word), None):
        raise _and_beside_or(at, other)
    if all(joint.word == outer[0].word for joint in joints):
        return tree.Join(outer[0].word == "and", tuple(parts))
    cuts = [-1, *(place for place, joint in enumerate(joints) if joint.has_comma), len(joints)]
    groups = (_grouped(at, parts[a + 1 : b + 1], joints[a + 1 : b]) for a, b in pairwise(cuts))
    return tree.Join(outer[0].word == "and", tuple(groups))


def _and_beside_or(at: Phrases, joint: _Joint) -> InputError:
    fix = "say which comes first: write each condition in full, and add parentheses"
    return at.error("'and' stands beside 'or'", fix, joint.place)


def typed(condition: Condition, text: str, place: int) -> Condition:
    """The condition, together with the text that it was read from and the place of that text."""
    return replace(condition, typed=" ".join(text.split()), place=place)


def series(at: Phrases, read: Callable[[Phrases], Condition], unless: str = "") -> Condition:
    """Reads one or more phrases with `read`, and joins them as their connectives say."""
    return Listing(at, lambda: read(at), unless=unless).joined(lambda condition: condition)


def objects(at: Phrases, read: Callable[[Phrases], Condition]) -> Condition:
    """Those of one verb. A bare word belongs to a list of words, and cannot stand among these."""
    first = re.compile(r"\s*(?:(?:both|either|neither)\s+)?").match(at.text, at.place)
    after_opening = first.end() if first else at.place

    def one(at: Phrases) -> Condition:
        start = at.skip_spaces()
        if start > after_opening and not at.peek(_NO_WORD) and is_bare_word(at):
            problem = "it is unclear how much of the phrase before holds for this word too"
            raise at.error(problem, IN_FULL, start)
        return read(at)

    listing = Listing(at, partial(one, at), unless=_COMPARISON)
    listing.refuse_shared_ending()
    return listing.joined(lambda condition: condition)


def word_list(at: Phrases, read: Callable[[Phrases], Word]) -> Listing[Word]:
    """Reads one or more words with `read`, and the connectives between them."""
    return Listing(at, lambda: read(at), AFTER_WORD, _NO_WORD)


def negation(
    at: Phrases, read: Callable[[Phrases], Condition], is_negated: bool = True
) -> Condition:
    """Reads a condition with `read`, and negates it if `is_negated`."""
    if not is_negated:
        return read(at)
    with at.negated():
        return tree.Not(read(at))
