"""The public API: the names that need no wrapper, and text-level wrappers for the rest."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from automata_fmt.algorithms.generation.random_automata import random_dfa, random_nfa
from automata_fmt.algorithms.words.listing import accepted_words
from automata_fmt.api.arguments import public, warn_the_caller
from automata_fmt.api.grades import Grade as Grade
from automata_fmt.api.grades import grade as grade
from automata_fmt.api.operations import accepts as accepts
from automata_fmt.api.operations import complement as complement
from automata_fmt.api.operations import complete as complete
from automata_fmt.api.operations import concat as concat
from automata_fmt.api.operations import counterexample as counterexample
from automata_fmt.api.operations import determinize as determinize
from automata_fmt.api.operations import difference as difference
from automata_fmt.api.operations import equivalent as equivalent
from automata_fmt.api.operations import intersect as intersect
from automata_fmt.api.operations import minimize as minimize
from automata_fmt.api.operations import reduce_nfa as reduce_nfa
from automata_fmt.api.operations import remove_epsilon as remove_epsilon
from automata_fmt.api.operations import reverse as reverse
from automata_fmt.api.operations import star as star
from automata_fmt.api.operations import union as union
from automata_fmt.api.solutions import Steps as Steps
from automata_fmt.api.solutions import report as report
from automata_fmt.api.solutions import worked as worked
from automata_fmt.api.transitions import from_transitions as from_transitions
from automata_fmt.automaton import Automaton as Automaton
from automata_fmt.automaton import gather
from automata_fmt.errors import Error as Error
from automata_fmt.errors import InputError as InputError
from automata_fmt.errors import LimitError as LimitError
from automata_fmt.errors import Warn
from automata_fmt.grammar.from_automaton import automaton_to_grammar, automaton_to_left_grammar
from automata_fmt.grammar.to_nfa import grammar_to_nfa
from automata_fmt.limits import MAX_EXPRESSION_LETTERS, MAX_STATES_IN_NOTEBOOK
from automata_fmt.limits import Budget as Budget
from automata_fmt.readers import language
from automata_fmt.readers.document import read_automata, read_expression, read_grammar
from automata_fmt.readers.language import Language
from automata_fmt.regex.from_nfa.shortest import shortest_expression
from automata_fmt.regex.from_nfa.with_classes import expression_with_classes
from automata_fmt.regex.simplifier import Simplifier
from automata_fmt.regex.to_nfa.glushkov import position_automaton
from automata_fmt.text.classes import CharClass as CharClass
from automata_fmt.text.classes import member
from automata_fmt.text.options import Options
from automata_fmt.writers import description, fa
from automata_fmt.writers.expression.syntaxes import printer_for
from automata_fmt.writers.forms import FORMS
from automata_fmt.writers.grammar import write_grammar
from automata_fmt.writers.graphviz import draw
from automata_fmt.writers.options import WriteOptions
from automata_fmt.writers.table import aligned, transition_grid


@public
def write_automaton(automaton: Automaton, *, as_nfa: bool = False) -> str:
    """Returns the text of `automaton` in the @DFA/@NFA format, which every tool reads.

    The header is @DFA where that can express the automaton, unless `as_nfa` is true.

    Raises TypeError for an argument of a wrong type.
    """
    return fa.write_automaton(automaton, as_nfa=as_nfa)


@public
def read_automaton(text: str | bytes) -> Automaton:
    """Reads an automaton in any notation, such as the @DFA/@NFA format, a table or a JFLAP file.

    The `text` is a string, or bytes, which are decoded as the tools decode a file.

    Returns the Automaton. For a grammar or an expression, use read_language().

    Raises InputError unless the text holds exactly one automaton, LimitError if it is too large,
    and TypeError for an argument of a wrong type.
    """
    document = read_automata(text, _options())
    return Language(document, [automaton for _, automaton in document.content]).only_automaton()


@public
def read_language(text: str | bytes, *, alphabet: Iterable[str] | None = None) -> Automaton:
    """Reads any automaton, grammar, expression or description, as aut-read does.

    The `text` is a string, or bytes, which are decoded as the tools decode a file. `alphabet` lists
    the symbols, which settles whether a sign is a symbol or an operator.

    Returns an Automaton for the language. If the text holds several languages, it is their union.

    Raises InputError if the text cannot be read, LimitError if the automaton is too large, and
    TypeError for an argument of a wrong type.
    """
    found = language.read_language(text, _options(alphabet=alphabet)).automata
    return found[0] if len(found) == 1 else union(*found)


@public
def random_automaton(
    states: int, alphabet: Iterable[str], seed: str | int, *, nfa: bool = False
) -> Automaton:
    """Makes a random automaton, as aut-random does.

    `states` is the number of states, and `alphabet` is a string or a list of symbols. The same
    `seed`, a number or a string, gives the same automaton on every machine.

    Returns a complete minimal DFA. If `nfa` is true, it returns an NFA with no useless state.

    Raises InputError if there is no state or no symbol, LimitError if the automaton is too large,
    and TypeError for an argument of a wrong type.
    """
    return (random_nfa if nfa else random_dfa)(states, sorted(set(alphabet)), str(seed), Budget())


@public
def from_grammar(
    text: str | bytes,
    budget: Budget | None = None,
    *,
    tokens: bool = False,
    only: Iterable[str] = (),
) -> Automaton:
    """Converts tokens and regular grammars, such as "S -> aS | b", as grammar2nfa does.

    The `text` is a string, or bytes, which are decoded as the tools decode a file. If `tokens` is
    true, each final state is labelled with its token. `only` is a list of the rules to start from.

    Returns an NFA for the union of the tokens and the grammars.

    Raises InputError if the text cannot be read or a grammar recurses on both sides, LimitError if
    the work exceeds `budget`, and TypeError for an argument of a wrong type.
    """
    options = _options(budget)._replace(only=list(only))
    grammar = read_grammar(text, options).content
    return grammar_to_nfa(grammar, options.budget, labelled=tokens)


@public
def from_regex(
    text: str | bytes,
    budget: Budget | None = None,
    *,
    syntax: str | None = None,
    alphabet: Iterable[str] | None = None,
) -> Automaton:
    """Converts a regular expression, such as "(a|b)*abb", as regex2nfa does.

    The `text` is a string, or bytes, which are decoded as the tools decode a file. `syntax` is
    "plain", "textbook" (+ is union) or "posix" (+ is one or more). By default, the text shows what
    + means. `alphabet` lists the symbols, which settles whether a sign is a symbol or an operator.

    Returns the position automaton: an NFA with an initial state and a state for each letter.

    Raises InputError if the text cannot be read or the syntax is unknown, LimitError if the work
    exceeds `budget`, and TypeError for an argument of a wrong type.
    """
    _check_syntax(syntax or "plain")
    options = _options(budget, alphabet)._replace(syntax=syntax)
    tree, symbols = read_expression(text, options).content.parsed[-1]
    return position_automaton(tree, symbols, options.budget)


@public
def from_description(
    text: str | bytes, budget: Budget | None = None, *, alphabet: Iterable[str] | None = None
) -> Automaton:
    """Converts a description in set notation, such as "{ w ∈ {0,1}* | w contains 01 }".

    The `text` is a string, or bytes, which are decoded as the tools decode a file. `alphabet` lists
    the symbols, for a description that does not.

    Returns the minimal DFA of the language.

    Raises InputError if the text cannot be read, LimitError if the work exceeds `budget`, and
    TypeError for an argument of a wrong type.
    """
    options = _options(budget, alphabet)._replace(notation="description")
    return read_automata(text, options).content[0][1]


@public
def describe(automaton: Automaton, budget: Budget | None = None) -> str:
    """Returns a description of the language of `automaton` in set notation, as aut-describe does.

    If no short description is found, the result describes the language by an expression.

    Raises LimitError if the work exceeds `budget`, and TypeError for an argument of a wrong type.
    """
    budget = budget or Budget()
    return description.describe(minimize(determinize(automaton.unlabelled(), budget)), budget)


@public
def to_regex(automaton: Automaton, budget: Budget | None = None, *, syntax: str = "plain") -> str:
    """Returns a short regular expression for `automaton`, as aut2regex does.

    It is not always the shortest. `syntax` is "plain", "textbook" (+ is union) or "posix" (for grep
    -E and Python's re).

    Raises InputError for an unknown syntax, LimitError if the work exceeds `budget` or the
    expression is too long, and TypeError for an argument of a wrong type.
    """
    _check_syntax(syntax)
    printer, budget = printer_for(syntax), budget or Budget()
    if syntax == "posix":
        return printer.write(
            expression_with_classes(automaton, printer.length, budget, MAX_EXPRESSION_LETTERS)
        )
    return printer.write(
        shortest_expression(automaton, Simplifier(), budget, MAX_EXPRESSION_LETTERS).expression
    )


@public
def to_grammar(automaton: Automaton, *, left: bool = False, notation: str = "bnf") -> str:
    """Returns the text of a right-linear grammar for `automaton`, as aut2grammar does.

    If `left` is true, the grammar is left-linear. `notation` is "bnf", "arrow" or "wirth".

    Raises InputError for an unknown notation, and TypeError for an argument of a wrong type.
    """
    _check_choice("notation", notation, ["bnf", "arrow", "wirth"])
    convert = automaton_to_left_grammar if left else automaton_to_grammar
    return write_grammar(convert(automaton), notation)


@public
def show(automaton: Automaton, form: str = "table") -> str:
    """Returns `automaton` as a table, a picture or data, in the text that aut-show writes.

    `form` is "table", "markdown", "csv", "latex", "tuple", "dot", "tikz", "mermaid", "json", "att"
    or "svg". The last needs Graphviz.

    Raises InputError if the form is unknown or cannot hold the automaton, or if Graphviz is
    missing. Raises LimitError if the result is too large, and TypeError for an argument of a wrong
    type.
    """
    _check_choice("form", form, [*FORMS, "svg"])
    if form == "svg":
        return draw(automaton, form, Budget()).decode()
    lines = FORMS[form].write(automaton, WriteOptions(Warn(warn_the_caller), Budget()))
    return "".join(line + "\n" for line in lines)


@public
def words(automaton: Automaton, budget: Budget | None = None) -> Iterator[tuple[str, ...]]:
    """Returns an iterator of the words that `automaton` accepts, with the shortest first.

    Each word is a tuple of symbols. If the language is infinite, the iterator never ends, so take
    some words with itertools.islice.

    Raises TypeError for an argument of a wrong type. The iterator raises LimitError if the work
    exceeds `budget`.
    """
    for word in accepted_words(automaton, budget or Budget()):
        yield tuple(map(member, gather(automaton.alphabet, word)))


def _options(budget: Budget | None = None, alphabet: Iterable[str] | None = None) -> Options:
    warn = Warn(warn_the_caller)
    return Options(warn, budget or Budget(), None if alphabet is None else sorted(set(alphabet)))


def _check_syntax(syntax: str) -> None:
    _check_choice("syntax", syntax, ["plain", "textbook", "posix"])


def _check_choice(what: str, given: str, choices: list[str]) -> None:
    if given not in choices:
        raise InputError(
            f"unknown {what} {given!r}; use {', '.join(choices[:-1])} or {choices[-1]}"
        )


def _show_in_notebook(automaton: Automaton) -> dict[str, str]:
    """The picture, or the table where Graphviz is missing. A large automaton gets neither."""
    if automaton.size > MAX_STATES_IN_NOTEBOOK:
        return {}
    try:
        return {"image/svg+xml": draw(automaton, "svg", Budget()).decode()}
    except Error:
        return {"text/plain": "\n".join(aligned(transition_grid(automaton, Budget()), Budget()))}


Automaton.show_in_notebook = _show_in_notebook
