"""How often something occurs, as in at least two 0s, one or two 1s and exactly once."""

import re
from collections.abc import Callable
from functools import partial
from typing import NoReturn

from automata_fmt.description import tree
from automata_fmt.description.tree import Condition, Count, Sum, Word, just
from automata_fmt.readers.description.lists import IN_FULL, Listing, series, word_list
from automata_fmt.readers.description.number_tests import BOUNDS, OR_BEYOND, properties, tests_of
from automata_fmt.readers.description.phrases import NUMBER, Phrases
from automata_fmt.readers.description.words import NOUN, PAIR_OF, counted, plural_symbol

Amount = Callable[[Sum], Condition]

_BOUNDS = BOUNDS | {"=": "exactly|only|just|precisely"}
_NUMBER_OF = r"(?:numbers?|#) of"
_AFTER_COUNTED = "as (?:an? )?sub-?(?:string|word)s?|sub-?(?:string|word)s?|in (?:it|VAR|total)"
# More than 2 is a run of 2 + 1 that must occur, and at most 2 is one that must not.
_RUNS = {"": (0, True), "≥": (0, True), ">": (1, True), "≤": (1, False), "<": (0, False)}


def amount_of(at: Phrases) -> Condition:
    """Reads an amount with what it counts, such as "at least two 1s"."""
    wanted = "an amount such as 'at least two 1s'"
    return at.first_of(wanted, _with_amount, _with_bound, _none, _with_run, _number_that)


def _amount(at: Phrases) -> Amount:
    """One that needs no word such as `at least` before it."""
    if parity := at.take(f"(?:an? )?(even|odd) {_NUMBER_OF}"):
        return lambda count: tree.Congruence(count, int(parity[1] == "odd"), 2)
    if at.take("(?:only )?a single"):
        return _compared("=", 1)
    if at.take("any"):
        return _compared("≥", 1)
    at.take(_BOUNDS["="])
    first = at.whole_number()
    if sign := at.take_one_of(OR_BEYOND):
        return _compared(sign, first)
    at.expect("or", "'or'")
    both = _compared("=", first), _compared("=", at.whole_number())
    return lambda count: tree.Join(False, tuple(each(count) for each in both))


def _compared(sign: str, number: int) -> Amount:
    return lambda count: tree.Comparison(count, sign, Sum((), number))


def _with_amount(at: Phrases) -> Condition:
    """In `an even number of 0s and 1s`, each is most likely meant."""
    start, is_parity = at.skip_spaces(), at.peek("(?:an? )?(?:even|odd)")
    is_any = at.peek("any")
    amount, words = _amount(at), _counted_words(at)
    if len(words) > 1 and is_parity and len(set(map(len, words.values()))) == 1:
        fix = "write the amount before each to confirm, or a sum such as |w|_0 + |w|_1"
        at.note("this amount was read as that of each, and not of all together", fix, start)
    elif len(words) > 1 and not is_any:
        _refuse_shared_amount(at, start)
    return _each(words, amount)


def _with_bound(at: Phrases) -> Condition:
    """In `at least one 0 and one 1`, the bound is most likely meant for both."""
    start, sign = at.skip_spaces(), at.take_one_of(_BOUNDS)
    if not sign:
        raise at.failed()
    amounts = Listing(at, partial(_numbered, at, sign), unless=f"{NUMBER} or")
    if len(amounts) > 1 and sign != "=":
        fix = "write it before each number to confirm, or 'exactly' where it does not hold"
        at.note("this bound was read as that of each number after it", fix, start)
    return amounts.joined(lambda condition: condition)


def _numbered(at: Phrases, sign: str) -> Condition:
    start, number, words = at.skip_spaces(), at.whole_number(), _counted_words(at)
    if len(words) > 1 and (sign, number) != ("≥", 1):
        _refuse_shared_amount(at, start)
    return _each(words, _compared(sign, number))


def _none(at: Phrases) -> Condition:
    """`no` reaches over `or`, up to a phrase with an amount or an article of its own."""
    at.expect("no", "'no'")
    with at.negated():
        held = series(at, _some_or_run, unless="|".join(_BOUNDS.values()))
    if at.peek(rf",?\s*or (?:{NOUN}|prefix|suffix|subsequence|length)"):
        raise at.error("it is unclear how far the negation reaches", IN_FULL)
    if isinstance(held, tree.Comparison):
        return tree.Comparison(held.left, "=", Sum())
    return tree.Not(held)


def _some_or_run(at: Phrases) -> Condition:
    return at.first_of("the symbol to count", _some, _with_run)


def _some(at: Phrases) -> Condition:
    return _each(_counted_words(at), _compared("≥", 1))


def _counted_words(at: Phrases) -> Listing[Word]:
    if at.take(PAIR_OF):
        words = word_list(at, lambda at: 2 * (plural_symbol(at),))
    else:
        words = word_list(at, counted)
    at.take(_AFTER_COUNTED)
    return words


def _each(words: Listing[Word], amount: Amount) -> Condition:
    return words.joined(lambda word: amount(just(Count(word))), needs_word=True)


def _refuse_shared_amount(at: Phrases, place: int) -> NoReturn:
    problem = "it is unclear whether this amount is of each, or of all together"
    raise at.error(problem, f"{IN_FULL}, or a sum such as |w|_0 + |w|_1", place)


def _number_that(at: Phrases) -> Condition:
    """As in `a number of 0s that is divisible by 3`."""
    at.expect(f"an? {_NUMBER_OF}", "an amount")
    count = just(Count(counted(at)))
    at.take("that|which")
    return tests_of(at, count)


def _with_run(at: Phrases) -> Condition:
    """`At most two consecutive 0s` is read as no run of three."""
    start, sign = at.skip_spaces(), at.take_one_of(_BOUNDS)
    number = at.whole_number() if at.peek(NUMBER) else 2
    sign = sign or ("≥" if at.take(OR_BEYOND["≥"]) else "")
    is_said = at.take("(?:a pair of )?(?:consecutive|adjacent|successive)")
    more, must_occur = _RUNS.get(sign, (0, True))
    with at.negated(at.is_negated or not must_occur):
        units = word_list(at, counted)
    if not (is_said or at.take("in a row")):
        raise at.failed()
    if len(units) > 1 and any(len(unit) > 1 for unit in units.values()):
        _refuse_shared_amount(at, start)
    if sign == "=":
        fix = (
            "write 'at least' or 'at most', or count occurrences, as in 'contains 00 exactly once'"
        )
        raise at.error("'exactly' has several meanings before 'consecutive'", fix, start)
    runs = units.joined(
        lambda unit: tree.Part(tree.CONTAINS, _repeated(at, unit, number + more)), needs_word=True
    )
    return runs if must_occur else tree.Not(runs)


def run_at_edge(at: Phrases) -> Word:
    """At the start or the end of a word, or beside a symbol, `two 0s` is the word 00.

    But `1 0` is no run: it may be the word 10 with a space.
    """
    start = at.skip_spaces()
    at.take(BOUNDS["≥"])
    number = at.whole_number()
    at.take(OR_BEYOND["≥"])
    at.take("consecutive")
    unit = counted(at)
    if not number or re.fullmatch(r"[0-9]+\s+\S*[^s]", at.text[start : at.place].strip()):
        raise at.mismatch("it is unclear what this means", "write a word with no spaces", start)
    return _repeated(at, unit, number)


def _repeated(at: Phrases, unit: Word, times: int) -> Word:
    if not unit:
        raise at.expected("a symbol")
    at.options.budget.check_states(len(unit) * times)
    return unit * times


def times(at: Phrases) -> Amount:
    """As in `exactly once`, `at least three times` and `an odd number of times`."""
    if amount := at.attempt(partial(_amount, at)):
        at.expect("times", "'times'")
        return amount
    start, sign = at.skip_spaces(), at.take_one_of(_BOUNDS)
    number = int(at.take_one_of({"1": "once", "2": "twice"}) or 0)
    if not number:
        number = at.whole_number()
        at.expect("times?", "'times'")
    if not sign:
        _refuse_bare_number(at, start)
    return _compared(sign, number)


def bare_number(at: Phrases) -> Condition:
    """Sheets write `w contains two 0s` for both meanings, so it is refused."""
    start = at.skip_spaces()
    at.whole_number()
    at.whole(partial(counted, at))
    _refuse_bare_number(at, start)


def _refuse_bare_number(at: Phrases, place: int) -> NoReturn:
    problem = "it is unclear whether this number is exact"
    raise at.error(problem, "write 'exactly' or 'at least' before it", place)


def length(at: Phrases) -> Condition:
    """As in `even length`, `length at least 3` and `a length of 2 or 3`."""
    if parity := at.take("(?:an? )?(even|odd) length"):
        return tree.Congruence(just(Count()), int(parity[1] == "odd"), 2)
    at.expect("(?:a )?length(?: of| (?:that|which) is)?", "'length'")
    return properties(at, just(Count()))
