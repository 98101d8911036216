"""What is the same for each notation of grammars: expression tokens, start symbols, checks."""

from collections.abc import Callable, Sequence

from automata_fmt.algorithms.building.builder import Names
from automata_fmt.errors import Code, Diagnostic, InputError, Warn, refusal
from automata_fmt.grammar.differences import resolve_differences
from automata_fmt.grammar.model import Grammar, Scope
from automata_fmt.readers.evidence import Strength
from automata_fmt.readers.grammars.lines import bare_name, has_arrow_rule
from automata_fmt.readers.grammars.token_expressions import Definitions, warn_of_crlf
from automata_fmt.readers.grammars.token_lines import NamedToken, token_lines
from automata_fmt.readers.grammars.unused_names import warn_of_undefined, warn_of_unreachable
from automata_fmt.readers.source.markup import page_breaks, refuse_macros
from automata_fmt.readers.source.source import Line, Source, content_lines, fence
from automata_fmt.text.actions import INITIAL
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options

RulesReader = Callable[[str, Options], tuple[Grammar, list[Scope]]]


def rules_text(source: Source) -> str:
    """Without its wrapping, and without the lines that name tokens."""
    return source.once(token_lines).rest


def equals_strength(options: Options) -> Strength:
    """Of a line `name = ...`, which in the posix syntax is an ordinary pattern too."""
    return Strength.SIGNS if options.syntax == "posix" else Strength.SYNTAX


def read_grammar(source: Source, options: Options, read_rules: RulesReader) -> Grammar:
    """Warnings wait until it is known which rules are wanted."""
    warnings: list[Diagnostic] = []
    held = options._replace(warn=Warn(warnings.append))
    tokens, modes, text = source.once(token_lines)
    if options.notation == "abnf":
        tokens, modes, text = [], [], source.without(fence, page_breaks)
    if "\\" in text:
        refuse_macros(source, (line for line in content_lines(text) if has_arrow_rule(line.text)))
    grammar, scopes = read_rules(text, held)
    starts = {next(iter(scope.values())): scope for scope in scopes}
    starts.update(_add_named_tokens(grammar, scopes, tokens, held))
    if grammar.unknown_line and not (options.only and starts):
        raise grammar.unknown_line
    if not starts and not grammar.tokens:
        raise refusal(Code.NO_LANGUAGE, "there are only comments here", "add a token or a rule")
    grammar = _with_starts(grammar, starts, scopes, options)
    _add_modes(grammar, tokens, modes, options)
    kept_lines = {line for lines in grammar.lines for line in lines} if options.only else ()
    for warning in warnings:
        if warning.line in kept_lines or not options.only:
            options.warn.report(warning)
    return _checked(grammar, len(scopes) > 1, options)


def finished(
    grammar: Grammar, starts: dict[int, Scope], scopes: list[Scope], options: Options
) -> Grammar:
    """For a reader that has laid all its rules itself."""
    return _checked(_with_starts(grammar, starts, scopes, options), False, options)


def _add_named_tokens(
    grammar: Grammar, scopes: list[Scope], tokens: Sequence[NamedToken], options: Options
) -> dict[int, Scope]:
    """Each but a fragment is a start symbol. A rule may use it by its name."""
    starts, definitions = {}, Definitions(tokens)
    for token in tokens:
        name, line, own = token.rule.name, token.line, Scope(grammar)
        own.titles[name] = name
        try:
            automaton = definitions.automaton(token, options)
            grammar.add_automaton(own[name], automaton, line)
            if not token.is_fragment:
                warn_of_crlf(name, line, automaton, options)
        except InputError as error:
            if token.is_fragment:
                raise
            grammar.faults[own[name]] = error
            grammar.add_alternative(own[name], (), line)
        if token.is_fragment:
            grammar.names[own[name]] = ""
        else:
            starts[own[name]] = own
        for scope in scopes:
            if name in scope and scope.defined(name) is None:
                grammar.add_alternative(scope[name], (own[name],), line)
                grammar.names[scope[name]] = ""
    return starts


def _add_modes(
    grammar: Grammar, tokens: Sequence[NamedToken], modes: list[Line], options: Options
) -> None:
    """With --only, the rules stand alone."""
    if options.only:
        return
    defined = {INITIAL, *(mode.text for mode in modes)}
    for token in tokens:
        if token.rule.mode and token.rule.mode not in defined:
            problem, fix = (
                f"there is no mode {cite(token.rule.mode)}",
                f"add a line 'mode {token.rule.mode}'",
            )
            raise refusal(Code.UNDEFINED_NAME, problem, fix, token.line)
    entered = {INITIAL, *(token.rule.mode for token in tokens)}
    for line, mode in modes:
        if mode not in entered:
            options.warn(
                Code.UNUSED_RULE,
                f"no token enters the mode {cite(mode)}",
                f"add '-> push {mode}' to one",
                line,
            )
    grammar.modes = [(line, mode) for line, mode in modes]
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
            found = {n: scope for scope in scopes if (n := scope.defined(name)) is not None}
            if not found:
                problem = f"{option} names {cite(name)}, which no rule defines"
                raise refusal(Code.UNDEFINED_NAME, problem, "check the spelling")
            starts.update({n: found[n] for n in found if grammar.names[n] or len(found) == 1})
    labels = Names()
    for start in sorted(starts, key=grammar.first_line):
        name = grammar.names[start] or "token"
        title = "" if options.only else starts[start].titles.get(name)
        grammar.starts[start] = title or labels.fresh(name)
    return grammar.part(list(grammar.starts)) if options.only else grammar


def _checked(grammar: Grammar, several_grammars: bool, options: Options) -> Grammar:
    if grammar.faults:
        named = [number for number, name in enumerate(grammar.names) if name]
        needed = grammar.faults.keys() & grammar.reached_from([*grammar.starts, *named])
        if needed:
            raise min((grammar.faults[number] for number in sorted(needed)), key=lambda e: e.line)
    warn_of_undefined(grammar, several_grammars, options.warn)
    warn_of_unreachable(grammar, options.warn)
    if grammar.differences:
        resolve_differences(grammar, options.budget)
        return grammar.part(list(grammar.starts)) if options.only else grammar
    return grammar
