"""One look at an alphabet that was inferred: would a person have chosen it?

Any character can be a letter, so whatever a reader did not understand is found here.
"""

from collections import defaultdict
from collections.abc import Collection
from itertools import takewhile
from unicodedata import category, name

from automata_fmt.errors import Code, Diagnostic
from automata_fmt.readers.evidence import Kind
from automata_fmt.text.classes import CharClass, is_long
from automata_fmt.text.escapes import cite, cite_some, code_escape
from automata_fmt.text.options import Letters
from automata_fmt.text.spellings import LATIN_EPSILON, WEAK_EPSILON_LABELS

MAX_SMALL_ALPHABET = 12  # a larger one is that of real text, which has signs and capitals
MAX_STRAYS = 2  # more symbols of one sort were chosen on purpose
MAX_FAR_LETTERS = 3
_WILDCARDS = "any", "anything", "other", "others", "otherwise"
_A_TO_Z = "abcdefghijklmnopqrstuvwxyz"
# The sorts of symbol. A letter of another script has that script's name for its sort.
SMALL, DIGIT, CAPITAL, WORD, SIGN, MARKUP = "small", "digit", "capital", "word", "sign", "markup"


def note_on_alphabet(letters: Letters, kind: Kind) -> Diagnostic | None:
    """A note on the first symbol that was probably not meant as one, or None."""
    odd = (_odd_symbols(letters, kind) | letters.misplaced | {LATIN_EPSILON}) & letters.bare.keys()
    if not odd:
        return None
    first = min(odd, key=lambda symbol: (letters.bare[symbol], symbol))
    listed = cite_some(sorted(letters.symbols), MAX_SMALL_ALPHABET)
    problem = f"{cite(first)} was read as a symbol, so the alphabet is {listed}"
    line, column = letters.bare[first]
    return Diagnostic(Code.LETTER, problem, _advice(first, kind), line, "--alphabet", column, True)


def _advice(symbol: str, kind: Kind) -> str:
    """Tables and pictures have no common way to confirm a symbol."""
    if symbol == LATIN_EPSILON or (kind is Kind.AUTOMATON and symbol in WEAK_EPSILON_LABELS):
        return "write ε if it is the empty word"
    if symbol == "…":
        return "list what it stands for"
    if kind is Kind.AUTOMATON or not symbol.isprintable():
        return "remove it if it is not one"
    if kind is Kind.EXPRESSION and symbol == "*":
        return "remove the backslash if it is Markdown's, or write [*] to confirm"
    return f"remove it if it is not one, or write {_confirmed(symbol, kind)} to confirm"


def _confirmed(symbol: str, kind: Kind) -> str:
    if kind is Kind.EXPRESSION:
        return code_escape(symbol) if symbol.isalnum() else f"\\{symbol}"
    return '"\\' + symbol + '"' if symbol in '"\\' else f'"{symbol}"'


def _odd_symbols(letters: Letters, kind: Kind) -> set[str]:
    sorts: dict[str, set[str]] = defaultdict(set)
    for symbol in (each for each in letters.symbols if not isinstance(each, CharClass)):
        sorts[_sort_of(symbol)].add(symbol)
    odd, signs, words = (sorts.pop(sort, set()) for sort in (MARKUP, SIGN, WORD))
    if kind is Kind.AUTOMATON:
        odd |= {word for word in words if word.lower() in _WILDCARDS}
    # Prose makes the alphabet of an expression large, though it has no class.
    may_hold_prose = (
        kind is Kind.EXPRESSION and len(letters.symbols - letters.bare.keys()) <= MAX_STRAYS
    )
    if len(letters.symbols) > MAX_SMALL_ALPHABET and not may_hold_prose:
        return odd
    if words:  # beside the names of tokens, signs and capitals are tokens too
        has_exercise = not signs and _has_usual_pair(letters.symbols)
        return odd | words if has_exercise and len(words) == 1 else odd
    return odd | (signs if sorts else set()) | _rare_sorts(sorts) | _far_letters(letters)


def _sort_of(symbol: str) -> str:
    if is_long(symbol):
        if all(part and all(map(_is_letter, part)) for part in symbol.split("_")):
            return WORD
        return MARKUP if any(map(_is_letter, symbol)) else SIGN
    if not _is_letter(symbol):
        return SIGN
    script = name(symbol, "").partition(" ")[0]
    if script in ("MATHEMATICAL", "FULLWIDTH"):
        return MARKUP  # as they come from a PDF, and equal no plain letter
    if script == "LATIN":
        return CAPITAL if symbol.isupper() else SMALL
    return DIGIT if script == "DIGIT" else script


def _is_letter(char: str) -> bool:
    """Or a digit. Python takes ² and ˆ for these too."""
    return category(char) in ("Ll", "Lu", "Lo", "Nd", "Mn", "Mc")


def _rare_sorts(sorts: dict[str, set[str]]) -> set[str]:
    """Such as a capital among small letters. But a, b, 0 and 1 are the letters of identifiers."""
    usual_first = sorted(sorts, key=lambda sort: (sort != SMALL, sort != DIGIT, sort))
    main = max(usual_first, key=lambda sort: len(sorts[sort]), default="")
    odd: set[str] = set()
    for sort in sorts.keys() - {main}:
        if {sort, main} != {SMALL, DIGIT}:
            is_rare = len(sorts[sort]) <= MAX_STRAYS
        else:
            is_rare = sort == DIGIT and len(sorts[DIGIT]) == 1 < len(sorts[SMALL])
        odd |= sorts[sort] if is_rare else set()
    return odd


def _far_letters(letters: Letters) -> set[str]:
    """Such as the o and the r of `a*orb*`. Many of them make words, unless spaces make prose."""
    usual = {*takewhile(letters.symbols.__contains__, _A_TO_Z), *"xyz"}
    far = letters.symbols.intersection(_A_TO_Z) - usual
    is_odd = _has_usual_pair(letters.symbols) if len(far) <= MAX_FAR_LETTERS else letters.has_gaps
    return far if is_odd else set()


def _has_usual_pair(symbols: Collection[str]) -> bool:
    return any(first in symbols and second in symbols for first, second in ("ab", "01"))
