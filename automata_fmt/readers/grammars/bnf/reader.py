"""Reads a file of tokens and of BNF or arrow rules."""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import partial

from automata_fmt.errors import Code, Warn, refusal
from automata_fmt.grammar.model import Grammar, Scope
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.grammars.bnf.ambiguities import check_right_sides
from automata_fmt.readers.grammars.bnf.declarations import split_declarations
from automata_fmt.readers.grammars.bnf.empty_word import empty_spellings
from automata_fmt.readers.grammars.bnf.right_sides import Name, ScannedRule, Scanner
from automata_fmt.readers.grammars.bnf.textbook_tuple import (
    TUPLE_START,
    Declaration,
    split_declaration,
)
from automata_fmt.readers.grammars.bnf.weak_arrows import with_plain_arrows
from automata_fmt.readers.grammars.lines import (
    NumberedLine,
    Rule,
    has_arrow_rule,
    read_tokens,
    sort_lines,
)
from automata_fmt.readers.grammars.reader import equals_strength, read_grammar
from automata_fmt.readers.grammars.token_lines import token_lines
from automata_fmt.readers.source.source import Source
from automata_fmt.text.escapes import cite, cite_some
from automata_fmt.text.options import Letters, Options
from automata_fmt.text.spellings import QUOTE_PAIRS, RULE, RULE_ARROW

_SUBSCRIPTED = r"([A-Z]_)\{(\w+)\}"
_NOTHING_DECLARED = Declaration([], [], "", 0)


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if the text has rules, or names tokens or modes."""
    tokens, modes, view = source.once(token_lines)
    text = view.text
    if has_arrow_rule(text) or (re.search(TUPLE_START, text) and re.search(RULE_ARROW, text)):
        return Evidence(Strength.SYNTAX, "it has rules")
    if tokens or modes:
        return Evidence(equals_strength(options), "it names tokens")
    if with_plain_arrows(text):
        return Evidence(Strength.SIGNS, "each line is a rule, with the same sign for its arrow")
    return None


def read(source: Source, options: Options) -> Grammar:
    """TeX's braces show where a name ends, so A_{10} is one name even if no rule defines it."""
    braced = re.findall(_SUBSCRIPTED, source.text) if "_{" in source.text else []
    return read_grammar(source, options, partial(_read_rules, set(map("".join, braced))))


def _read_rules(capitals: set[str], text: str, options: Options) -> tuple[Grammar, list[Scope]]:
    """The file, and the names of each of its grammars. A scope's first name is its start."""
    if not has_arrow_rule(text):
        text = with_plain_arrows(text) or text
    declaration, lines = _declaration_and_lines(text, options.warn)
    grammar = Grammar()
    rules, lines = sort_lines(lines, options.warn)
    read_tokens(grammar, lines, options)
    if not rules:
        if declaration:
            problem, fix = "the tuple has no rules", "write them below it"
            raise refusal(Code.NO_LANGUAGE, problem, fix, declaration.line)
        return grammar, []
    is_bnf = rules[0].arrow[0] in ":⩴"
    if is_bnf:
        _note_headings(grammar, options.warn)
    else:
        _warn_of_tokens(grammar, options.warn)
    scanned, empty = _scanned(grammar, rules, declaration or _NOTHING_DECLARED, capitals, options)
    several = is_bnf and not options.one_grammar and not declaration
    blocks = _split_grammars(scanned) if several else [scanned]
    start = declaration.start if declaration else ""
    scopes = [_add_block(grammar, block, start, empty) for block in blocks]
    if declaration:
        _check_declared(grammar, declaration, options.warn)
    return grammar, scopes


def _note_headings(grammar: Grammar, warn: Warn) -> None:
    """A file may also begin with the number of its rules, or of its tokens."""
    numbers = [token for token, _ in grammar.tokens if token.isdigit()]
    for place, (token, line) in enumerate(grammar.tokens):
        if re.fullmatch(r"\w\w+:", token) or (place == 0 and numbers == [token]):
            problem = f"{cite(token)} was read as a token"
            warn.note(Code.TOKEN, problem, "start a heading or a count with '# '", line)
            return


def _warn_of_tokens(grammar: Grammar, warn: Warn) -> None:
    if grammar.tokens and not grammar.unknown_line:
        tokens = cite_some([token for token, _ in grammar.tokens])
        problem = f"lines were read as tokens beside arrow rules ({tokens})"
        warn(Code.TOKEN, problem, "start a heading with '# '", grammar.tokens[0][1])


def _scanned(
    grammar: Grammar, rules: list[Rule], declared: Declaration, capitals: set[str], options: Options
) -> tuple[list[ScannedRule], set[str]]:
    """The rules cut into symbols, and the spellings of the empty word in them."""
    names = {rule.left for rule in rules}.union(declared.nonterminals)
    terminals = grammar.declared_terminals = declared.terminals or list(options.alphabet or ())
    check_right_sides(rules, terminals, options.warn)
    quotes_are_letters = options.quotes_are_letters or bool(declared.terminals)
    letters = [t for t in terminals if quotes_are_letters or t not in QUOTE_PAIRS]
    scanned, quoted = _scan(rules, names, capitals, letters)
    known = names.union(terminals)
    empty = empty_spellings(scanned, known, bool(terminals), options.epsilon, options.warn)
    if options.letters and not terminals:
        meant = quoted.union(*(token for token, _ in grammar.tokens))
        _add_letters(options.letters, scanned, empty, meant)
    return scanned, empty


def _add_letters(
    letters: Letters, scanned: list[ScannedRule], empty: set[str], meant: set[str]
) -> None:
    for _, alternatives in scanned:
        for spelling, symbols, line in alternatives:
            for symbol in symbols if spelling not in empty else ():
                if type(symbol) is not Name and symbol not in letters.symbols:
                    letters.symbols.add(symbol)
                    if symbol not in meant:
                        letters.add_bare(symbol, line)


def _add_block(grammar: Grammar, block: list[ScannedRule], start: str, empty: set[str]) -> Scope:
    scope = Scope(grammar)
    scope[start or block[0][0].left]
    for rule, alternatives in block:
        left = scope[rule.left]
        scope.titles.setdefault(rule.left, rule.title)
        for spelling, symbols, line in alternatives:
            if spelling in empty:
                symbols = ()
            items = [scope[item] if type(item) is Name else item for item in symbols]
            grammar.add_alternative(left, tuple(items), line)
        alternatives.clear()  # so that a large grammar is not held twice
    return scope


def _declaration_and_lines(text: str, warn: Warn) -> tuple[Declaration | None, list[NumberedLine]]:
    has_arrow = re.search(RULE_ARROW, text)
    if has_arrow and re.search(r"(?m)^[ \t]*\(?\d+[.)]", text):
        text = re.sub(rf"(?m)^[ \t]*\(?\d+[.)][ \t]*(?={RULE})", "", text)
    if has_arrow and ">|" in text and "\n" in text.strip():
        text = _with_quoted_bars(text, warn)
    declaration, lines = None, list(enumerate(text.split("\n"), 1))
    if has_arrow and "{" in text:
        declaration, lines = split_declaration(text)
    if has_arrow and not declaration and _may_declare(text, has_arrow.start()):
        return split_declarations(lines)
    return declaration, lines


def _may_declare(text: str, first_arrow: int) -> bool:
    """Among tokens, a declaration is a list or has a key."""
    above, _, head = text[:first_arrow].rpartition("\n")
    lines = [line.strip() for line in above.split("\n") if not line.startswith("#")]
    if "{" in head or (text[first_arrow] not in ":⩴" and any(lines)):
        return True
    return any(len(line) > 2 and any(sign in line for sign in ", :=") for line in lines)


def _with_quoted_bars(text: str, warn: Warn) -> str:
    """Where each alternative has a line of its own, S->|A begins with the letter |."""
    lefts = re.findall(r"(?m)^[ \t]*(\S+)->", text)
    barred = list(re.finditer(r"(?m)^[ \t]*(\S+)->\|", text))
    if len(barred) != text.count("|") or any(lefts.count(bar[1]) < 2 for bar in barred[:100]):
        return text
    warn(
        Code.LETTER,
        "'|' was read as a letter, since no rule separates alternatives with it",
        'confirm by writing "|", or write ε before it',
        text.count("\n", 0, barred[0].end()) + 1,
    )
    return text.replace("|", '"|"')


def _scan(
    rules: list[Rule], names: set[str], capitals: set[str], terminals: list[str]
) -> tuple[list[ScannedRule], set[str]]:
    """The rules, and the terminals that stood in quotes.

    Where right sides use <name>, capitals are letters, and so are the short bare names.
    """

    def scan_all(
        bare_names: Collection[str], bracketed: bool
    ) -> tuple[list[ScannedRule], set[str]]:
        scanner = Scanner(names, bare_names, terminals, bracketed)
        scanned: list[ScannedRule] = [(rule, []) for rule in rules]
        for rule, found in scanned:
            for line, text in rule.right:
                found += scanner.alternatives(text, line)
        return scanned, scanner.quoted

    bare = {rule.left for rule in rules if not rule.is_angled}
    if any("<" in text or "⟨" in text for rule in rules for _, text in rule.right):
        scanned, quoted = scan_all((), bracketed=True)
        if not bare and any(map(_names_used, scanned)):
            return scanned, quoted
        if used := set().union(*map(_names_used, scanned)):
            kept = bare if names.isdisjoint(used) else [name for name in bare if len(name) > 1]
            return scan_all(kept, bracketed=True)
    return scan_all(names.union(capitals, map(chr, range(ord("A"), ord("Z") + 1))), bracketed=False)


def _names_used(rule: ScannedRule) -> set[str]:
    return {symbol for _, symbols, _ in rule[1] for symbol in symbols if type(symbol) is Name}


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
    unlisteds = []
    if declaration.terminals:
        unlisteds += sorted(grammar.terminals().difference(declaration.terminals))
    if declaration.nonterminals:
        unlisteds += sorted(set(grammar.names).difference(declaration.nonterminals))
    if unlisteds:
        warn(
            Code.UNLISTED_SYMBOL,
            f"the rules use {cite_some(unlisteds)}, which the file does not declare",
            "add each to its set, or fix the rule",
            declaration.line,
        )
