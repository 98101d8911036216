"""Reads a JFLAP expression."""

from automata_fmt.errors import Code, refusal
from automata_fmt.readers.evidence import Evidence
from automata_fmt.readers.expression.parsed import Expression, Expressions
from automata_fmt.readers.expression.parser import parse_lines
from automata_fmt.readers.source.jflap_xml import EXPRESSION, evidence_for, read_structure
from automata_fmt.readers.source.source import (
    Source,
)
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if the text is a JFLAP file that holds an expression."""
    return evidence_for(source, EXPRESSION)


def read(source: Source, options: Options) -> Expressions:
    """Parses the <expression> in JFLAP's syntax, and raises InputError if there is none."""
    structure, _ = read_structure(source, EXPRESSION)
    element = structure.find("expression")
    if element is None:
        fix = "save the file from JFLAP 7"
        raise refusal(Code.NO_LANGUAGE, "there is no <expression>", fix, structure.line)
    for sign in " |ε":
        if sign in element.text:
            problem = f"{cite(sign)} was read as a letter, as JFLAP does"
            fix = "there '+' is union, '!' is the empty word, and spaces count"
            options.warn(Code.LETTER, problem, fix, element.line)
    lines = [Expression("", element.text, element.line)]
    return Expressions(parse_lines(lines, options._replace(syntax="jflap")), lines, "jflap")
