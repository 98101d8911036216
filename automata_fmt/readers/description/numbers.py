"""The numbers of a description, and the tests on them."""

from collections.abc import Container

from automata_fmt.description import tree
from automata_fmt.description.tree import Condition, Count, Sum, just
from automata_fmt.errors import Code
from automata_fmt.readers.description.phrases import QUOTED, Phrases
from automata_fmt.text.escapes import cite, unescape_string

SIGNS = {
    "≠": r"≠|!=|/=|<>|\\neq?",
    "≤": r"≤|⩽|<=|\\leq?(?:slant)?|is at most",
    "≥": r"≥|⩾|>=|\\geq?(?:slant)?|is at least",
    "<": "<|is less than",
    ">": ">|is greater than",
    "=": "==?|is exactly",
}
_MOD = r"\\?b?mod|%"
_MODULUS = (
    rf"\(\s*(?:{_MOD})\s*(?P<round>\d+)\s*\)|\\pmod\s*\{{?\s*(?P<tex>\d+)\s*\}}?"
    rf"|(?:{_MOD})\s*(?P<bare>\d+)"
)
_SUBSCRIPT = rf"{QUOTED}|\{{(?P<braced>[^{{}}]+)\}}|(?P<bare>[^\W_]+)"
_BEGINS_QUANTITY = r"[|#(]|[nN]_|binary|decimal"
AFTER_NUMBER = rf"{'|'.join(SIGNS.values())}|{_MOD}|[-+−*·≡≢]|is|\\equiv"


class Numbers:
    """`exponents` are the variables of the blocks. Where there are any, there is no word."""

    def __init__(self, phrases: Phrases, exponents: Container[str] | None) -> None:
        self._at = phrases
        self._exponents = exponents

    def test(self) -> Condition:
        """With blocks, `n, m ≥ 1` tests both."""
        at = self._at
        if self._exponents is None or not at.peek(r"[^\W\d]\s*,"):
            return self._test_of(self.sum())
        numbers = [self.sum()]
        while at.take(","):
            numbers.append(self.sum())
        start, tests = at.place, []
        for number in numbers:
            at.place = start
            tests.append(self._test_of(number))
        return tree.Join(True, tuple(tests))

    def _test_of(self, number: Sum) -> Condition:
        at = self._at
        if congruent := at.take(r"≡|\\equiv|(≢|\\not\s*\\equiv)"):
            test = self._congruence(number, self.sum(reads_mod=False))
            return tree.Not(test) if congruent[1] else test
        if said := at.take(r"is (not )?(?:(even)|(odd)|divisible by|a multiple of)"):
            modulus = 2 if said[2] or said[3] else self._modulus(str(at.whole_number()))
            test = tree.Congruence(number, 1 if said[3] else 0, modulus)
            return tree.Not(test) if said[1] else test
        return self._chain(number)

    def _chain(self, left: Sum) -> Condition:
        tests: list[Condition] = []
        while sign := self._sign():
            right = self.sum()
            if sign in "=≠" and self._at.peek(_MODULUS):  # as in |w| = 1 (mod 3)
                test = self._congruence(left, right)
                return tree.Join(True, (*tests, test if sign == "=" else tree.Not(test)))
            tests.append(tree.Comparison(left, sign, right, place=self._at.condition_start))
            left = right
        if not tests:
            raise self._at.unknown("a comparison, or 'is even'")
        return tests[0] if len(tests) == 1 else tree.Join(True, tuple(tests))

    def _sign(self) -> str:
        return next((sign for sign, spellings in SIGNS.items() if self._at.take(spellings)), "")

    def _congruence(self, left: Sum, right: Sum) -> Condition:
        found = self._at.expect(_MODULUS, "a modulus such as (mod 3)")
        modulus = self._modulus(found["round"] or found["tex"] or found["bare"])
        return tree.Congruence(left.plus(Sum(right.terms), -1), right.constant, modulus)

    def _modulus(self, digits: str) -> int:
        if not digits.strip("0") or len(digits) > 18:
            raise self._at.error("this is no modulus", "give a whole number from 1 on")
        return int(digits)

    def sum(self, reads_mod: bool = True) -> Sum:
        at, total = self._at, Sum()
        sign = -1 if at.take("[-−]") else 1
        has_plain_term = False
        while sign:
            term = self._product()
            if reads_mod and term.terms and at.peek(_MOD):
                if has_plain_term or sign < 0:
                    raise at.error("it is unclear how far this mod reaches", "add parentheses")
                at.take(_MOD)
                term = just(tree.Remainder(term, self._modulus(str(at.whole_number()))))
            else:
                has_plain_term = True
            total = total.plus(term, sign)
            sign = 1 if at.take(r"\+") else -1 if at.take("[-−]") else 0
        return total

    def _product(self) -> Sum:
        at = self._at
        if not at.peek("[0-9]|(?:zero|one|two|three|four|five)"):
            return self._quantity()
        factor = at.whole_number()
        is_exponent = self._exponents is not None and at.peek(r"[^\W\d](?![^\W\d])")
        if at.take("[*·×]") or (at.peek(_BEGINS_QUANTITY) and not at.peek(_MODULUS)) or is_exponent:
            return Sum().plus(self._quantity(), factor)
        return Sum((), factor)

    def _quantity(self) -> Sum:
        at = self._at
        if at.take(r"\("):
            at.enter()
            inner = self.sum()
            at.expect(r"\)", "')'")
            at.leave()
            return inner
        return just(self._of_word() if self._exponents is None else self._exponent())

    def _exponent(self) -> Count:
        name = self._at.expect(r"[^\W\d]", "an exponent")
        if name[0] not in (self._exponents or ()):
            problem, fix = (
                f"{cite(name[0])} is no exponent of a block",
                "write n = 2k as 'n is even'",
            )
            raise self._at.error(problem, fix, name.start(), Code.UNDEFINED_NAME)
        return Count((name[0],))

    def _of_word(self) -> Count | tree.Value:
        at = self._at
        if at.take(r"\|\s*VAR\s*\|"):
            return Count(self._subscript() if at.take("_") else ())
        if at.take("#_?|[nN]_"):
            count = Count(self._subscript())
            at.expect(r"\(\s*VAR\s*\)", f"({at.variable})")
            return count
        numeral = at.expect(r"(binary|decimal)\(\s*VAR\s*\)", "a condition")
        base = 2 if numeral[1] == "binary" else 10
        if not set(at.alphabet) <= set("0123456789"[:base]):
            problem = f"{numeral[0]} needs an alphabet of {numeral[1]} digits"
            raise at.error(problem, "use only those", numeral.start(), Code.UNLISTED_SYMBOL)
        return tree.Value(base)

    def _subscript(self) -> tree.Word:
        found = self._at.expect(_SUBSCRIPT, "the symbol to count")
        typed = unescape_string(found["quoted"]) if found["quoted"] else found["braced"] or found[0]
        return self._at.symbols_of(typed, found.start(), is_quoted=True)
