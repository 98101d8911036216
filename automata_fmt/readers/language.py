"""Any text as automata, for the tools that take a grammar or an expression too."""

from typing import NamedTuple

from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.errors import Code, refusal
from automata_fmt.grammar.model import Grammar
from automata_fmt.grammar.to_nfa import grammar_to_nfa
from automata_fmt.readers.description.described import Described
from automata_fmt.readers.document import Automata, Document, read_document
from automata_fmt.readers.evidence import Kind
from automata_fmt.readers.expression.parsed import Expressions
from automata_fmt.regex.to_nfa.glushkov import position_automaton
from automata_fmt.text.escapes import cite_some
from automata_fmt.text.options import Options

AnyDocument = Document[Automata | Grammar | Expressions | Described]


class Language(NamedTuple):
    document: AnyDocument
    automata: list[Automaton]

    @property
    def kind(self) -> Kind:
        return self.document.notation.kind

    def only_automaton(self) -> Automaton:
        """Gives the one automaton of the text, and raises InputError if it holds several."""
        if len(self.automata) > 1:
            problem = f"this holds {len(self.automata)} automata or expressions"
            raise refusal(Code.SEVERAL, problem, "put each in a file of its own")
        return self.automata[0]


def read_language(data: bytes | str, options: Options) -> Language:
    """Reads a text of any kind and converts it to automata, or raises InputError."""
    return language_of(read_document(data, options), options)


def language_of(document: AnyDocument, options: Options) -> Language:
    """Converts a document that has been read to automata."""
    return Language(document, _automata(document, options))


def _automata(document: AnyDocument, options: Options) -> list[Automaton]:
    content, budget = document.content, options.budget
    if isinstance(content, Expressions):  # whose reader has checked the alphabet
        return [position_automaton(tree, symbols, budget) for tree, symbols in content.parsed]
    if isinstance(content, Grammar):
        automata = [grammar_to_nfa(content, budget)]
    elif isinstance(content, Described):
        automata = [content.dfa]
    else:
        automata = [automaton for _, automaton in content]
    if options.alphabet is not None:
        used = {a.alphabet[symbol] for a in automata for symbol in set(a.symbols) - {EPSILON}}
        if unlisted := sorted(used.difference(options.alphabet)):
            problem = f"the alphabet lacks {cite_some(unlisted)}"
            options.warn(Code.UNLISTED_SYMBOL, problem, "check the spelling")
    return automata
