"""Reads a JFLAP grammar, in which each capital is a nonterminal."""

from automata_fmt.errors import Code, refusal
from automata_fmt.grammar.model import Grammar, Scope
from automata_fmt.readers.evidence import Evidence
from automata_fmt.readers.grammars.reader import finished
from automata_fmt.readers.source.jflap_xml import GRAMMAR, evidence_for, read_structure
from automata_fmt.readers.source.source import (
    Source,
)
from automata_fmt.text.escapes import cite
from automata_fmt.text.options import Options
from automata_fmt.text.spellings import EPSILON_SIGNS


def recognise(source: Source, options: Options) -> Evidence | None:
    """Gives evidence if the text is a JFLAP file that holds a grammar."""
    return evidence_for(source, GRAMMAR)


def read(source: Source, options: Options) -> Grammar:
    """Reads the productions, and raises InputError if a left side is not one capital."""
    structure, is_version_8 = read_structure(source, GRAMMAR)
    holder = structure.part("production_set") if is_version_8 else structure
    left_tag, right_tag = ("lhs", "rhs") if is_version_8 else ("left", "right")
    productions = list(holder.all("production"))
    if not productions:
        raise refusal(Code.NO_LANGUAGE, "the grammar has no rules", "add one", structure.line)
    grammar = Grammar()
    scope = Scope(grammar)
    start = structure.part("start_var").text_of("value").strip()
    starts = {scope[start or productions[0].text_of(left_tag).strip()]: scope}
    for element in productions:
        left, right = element.text_of(left_tag).strip(), element.text_of(right_tag)
        if len(left) != 1 or not left.isupper():
            problem = (
                f"the left side {cite(left)} is not one capital, so the grammar is not regular"
            )
            raise refusal(Code.NOT_REGULAR, problem, "rewrite the rule", element.line)
        if right == options.epsilon:
            right = ""
        elif any(sign in right for sign in ("|", " ", *EPSILON_SIGNS)):
            problem = f"{cite(right)} was read letter by letter, as JFLAP does"
            fix = "give each alternative a row, with no spaces, and leave the row empty for ε"
            options.warn(Code.LETTER, problem, fix, element.line, "--epsilon SIGN")
        items = [scope[letter] if letter.isupper() else letter for letter in right]
        grammar.add_alternative(scope[left], tuple(items), element.line)
    return finished(grammar, starts, [scope], options)
