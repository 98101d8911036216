"""What every kind of question has, and the grades of answers that no checker could judge."""

from collections.abc import Container
from typing import Protocol

from automata_fmt.errors import Code, Error, LimitError
from automata_fmt.grading.model import (
    LIMIT,
    MISSING,
    UNREADABLE,
    Doubt,
    Grade,
    Note,
    Rule,
    sets,
)
from automata_fmt.limits import Budget
from automata_fmt.locales.sentences import sentence
from automata_fmt.text.options import Options


class Checker(Protocol):
    def budget_for(self, data: bytes) -> Budget:
        """What this answer may use."""

    def check(self, data: bytes | str, options: Options) -> Grade:
        """Raises an Error for an answer that cannot be read, or that is over the budget."""


def failed(error: Error, flags: Container[str]) -> Grade:
    """The teacher can give the `flags`, and a student can give none."""
    if isinstance(error, LimitError):
        problem = error.diagnostic.located(flags)
        hint = sentence("The check could not finish: {problem}", problem=problem)
        return _not_graded(LIMIT, hint, Note(Doubt.LIMIT))
    problem = "\n".join(filter(None, [error.diagnostic.located(flags=()), error.excerpt]))
    hint = sentence("The answer cannot be read: {problem}", problem=problem)
    doubt = Doubt.CONTEXT_FREE if error.diagnostic.code is Code.NOT_REGULAR else Doubt.UNREADABLE
    return _not_graded(UNREADABLE, hint, Note(doubt))


def _not_graded(verdict: str, hint: str, *doubts: Note) -> Grade:
    return Grade(verdict, (sets(Rule.NOT_GRADED, 0, cause=verdict),), (hint,), doubts)


NO_ANSWER_HINT = sentence("No answer to this question was found.")
NO_ANSWER = _not_graded(MISSING, NO_ANSWER_HINT)
