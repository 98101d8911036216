"""The automaton of a named token, and warnings of the habits that flex and Python give."""

import re
from collections.abc import Sequence
from contextlib import suppress

from automata_fmt.algorithms.building.builder import Builder
from automata_fmt.algorithms.building.components import components
from automata_fmt.algorithms.determinization.determinize import determinize
from automata_fmt.algorithms.minimization.minimize import minimize
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, InputError, LimitError, refusal
from automata_fmt.grammar.model import Grammar, Scope
from automata_fmt.limits import expression_too_long
from automata_fmt.readers.expression.parsed import Expression
from automata_fmt.readers.expression.parser import parse, parse_lines
from automata_fmt.readers.grammars.token_lines import NamedToken
from automata_fmt.readers.source.view import View
from automata_fmt.regex.to_nfa.lazy import token_nfa
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import WIRTH_NAME

MAX_EXPANDED = 1_000_000
_ESCAPE_OR_CLASS = r"\\[pPux]\{[^{}]*\}|\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]"
_REFERENCE = re.compile(rf"{_ESCAPE_OR_CLASS}|\{{({WIRTH_NAME})\}}")
_QUOTED = re.compile(rf'{_ESCAPE_OR_CLASS}|"((?:[^"\\]|\\.)*)"')
_LEADING_FLAGS = re.compile(r"\(\?([isx]+)\)")
_FLEX_STRING = re.compile(r"\w+|(?!\.[*+?])[^\w\s\\\[(]{1,3}|[\\\[(]")


def add_named_tokens(
    grammar: Grammar, scopes: list[Scope], tokens: Sequence[NamedToken], options: Options
) -> dict[int, Scope]:
    """Each but a fragment is a start symbol. A rule may use it by its name."""
    starts, definitions = {}, Definitions(tokens)
    for token in tokens:
        name, line, own = token.rule.name, token.line, Scope(grammar)
        own.titles[name] = name
        users = [scope for scope in scopes if name in scope and scope.defined(name) is None]
        if token.is_fragment and not users:  # its words are needed only inside other tokens
            grammar.add_choice(definitions.checked_symbols(token, options), line)
            continue
        _add_token(grammar, own[name], token, definitions, options)
        if token.is_fragment:
            grammar.names[own[name]] = ""
        else:
            starts[own[name]] = own
        for scope in users:
            grammar.add_alternative(scope[name], (own[name],), line)
            grammar.names[scope[name]] = ""
    return starts


def _add_token(
    grammar: Grammar, left: int, token: NamedToken, definitions: "Definitions", options: Options
) -> None:
    try:
        automaton = definitions.automaton(token, options)
        grammar.add_automaton(left, automaton, token.line)
        if not token.is_fragment:
            warn_of_crlf(token.rule.name, token.line, automaton, options)
    except InputError as error:
        if token.is_fragment:
            raise
        grammar.faults[left] = error
        grammar.add_alternative(left, (), token.line)


class Definitions:
    """As in flex, {NAME} stands for that token's or fragment's expression, in parentheses."""

    def __init__(self, tokens: Sequence[NamedToken]) -> None:
        self._tokens = {token.rule.name: token for token in reversed(tokens)}
        self._sound: set[str] = set()  # those that use no undefined name, and not themselves
        names = list(self._tokens)
        number = {name: place for place, name in enumerate(names)}
        uses = {
            number[name]: [number[n] for n in _references(token) if n in number]
            for name, token in self._tokens.items()
        }
        for name in (names[place] for group in components(uses, len(names)) for place in group):
            if self._sound.issuperset(_references(self._tokens[name])):
                self._sound.add(name)

    def automaton(self, token: NamedToken, options: Options) -> Automaton:
        """The automaton of a token, with the names in its expression expanded."""
        if token.is_literal:
            nfa = Builder()
            nfa.accept(nfa.add_chain(nfa.add_state(), token.text))
            return nfa.build([0])
        self.checked_symbols(token, options)
        return token_automaton(self._expanded(token), token.line, options)

    def checked_symbols(self, token: NamedToken, options: Options) -> list[str]:
        """Reads the token's own text, with () for each name, so that errors have their columns."""
        if token.is_literal:
            return sorted(set(token.text))
        _warn_of_habits(token, options)
        for name in _references(token):
            self._check_name(name, token.line)
        flags = f"(?{token.flags})" if token.flags else ""
        edits = [(0, token.column, flags)]
        for found in _REFERENCE.finditer(token.text):
            if found[1]:
                edits.append((token.column + found.start(), token.column + found.end(), "()"))
        edits.append((token.column + len(token.text), len(token.typed), ""))
        view = View(token.typed).without(lambda _: edits)
        quiet = options._replace(warn=options.warn.at_line(token.line), syntax="token")
        return sorted(parse_lines([Expression("", view.text, token.line, view)], quiet)[0][1])

    def _check_name(self, name: str, line: int) -> None:
        if name not in self._tokens:
            fix = f"add 'fragment {name} = /.../', or write \\{{ for a brace"
            raise refusal(Code.UNDEFINED_NAME, f"{cite(f'{{{name}}}')} is not defined", fix, line)
        if name not in self._sound:
            problem = f"{cite(f'{{{name}}}')} uses itself, or a name that is not defined"
            raise refusal(Code.UNDEFINED_NAME, problem, "use a mode for what nests", line)

    def _expanded(self, token: NamedToken) -> str:
        """Takes time linear in the result."""
        pieces, length = [f"(?{token.flags})" if token.flags else ""], 0
        pending = self._parts(token)[::-1]
        while pending:
            part = pending.pop()
            if isinstance(part, NamedToken):
                pending += reversed(_grouped(self._parts(part), part.flags))
            else:
                pieces.append(part)
                length += len(part)
                if length > MAX_EXPANDED + len(token.text):
                    raise expression_too_long(MAX_EXPANDED)
        return "".join(pieces)

    def _parts(self, token: NamedToken) -> list[str | NamedToken]:
        if token.is_literal:
            return ["".join(f"\\u{{{ord(letter):x}}}" for letter in token.text)]
        leading = _LEADING_FLAGS.match(token.text)
        place = leading.end() if leading else 0
        parts: list[str | NamedToken] = []
        for found in _REFERENCE.finditer(token.text, place):
            if found[1]:
                parts += token.text[place : found.start()], self._tokens[found[1]]
                place = found.end()
        parts.append(token.text[place:])
        return _grouped(parts, leading[1] + token.flags) if leading else parts


def _grouped(parts: list[str | NamedToken], flags: str) -> list[str | NamedToken]:
    """Under the flag x, a comment may end the expression."""
    return [f"(?{flags}:", *parts, "\n)"] if "x" in flags else [f"(?{flags}-x:", *parts, ")"]


def token_automaton(expression: str, line: int, options: Options) -> Automaton:
    """The automaton of a token's expression. Any InputError points at this line."""
    try:
        tree, symbols = parse(
            expression, options._replace(warn=options.warn.at_line(line), syntax="token")
        )
    except InputError as error:
        problem = f"in the expression, {error.diagnostic.problem}"
        error.diagnostic = error.diagnostic._replace(problem=problem, line=line, column=0)
        raise
    return token_nfa(tree, symbols, options.budget)


def _references(token: NamedToken) -> list[str]:
    return [] if token.is_literal else list(filter(None, _REFERENCE.findall(token.text)))


def _warn_of_habits(token: NamedToken, options: Options) -> None:
    def warn(problem: str, fix: str) -> None:
        options.warn(Code.DIALECT, problem, fix, token.line)

    for quoted in filter(_FLEX_STRING.fullmatch, _QUOTED.findall(token.text)):
        fix = 'drop them and escape each sign, as in \\., or write \\" to confirm'
        warn(f"the quotes around {cite(quoted)} were read as letters, unlike in flex", fix)
    if re.search(r"[\w)*+?]/[\w(]", re.sub(_ESCAPE_OR_CLASS, "a", token.text)):
        warn("a '/' inside was read as a letter, since trailing context is not read", "write \\/")
    if re.search("(?<!-)\xa0(?!-)", token.text):
        warn("a no-break space was read as itself", "type a plain space, or write \\xa0")


def warn_of_crlf(name: str, line: int, nfa: Automaton, options: Options) -> None:
    """A lexer sees each CR LF as LF, so the token must match that too."""
    if "\r" not in nfa.alphabet or "\n" not in nfa.alphabet:
        return
    cr, lf = nfa.alphabet.index("\r"), nfa.alphabet.index("\n")
    with suppress(LimitError):
        dfa = minimize(determinize(nfa, options.budget.portion(100)))
        for state in range(dfa.size):
            row = dict(dfa.transitions(state))
            if cr in row and lf not in row and lf in dict(dfa.transitions(row[cr])):
                problem = (
                    f"{cite(name)} needs \\r\\n, but the line ends of a source are read as \\n"
                )
                options.warn(Code.DIALECT, problem, "write \\r?\\n", line)
