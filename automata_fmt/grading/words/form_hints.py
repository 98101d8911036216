"""What a student is told of a requirement that is not met, and of a wrong subset table."""

from automata_fmt.grading.form.faults import Fault
from automata_fmt.grading.form.keywords import keywords
from automata_fmt.grading.form.subset_names import Cells
from automata_fmt.grading.model import FIX, NONE
from automata_fmt.locales.sentences import Message, sentence

# The second of each pair is for a problem that is stated of the repaired answer.
_OF_KIND = (
    Message("The answer must be of the kind {asked}, but {problem}."),
    Message("The answer must be of the kind {asked}, but {problem}, even with the slip corrected."),
)
_OF_REQUIREMENT = (
    Message("The requirement '{asked}' is not met: {problem}."),
    Message("The requirement '{asked}' is not met: {problem}, even with the slip corrected."),
)


def fault_hint(fault: Fault) -> str:
    message = (_OF_KIND if fault.is_of_kind else _OF_REQUIREMENT)[fault.is_after_repair]
    return message.fill(asked=keywords(fault.asked), problem=fault.problem)


def first_wrong_cell(cells: Cells, level: str) -> str:
    problem, right = cells.mistakes[0]
    if level == NONE:
        return sentence("In the subset construction, some state is misnamed.")
    if right and level == FIX:
        with_fix = Message("In the subset construction, {problem}; write {subset}.")
        return with_fix.fill(problem=problem, subset=right)
    return sentence("In the subset construction, {problem}.", problem=problem)
