"""The policy: the rules that turn the findings about an answer into its mark.

The score begins at 0. Each rule of RULES in turn gives a reason that changes it, or gives None.
To change the policy, change a number below, or take a rule out of RULES. A rule of a new kind also
needs a name in `model.Rule`, and a sentence in `words/wording.py`.

The man page of aut-grade states the rules in the same order, and must change with them.
"""

from math import fsum

from automata_fmt.description.variations import DROPPED
from automata_fmt.grading.findings.record import Findings
from automata_fmt.grading.form.subset_names import Cells
from automata_fmt.grading.model import (
    ALL,
    SLIPS,
    NoWork,
    Reason,
    Rule,
    caps,
    earns,
    scales,
    score_of,
    sets,
)
from automata_fmt.grading.settings import Settings

FOR_ONE_SLIP = 0.7
MORE_FOR_A_HARMLESS_SLIP = 0.2
FOR_TWO_SLIPS = 0.6
FOR_A_FEW_WORDS, FOR_A_FEW_WORDS_MISCONCEIVED = 0.75, 0.6
FOR_A_MISCONCEPTION, FOR_A_DROPPED_CONDITION = 0.25, 0.5
MOST_FOR_PROGRESS = 0.6
MOST_FOR_A_LIST = 0.25

# Three free edits bring almost anything to this agreement, and each letter offers more edits.
LUCK, LUCK_PER_LETTER, LUCKY_LETTERS = 0.25, 0.02, 15
AGREEMENT_FOR_ALL_PROGRESS = 0.9


def right_language(found: Findings, settings: Settings) -> Reason | None:
    return sets(Rule.RIGHT, 1.0) if found.is_right else None


def no_work(found: Findings, settings: Settings) -> Reason | None:
    cause = why_no_work(found)
    return sets(Rule.NO_WORK, 0.0, cause=cause) if cause else None


def progress(found: Findings, settings: Settings) -> Reason | None:
    """A wrong answer earns by how near a few edits bring it, beyond what luck would give."""
    if not is_marked_by_progress(found, settings):
        return None
    agreements = found.agreement, *found.agreement_after_edits
    luck = LUCK + (LUCK_PER_LETTER * min(found.parts, LUCKY_LETTERS) if found.is_expression else 0)
    mean = fsum(agreements) / len(agreements)
    share = min(1.0, max(0.0, mean - luck) / (AGREEMENT_FOR_ALL_PROGRESS - luck))
    facts = dict(zip(["now", "one", "two", "three"], agreements), size=found.size)
    return earns(Rule.WORDS, MOST_FOR_PROGRESS * share * found.size, **facts)


def one_slip(found: Findings, settings: Settings) -> Reason | None:
    """A slip costs less the fewer words it spoils."""
    if slips(found) != 1:
        return None
    harmless = max(0.0, 2 * found.agreement - 1)
    return earns(Rule.EDITS, FOR_ONE_SLIP + MORE_FOR_A_HARMLESS_SLIP * harmless, count=1)


def two_slips(found: Findings, settings: Settings) -> Reason | None:
    return earns(Rule.EDITS, FOR_TWO_SLIPS * found.size, count=2) if slips(found) == 2 else None


def a_few_words(found: Findings, settings: Settings) -> Reason | None:
    """The answer misses an edge case, such as the empty word."""
    if not misses_a_few_words(found):
        return None
    mark = FOR_A_FEW_WORDS_MISCONCEIVED if is_misconceived(found) else FOR_A_FEW_WORDS
    return earns(Rule.FEW_WORDS, mark, words=", ".join(map(found.show, found.all_wrong_words)))


def misconception(found: Findings, settings: Settings) -> Reason | None:
    """The answer solves a related task, such as "contains" for "ends with"."""
    if not (settings.partial == ALL and found.misconception and is_misconceived(found)):
        return None
    name = found.misconception.name
    mark = FOR_A_DROPPED_CONDITION if name == DROPPED else FOR_A_MISCONCEPTION
    return earns(Rule.MISCONCEPTION, mark, name=name)


def list_of_words(found: Findings, settings: Settings) -> Reason | None:
    return caps(Rule.WORD_LIST, MOST_FOR_A_LIST) if found.lists_words else None


def plus_for_union(found: Findings, settings: Settings) -> Reason | None:
    """The course has | for union, and the student wrote +."""
    meant = found.score_with_plus_as_union
    return earns(Rule.PLUS_FOR_UNION, FOR_ONE_SLIP * meant, share=meant) if meant else None


def subset_table(found: Findings, settings: Settings) -> Reason | None:
    """A subset construction with a mistake scores its share of right cells."""
    if found.cells is None:
        return None
    mistakes, right, needed, is_automaton, is_begun = found.cells
    if not is_automaton:
        return sets(Rule.NO_WORK, 0.0, cause=NoWork.NO_TABLE)
    share = min(0.99, right / max(needed, right + len(mistakes), 1))
    if has_one_wrong_cell(found.cells):
        share = max(share, FOR_ONE_SLIP)
    return sets(
        Rule.CELLS, share if is_begun else 0.0, right=right, needed=needed, mistakes=len(mistakes)
    )


def course_policy(found: Findings, settings: Settings) -> Reason | None:
    """Takes away the partial marks that --partial does not allow."""
    is_perfect = found.is_right and not found.faults and not found.cells
    is_spared = settings.partial == ALL or (settings.partial == SLIPS and has_only_slips(found))
    return None if is_perfect or is_spared else sets(Rule.POLICY, 0.0, policy=settings.partial)


def known_answer(found: Findings, settings: Settings) -> Reason | None:
    """The homework has the teacher's own score for this wrong language."""
    score = found.known_answer.score if found.known_answer else None
    return None if score is None else sets(Rule.KNOWN_ANSWER, score)


def given_task(found: Findings, settings: Settings) -> Reason | None:
    """The students were given the language, so only the conversion counts."""
    share = found.share_of_the_way
    if share is None:
        return None
    if found.faults and not 0 < share < 1:
        return sets(Rule.HANDED_BACK, 0.0)
    return scales(Rule.SHARE_OF_THE_WAY, share, share=share) if share < 1 else None


def unmet_requirement(found: Findings, settings: Settings) -> Reason | None:
    if not found.faults or settings.given or found.is_unasked_description:
        return None
    return scales(Rule.PENALTY, 1 - settings.penalty)


def known_fault(found: Findings, settings: Settings) -> Reason | None:
    """The homework has the teacher's own score for this unmet requirement."""
    score = found.known_fault.score if found.known_fault else None
    return None if score is None else sets(Rule.KNOWN_ANSWER, score)


RULES = (
    right_language,
    no_work,
    progress,
    one_slip,
    two_slips,
    a_few_words,
    misconception,
    list_of_words,
    plus_for_union,
    subset_table,
    course_policy,
    known_answer,
    given_task,
    unmet_requirement,
    known_fault,
)


def reasons_for(found: Findings, settings: Settings) -> tuple[Reason, ...]:
    return tuple(reason for rule in RULES if (reason := rule(found, settings)))


def score_for(found: Findings, settings: Settings) -> float:
    return score_of(reasons_for(found, settings))


def slips(found: Findings) -> int:
    """The edits that make the answer right, where they count as slips, or else 0."""
    if found.agreement >= 0.5:
        return found.edits if found.edits <= 2 else 0
    if found.edits == 1 and found.parts == 2 and found.keeps_its_letters:
        return 1
    # Two edits can be luck in an answer that is far off, unless they mend mistyped letters.
    most = min(spare_parts(found), 2 if found.foreign_symbols else 1)
    return found.edits if found.edits <= most else 0


def spare_parts(found: Findings) -> int:
    """More edits than this would be most of the answer, and leave little of the student's own."""
    return max(0, found.parts - 2)


def misses_a_few_words(found: Findings) -> bool:
    is_blanket = found.accepts_all_or_none or found.has_one_state
    return 0 < len(found.all_wrong_words) <= 3 and not is_blanket


def has_one_wrong_cell(cells: Cells) -> bool:
    return len(cells.mistakes) == 1 and 2 * cells.right >= cells.needed


def has_only_slips(found: Findings) -> bool:
    """An unmet requirement has its own penalty, unless to meet it was the whole task."""
    if found.faults and found.share_of_the_way is not None:
        return False
    if found.cells:
        return has_one_wrong_cell(found.cells)
    is_slip = slips(found) or misses_a_few_words(found) or found.score_with_plus_as_union
    return found.is_right or bool(is_slip)


def why_no_work(found: Findings) -> NoWork | None:
    is_small = found.size < 1 or not found.attempt
    causes = {
        NoWork.DESCRIPTION: found.is_unasked_description,
        NoWork.TOO_LARGE: found.is_too_large,
        NoWork.ONLY_DOTS: found.is_only_dots,
        NoWork.ONE_STATE: found.has_one_state,
        NoWork.COMPLEMENT: found.is_complement,
        NoWork.EVERY_WORD: found.accepts_everything and is_small,
        NoWork.NO_WORD: found.accepts_nothing and is_small,
        NoWork.NO_REPEAT: found.lacks_a_repeat,
        NoWork.TOO_SHORT: found.edits > 0 and not spare_parts(found),
    }
    return None if slips(found) else next((cause for cause in causes if causes[cause]), None)


def is_marked_by_progress(found: Findings, settings: Settings) -> bool:
    return (
        settings.partial == ALL and found.is_wrong and not slips(found) and not why_no_work(found)
    )


def is_misconceived(found: Findings) -> bool:
    return found.misconception is not None and slips(found) != 1
