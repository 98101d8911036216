"""The one way in: bytes -> Source -> identify -> one reader -> automaton, grammar or expression."""

from __future__ import annotations

from typing import TYPE_CHECKING, Generic, TypeVar, cast

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, Diagnostic, InputError, Warn, refusal
from automata_fmt.readers.description.described import Described
from automata_fmt.readers.evidence import Kind
from automata_fmt.readers.identify import ASSUMED, choose, identify
from automata_fmt.readers.notations import Notation, rows_named
from automata_fmt.readers.source.source import SAMPLE, Source
from automata_fmt.text.code_pages import repaired
from automata_fmt.text.decoding import decode
from automata_fmt.text.options import Letters, Options

if TYPE_CHECKING:  # a reader is loaded only for a text in its notation
    from automata_fmt.grammar.model import Grammar
    from automata_fmt.readers.expression.parsed import Expressions

    AnyContent = list[tuple[str, Automaton]] | Grammar | Expressions | Described

Automata = list[
    tuple[str, Automaton]
]  # each with its type, "DFA" or "NFA", as a header declares it
Content = TypeVar("Content", covariant=True)
_CAUSES_OF_ODD_SYMBOLS = Code.LETTER, Code.LABEL, Code.EMPTY_WORD, Code.DIALECT, Code.SEVERAL


class Document(Generic[Content]):
    """`reason` says why the text was taken for its notation."""

    def __init__(self, notation: Notation, reason: str, content: Content) -> None:
        self.notation, self.reason, self._content = notation, reason, content

    @property
    def content(self) -> Content:
        return self._content


def read_automata(data: bytes | str, options: Options) -> Document[Automata]:
    """Reads the automata of a text in any notation for them, or raises InputError."""
    return cast("Document[Automata]", read_document(data, options, Kind.AUTOMATON))


def read_grammar(data: bytes | str, options: Options) -> Document[Grammar]:
    """Reads the tokens and grammars of a text in any notation, or raises InputError."""
    return cast("Document[Grammar]", read_document(data, options, Kind.GRAMMAR))


def read_expressions(data: bytes | str, options: Options) -> Document[Expressions]:
    """Reads the expressions of a text in any notation for them, or raises InputError."""
    return cast("Document[Expressions]", read_document(data, options, Kind.EXPRESSION))


def read_expression(data: bytes | str, options: Options) -> Document[Expressions]:
    """A text that is known to be one expression, such as an argument."""
    text = _decoded(data, options) if isinstance(data, bytes) else data
    return read_expressions(text, _for_argument(text, options))


def read_argument(text: str, options: Options) -> Document[AnyContent]:
    """One expression or one description."""
    return read_document(text, _for_argument(text, options))


def _for_argument(text: str, options: Options) -> Options:
    rows = rows_named("description")
    is_description = "{" in text and identify(Source(text), options, rows, [])
    return options._replace(notation="description" if is_description else "regex", is_argument=True)


def read_document(
    data: bytes | str, options: Options, kind: Kind | None = None
) -> Document[AnyContent]:
    """Reads a text in any notation of that `kind`, or with None in any notation at all."""
    if kind in (None, Kind.AUTOMATON) and (regular := _through_kernel(data, options)):
        return Document(rows_named("fa")[0], "its first line is @DFA or @NFA", [regular])
    data = _decoded(data, options) if isinstance(data, bytes) else data
    # The plain syntax has no HTML, so there < is a letter unless the alphabet lacks it.
    source = Source(data, options.alphabet or ("<" if options.syntax == "plain" else ()))
    del data  # a large file is not held twice
    notation, evidence = choose(source, options, kind)
    if notation.name in ("regex", "bnf") and _may_be_equations(source, options):
        from automata_fmt.readers.equations import check_for_equations

        check_for_equations(source, options, notation.kind is Kind.EXPRESSION)
    try:
        content = _read_and_look(notation, source, options)
    except InputError as error:
        if kind not in ASSUMED:  # else the tool itself says what the text was taken for
            error.excerpt = "\n".join(filter(None, [error.excerpt, _example(notation)]))
        raise
    if isinstance(content, Described) and kind:
        from automata_fmt.readers.description.as_other_kinds import as_kind

        content = as_kind(content.dfa, kind, options)
    if isinstance(content, Automaton):
        if options.deterministic:
            _require_dfa(content)
        content = [("DFA" if content.is_deterministic else "NFA", content)]
    return Document(notation, evidence.reason, content)


def _may_be_equations(source: Source, options: Options) -> bool:
    text = source.text
    return len(text) < SAMPLE and text.count("=") > text.count(":=") and options.syntax != "posix"


def _read_and_look(notation: Notation, source: Source, options: Options) -> AnyContent | Automaton:
    """An odd alphabet gets a note, unless a warning has told of its likely cause."""
    codes: set[Code] = set()

    def report(said: Diagnostic) -> None:
        codes.add(said.code)
        options.warn.report(said)

    letters = Letters() if options.alphabet is None else None
    content: AnyContent | Automaton = notation.load().read(
        source, options._replace(warn=Warn(report), letters=letters)
    )
    if letters and letters.bare and codes.isdisjoint(_CAUSES_OF_ODD_SYMBOLS):
        from automata_fmt.readers.odd_alphabet import note_on_alphabet

        if note := note_on_alphabet(letters, notation.kind):
            options.warn.report(note)
    return content


def _through_kernel(data: bytes | str, options: Options) -> tuple[str, Automaton] | None:
    from automata_fmt.readers.automata.fa.compiled import read_regular

    return read_regular(data, options)


def _require_dfa(automaton: Automaton) -> None:
    if not automaton.is_deterministic:
        from automata_fmt.algorithms.decisions.properties import why_not_deterministic

        raise refusal(Code.NONDETERMINISTIC, why_not_deterministic(automaton), "run nfa2dfa first")


def _decoded(data: bytes, options: Options) -> str:
    text = decode(data, options.warn, options.encoding)
    return text if options.encoding else repaired(text, options.warn)


def _example(notation: Notation) -> str:
    if not notation.example:
        return ""
    title = f"  The text was read as {notation.description}. Here is a small one:\n"
    return title + "\n".join("    " + line for line in notation.example.split("\n"))
