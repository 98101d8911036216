"""What is known about one answer. The searches fill it, and the rules and the hints read it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from automata_fmt.automaton import Automaton
from automata_fmt.description.tree import Description
from automata_fmt.grading.edits.attempts import Attempt, ExpressionAttempt, Repair
from automata_fmt.grading.findings.conditions import Misjudged
from automata_fmt.grading.findings.misconceptions import Misconception
from automata_fmt.grading.form.faults import Fault
from automata_fmt.grading.form.subset_names import Cells
from automata_fmt.grading.model import Doubt
from automata_fmt.text.words import WordFormat

Word = Sequence[str]


class KnownAnswer(NamedTuple):
    """What the teacher gives to every answer of one group."""

    score: float | None
    hint: str


@dataclass(frozen=True)
class Findings:
    """A field keeps its default where nothing was found, or where nothing was looked for."""

    # The language. A description that was not asked for is neither right nor wrong.
    is_right: bool = False
    is_wrong: bool = False
    is_unasked_description: bool = False
    has_plus_as_union: bool = False  # that is the less likely reading, but it earns more
    is_right_only_by: Doubt | None = None  # which sign must have its less likely meaning

    # The words that a wrong answer gets wrong.
    alphabet: Sequence[str] = ()  # of the answer and the reference together
    foreign_symbols: frozenset[str] = frozenset()
    wrongly_accepted: Sequence[Word] = ()  # the shortest five
    wrongly_rejected: Sequence[Word] = ()
    language: Automaton | None = None  # its minimal DFA
    language_id: str = ""
    is_too_large: bool = False  # to be compared, so only one wrong word is known
    agreement: float = 0.0  # the share of the wanted words that it accepts, less that of the others
    all_wrong_words: Sequence[Word] = ()  # where they are under five, of an infinite language
    is_complement: bool = False
    accepts_nothing: bool = False
    accepts_everything: bool = False
    misconception: Misconception | None = None
    description: Description | None = None  # of what it does accept
    misjudged: Misjudged | None = None

    # The wrong answer as the student wrote it.
    has_one_state: bool = False
    is_only_dots: bool = False  # as in ..., which holds the place of an answer
    lacks_a_repeat: bool = False  # an expression with none, for an infinite language
    lists_words: bool = False
    attempt: Attempt | None = None
    size: float = 1.0  # as a share of what the task needs, and at most 1
    parts: int = 0  # its letters, or its transitions
    repair: Repair | None = None
    keeps_its_letters: bool = False  # it has a repeat, and its repair spares each well-typed letter
    agreement_after_edits: Sequence[float] = ()  # after the one, two and three that help most
    score_with_plus_as_union: float | None = None

    # What the question requires besides the language.
    cells: Cells | None = None  # of a subset table with a mistake
    faults: Sequence[Fault] = ()
    share_of_the_way: float | None = None  # from a task that the students were given to its goal

    # The teacher's own sections for this language, and for the requirement that is not met.
    known_answer: KnownAnswer | None = None
    known_fault: KnownAnswer | None = None

    @property
    def edits(self) -> int:
        """How many make the answer right, or 0 if no repair was found."""
        return len(self.repair.edits) if self.repair else 0

    @property
    def is_expression(self) -> bool:
        return isinstance(self.attempt, ExpressionAttempt)

    @property
    def accepts_all_or_none(self) -> bool:
        return self.accepts_everything or self.accepts_nothing

    def show(self, word: Word) -> str:
        return WordFormat(self.alphabet).show(word)
