"""The tests on numbers, as in 1 ≤ n < 4, |w| is even, n ≡ 1 (mod 3) and n = 0, 2, 4, …."""

from functools import partial
from itertools import pairwise

from automata_fmt.description import tree
from automata_fmt.description.tree import Condition, Sum
from automata_fmt.readers.description.lists import Listing, negation, series
from automata_fmt.readers.description.numbers import MOD, MODULUS, divisor, modulus, sum_of_terms
from automata_fmt.readers.description.phrases import END, NUMBER, Phrases

# A longer spelling stands before its prefix.
BOUNDS = {
    "≤": "at ?most|not? (?:more|greater) than|less than or equal to",
    "≥": "at ?least|not? (?:less|fewer) than|(?:greater|more) than or equal to",
    "<": "(?:less|fewer|smaller) than",
    ">": "(?:more|greater|larger) than",
    "=": "exactly|equal to|equals",
}
OR_BEYOND = {"≥": "or (?:more|greater)", "≤": "or (?:less|fewer)"}
UNEQUAL = "≠|!=|/=|<>|6="  # text from a PDF has the last
_SIGNS = {"≠": UNEQUAL, "≤": "≤|⩽|<=", "≥": "≥|⩾|>=", "<": "<", ">": ">", "=": "==?"}
_SIGNS |= {sign: f"{_SIGNS[sign]}|(?:is )?(?:{words})" for sign, words in BOUNDS.items()}
AFTER_NUMBER = rf"{'|'.join(_SIGNS.values())}|{MOD}|[-+−*·≡≢]|is|even|odd"
_MULTIPLE = (
    r"(?P<factor>[1-9][0-9]{0,8})\s*[*·]?\s*(?P<name>[i-n])(?:\s*\+\s*(?P<rest>[0-9]{1,9}))?"
)
_DOTS = r"[.…⋯]*[…⋯][.…⋯]*|\.(?:\s?\.)+"
_NATURALS = r"(?:ℕ|N)(?![_^+*0-9])|(?:an? )?natural numbers?"
_LEAST_OF_SETS = {
    "1": r"[ℕNℤZ][_^]?(?:\+|\{(?:\+|>\s?0|≥\s?1)\})|[ℕN](?:\^?\*|\^\{\*\}|_1)"
    "|(?:an? )?positive(?: integers?)?",
    "0": r"[ℕN]_?0|[ℕNℤZ][_^]\{≥\s?0\}|(?:an? )?non-?negative(?: integers?)?",
}


def number_test(at: Phrases) -> Condition:
    """Several numbers may share a test, as in n, m ≥ 1."""
    if parity := at.take(r"(even|odd)(?=\s*\()"):
        return tree.Congruence(sum_of_terms(at), int(parity[1] == "odd"), 2)
    if at.peek(f"{NUMBER} (?:divides|does not divide)"):
        factor, said = divisor(at), at.expect("divides|(does not divide)", "'divides'")
        test = tree.Congruence(sum_of_terms(at), 0, factor)
        return tree.Not(test) if said[1] else test
    numbers = [sum_of_terms(at)]
    while numbers[-1].terms and at.take(r",\s*and|,|and"):
        numbers.append(sum_of_terms(at))
    return tests_of(at, numbers[0]) if len(numbers) == 1 else _shared_test(at, numbers)


def _shared_test(at: Phrases, numbers: list[Sum]) -> Condition:
    """It is one test, since `both even or odd` is not said of each number alone."""
    said = at.take("(?:is|are)(?:( not (?:both|all))|(?: both| all)?( not)?)")
    start, tests = at.place, []
    for number in numbers:
        at.place = start
        test = _property_or_value(at, number) if said else _property(at, number)
        tests.append(tree.Not(test) if said and said[2] else test)
    each = tree.Join(True, tuple(tests))
    return tree.Not(each) if said and said[1] else each


def tests_of(at: Phrases, number: Sum) -> Condition:
    """Reads one or more tests of `number`, such as "≥ 2" or "is even"."""
    return series(at, partial(_test, number=number))


def _test(at: Phrases, number: Sum) -> Condition:
    if said := at.take("(?:is|are)( not|n['’]t)?|(not)(?= divisible)"):
        return negation(at, partial(properties, number=number), bool(said.lastindex))
    return _property(at, number)


def properties(at: Phrases, number: Sum) -> Condition:
    """Reads one or more properties or values that `number` is said to have."""
    return series(at, partial(_property_or_value, number=number))


def _property_or_value(at: Phrases, number: Sum) -> Condition:
    """After `is`, a bare number is a value."""
    readings = partial(_property, number=number), partial(_values, number=number)
    return at.first_of("a test such as 'even' or 'at least 2'", *readings)


def _property(at: Phrases, number: Sum) -> Condition:
    if parity := at.take("(?:an )?(even|odd)(?: number| integer)?"):
        return tree.Congruence(number, int(parity[1] == "odd"), 2)
    if at.take("(?:evenly )?divisible by|(?:a )?multiples? of"):
        divisors = Listing(at, partial(_next_divisor, at))
        return divisors.joined(lambda each: tree.Congruence(number, 0, each), needs_word=True)
    if congruent := at.take(r"≡|equiv|congruent to|(≢)"):
        right = sum_of_terms(at, reads_mod=False)
        if _has_remainder(number) and not at.peek(MODULUS):
            test: Condition = tree.Comparison(number, "=", right)
        else:
            test = _congruence(number, right, modulus(at))
        return tree.Not(test) if congruent[1] else test
    if member := at.take("∈|in|(∉)"):
        return negation(at, partial(_set_of_numbers, number=number), bool(member[1]))
    if at.peek("(?:an? )?(?:positive|non-?negative|natural|integers?)"):
        test = _set_of_numbers(at, number)
        has_more = at.take("that|which") or at.peek("divisible|less|greater")
        with at.nested(levels=10):
            return tree.Join(True, (test, _test(at, number))) if has_more else test
    if at.take("between"):
        least = tree.Comparison(number, "≥", Sum((), at.whole_number()))
        at.expect("and", "'and'")
        return tree.Join(True, (least, tree.Comparison(number, "≤", Sum((), at.whole_number()))))
    return _comparisons(at, number)


def _next_divisor(at: Phrases) -> int:
    at.take("by|of")  # as in: by 2 but not by 3
    return divisor(at)


def _comparisons(at: Phrases, left: Sum) -> Condition:
    """A chain, as in 0 < n ≤ 2."""
    start, tests = at.stem_end, []
    is_bounded = not left.terms
    while sign := at.take_one_of(_SIGNS):
        if sign in "=≠" and (test := at.attempt(partial(_special_equation, at, left))):
            tests.append(test if sign == "=" else tree.Not(test))
            break
        right = sum_of_terms(at)
        tests.append(tree.Comparison(left, sign, right, place=start))
        if is_bounded and len(tests) == 1 and sign not in "=≠":
            _note_shared_bounds(at, sign)
        left = right
    if not tests:
        raise at.expected("a test such as '≥ 2' or 'is even'")
    return tree.joined(True, tests)


def _note_shared_bounds(at: Phrases, sign: str) -> None:
    onward = f"{_SIGNS['≤']}|<" if sign in "<≤" else f"{_SIGNS['≥']}|>"
    if at.peek(rf"(?:,\s*(?:[^\W\d]|\|\w+\|(?:_\w)?)\s*){{1,20}}(?:{onward})"):
        problem = "this comma was read as 'and', so each bound holds only on its own side of it"
        fix = "write 'and' to confirm, or give each number both bounds, as in 1 ≤ n ≤ 2, 1 ≤ m ≤ 2"
        at.note(problem, fix, at.place)


def _special_equation(at: Phrases, left: Sum) -> Condition:
    """With several values, with a free factor, or a congruence: only the right side ends in mod."""
    if at.peek(rf"{NUMBER}\s*(?:,|or)"):
        return at.whole(partial(_values, at, left))
    multiple = at.peek(_MULTIPLE)
    if multiple and multiple["name"] not in (*at.exponents, *at.variables):
        return at.whole(partial(_multiple, at, left))
    right = sum_of_terms(at, reads_mod=False)
    is_of_remainders = at.peek("%") or _has_remainder(left)
    if not at.peek(MODULUS) or (right.terms and is_of_remainders and at.peek(MOD)):
        raise at.failed()
    return at.whole(lambda: _congruence(left, right, modulus(at)))


def _multiple(at: Phrases, left: Sum) -> Condition:
    """As in `= 2k + 1 for some k ≥ 0`."""
    found = at.expect(_MULTIPLE, "a multiple")
    factor, rest = int(found["factor"]), int(found["rest"] or 0)
    lead = rf"(?:,\s*|,?\s*(?:for some|for|where) )(integer )?{found['name']}"
    least: int | None = None if at.expect(lead, f"'for some {found['name']}'")[1] else 0
    if bound := at.take("(≥|>=)|>"):
        least = at.whole_number() + (not bound[1])
    elif at.take("∈|in"):
        least = _least_of_set(at)
    congruence = tree.Congruence(left, rest, factor)
    if least is None:
        return congruence
    return tree.Join(True, (congruence, tree.Comparison(left, "≥", Sum((), factor * least + rest))))


def _has_remainder(number: Sum) -> bool:
    return any(isinstance(quantity, tree.Remainder) for _, quantity in number.terms)


def _congruence(left: Sum, right: Sum, modulus: int) -> Condition:
    return tree.Congruence(left.plus(Sum(right.terms), -1), right.constant, modulus)


def _set_of_numbers(at: Phrases, number: Sum) -> Condition:
    if not at.take(r"\{"):
        least = _least_of_set(at)
        return tree.ALWAYS if least is None else tree.Comparison(number, "≥", Sum((), least))
    test = _values(at, number)
    at.expect(r"\}", "'}'")
    return test


def _least_of_set(at: Phrases) -> int | None:
    """The integers have none."""
    start = at.skip_spaces()
    if least := at.take_one_of(_LEAST_OF_SETS):
        return int(least)
    if at.take("[ℤZ]|(?:an )?integers?"):
        return None
    at.expect(_NATURALS, "a set of numbers such as ℕ or {1, 2}")
    fix = "write ≥ 0 to confirm, or ≥ 1 if yours begin with 1"
    at.note("the natural numbers were read as 0, 1, 2, ...", fix, start)
    return 0


def _values(at: Phrases, number: Sum) -> Condition:
    def compared(sign: str, value: int) -> Condition:
        return tree.Comparison(number, sign, Sum((), value))

    def next_value() -> int:
        at.expect(r",\s*or|,(?![0-9]{3})|or", "'or'")  # 1,000 is no list
        return at.whole(at.whole_number, f"{END}|{_DOTS}")

    start, values = at.skip_spaces(), [at.whole_number()]
    if sign := at.take_one_of(OR_BEYOND):
        return compared(sign, values[0])
    while (value := at.attempt(next_value)) is not None:
        values.append(value)
    if not at.take(rf",?\s*(?:{_DOTS})"):
        tests = [compared("=", value) for value in values]
        return tree.joined(False, tests)
    steps = {after - before for before, after in pairwise(values)} or {1}
    last = at.attempt(next_value)
    step = steps.pop()
    if steps or step < 1 or (last is not None and (last - values[0]) % step):
        raise at.error("these numbers do not rise by equal steps", "list them all", start)
    tests = [compared("≥", values[0]), tree.Congruence(number, values[0], step)]
    return tree.Join(True, tuple(tests if last is None else [*tests, compared("≤", last)]))
