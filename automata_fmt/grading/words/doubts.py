"""Why a person should look at an answer to a question that asks for a language."""

from collections.abc import Sequence

from automata_fmt.automaton import EPSILON, Automaton
from automata_fmt.errors import Code, Diagnostic
from automata_fmt.grading.findings.record import Findings
from automata_fmt.grading.findings.wrong_answers import foreign_symbols
from automata_fmt.grading.model import Doubt, Note
from automata_fmt.locales.sentences import some_of


def doubts_of_findings(found: Findings) -> list[Note]:
    if found.is_right_only_by:
        return [Note(found.is_right_only_by)]
    if found.has_plus_as_union:
        return [Note(Doubt.PLUS_AS_UNION)]
    return [Note(Doubt.MARK_CUT_SHORT)] if found.is_too_large else []


def doubts_of_reading(
    answer: Automaton, alphabet: Sequence[str], warnings: Sequence[Diagnostic]
) -> list[Note]:
    """The meaning of + is no doubt, since both meanings were tried."""
    used = {answer.alphabet[symbol] for symbol in set(answer.symbols) - {EPSILON}}
    doubts = []
    if foreign := used & foreign_symbols(answer, alphabet):
        doubts.append(Note(Doubt.FOREIGN_LETTERS, some_of(sorted(foreign))))
    covered = (Code.PLUS, Code.UNLISTED_SYMBOL) if foreign else (Code.PLUS,)
    said = [each for each in warnings if each.is_note or each.code not in covered]
    for first in said[:1]:
        doubts.append(Note(Doubt.ASSUMPTION if first.is_note else Doubt.WARNING, first.problem))
    return doubts
