"""The numbers of a description: lengths, counts, values and exponents, and sums of them."""

import re

from automata_fmt.description import tree
from automata_fmt.description.tree import Count, Sum, just
from automata_fmt.errors import Code
from automata_fmt.readers.description.phrases import NUMBER, Mismatch, Phrases
from automata_fmt.readers.description.words import QUOTED, counted, symbols_of, word
from automata_fmt.text.escapes import cite, unescape_string

MOD = r"b?mod(?:ulo)?|%"
MODULUS = (
    rf"\(\s*(?:{MOD})\s*(?P<round>\d+)\s*\)|\\pmod\s*(?P<tex>\d+)"
    rf"|(?:{MOD})\s*(?P<bare>\d+)|(?:{MOD}|\\pmod)\s*\{{\s*(?P<braced>\d+)\s*\}}"
)
_SUBSCRIPT = rf"{QUOTED}|\{{(?P<braced>[^{{}}]+)\}}|(?P<bare>[^\W_]+)"
_OF_VARIABLE = r"\(\s*VAR\s*\)"
_LETTER = r"[^\W\d](?![^\W\d])"
_BEGINS_QUANTITY = rf"[|#(]|[nN](?:_|\w\s*\()|binary|decimal|{_LETTER}"


def sum_of_terms(at: Phrases, reads_mod: bool = True) -> Sum:
    """Reads terms that + and - join. With `reads_mod`, a term may be a remainder."""
    parts, has_plain_term = [], False
    sign = -1 if at.take("[-−–]") else 1
    while sign:
        term = _product(at)
        if reads_mod and term.terms and (at.peek(MOD) or at.peek(rf"(?:{MODULUS})\s*[=≠<>≤≥≡]")):
            if has_plain_term or sign < 0:
                raise at.error("it is unclear how far this mod reaches", "add parentheses")
            term = just(tree.Remainder(term, modulus(at)))
        else:
            has_plain_term = True
        parts.append(Sum().plus(term, sign))
        sign = 1 if at.take(r"\+") else -1 if at.take("[-−–]") else 0
    terms = tuple(term for part in parts for term in part.terms)
    return Sum(terms, sum(part.constant for part in parts))


def modulus(at: Phrases) -> int:
    """Reads a phrase such as "(mod 3)", and gives its number, which is never 0."""
    if at.peek(rf"(?:{MOD}) (?![0-9]){NUMBER}") and at.take(MOD):
        return divisor(at)
    found = at.expect(MODULUS, "a modulus such as (mod 3)")
    digits = found[found.lastgroup or 0]
    if not digits.strip("0") or len(digits) > 18:
        raise at.error("this is no modulus", "give a whole number from 1 on")
    return int(digits)


def divisor(at: Phrases) -> int:
    """Reads a whole number other than 0."""
    start = at.skip_spaces()
    if number := at.whole_number():
        return number
    raise at.mismatch("nothing can be divided by 0", "give a whole number from 1 on", start)


def _product(at: Phrases) -> Sum:
    if not at.peek(f"[0-9]|{NUMBER}"):
        return _quantity(at)
    factor = at.whole_number()
    if at.take("[*·×]") or (at.peek(_BEGINS_QUANTITY) and not at.peek(rf"{MODULUS}|\|\| ")):
        return Sum().plus(_quantity(at), factor)
    return Sum((), factor)


def _quantity(at: Phrases) -> Sum:
    if at.take(r"\("):
        with at.nested():
            inner = sum_of_terms(at)
        at.expect(r"\)", "')'")
        return inner
    if at.variable:
        return just(_length(at) or _count(at) or _value(at))
    if at.peek(r"\|\s*\w+\s*\|") or (name := at.take(r"[^\W\d]")) is None:
        raise _no_number(at)
    if name[0] not in at.exponents:
        at.place = name.start()
        raise _no_number(at)
    return just(Count((name[0],)))


def _length(at: Phrases) -> Count | None:
    if at.take(r"\|\s*VAR\s*\|"):
        return Count(_subscript(at) if at.take("_") else _lowered_subscript(at))
    if at.take("(?:the )?length of(?: (?:the )?(?:string|word)(?= VAR))?"):
        at.expect("VAR" if at.has_blocks else "VAR|it|the (?:string|word)", at.variable)
        return Count()
    alone = "" if at.has_blocks else "|(?:its |the )?length"
    return Count() if at.take(rf"len(?:gth)?\s*{_OF_VARIABLE}|VAR['’]s length{alone}") else None


def _lowered_subscript(at: Phrases) -> tree.Word:
    """Text from a PDF has |w|a for |w|_a."""
    found = re.compile(r"[^\W_](?!\w)").match(at.text, at.place)
    if found is None or found[0] not in at.alphabet:
        return ()
    at.place = found.end()
    return (found[0],)


def _count(at: Phrases) -> Count | None:
    if at.take("(?:the )?(?:total )?(?:number|#) of"):
        count = Count(counted(at))
        at.expect("in VAR" if at.has_blocks else "(?:in (?:VAR|it))?", f"'in {at.variable}'")
    elif found := at.take(rf"[nN]([^\W_])\s*{_OF_VARIABLE}"):
        count = Count(symbols_of(at, found[1], found.start(1), is_quoted=True))
    elif at.take(r"#\s*\("):
        count = Count(word(at))
        at.expect(r",\s*VAR\s*\)", f"', {at.variable})'")
    elif at.take("#_?|[nN]_"):
        count = Count(_subscript(at))
        at.expect(_OF_VARIABLE, f"({at.variable})")
    else:
        return None
    return count


def _value(at: Phrases) -> tree.Value:
    numeral = at.take(rf"(binary|decimal){_OF_VARIABLE}")
    if numeral is None:
        raise _no_number(at)
    return numeral_value(at, numeral[1], numeral.start())


def numeral_value(at: Phrases, system: str, place: int) -> tree.Value:
    """The value of the word as a binary or decimal numeral. The alphabet must be its digits."""
    base = 2 if system == "binary" else 10
    if not set(at.alphabet) <= set("0123456789"[:base]):
        problem = f"a {system} numeral needs an alphabet of {system} digits"
        raise at.error(problem, "use only those", place, Code.UNLISTED_SYMBOL)
    return tree.Value(base)


def _subscript(at: Phrases) -> tree.Word:
    found = at.expect(_SUBSCRIPT, "the symbol to count")
    typed = unescape_string(found["quoted"]) if found["quoted"] else found["braced"] or found[0]
    return symbols_of(at, typed, found.start(), is_quoted=True)


def _no_number(at: Phrases) -> Mismatch:
    found = at.peek(rf"\|\s*(\w+)\s*\||{_LETTER}(?!\.\w)")
    name = (found[1] or found[0]) if found else ""
    is_of_other = name != at.variable and (name in at.exponents or name in at.variables)
    if found and is_of_other and (found[1] or name in at.exponents):
        problem = "one test cannot speak of two words, or of a word and an exponent"
        return at.mismatch(problem, "give each a test of its own", code=Code.UNSUPPORTED)
    is_plural = name == "s" and not at.text[at.place - 1].isspace()
    if name and name not in (*at.variables, *at.alphabet) and not is_plural:
        follows_factor = at.text[: at.place].rstrip()[-1:].isdigit()
        fix = (
            "write it as in '= 2k + 1 for some k ≥ 0'"
            if follows_factor
            else "use a name from there"
        )
        problem = f"{cite(name)} is no variable and no exponent before the bar"
        return at.mismatch(problem, fix, code=Code.UNDEFINED_NAME)
    return at.expected("a number")
