"""The one way in: bytes -> Source -> identify -> one reader -> automaton, grammar or expression."""

from collections.abc import Collection
from typing import Any, NamedTuple

from automata_fmt import kernel
from automata_fmt.algorithms.decisions.properties import why_not_deterministic
from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, InputError, Warn, refusal
from automata_fmt.readers.automata.fa.compiled import read_regular
from automata_fmt.readers.evidence import Evidence, Strength
from automata_fmt.readers.notations import NOTATIONS, Kind, Notation, identify, rows_named
from automata_fmt.readers.source.source import Source, comment_lines, fence
from automata_fmt.text.code_pages import may_be_damaged, repaired
from automata_fmt.text.decoding import decode
from automata_fmt.text.options import Options

_NEXT_STEP = {  # by what a text is, and what is needed
    (Kind.GRAMMAR, Kind.AUTOMATON): "run grammar2nfa first",
    (Kind.EXPRESSION, Kind.AUTOMATON): "run regex2nfa first",
    (Kind.AUTOMATON, Kind.GRAMMAR): "give it to nfa2dfa",
    (
        Kind.EXPRESSION,
        Kind.GRAMMAR,
    ): "give it to regex2nfa, or write a token as NAME = /expression/",
    (Kind.AUTOMATON, Kind.EXPRESSION): "run aut2regex first",
    (Kind.GRAMMAR, Kind.EXPRESSION): "give it to grammar2nfa, or put an expression in parentheses",
}
_ASSUMED = {Kind.GRAMMAR: "bnf", Kind.EXPRESSION: "regex"}  # by a tool that takes only that kind


class Document(NamedTuple):
    """`content` is a list of (type, automaton), a Grammar or Expressions, by `notation.kind`.

    The type is "DFA" or "NFA", as a header declares it.
    """

    notation: Notation
    reason: str
    content: Any


def read_document(data: bytes | str, options: Options, kind: Kind | None = None) -> Document:
    """Reads a text in any notation of that `kind`, or with None in any notation at all."""
    if kind in (None, Kind.AUTOMATON) and (regular := _through_kernel(data, options)):
        return Document(NOTATIONS[0], "its first line is @DFA or @NFA", [regular])
    source = Source(_decoded(data, options) if isinstance(data, bytes) else data)
    del data  # a large file is not held twice
    notation, evidence = _choose(source, options, kind)
    try:
        content = notation.load().read(source, options._replace(warn=Warn(options.warn.report)))
    except InputError as error:
        if kind not in _ASSUMED:  # else the tool itself says what the text was taken for
            error.excerpt = "\n".join(filter(None, [error.excerpt, _example(notation)]))
        raise
    if isinstance(content, Automaton):
        if options.deterministic and not content.is_deterministic:
            raise refusal(
                Code.NONDETERMINISTIC, why_not_deterministic(content), "run nfa2dfa first"
            )
        content = [("DFA" if content.is_deterministic else "NFA", content)]
    return Document(notation, evidence.reason, content)


def read_expression(text: str, options: Options) -> Document:
    """A text that is known to be one expression, such as an argument."""
    return read_document(
        text, options._replace(notation="regex", is_argument=True), Kind.EXPRESSION
    )


def _decoded(data: bytes, options: Options) -> str:
    text = decode(data, options.warn, options.encoding)
    return text if options.encoding else repaired(text, options.warn)


def _through_kernel(data: bytes | str, options: Options) -> tuple[str, Automaton] | None:
    is_settled = options.notation or options.encoding or options.epsilon or options.alphabet
    if not kernel.IN_USE or is_settled or options.commas:
        return None
    raw = data if isinstance(data, bytes) else data.encode(errors="surrogatepass")
    return None if may_be_damaged(raw) else read_regular(raw, options.deterministic)


def _choose(source: Source, options: Options, kind: Kind | None) -> tuple[Notation, Evidence]:
    if not source.text.strip() and not options.is_argument:
        raise refusal(Code.NO_LANGUAGE, "the input is empty", "was the file saved?")
    kinds: Collection[Kind] = [kind] if kind in _ASSUMED else list(Kind)
    rows = rows_named(options.notation) if options.notation else NOTATIONS
    found = identify(source, options, rows, kinds) if len(rows) > 1 else None
    assumed = _ASSUMED.get(kind or Kind.AUTOMATON)
    if options.notation:
        fallback = rows_named("bnf") if options.notation == "grammar" else rows
        return found[0] if found else fallback[0], Evidence(Strength.HEADER, "--from says so")
    if found is None and assumed:
        return rows_named(assumed)[0], Evidence(Strength.SHAPE, "nothing speaks against it")
    if found and kind in (None, found[0].kind):
        return found
    first = next(iter(source.lines(fence, comment_lines)), None)
    if first is None:
        raise refusal(Code.NO_LANGUAGE, "there are only comments here", "add what they describe")
    if found is None or kind is None:
        raise refusal(
            Code.UNKNOWN_NOTATION,
            "this is in no notation that we know",
            "write an automaton as '@NFA q1 * q0' (final states, *, initial state) and a line "
            "'q0 a q1' for each transition" + (", or run grammar2nfa on tokens" if kind else ""),
            first.number,
            "--from to name the notation",
        )
    problem = f"this is {found[0].description}, not {kind.value}"
    raise refusal(Code.WRONG_KIND, problem, _NEXT_STEP[found[0].kind, kind], first.number)


def _example(notation: Notation) -> str:
    if not notation.example:
        return ""
    title = f"  The text was read as {notation.description}. Here is a small one:\n"
    return title + "\n".join("    " + line for line in notation.example.split("\n"))
