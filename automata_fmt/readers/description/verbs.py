"""What is said of a word: that it contains, has, starts with, ends with or is something."""

import re
from functools import partial

from automata_fmt.description import tree
from automata_fmt.description.tree import Condition, Count, Word, just
from automata_fmt.readers.description import amounts
from automata_fmt.readers.description.lists import (
    TWO_NUMBERS,
    Listing,
    negation,
    objects,
    series,
    word_list,
)
from automata_fmt.readers.description.members import (
    IN,
    declared_member,
    expression,
    member,
    strings_over,
)
from automata_fmt.readers.description.number_tests import UNEQUAL, tests_of
from automata_fmt.readers.description.numbers import numeral_value
from automata_fmt.readers.description.phrases import Phrases
from automata_fmt.readers.description.positions import same_or_different, symbol_in_position
from automata_fmt.readers.description.words import (
    NOUN,
    SYMBOL_NOUN,
    named_word,
    refuse_choice,
    take_before_word,
    word,
    word_or_name,
)

_HAS = "contains?|containing|has|have|having|includes?"
_STARTS, _ENDS = "starts?|begins?|starting|beginning", "ends?|ending"
VERB = f"{_HAS}|{_STARTS}|{_ENDS}|does not|doesn['’]t"  # these can do without a subject
_SIDES = {tree.STARTS: f"(?:{_STARTS}) with", tree.ENDS: f"(?:{_ENDS}) (?:with|in)"}
_BOTH_SIDES = (
    rf"(?:both |either |(neither) )?(?:{_STARTS})(?: with)? (and|n?or) {_SIDES[tree.ENDS]}"
)
_KINDS = {"subsequence": tree.SUBSEQUENCE, "prefix": tree.STARTS, "suffix": tree.ENDS}
_ANY_KIND = f"(?:{'|'.join(_KINDS)}|{NOUN})(?:e?s)?"
_AS_NUMBER = "(?:an? )?(?:binary )?(?:even|odd|divisible|multiple)"
_BASE = "(?:binary|decimal)"
_INTEGER = "(?:natural )?(?:number|integer)"
_NUMERAL = f"(?:an? |the )?(?:{_BASE} {_INTEGER}|{_INTEGER} in {_BASE}(?: notation)?)"
_AS_NUMERAL = (
    r"(?:,?\s*(?:when |as )?(?:interpreted |read |viewed |treated |expressed )?as"
    f"|is|represents|encodes) (?:{_NUMERAL}|(?:an?|the) {_BASE} (?:representation|encoding) of)"
)


def predicates(at: Phrases) -> Condition:
    """Reads one or more things that are said of a word, such as "starts with a"."""
    return series(at, _predicate)


def without_verb(at: Phrases) -> Condition:
    """As in { w | no two consecutive 0s } and { w | all strings that end in 01 }."""
    if at.take("all(?= (?:binary )?(?:string|word)s)"):
        return _string_that(at)
    return series(at, amounts.amount_of)


def _predicate(at: Phrases) -> Condition:
    """In `does not start with 0 or end with 1`, the form of `end` shows that it is negated too."""
    if at.take("does not|doesn['’]t|must not|not"):
        return negation(at, lambda at: series(at, _verb, unless=r"\w*s|[^\w\s]|in"))
    return _verb(at)


def _verb(at: Phrases) -> Condition:
    if equals := at.take(f"({UNEQUAL})|==?|equals?"):
        return negation(at, _one_of_words, bool(equals[1]))
    if at.peek(_AS_NUMERAL):
        return _as_numeral(at)
    if at.take("match(?:es)?"):
        return expression(at)
    if is_member := at.take(rf"(∉|[/6]∈|∈\s?/)|{IN}"):
        held = negation(at, member) if is_member[1] else declared_member(at)
        if not at.peek(f"{VERB}|is"):
            return held
        at.stem, at.stem_end = f"{at.variable} ", at.place  # a hint must not quote the set
        with at.nested(levels=10):
            return tree.Join(True, (held, predicates(at)))
    if at.take("(?:has|have) the form"):
        return expression(at)
    if at.take(_HAS):
        return objects(at, _held)
    if sides := at.take(_BOTH_SIDES):
        return _on_both_sides(at, sides[2] == "and", bool(sides[1]))
    if kind := at.take_one_of(_SIDES):
        return _one_at_each_end(at, at.skip_spaces(), objects(at, partial(_on_side, kind=kind)))
    if said := at.take("is( not|n['’]t)?"):
        return negation(at, lambda at: series(at, _is), bool(said[1]))
    if side := at.take(f"{_STARTS}|{_ENDS}"):
        raise at.expected(f"'with' after '{side[0]}'")
    _refuse_as_number(
        at, r"represents|encodes|[<≤>≥≡%]|mod|,?\s*(?:when )?(?:interpreted|read|viewed)"
    )
    raise at.expected("a verb such as 'contains', 'has', 'starts with', 'ends with' or 'is'")


def _refuse_as_number(at: Phrases, pattern: str) -> None:
    if at.peek(pattern):
        name = at.variable
        fix = f"test its value, as in 'binary({name}) is divisible by 3', or its length |{name}|"
        raise at.mismatch(f"{name} is a word, and not a number", fix)


def _as_numeral(at: Phrases) -> Condition:
    """As in `w is a binary number that is odd` and `w, read as a binary number, is odd`."""
    start, said = at.skip_spaces(), at.expect(_AS_NUMERAL, "a numeral")
    number = just(numeral_value(at, "decimal" if "decimal" in said[0] else "binary", start))
    fix = f"write binary({at.variable}) or decimal({at.variable}) to confirm"
    at.note("the word was read as a numeral in which ε is 0, and 0s may lead", fix, start)
    at.take("(?:an? )?(?:natural |non-?negative )?(?:number|integer)(?: that| which)?|that|which|,")
    return tests_of(at, number)


def _one_of_words(at: Phrases) -> Condition:
    return word_list(at, word).joined(partial(tree.Part, tree.EQUALS), needs_word=True)


def _held(at: Phrases) -> Condition:
    readings = (
        amounts.amount_of,
        _parts,
        amounts.length,
        symbol_in_position,
        same_or_different,
        amounts.bare_number,
    )
    return at.first_of("a word, or an amount such as 'at least two 1s'", *readings)


def _parts(at: Phrases) -> Condition:
    """As in `the substring 00 or 11`, `01 as a prefix` and `aa exactly once`."""
    start, before = at.skip_spaces(), _take_noun(at)
    words = word_list(at, word_or_name)
    amount = at.attempt(partial(amounts.times, at)) if len(words) == 1 else None
    after = at.take(f"as (?:an? |its )?{_ANY_KIND}|sub-?strings?")
    if len(words) == 1 and amount is None:
        amount = at.attempt(partial(amounts.times, at))
    kind = _kind_in(" ".join(found[0] for found in (before, after) if found))
    if before and after and len(words) > 1 and _kind_in(before[0]) != _kind_in(after[0]):
        raise at.error("it is unclear which noun holds for which word", "write each in full")
    if amount is None:
        return _one_at_each_end(at, start, words.joined(partial(tree.Part, kind), needs_word=True))
    if kind != tree.CONTAINS:
        raise at.mismatch("only substrings can be counted", "leave the amount out")
    return words.joined(lambda part: amount(just(_count_of(at, part))))


def _take_noun(at: Phrases) -> re.Match[str] | None:
    noun = at.take(f"the {_ANY_KIND}") or take_before_word(at, f"(?:an? )?{_ANY_KIND}|an?")
    if noun:
        at.take(r"(?<!\s):(?=\s)")
    return noun


def _kind_in(text: str) -> str:
    return next((kind for noun, kind in _KINDS.items() if noun in text), tree.CONTAINS)


def _count_of(at: Phrases, part: Word) -> Count:
    if not part:
        raise at.mismatch("the empty word cannot be counted", "name a symbol")
    return Count(part)


def part_as_subject(at: Phrases) -> Condition:
    """As in `01 is a substring of w` and `00 occurs in w at most once`."""
    if at.take("neither"):
        return _neither_as_subject(at)
    part = named_word(at)
    if said := at.take(f"is( not)? (?:an?|the) ({_ANY_KIND}) (?:of|in) VAR"):
        test: Condition = tree.Part(_kind_in(said[2]), part)
    else:
        occurs = "(does not |doesn['’]t |never )?(?:occur|appear)s?"
        said = at.expect(occurs, f"'is a substring of {at.variable}'")
        is_owned = at.take("in VAR")
        amount = at.attempt(partial(amounts.times, at))
        at.take("as a substring")
        at.expect("" if is_owned else "(?:in|of) VAR", f"'in {at.variable}'")
        test = amount(just(_count_of(at, part))) if amount else tree.Part(tree.CONTAINS, part)
    return tree.Not(test) if said[1] else test


def _neither_as_subject(at: Phrases) -> Condition:
    parts = [named_word(at)]
    while at.take(r",?\s*nor"):
        parts.append(named_word(at))
    verb = f"(?:is an?|are) ({_ANY_KIND}) of VAR|(?:occur|appear)s? in VAR"
    kind = _kind_in(at.expect(verb, f"'is a substring of {at.variable}'")[0])
    return tree.Not(tree.Join(False, tuple(tree.Part(kind, part) for part in parts)))


def _one_at_each_end(at: Phrases, start: int, said: Condition) -> Condition:
    kinds = [part.kind for part in tree.conjuncts(said) if isinstance(part, tree.Part)]
    if kinds.count(tree.STARTS) > 1 or kinds.count(tree.ENDS) > 1:
        fix = "write a verb after 'and', or one word for both"
        raise at.error("two words cannot both stand at this end", fix, start)
    return said


def _on_side(at: Phrases, kind: str) -> Condition:
    def words(at: Phrases) -> Condition:
        _take_noun(at)
        return word_list(at, word_or_name).joined(partial(tree.Part, kind), needs_word=True)

    if at.peek(TWO_NUMBERS) and not at.peek(r"\w+ or more"):
        raise at.error("it is unclear whether these numbers are words", "spell the words out")
    take_before_word(at, "with")  # as in: with 0 but not with 00
    return at.first_of("a word", words, lambda at: tree.Part(kind, amounts.run_at_edge(at)))


def _on_both_sides(at: Phrases, is_and: bool, is_neither: bool) -> Condition:
    if is_and and (same := at.take(f"(?:((?:the )?same)|(?:a )?different) {SYMBOL_NOUN}s?")):
        return tree.ComparedPositions(1, -1, bool(same[1]))
    part = at.first_of("a word", named_word, amounts.run_at_edge)
    refuse_choice(at)
    both = tree.Join(is_and, (tree.Part(tree.STARTS, part), tree.Part(tree.ENDS, part)))
    return tree.Not(both) if is_neither else both


def _is(at: Phrases) -> Condition:
    if at.take("in|an? (?:element|member) of"):
        return member(at)
    if at.take("of the form"):
        return expression(at)
    if empty := at.take("(?:the |an? )?(non-?)?(?:empty|null)(?: string| word)?"):
        is_empty = tree.Part(tree.EQUALS, ())
        return tree.Not(is_empty) if empty[1] else is_empty
    if at.take("of") or at.peek("(?:even|odd) length"):
        return amounts.length(at)
    if at.peek("(?:an?|any) (?:binary )?(?:string|word)"):
        with at.nested(levels=10):
            return _string_that(at)
    _refuse_as_number(at, _AS_NUMBER)
    at.take("equal to")
    if take_before_word(at, "an?|the"):
        raise at.expected("'string', or a word with no article")
    return _one_of_words(at)


def _string_that(at: Phrases) -> Condition:
    """As in `a binary string that ends in 0` and `any string except 11 and 111`."""
    over = strings_over(at)
    if at.take("except(?: for)?|other than"):
        words = Listing(at, partial(word, at)).values()
        excepted = tuple(tree.Part(tree.EQUALS, each) for each in words)
        said: Condition = tree.Not(tree.Join(False, excepted))
    elif held := at.take("with(out)?"):
        said = negation(at, lambda at: objects(at, _held), bool(held[1]))
    elif at.peek("of"):
        said = _is(at)
    elif at.take("that|which") or at.peek(r"not|in|\w+ing"):
        said = predicates(at)
    else:
        return over
    return tree.Join(True, (over, said))
