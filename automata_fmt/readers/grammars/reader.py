"""Reads tokens and grammars in whichever notation, and settles their start symbols."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import compress, count

from automata_fmt.algorithms.building.builder import Names
from automata_fmt.errors import InputError
from automata_fmt.grammar.differences import resolve_differences
from automata_fmt.grammar.model import Grammar, Scope
from automata_fmt.readers.bnf.reader import read_bnf
from automata_fmt.readers.bnf.weak_arrows import with_plain_arrows
from automata_fmt.readers.ebnf.abnf import is_abnf, read_abnf
from automata_fmt.readers.ebnf.reader import EbnfFile
from automata_fmt.readers.grammars.lines import RULE, bare_name
from automata_fmt.readers.grammars.regex_tokens import (
    RegexToken,
    split_regex_tokens,
    token_automaton,
)
from automata_fmt.readers.grammars.unused_names import warn_of_undefined, warn_of_unreachable
from automata_fmt.text.escapes import cite
from automata_fmt.text.kinds import ARROW, REGEX_TOKEN, TUPLE_START, WIRTH_RULE
from automata_fmt.text.options import Reading

File = tuple[Grammar, list[Scope]]

_ARROW_RULE = rf"[ \t]*(?:[\[(]?\w+[\].)][ \t]*)?{RULE}"
# What only EBNF has after an arrow, or what it has more often than BNF does.
_EBNF_HINT = (
    r"""(?m)[>)\w"'][*+?]|["'] ?[()\[\]{}…;.*+?-]|[(\[{] ?["'`<]"""
    r"|\[\S{1,200}\]|#x|/\*|[.;]$|^\s+::="
)


class Wishes:
    """What grammar2nfa's options ask for. `notation` is "bnf", "ebnf" or "abnf"."""

    def __init__(
        self,
        more_starts: Sequence[str] = (),
        only: Sequence[str] = (),
        one_grammar: bool = False,
        notation: str | None = None,
    ) -> None:
        self.more_starts = more_starts
        self.only = only
        self.one_grammar = one_grammar
        self.notation = notation


def read_grammar(text: str, reading: Reading, wishes: Wishes | None = None) -> Grammar:
    """`text` is clean. Warnings wait until it is known which rules are wanted."""
    wishes = wishes or Wishes()
    if not (wishes.only or wishes.more_starts or wishes.notation) and (listed := _word_list(text)):
        return listed
    warnings: list[tuple[str, int]] = []
    held = Reading(lambda *warning: warnings.append(warning), reading.budget, reading.alphabet)
    held.epsilon = reading.epsilon
    tokens: list[RegexToken] = []
    if "/" in text and wishes.notation != "abnf" and re.search(f"(?m)^{REGEX_TOKEN}", text):
        tokens, text = split_regex_tokens(text)
    grammar, scopes = _read_file(text, held, wishes)
    starts = {next(iter(scope.values())): scope for scope in scopes}
    starts.update(_add_regex_tokens(grammar, scopes, tokens, held))
    if grammar.stray and not (wishes.only and starts):
        raise grammar.stray
    if not starts and not grammar.tokens:
        raise InputError("there are only comments here; add a token or a rule")
    grammar = _with_starts(grammar, starts, scopes, wishes)
    kept_lines = {line for lines in grammar.lines for line in lines} if wishes.only else ()
    for message, line in warnings:
        if line in kept_lines or not wishes.only:
            reading.warn(message, line)
    return _finish(grammar, len(scopes) > 1, wishes, reading)


def is_grammar(text: str) -> bool:
    """Whether it has rules in some notation. The line R = a* is rather an expression."""
    if re.search(rf"(?m)^(?:{_ARROW_RULE}|{REGEX_TOKEN})|^\w+\n[ \t]+::=", text):
        return True
    if "=" in text and _has_equals_rule(text):
        if re.search(r"""(?m)=[^\n]*(?:"[^"\n]+"|'[^'\n]+'|%[xdb]|\s[.;]$|[A-Z]{4})""", text):
            return True
    if "{" in text and re.search(TUPLE_START, text) and re.search(ARROW, text):
        return True
    return with_plain_arrows(text) is not None


def from_productions(
    productions: Sequence[tuple[str, str, int]], start: str, reading: Reading, wishes: Wishes
) -> Grammar:
    """A grammar of (left, right, line) as JFLAP holds it: each capital is a nonterminal."""
    grammar = Grammar()
    scope = Scope(grammar)
    starts = {scope[start]: scope}
    for left, right, line in productions:
        items = [scope[letter] if letter.isupper() else letter for letter in right]
        grammar.add_alternative(scope[left], tuple(items), line)
    return _finish(_with_starts(grammar, starts, [scope], wishes), False, wishes, reading)


def _word_list(text: str) -> Grammar | None:
    """A dictionary needs no look at each line: no rule or comment is made of these signs alone."""
    if not re.fullmatch(r"\w[\w'\n]*", text) or "\n'" in text:
        return None
    grammar = Grammar()
    lines = text.split("\n")
    grammar.tokens = list(compress(zip(lines, count(1)), lines))
    return grammar


def _read_file(text: str, reading: Reading, wishes: Wishes) -> File:
    notation = wishes.notation
    has_signs = any(sign in text for sign in ":=>→⟶⩴-")
    has_arrows = has_signs and _has_arrow_rule(text)
    has_equals = not has_arrows and "=" in text and _has_equals_rule(text)
    if notation == "abnf" or (not notation and not has_arrows and "=" in text):
        if notation or is_abnf(text):
            return read_abnf(text, reading.budget)
    extended = None
    if notation == "ebnf" or (
        not notation and (has_equals or (has_arrows and _hints_at_ebnf(text)))
    ):
        extended = EbnfFile(text, not has_arrows, reading)
        if notation or extended.is_meant():
            return extended.read()
    if (
        has_signs
        and not has_arrows
        and re.search(r"(?m)^\s*(?:\d+[.)] *)?(?:<.+>|\w\w?'*) *[-:=>]", text)
    ):
        if plain := with_plain_arrows(text):
            return read_bnf(plain, reading, wishes.one_grammar)
    if extended and has_equals:
        return extended.read()
    return read_bnf(text, reading, wishes.one_grammar)


def _has_arrow_rule(text: str) -> bool:
    """The first test is the reader's own pattern, so a plain file compiles no other."""
    is_plain = any(map(re.compile(RULE).match, text[:2000].split("\n")))
    return is_plain or bool(re.search(f"(?m)^{_ARROW_RULE}", text))


def _has_equals_rule(text: str) -> bool:
    if not re.search(rf"(?m)(?:^|\*\))[ \t]*{WIRTH_RULE}", text):
        return False
    bare = re.sub(r""""[^"\n]*"|'[^'\n]*'|\(\*.*|/\*.*""", "", text)
    return not (re.search(ARROW, bare) and re.search(rf"=\s*{TUPLE_START}|[PR] *= *\{{", text))


def _hints_at_ebnf(text: str) -> bool:
    rights = "\n".join(line for line in text.split("\n") if line[4:] and line[:2] != "# ")
    return any(sign in rights for sign in "*+?([{….;#-\"'") and bool(re.search(_EBNF_HINT, rights))


def _add_regex_tokens(
    grammar: Grammar, scopes: list[Scope], tokens: Sequence[RegexToken], reading: Reading
) -> dict[int, Scope]:
    """Each is a start symbol. A rule may use it by its name."""
    starts = {}
    for name, expression, line in tokens:
        own = Scope(grammar)
        own.titles[name] = name
        starts[own[name]] = own
        try:
            grammar.add_automaton(own[name], token_automaton(expression, line, reading), line)
        except InputError as error:
            grammar.faults[own[name]] = error
            grammar.add_alternative(own[name], (), line)
        for scope in scopes:
            if name in scope and scope.defined(name) is None:
                grammar.add_alternative(scope[name], (own[name],), line)
                grammar.names[scope[name]] = ""
    return starts


def _with_starts(
    grammar: Grammar, starts: dict[int, Scope], scopes: list[Scope], wishes: Wishes
) -> Grammar:
    """Labels the start symbols, and drops all else if only some rules are wanted."""
    scopes = scopes + [scope for scope in starts.values() if not any(scope is s for s in scopes)]
    if wishes.only:
        starts = {}
    for option, names in ("--only", wishes.only), ("--start", wishes.more_starts):
        for name in map(bare_name, names):
            found = {n: scope for scope in scopes if (n := scope.defined(name)) is not None}
            if not found:
                raise InputError(
                    f"{option} names {cite(name)}, which no rule defines; check the spelling"
                )
            starts.update({n: found[n] for n in found if grammar.names[n] or len(found) == 1})
    labels = Names()
    for start in sorted(starts, key=grammar.first_line):
        name = grammar.names[start] or "token"
        title = "" if wishes.only else starts[start].titles.get(name)
        grammar.starts[start] = title or labels.fresh(name)
    return grammar.part(list(grammar.starts)) if wishes.only else grammar


def _finish(grammar: Grammar, several_grammars: bool, wishes: Wishes, reading: Reading) -> Grammar:
    if grammar.faults:
        named = [number for number, name in enumerate(grammar.names) if name]
        needed = grammar.faults.keys() & grammar.reached_from([*grammar.starts, *named])
        if needed:
            raise min((grammar.faults[number] for number in sorted(needed)), key=lambda e: e.line)
    warn_of_undefined(grammar, several_grammars, reading.warn)
    warn_of_unreachable(grammar, reading.warn)
    if grammar.differences:
        resolve_differences(grammar, reading.budget)
        return grammar.part(list(grammar.starts)) if wishes.only else grammar
    return grammar
