"""The blocks of a description, as in a^n b^{2m+1} (ab)^k."""

import re

from automata_fmt.description import tree
from automata_fmt.description.tree import Block, Condition, Count, just
from automata_fmt.errors import Code
from automata_fmt.readers.description.phrases import QUOTED, Phrases
from automata_fmt.text.escapes import cite, unescape_string
from automata_fmt.text.options import Options

_BASE = re.compile(rf"{QUOTED}|\((?P<group>[^\s()^|+*]+)\)|(?P<bare>[^\s^(){{}}|:,*\"])")
_EXPONENT = re.compile(r"\^\s*(?:\{(?P<braced>[^{}]*)\}|\((?P<round>[^()]*)\)|(?P<bare>[\w*+]))|\*")
_TERM = re.compile(r"\s*(?P<factor>[0-9]{1,9})?\s*[*·]?\s*(?P<name>[^\W\d_])?\s*")
_USUAL_EXPONENTS = "nmkij"


class Blocks:
    """`implied` holds what the blocks themselves say, such as that two exponents are equal."""

    def __init__(self, phrases: Phrases, options: Options) -> None:
        self._at, self._options = phrases, options
        self.blocks: list[Block] = []
        self.implied: list[Condition] = []
        self.exponents: set[str] = set()
        while not phrases.peek(r"[|:}∈]|in|$"):
            self._read_block()

    def _read_block(self) -> None:
        at = self._at
        base = _BASE.match(at.text, at.place)
        if base is None:
            raise at.error("expected a block here", "write blocks as in a^n b^{2m} (ab)^k")
        word = self._word(base)
        exponent = _EXPONENT.match(at.text, base.end())
        at.place = (exponent or base).end()
        if exponent is None:
            self.blocks.append(Block(word))
            return
        typed = exponent["braced"] or exponent["round"] or exponent["bare"] or "*"
        after = at.text[at.place : at.place + 2].ljust(2)
        if typed.isdigit() and exponent["bare"] and after[1] != "^":
            if after[0].isdigit() or after[0] in _USUAL_EXPONENTS:
                raise at.error("it is unclear where this exponent ends", "write it in braces")
        if typed in ("*", "+"):
            self.blocks += [Block(word)] * (typed == "+") + [Block(word, f"star {at.place}")]
        else:
            for term in typed.split("+"):
                self._add_term(word, term, base.start())

    def _word(self, base: re.Match[str]) -> tree.Word:
        word = tuple(
            unescape_string(base["quoted"]) if base["quoted"] else base["group"] or base[0]
        )
        given = self._options.alphabet
        if outside := [symbol for symbol in word if given is not None and symbol not in given]:
            problem = f"{cite(outside[0])} is not in the alphabet"
            raise self._at.error(problem, "add it there", base.start(), Code.UNLISTED_SYMBOL)
        return word

    def _add_term(self, word: tree.Word, typed: str, place: int) -> None:
        term = _TERM.fullmatch(typed)
        if term is None or not (term["factor"] or term["name"]):
            fix = "write a sum such as 2n+1, whose variables range from 0"
            raise self._at.error("this exponent is not read", fix, place)
        factor, name = int(term["factor"] or 1), term["name"] or ""
        self._options.budget.check_states(factor * len(word))
        if name in self.exponents:
            name, first = f"{name} again {len(self.blocks)}", just(Count((name,)))
            self.implied.append(tree.Comparison(first, "=", just(Count((name,))), place=place))
        self.exponents.add(name or " ")
        self.blocks.append(Block(word * factor, name))
