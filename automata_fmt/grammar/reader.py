"""Reads tokens and grammars in whichever notation, and settles their start symbols."""

from __future__ import annotations

import re

from automata_fmt.algorithms.builder import Names
from automata_fmt.errors import InputError
from automata_fmt.grammar.bnf_reader import read_bnf
from automata_fmt.grammar.lines import RULE, bare_name
from automata_fmt.grammar.model import Grammar, Scope
from automata_fmt.text.escapes import cite, cite_some
from automata_fmt.text.kinds import ARROW, TUPLE_START, WIRTH_RULE, is_automaton

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from automata_fmt.errors import Warn
    from automata_fmt.limits import Budget


def read_grammar(
    text: str,
    warn: Warn,
    budget: Budget,
    *,
    more_starts: Sequence[str] = (),
    epsilon: str | None = None,
    one_grammar: bool = False,
) -> Grammar:
    """`text` is clean. `epsilon` is the sign for the empty word, where the user has named it."""
    if is_automaton(text):
        raise InputError("this is already an automaton, not a grammar; give it to nfa2dfa")
    if _is_wirth(text):
        from automata_fmt.grammar.wirth_reader import WirthReader

        grammar, scopes = WirthReader(warn, budget).read(text)
    else:
        grammar, scopes = read_bnf(text, warn, epsilon, one_grammar)
    if not scopes and not grammar.tokens:
        raise InputError("there are only comments here; add a token or a rule")
    return _finish(grammar, scopes, more_starts, warn)


def from_productions(
    productions: Sequence[tuple[str, str, int]], start: str, more_starts: Sequence[str], warn: Warn
) -> Grammar:
    """A grammar of (left, right, line) as JFLAP holds it: each capital is a nonterminal."""
    grammar = Grammar()
    scope = Scope(grammar)
    scope[start]
    for left, right, line in productions:
        items = [scope[letter] if letter.isupper() else letter for letter in right]
        grammar.add_alternative(scope[left], tuple(items), line)
    return _finish(grammar, [scope], more_starts, warn)


def _is_wirth(text: str) -> bool:
    if "=" not in text.replace("::=", "") or not re.search(
        rf"(?m)(?:^|\*\))[ \t]*{WIRTH_RULE}", text
    ):
        return False
    if re.search(rf"(?m)^[ \t]*{RULE}", text):
        return False
    return not (re.search(ARROW, text) and re.search(rf"=\s*{TUPLE_START}", text))


def _finish(
    grammar: Grammar, scopes: list[Scope], more_starts: Sequence[str], warn: Warn
) -> Grammar:
    starts = {next(iter(scope.values())): scope for scope in scopes}
    for name in map(bare_name, more_starts):
        defined = {s[name]: s for s in scopes if name in s and grammar.alternatives[s[name]]}
        if not defined:
            raise InputError(
                f"--start names {cite(name)}, which no rule defines; check the spelling"
            )
        starts.update(defined)
    labels = Names()
    for start in sorted(starts, key=grammar.first_line):
        name = grammar.names[start]
        grammar.starts[start] = starts[start].titles.get(name) or labels.fresh(name)
    _warn_of_undefined(grammar, len(scopes) > 1, warn)
    _warn_of_unreachable(grammar, warn)
    return grammar


def _warn_of_undefined(grammar: Grammar, several_grammars: bool, warn: Warn) -> None:
    undefined = [number for number, rule in enumerate(grammar.alternatives) if not rule]
    if not undefined:
        return
    lines = (
        line
        for rule, rule_lines in zip(grammar.alternatives, grammar.lines)
        for items, line in zip(rule, rule_lines)
        if undefined[0] in items
    )
    names = list(dict.fromkeys(grammar.names[number] for number in undefined))
    mend = "add a rule, or quote it if it is a letter"
    if several_grammars and any(grammar.names.count(name) > 1 for name in names[:5]):
        mend = "add a rule, or give --one-grammar to share names between the grammars"
    subject = f"names {cite_some(names)} derive" if names[1:] else f"name {cite(names[0])} derives"
    warn(f"undefined {subject} nothing; {mend}", min(lines, default=0))


def _warn_of_unreachable(grammar: Grammar, warn: Warn) -> None:
    uses = dict(grammar.uses)
    reached = list(grammar.starts)
    for nonterminal in reached:
        reached += uses.pop(nonterminal, ())
    unreachable = [number for number in uses if grammar.names[number] and grammar.lines[number]]
    if unreachable:
        warn(
            f"the rules for {cite_some([grammar.names[number] for number in unreachable])} are "
            "unreachable from the start symbol; use them, or name more start symbols with --start",
            min(map(grammar.first_line, unreachable)),
        )
