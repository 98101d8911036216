"""The conditions of a description. Each method reads one row of the manual's table."""

import re
from collections.abc import Container
from dataclasses import replace

from automata_fmt.description import tree
from automata_fmt.description.tree import Condition, Count, Sum, just
from automata_fmt.errors import Code, Diagnostic, InputError, Warn
from automata_fmt.readers.description.numbers import AFTER_NUMBER, SIGNS, Numbers
from automata_fmt.readers.description.phrases import Phrases
from automata_fmt.readers.expression.parsed import Expression
from automata_fmt.readers.expression.parser import parse_lines
from automata_fmt.regex.to_nfa.glushkov import position_automaton
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options

_AND = r"(?:,\s*)?(?:and|but|∧|&&|\\land|\\wedge)|,(?!\s*or\b)"
_OR = r"(?:,\s*)?(?:or|∨|\|\||\\lor|\\vee)"
_NOT = r"not|¬|!|\\lnot|\\neg"
_VERBS = {
    tree.CONTAINS: "contains?",
    tree.STARTS: "(?:starts?|begins?) with",
    tree.ENDS: "ends? (?:with|in)",
}
_AMOUNTS = {
    "≥": "at least",
    "≤": "at most",
    "=": "exactly",
    ">": "more than",
    "<": "(?:fewer|less) than",
}
_BEGINS_AMOUNT = rf"{'|'.join(_AMOUNTS.values())}|an (?:even|odd) number of|no(?= [^\s}}])"
_BRACKET_OR_END = re.compile(
    r"""\\[^a-z] | @?"(?:[^"\\]|\\.)+" | (?P<open>[({\[]) | (?P<close>[)}\]])
    | (?P<end> , | \s (?:and|but|or|∧|∨|&&|\|\||\\land|\\wedge|\\lor) \s )""",
    re.VERBOSE,
)


class Conditions:
    def __init__(self, phrases: Phrases, exponents: Container[str] | None, options: Options):
        self._at = phrases
        self._numbers = Numbers(phrases, exponents)
        self._has_word = exponents is None
        self._options = options

    def joined(self) -> Condition:
        at, start = self._at, self._at.place
        parts, is_and = [self._operand()], None
        while found := at.take(_AND) or at.take(_OR):
            is_this_and = not re.fullmatch(_OR, found[0])
            if is_and not in (None, is_this_and):
                fix = "add parentheses to say which comes first"
                raise at.error("'and' stands beside 'or'", fix, found.start())
            is_and = is_this_and
            parts.append(self._operand())
        return parts[0] if is_and is None else self._typed(tree.Join(is_and, tuple(parts)), start)

    def _operand(self) -> Condition:
        at = self._at
        at.enter()
        start = at.condition_start = at.skip_spaces()
        if at.take(_NOT):
            condition: Condition = tree.Not(self._operand())
        elif at.peek(r"\(") and not self._opens_number():
            at.take(r"\(")
            condition = self.joined()
            at.expect(r"\)", "')'")
        else:
            condition = self._on_word() if self._has_word else self._numbers.test()
        at.leave()
        return self._typed(condition, start)

    def _typed(self, condition: Condition, start: int) -> Condition:
        typed = " ".join(self._at.text[start : self._at.place].split())
        return replace(condition, typed=typed, place=start)

    def _opens_number(self) -> bool:
        """What follows the bracket's end tells (|w| + 1) mod 2 from (w contains a)."""
        at, start = self._at, self._at.place
        at.place = self._end_of_group(start + 1, stops_at_words=False) + 1
        is_number = at.peek(AFTER_NUMBER) is not None
        at.place = start
        return is_number

    def _end_of_group(self, start: int, stops_at_words: bool) -> int:
        depth = 0
        for found in _BRACKET_OR_END.finditer(self._at.text, start):
            depth += bool(found["open"]) - bool(found["close"])
            if depth < 0 or (found["end"] and stops_at_words and not depth):
                return found.start()
        return len(self._at.text) - 1

    def _on_word(self) -> Condition:
        at = self._at
        if at.take("every"):
            return self._every()
        if at.take("the"):
            return self._named_position()
        if at.take(r"VAR\s*\["):
            return self._indexed_position()
        if not at.take(r"VAR(?![_(])"):
            return self._numbers.test()
        is_negated = at.take("does not|doesn['’]t|(?=" + SIGNS["≠"] + ")")
        condition = self._verb()
        return tree.Not(condition) if is_negated else condition

    def _verb(self) -> Condition:
        at = self._at
        if at.take(f"{SIGNS['≠']}|==?"):
            return tree.Part(tree.EQUALS, at.word())
        if at.take("match(?:es)?"):
            return self._matches()
        if at.take(f"has|have|contains?(?= (?:{_BEGINS_AMOUNT}))"):
            return self._amount()
        kind = next((kind for kind, verb in _VERBS.items() if at.take(verb)), None)
        if kind is None:
            raise at.unknown("contains, starts with, ends with, has or matches")
        is_scattered = kind == tree.CONTAINS and at.take("the subsequence")
        at.take("the (?:substring|subword|string|word|symbol)")
        word = at.word()
        if kind == tree.CONTAINS and not at.take("as a (?:substring|subword)"):
            is_scattered = is_scattered or at.take("as a subsequence")
        return tree.Part(tree.SUBSEQUENCE if is_scattered else kind, word)

    def _amount(self) -> Condition:
        at = self._at
        if parity := at.take("an (even|odd) number of"):
            return tree.Congruence(self._counted(), int(parity[1] == "odd"), 2)
        if at.take("no"):
            return tree.Comparison(self._counted(), "=", Sum())
        sign = next((sign for sign, words in _AMOUNTS.items() if at.take(words)), None)
        if sign is None:
            raise at.unknown("at least, at most, exactly or an even number of")
        number = Sum((), at.whole_number())
        return tree.Comparison(self._counted(), sign, number)

    def _counted(self) -> Sum:
        at = self._at
        if at.take("symbols?"):
            return just(Count())
        at.take("occurrences? of")
        start, word = at.place, at.word(may_be_plural=True)
        if not word:
            raise at.unknown("the symbol to count", start)
        return just(Count(word))

    def _every(self) -> Condition:
        at = self._at
        if parity := at.take("(odd|even) position(?: (?:of|in) VAR)? is"):
            return tree.EveryPosition(parity[1] == "odd", at.symbol())
        word = at.word()
        side = at.expect(
            "(?:in VAR )?is (?:immediately )?(followed|preceded) by", "'is followed by'"
        )
        return tree.Neighbour(word, side[1] == "followed", at.word())

    def _named_position(self) -> Condition:
        at = self._at
        index = -1 if at.take("last") else at.ordinal()
        at.expect("symbol|letter|character", "'symbol'")
        if at.take("from the (?:end|right)"):
            index = -index
        is_negated = at.expect("(?:(?:of|in) VAR )?is( not)?", f"'of {at.variable} is'")[1]
        position = tree.Position(index, at.symbol())
        return tree.Not(position) if is_negated else position

    def _indexed_position(self) -> Condition:
        at = self._at
        index = at.expect(r"([-−]?)([1-9][0-9]{0,9})\s*\]", "a position, counted from 1 or -1")
        is_negated = at.take(SIGNS["≠"]) or not at.expect("==?", "= or ≠")
        position = tree.Position(-int(index[2]) if index[1] else int(index[2]), at.symbol())
        return tree.Not(position) if is_negated else position

    def _matches(self) -> Condition:
        at = self._at
        start = at.skip_spaces()
        at.place = max(start, self._end_of_group(start, stops_at_words=True))
        text = at.text[start : at.place].rstrip()
        line = Expression("", text, at.view.place(start).line, at.view, start)

        def report(warning: Diagnostic) -> None:
            if warning.code is not Code.UNLISTED_SYMBOL:  # which is an error below
                self._options.warn.report(warning)

        options = self._options._replace(alphabet=at.alphabet, warn=Warn(report))
        [(root, symbols)] = parse_lines([line], options)
        if outside := sorted(symbols.difference(at.alphabet)):
            raise self._outside(outside[0], start + max(0, text.find(outside[0])))
        return tree.Matches(text, position_automaton(root, symbols, options.budget))

    def _outside(self, symbol: str, place: int) -> InputError:
        problem = f"{cite(symbol)} is not in the alphabet"
        return self._at.error(problem, "add it there, or remove it", place, Code.UNLISTED_SYMBOL)
