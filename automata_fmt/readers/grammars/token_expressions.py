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
from automata_fmt.limits import expression_too_long
from automata_fmt.readers.expression.parser import parse
from automata_fmt.readers.grammars.token_lines import NamedToken
from automata_fmt.regex.to_nfa.lazy import token_nfa
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import WIRTH_NAME

MAX_EXPANDED = 1_000_000
_ESCAPE_OR_CLASS = r"\\[pPux]\{[^{}]*\}|\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]"
_REFERENCE = re.compile(rf"{_ESCAPE_OR_CLASS}|\{{({WIRTH_NAME})\}}")
_QUOTED = re.compile(rf'{_ESCAPE_OR_CLASS}|"((?:[^"\\]|\\.)*)"')
_FLEX_STRING = re.compile(r"\w+|(?!\.[*+?])[^\w\s\\\[(]{1,3}|[\\\[(]")


class Definitions:
    """As in flex, {NAME} stands for that token's or fragment's expression, in parentheses."""

    def __init__(self, tokens: Sequence[NamedToken]) -> None:
        self._tokens = {token.rule.name: token for token in reversed(tokens)}
        self._expanded: dict[str, str] = {}
        names = list(self._tokens)
        number = {name: place for place, name in enumerate(names)}
        uses = {
            number[name]: [number[n] for n in _references(token) if n in number]
            for name, token in self._tokens.items()
        }
        self._order = [names[place] for group in components(uses, len(names)) for place in group]

    def automaton(self, token: NamedToken, options: Options) -> Automaton:
        if token.is_literal:
            nfa = Builder()
            nfa.accept(nfa.add_chain(nfa.add_state(), token.text))
            return nfa.build([0])
        _warn_of_habits(token, options)
        return token_automaton(self._expression(token), token.line, options)

    def _expression(self, token: NamedToken) -> str:
        for name in self._order if not self._expanded else ():
            with suppress(InputError):  # it is raised again where that token is needed
                self._expanded[name] = self._expand(self._tokens[name])
        text = self._expand(token)
        return f"(?{token.flags}){text}" if token.flags else text

    def _expand(self, token: NamedToken) -> str:
        def part(found: re.Match[str]) -> str:
            name = found[1]
            if name is None:
                return found[0]
            if name not in self._tokens:
                fix = f"add 'fragment {name} = /.../', or write \\{{ for a brace"
                raise refusal(
                    Code.UNDEFINED_NAME, f"{cite(found[0])} is not defined", fix, token.line
                )
            if name not in self._expanded:
                problem = f"{cite(found[0])} uses itself, or a name that is not defined"
                raise refusal(Code.UNDEFINED_NAME, problem, "use a mode for what nests", token.line)
            return _grouped(self._expanded[name], self._tokens[name].flags)

        if token.is_literal:
            return "".join(f"\\u{{{ord(letter):x}}}" for letter in token.text)
        if sum(len(self._expanded.get(name, "")) for name in _references(token)) > MAX_EXPANDED:
            raise expression_too_long(MAX_EXPANDED)
        leading = re.match(r"\(\?([isx]+)\)", token.text)
        text = _REFERENCE.sub(part, token.text)
        return _grouped(text[leading.end() :], leading[1] + token.flags) if leading else text


def _grouped(expression: str, flags: str) -> str:
    """Under the flag x, a comment may end the expression."""
    return f"(?{flags}:{expression}\n)" if "x" in flags else f"(?{flags}-x:{expression})"


def token_automaton(expression: str, line: int, options: Options) -> Automaton:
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
