"""What is the same for each notation of grammars: expression tokens, start symbols, checks."""

import re
from collections.abc import Callable, Sequence
from itertools import chain

from automata_fmt.algorithms.building.builder import Names
from automata_fmt.errors import Code, Diagnostic, InputError, Warn, refusal
from automata_fmt.grammar.model import Grammar, Scope
from automata_fmt.lexing.labels import INITIAL
from automata_fmt.readers.evidence import Strength
from automata_fmt.readers.grammars.lines import bare_name, has_arrow_rule
from automata_fmt.readers.grammars.token_lines import ModeLine, NamedToken, token_lines
from automata_fmt.readers.grammars.unused_names import warn_of_undefined, warn_of_unreachable
from automata_fmt.readers.source.markup import fence, page_breaks
from automata_fmt.readers.source.source import SAMPLE, Line, Source, content_lines
from automata_fmt.readers.source.view import View
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options

_DEFINITION = r'\s*([^\W\d]\w+)\s*(?:-+>|→)([^"]*)$'
_OPERATOR = r"\[[^\]]{0,200}\w-\w|[a-z_)][*+?](?=[\s|)]|$)"
_QUOTED_EXPRESSION = r"""\s*\w+(?: +\w+)* *:?= *(["'])(?=[^\n]*[\w\]][|*+)])[^"'\n]+\1 *[;.]?\s*"""

RulesReader = Callable[[str, Options], tuple[Grammar, list[Scope]]]


def rules_text(source: Source) -> str:
    """Without its wrapping, and without the lines that name tokens."""
    return source.once(token_lines).rest.text


def equals_strength(options: Options) -> Strength:
    """Of a line `name = ...`, which in the posix syntax is an ordinary pattern too."""
    return Strength.SIGNS if options.syntax == "posix" else Strength.SYNTAX


def read_grammar(source: Source, options: Options, read_rules: RulesReader) -> Grammar:
    """Reads the tokens of a text, and lets `read_rules` read the rest.

    `read_rules` sees only a view of the text, so each place that it reports is moved back to the
    user's own text here.
    """
    tokens, modes, view = source.once(token_lines)
    if options.notation == "abnf":
        tokens, modes, view = [], [], source.view(fence, page_breaks)
    _refuse_macros_in_rules(source, view)
    warn = Warn(lambda warning: options.warn.report(view.placed(warning)))
    if not (options.notation or options.only) and _are_definitions(view.text[:SAMPLE]):
        problem = "these look like regular definitions, but were read as the rules of a grammar"
        fix, option = "put the start symbol first and quote the terminals", "--from definitions"
        warn(Code.DIALECT, problem, fix, content_lines(view.text)[0].number, option)
        warn = Warn()  # any other warning would have the same cause
    try:
        grammar = _read(view.text, tokens, modes, options._replace(warn=warn), read_rules)
    except InputError as error:
        if error.line and error.diagnostic.column and not tokens and not modes:
            view.point(error, view.offset(error.line, error.diagnostic.column - 1))
        else:
            error.diagnostic = view.placed(error.diagnostic)
        raise
    _note_quoted_expression(source, options.warn)
    _restore_line_numbers(grammar, view, options)
    return grammar


def _refuse_macros_in_rules(source: Source, view: View) -> None:
    if "\\" in view.text:
        lines = (line for line in content_lines(view.text) if has_arrow_rule(line.text))
        source.refuse_macros([Line(view.own_line(number), text) for number, text in lines])


def _restore_line_numbers(grammar: Grammar, view: View, options: Options) -> None:
    """Gives the rules, and the letters that they use, the lines that they have in the file."""
    if view.adds_lines:
        grammar.lines = [list(map(view.own_line, lines)) for lines in grammar.lines]
    if letters := options.letters:
        wanted = grammar.terminals() if options.only else letters.symbols
        letters.bare = {
            symbol: (view.own_line(line), 0)
            for symbol, (line, _) in letters.bare.items()
            if symbol in wanted
        }


def _note_quoted_expression(source: Source, warn: Warn) -> None:
    """Programs keep an expression in a string, which to a grammar is one word."""
    if len(source.text) < SAMPLE and re.fullmatch(_QUOTED_EXPRESSION, source.without(fence)):
        problem = "the text in quotes was read as one word"
        fix = "if it is an expression, remove the quotes"
        warn.note(Code.LETTER, problem, fix, source.lines(fence)[0].number)


def _are_definitions(text: str) -> bool:
    """As `digit -> [0-9]` and `digits -> digit digit*`: each uses only the names above it."""
    if "::=" in text or not any(sign in text for sign in "[*+?"):
        return False
    rules = [re.match(_DEFINITION, line) for _, line in content_lines(text) if line[0] != "#"]
    rights = {rule[1]: rule[2] for rule in rules if rule}
    later = set(rights)
    for name, right in rights.items():
        if later.intersection(re.findall(r"\w+", right)):
            return False
        later.remove(name)
    return len(rights) == len(rules) > 1 and bool(re.search(_OPERATOR, "\n".join(rights.values())))


def _read(
    text: str,
    tokens: list[NamedToken],
    modes: list[ModeLine],
    options: Options,
    read_rules: RulesReader,
) -> Grammar:
    """Warnings wait until it is known which rules are wanted."""
    warnings: list[Diagnostic] = []
    held = options._replace(warn=Warn(warnings.append))
    grammar, scopes = read_rules(text, held)
    starts = {next(iter(scope.values())): scope for scope in scopes}
    if tokens:
        from automata_fmt.readers.grammars.token_expressions import add_named_tokens

        starts.update(add_named_tokens(grammar, scopes, tokens, held))
    if grammar.unknown_line and not (options.only and starts):
        raise grammar.unknown_line
    if not starts and not grammar.tokens:
        raise refusal(Code.NO_LANGUAGE, "there are only comments here", "add a token or a rule")
    grammar = _with_starts(grammar, starts, scopes, options)
    _add_modes(grammar, tokens, modes, options)
    if options.only:
        kept_lines = set(chain.from_iterable(grammar.lines))
        warnings = [warning for warning in warnings if warning.line in kept_lines]
    for warning in warnings:
        options.warn.report(warning)
    return _checked(grammar, len(scopes) > 1, options)


def finished(
    grammar: Grammar, starts: dict[int, Scope], scopes: list[Scope], options: Options
) -> Grammar:
    """For a reader that has laid all its rules itself."""
    return _checked(_with_starts(grammar, starts, scopes, options), False, options)


def _add_modes(
    grammar: Grammar, tokens: Sequence[NamedToken], modes: list[ModeLine], options: Options
) -> None:
    """With --only, the rules stand alone."""
    if options.only:
        return
    defined = {INITIAL, *(mode.name for mode in modes)}
    for token in tokens:
        if token.rule.mode and token.rule.mode not in defined:
            problem, fix = (
                f"there is no mode {cite(token.rule.mode)}",
                f"add a line 'mode {token.rule.mode}'",
            )
            raise refusal(Code.UNDEFINED_NAME, problem, fix, token.line)
    entered = {INITIAL, *(token.rule.mode for token in tokens)}
    for line, mode, _ in modes:
        if mode not in entered:
            options.warn(
                Code.UNUSED_RULE,
                f"no token enters the mode {cite(mode)}",
                f"add '-> push {mode}' to one",
                line,
            )
    grammar.modes = [(line, mode) for line, mode, _ in modes]
    grammar.no_skip = {mode.name for mode in modes if not mode.skips_space}
    grammar.rules = {t.line: t.rule for t in tokens if t.rule.is_skipped or t.rule.change}


def _with_starts(
    grammar: Grammar, starts: dict[int, Scope], scopes: list[Scope], options: Options
) -> Grammar:
    """Labels the start symbols, and drops all else if only some rules are wanted."""
    scopes = scopes + [scope for scope in starts.values() if not any(scope is s for s in scopes)]
    if options.only:
        starts = {}
    for option, names in ("--only", options.only), ("--start", options.more_starts):
        for name in map(bare_name, names):
            starts.update(_starts_named(name, option, grammar, scopes))
    labels = Names()
    for start in sorted(starts, key=grammar.first_line):
        name = grammar.names[start] or "token"
        title = "" if options.only else starts[start].titles.get(name)
        grammar.starts[start] = title or labels.fresh(name)
    return grammar.part(list(grammar.starts)) if options.only else grammar


def _starts_named(
    name: str, option: str, grammar: Grammar, scopes: list[Scope]
) -> dict[int, Scope]:
    """The nonterminals that `option` means by `name`, each with its scope."""
    found = {start: scope for scope in scopes if (start := scope.defined(name)) is not None}
    if not found:
        problem = f"{option} names {cite(name)}, which no rule defines"
        raise refusal(Code.UNDEFINED_NAME, problem, "check the spelling")
    if len(found) == 1:
        return found
    return {start: scope for start, scope in found.items() if grammar.names[start]}


def _note_if_endless(grammar: Grammar, warn: Warn) -> None:
    """Our writers spell the empty language with one such alternative."""
    alternatives = chain.from_iterable(grammar.alternatives)
    is_endless = all(any(isinstance(item, int) for item in items) for items in alternatives)
    if is_endless and all(grammar.alternatives) and sum(map(len, grammar.alternatives)) > 1:
        problem = "every alternative has a nonterminal, so the rules derive no word"
        warn.note(Code.NO_LANGUAGE, problem, "add one that has none", grammar.first_line(0))


def _checked(grammar: Grammar, several_grammars: bool, options: Options) -> Grammar:
    if grammar.faults:
        named = [number for number, name in enumerate(grammar.names) if name]
        needed = grammar.faults.keys() & grammar.reached_from([*grammar.starts, *named])
        if needed:
            raise min((grammar.faults[number] for number in sorted(needed)), key=lambda e: e.line)
    warn_of_undefined(grammar, several_grammars, options.warn)
    warn_of_unreachable(grammar, options.warn)
    _note_if_endless(grammar, options.warn)
    if grammar.differences:
        from automata_fmt.grammar.differences import resolve_differences

        resolve_differences(grammar, options.budget)
        return grammar.part(list(grammar.starts)) if options.only else grammar
    return grammar
