"""Reads a file of tokens and of BNF or arrow rules."""

from __future__ import annotations

import re

from automata_fmt.errors import InputError
from automata_fmt.grammar.empty_word import empty_spellings
from automata_fmt.grammar.lines import sort_lines
from automata_fmt.grammar.model import Grammar, Scope
from automata_fmt.grammar.right_sides import Name, Scanner
from automata_fmt.text.escapes import cite, cite_some

TYPE_CHECKING = False
if TYPE_CHECKING:
    from automata_fmt.errors import Warn
    from automata_fmt.grammar.lines import Rule
    from automata_fmt.grammar.textbook_tuple import Declaration

    # A rule, and the text, symbols and line of each of its alternatives.
    ScannedRule = tuple[Rule, list[tuple[str, list[str], int]]]

_BNF_ARROWS = ("::=", "⩴")
# The signs without which a pattern cannot match, the pattern, and the mend.
_OTHER_NOTATIONS = (
    (set("#/"), r"\s(?:#|//)\s*\w\w.*", "give a comment a line of its own"),
    (set("{["), r"[{\[]\s*<\w[^|{\[]*[}\]]", "write repetitions and options in Wirth notation"),
    (set(".…-"), r"(?<=\|)\s*(?:\.\.\.|…)\s*(?=\|)|\b(?:a-z|A-Z|[01]-9)\b", "list each letter"),
    (set(".;"), r"(?<=[\w>]) +[.;]$", "end a rule with nothing"),
)


def read_bnf(
    text: str, warn: Warn, epsilon: str | None, one_grammar: bool
) -> tuple[Grammar, list[Scope]]:
    """The file, and the names of each of its grammars. A scope's first name is its start."""
    if "{" in text:
        from automata_fmt.grammar.textbook_tuple import split_declaration

        declaration, lines = split_declaration(text)
    else:
        declaration, lines = None, list(enumerate(text.split("\n"), 1))
    grammar = Grammar()
    rules, grammar.tokens = sort_lines(lines, warn)
    if not rules:
        if declaration:
            raise InputError("the tuple has no rules; write them below it", declaration.line)
        return grammar, []
    is_bnf = rules[0].arrow in _BNF_ARROWS
    if grammar.tokens and not is_bnf:
        warn(
            f"lines were read as tokens beside arrow rules "
            f"({cite_some([token for token, _ in grammar.tokens])}); start a heading with '# '",
            grammar.tokens[0][1],
        )
    names = {rule.left for rule in rules}
    if declaration:
        names.update(declaration.nonterminals)
        grammar.declared_terminals = declaration.terminals
    scanned = _scan(rules, names, grammar.declared_terminals, warn)
    typed = [(text, line) for _, alternatives in scanned for text, _, line in alternatives]
    empty = empty_spellings(typed, names.union(grammar.declared_terminals), epsilon, warn)

    several = is_bnf and not one_grammar and not declaration
    scopes = []
    for block in _split_grammars(scanned) if several else [scanned]:
        scopes.append(scope := Scope(grammar))
        scope[declaration.start if declaration else block[0][0].left]
        for rule, alternatives in block:
            left = scope[rule.left]
            scope.titles.setdefault(rule.left, rule.title)
            for spelling, symbols, line in alternatives:
                if spelling in empty:
                    symbols = []
                items = [scope[item] if type(item) is Name else item for item in symbols]
                grammar.add_alternative(left, tuple(items), line)
    if declaration:
        _check_declared(grammar, declaration, warn)
    return grammar, scopes


def _scan(
    rules: list[Rule], names: set[str], terminals: list[str], warn: Warn
) -> list[ScannedRule]:
    def scan_all(bracketed: bool) -> list[ScannedRule]:
        cut = Scanner(names, terminals, bracketed).alternatives
        return [
            (rule, [(*found, line) for line, text in rule.right for found in cut(text, line)])
            for rule in rules
        ]

    for rule in rules:
        for line, text in rule.right:
            _check_right_side(text, rule.arrow, line, warn)
    if any("<" in text or "⟨" in text for rule in rules for _, text in rule.right):
        scanned = scan_all(bracketed=True)
        if any(map(_names_used, scanned)):
            return scanned
    return scan_all(bracketed=False)


def _names_used(rule: ScannedRule) -> set[str]:
    return {symbol for _, symbols, _ in rule[1] for symbol in symbols if type(symbol) is Name}


def _check_right_side(text: str, arrow: str, line: int, warn: Warn) -> None:
    """Every character could be a terminal, so other notations would be misread in silence."""
    if '"' in text:
        text = re.sub(r'"(?:[^"\\|]|\\.)+"', '""', text)
    if arrow in text and re.search(rf"(?:>|(?<!\w)[A-Z]\w*'*)\s*{arrow}", text):
        raise InputError("this line holds two rules; give each a line, or quote the arrow", line)
    for signs, pattern, mend in _OTHER_NOTATIONS:
        if not signs.isdisjoint(text) and (found := re.search(pattern, text)):
            warn(f"{cite(found[0].strip())} was read as terminals; quote them, or {mend}", line)


def _split_grammars(rules: list[ScannedRule]) -> list[list[ScannedRule]]:
    """Defining the start symbol again, after anything else, begins a new grammar.

    A block that defines only the start symbol, and uses other names, adds to the one before.
    """
    start = rules[0][0].left
    blocks: list[list[ScannedRule]] = []
    for scanned in rules:
        rule = scanned[0]
        if not blocks or (
            rule.left == start and (rule.after_gap or blocks[-1][-1][0].left != start)
        ):
            blocks.append([])
        blocks[-1].append(scanned)
    grammars = blocks[:1]
    for block in blocks[1:]:
        defines_only_start = all(rule.left == start for rule, _ in block)
        if defines_only_start and any(_names_used(scanned) - {start} for scanned in block):
            grammars[-1] += block
        else:
            grammars.append(block)
    return grammars


def _check_declared(grammar: Grammar, declaration: Declaration, warn: Warn) -> None:
    strays = sorted(grammar.terminals().difference(declaration.terminals))
    strays += sorted(set(grammar.names).difference(declaration.nonterminals))
    if strays:
        warn(
            f"the rules use {cite_some(strays)}, which the tuple does not declare; "
            "add each to its set, or mend the rule",
            declaration.line,
        )
