"""Whole conditions: their logic, and the subject that each one has."""

import re
from functools import partial

from automata_fmt.description import tree
from automata_fmt.description.tree import Condition
from automata_fmt.readers.description import positions, verbs
from automata_fmt.readers.description.lists import Conditions, negation
from automata_fmt.readers.description.members import IN, end_of_group, member, strings_over
from automata_fmt.readers.description.number_tests import AFTER_NUMBER, number_test
from automata_fmt.readers.description.phrases import Phrases

_NOT = "not|¬|!"


def conditions(at: Phrases) -> Condition:
    """Reads one condition, or several with connectives between them."""
    at.stem, at.stem_end = "", at.skip_spaces()
    with at.negated(False):
        return Conditions(at, partial(_operand, at)).joined(lambda condition: condition)


def _operand(at: Phrases) -> Condition:
    with at.nested():
        if at.take(_NOT):
            return negation(at, _operand)
        if at.peek(r"\(") and not _opens_number(at):
            at.take(r"\(")
            condition = conditions(at)
            at.expect(r"\)", "'and', 'or' or ')'")
            return condition
        return _on_blocks(at) if at.has_blocks else _on_word(at)


def _opens_number(at: Phrases) -> bool:
    """What follows the bracket's end tells (|w| + 1) mod 2 from (w contains a)."""
    start = at.place
    at.place = end_of_group(at.text, start + 1) + 1
    is_number = at.peek(AFTER_NUMBER) is not None
    at.place = start
    return is_number


def _on_word(at: Phrases) -> Condition:
    readings = [
        _word_as_subject,
        positions.every,
        positions.indexed_position,
        positions.named_position,
        verbs.part_as_subject,
        number_test,
    ]
    if at.place == at.condition_start and not at.has_blocks:
        readings.append(verbs.without_verb)
    return at.first_of(f"a condition on {at.variable}", *readings)


def _word_as_subject(at: Phrases) -> Condition:
    subject = r"(?:(?:the )?(?:string|word) )?VAR(?![\w(\['’])"
    if at.has_blocks or not (at.take("it") or at.peek(verbs.VERB)):
        at.expect(subject, at.variable)
    return verbs.predicates(at)


def _on_blocks(at: Phrases) -> Condition:
    """A condition speaks of the exponents, or else of one variable."""
    readings = [partial(_about, variable=variable) for variable in at.variables]
    return at.first_of("a condition", *readings, _declaration, partial(_about, variable=""))


def _about(at: Phrases, variable: str) -> Condition:
    at.variable = variable
    return tree.About(variable, _on_word(at)) if variable else number_test(at)


def _declaration(at: Phrases) -> Condition:
    """As in `x, y ∈ {a,b}*`, `x and y are any strings` and `for some strings x and y`."""
    names = "|".join(map(re.escape, sorted(at.variables, key=len, reverse=True))) or "(?!)"
    at.take("strings?|words?")
    variables = [at.expect(names, "a condition")[0]]
    while found := at.take(rf"(?:,\s*and |,\s*|and )({names})(?![\w'])"):
        variables.append(found[1])
    at.variable = variables[0]
    if at.take(f"(?:are )?(?:{IN})"):
        held = member(at)
    else:
        held = strings_over(at, needs_noun=at.take("are") is not None)
    return tree.Join(True, tuple(tree.About(variable, held) for variable in variables))
