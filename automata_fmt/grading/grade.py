"""The Grade of the Python API. Pickles look for it here and in api/grades.py."""

from collections.abc import Sequence

from automata_fmt.automaton import Automaton


class Grade:
    """The report on one answer, as grade() returns it. The caller may change it.

    - `verdict` is "right" or "wrong".
    - `score` is a number from 0 to 1.
    - `hints` is a list of sentences for the student.
    - `wrongly_accepted` and `wrongly_rejected` list the shortest words that the answer gets wrong.
    - `misconception` names the kind of mistake, or is empty.
    - `review` says why a person should look at the answer, or is empty.
    - `reasons` lists the rules that led to the score, as dicts with a rule, a text and a score.
    - `language` is the minimal DFA of a wrong answer, or None if that is too large or it is right.
    """

    def __init__(self, verdict: str, score: float = 0.0, hints: Sequence[str] = ()) -> None:
        """`verdict`, `score` and `hints` become the attributes of these names.

        Raises TypeError if the hints are not a sequence.
        """
        self.verdict = verdict
        self.score = score
        self.hints = list(hints)
        self.wrongly_accepted: list[str] = []
        self.wrongly_rejected: list[str] = []
        self.misconception = ""
        self.review = ""
        self.reasons: list[dict[str, object]] = []
        self.language: Automaton | None = None

    def __setstate__(self, state: dict[str, object]) -> None:
        """An older pickle has no reasons."""
        vars(self).update({"reasons": [], **state})

    def __repr__(self) -> str:
        return f"Grade(verdict={self.verdict!r}, score={self.score:g}, hints={self.hints!r})"
