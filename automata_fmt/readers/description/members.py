"""Sets of words inside a description: alphabets with a star, and expressions."""

import re
from functools import partial

from automata_fmt.algorithms.operations.complement import every_word
from automata_fmt.description import tree
from automata_fmt.description.tree import Condition
from automata_fmt.errors import Code, Diagnostic, InputError, Warn
from automata_fmt.readers.automata.labels import meaning
from automata_fmt.readers.description.phrases import Phrases
from automata_fmt.readers.description.words import QUOTED, counted
from automata_fmt.readers.expression.parsed import Expression
from automata_fmt.readers.expression.parser import parse_lines
from automata_fmt.regex.to_nfa.glushkov import position_automaton
from automata_fmt.text.classes import has_class
from automata_fmt.text.escapes import cite, letters_between, unescape_string

IN = r"∈|in|belongs? to|[Eeεϵє€Î](?=\s*[{Σ∑])"
SIGMA = "Σ|∑|Sigma"
STAR = r"\^?\s*(?:\{[*+]\}|[*+])"
_LISTED = re.compile(rf"\s*(?:{QUOTED}|(?P<bare>[^\s,{{}}]+))\s*(?:,|(?=\}}))")
_BRACKET = r"""\\[^a-z] | @?"(?:[^"\\]|\\.)+" | (?P<open>[({\[]) | (?P<close>[)}\]])"""
_AFTER_EXPRESSION = r""", | \s (?:and|but|n?or|&&?|\|\||where|with|such\s+that|for) \s
    | \s [∧∨]"""
_AFTER_SET = _AFTER_EXPRESSION + r"| ∧ | ;\s | \s (?:contains|has|starts|begins|ends|does|is) \s"
_SET_OPERATOR = r"[∩∖−–] | (?<=[\s*}]) (?:-|\\(?=[\s{]))"


def end_of_group(text: str, start: int, stop: str = "(?!)") -> int:
    """Where the brackets around `start` close, or `stop` stands outside all inner ones."""
    depth = 0
    for found in re.compile(f"(?P<stop>{stop}) | {_BRACKET}", re.VERBOSE).finditer(text, start):
        depth += bool(found["open"]) - bool(found["close"])
        if depth < 0 or (found["stop"] and not depth):
            return found.start()
    return len(text)


def listed_symbols(at: Phrases) -> tuple[str, ...]:
    """Σ, or a set such as {0,1}, {0, ..., 9} and {a-z}."""
    if at.take(SIGMA):
        return at.alphabet or given_alphabet(at)
    at.expect(r"\{", "an alphabet such as {0,1}")
    symbols: list[str] = []
    while not at.take(r"\}"):
        listed = _LISTED.match(at.text, at.place)
        if listed is None or listed["bare"] in ("ε", "λ"):
            raise at.mismatch("expected a symbol here", "list the symbols with commas, as in {0,1}")
        at.place, bare = listed.end(), listed["bare"]
        if not bare:
            symbols.append(unescape_string(listed["quoted"]))
        elif bare in ("...", "…") and symbols and (last := _LISTED.match(at.text, at.place)):
            symbols += _range(at, symbols[-1], last["bare"] or "")
        else:
            symbols += meaning(bare, ()) if len(bare) > 2 else [bare]
    return tuple(sorted(set(symbols) - {""}))


def _range(at: Phrases, first: str, last: str) -> list[str]:
    if len(first) != 1 or len(last) != 1 or first > last:
        raise at.mismatch("this range is not of two rising symbols", "write it as 0, ..., 9")
    return letters_between(first, last)


def given_alphabet(at: Phrases) -> tuple[str, ...]:
    """The sorted alphabet of the options. Raises InputError if the user gave none."""
    if at.options.alphabet is None:
        raise no_alphabet(at)
    return tuple(sorted(at.options.alphabet))


def no_alphabet(at: Phrases, place: int | None = None) -> InputError:
    """The error for a description that does not say which symbols its words have."""
    fix = f"write {at.variable or 'w'} ∈ {{0,1}}* with your own symbols"
    error = at.error("this description has no alphabet", fix, place, Code.UNLISTED_SYMBOL)
    error.diagnostic = error.diagnostic._replace(option="--alphabet")
    return error


def member(at: Phrases, stop: str = _AFTER_SET) -> Condition:
    """What follows ∈. It may be an intersection or a difference, as in Σ* − {ε}."""
    stop += "" if "-" in at.alphabet else f" | {_SET_OPERATOR}"
    parts = [_set_of_words(at, stop)]
    while operator := at.take(r"[∩∖−–\\-]"):
        other = _set_of_words(at, stop)
        parts.append(other if operator[0] == "∩" else tree.Not(other))
    return tree.joined(True, parts)


def declared_member(at: Phrases) -> Condition:
    """In { w | w ∈ {a,b} and w ends with b }, the alphabet has most likely lost its star."""
    start = at.skip_spaces()
    is_first = at.stem_end - at.condition_start <= len(at.variable) + 1
    is_joined = at.text[:start].rstrip("∈in " + at.variable).endswith((",", "and", "∧"))
    if not at.has_blocks and at.attempt(partial(listed_symbols, at)) == at.alphabet:
        has_more = at.peek(r"[,∧]|(?!or\b)[a-z]{2,}") is not None
        if (is_first and has_more) or (is_joined and (has_more or at.peek(r"\}"))):
            note_lost_star(at, start)
            return words_over(at, at.alphabet)
    at.place = start
    return member(at)


def note_lost_star(at: Phrases, place: int) -> None:
    """Notes that a set such as {0,1} was read as if it had a star."""
    fix = "write the star to confirm, as in {0,1}*"
    at.note("this alphabet has no star, and was read as all words over it", fix, place)


def _set_of_words(at: Phrases, stop: str) -> Condition:
    end = end_of_group(at.text, at.skip_spaces(), stop)

    def starred_alphabet() -> Condition:
        symbols, star = listed_symbols(at), at.expect(STAR, "a star")
        if at.text[at.place : end].strip(" \n.") or not set(symbols) <= set(at.alphabet):
            raise at.failed()
        return words_over(at, symbols, "+" in star[0])

    if "L" not in at.alphabet:
        at.take(r"L(?=\()")
    return at.attempt(starred_alphabet) or expression(at, stop, is_mathematics=True)


def words_over(at: Phrases, symbols: tuple[str, ...], is_plus: bool = False) -> Condition:
    """The condition that a word has only these symbols, and with `is_plus` at least one."""
    name = tree.EVERY_WORD if symbols == at.alphabet else f"{symbols}*"
    words = tree.Matches(name, every_word(symbols))
    return tree.Join(True, (words, not_empty(at))) if is_plus else words


def not_empty(at: Phrases) -> Condition:
    """What a plus after an alphabet says."""
    return tree.Not(tree.Part(tree.EQUALS, ()), typed=f"{at.variable} ≠ ε")


def strings_over(at: Phrases, needs_noun: bool = True) -> Condition:
    """As in `any string`, `a binary string`, `a string over {a,b}` and `strings of 0s and 1s`."""
    start, symbols = at.skip_spaces(), at.alphabet
    if needs_noun and at.expect("(?:an? |any )?(binary )?(?:string|word)s?", "'string'")[1]:
        symbols = "0", "1"
    if at.take("over(?: the alphabet)?"):
        symbols = listed_symbols(at)
        at.take(r"\^?\*")
    elif at.take(r"(?:consisting (?:only )?)?of(?: only)?(?= \w\s?['’]?s and \w\s?['’]?s)"):
        first = counted(at)
        at.take("and")
        symbols = tuple(sorted({*first, *counted(at)}))
        at.take("only")
    if outside := sorted(set(symbols) - set(at.alphabet)):
        raise _outside(at, outside[0], start)
    return words_over(at, symbols)


def expression(
    at: Phrases, stop: str = _AFTER_EXPRESSION, is_mathematics: bool = False
) -> tree.Matches:
    """In mathematics braces make a set, whatever the syntax of the user's expressions is."""
    start = at.skip_spaces()
    at.place = end_of_group(at.text, start, stop)
    text = at.text[start : at.place].rstrip()
    if not text and (is_mathematics or at.place == len(at.text)):
        raise at.expected("an expression or a set")
    if is_mathematics:
        _refuse_other_mathematics(at, text, start)
    line = Expression("", text, at.view.place(start).line, at.view, start)

    def report(warning: Diagnostic) -> None:
        if warning.code is not Code.UNLISTED_SYMBOL:  # which is an error below
            at.notes.append(warning)

    inferred = None if at.alphabet else at.options.letters
    syntax = None if is_mathematics and "{" in text else at.options.syntax
    options = at.options._replace(alphabet=at.alphabet or None, syntax=syntax, warn=Warn(report))
    [(root, symbols)] = parse_lines([line], options._replace(letters=inferred))
    if not at.alphabet and has_class(symbols):
        raise no_alphabet(at, start)
    if at.alphabet and (outside := sorted(symbols.difference(at.alphabet), key=text.find)):
        raise _outside(at, outside[0], start + max(0, text.find(outside[0])))
    return tree.Matches(text, position_automaton(root, symbols, options.budget))


def _refuse_other_mathematics(at: Phrases, text: str, start: int) -> None:
    """An expression would take these signs for wildcards, escapes or letters."""
    if "." not in at.alphabet and (dots := re.search(r"\.\.|…", text)):
        raise endless_set(at, start + dots.start())
    if macro := re.search(r"\\(?![xu][0-9a-f]{2})[A-Za-z]{3,}", text):
        raise at.unknown_macro(macro[0], start + macro.start())
    if operator := re.search(r"[∩∖]|(?<=\s)\\(?=\s)", text):
        problem = f"{cite(operator[0])} cannot stand inside the brackets of an expression"
        raise at.error(problem, "join two conditions with 'and'", start + operator.start())


def endless_set(at: Phrases, place: int) -> InputError:
    """The error for a listed set that goes on without a rule."""
    fix = "list all its words, or describe them"
    return at.error("this set does not say how it goes on", fix, place)


def _outside(at: Phrases, symbol: str, place: int) -> InputError:
    english = re.compile(r"(?<=\s)[a-z]{2,}\b").match(at.text, place)
    if english:
        problem = f"expected the end of the expression, but found {cite(english[0])}"
        return at.error(problem, "write 'and' or 'or' between two conditions", place)
    if symbol.isupper() and not at.text[place + 1 : place + 2].isalpha():
        problem = f"{cite(symbol)} is not in the alphabet, and no language has a name here"
        return at.error(problem, "write out what it stands for", place, Code.UNLISTED_SYMBOL)
    problem = f"{cite(symbol)} is not in the alphabet"
    return at.error(problem, "add it there, or remove it", place, Code.UNLISTED_SYMBOL)
