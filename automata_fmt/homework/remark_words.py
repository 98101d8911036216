"""The remarks in a student's feedback, which stand beside the questions.

They are all here so that a later run can tell them from what a teacher has added to a comment.
"""

from enum import Enum

from automata_fmt.locales.sentences import Message


class Remarks(Enum):
    """The value of each is its message."""

    DOUBTFUL_REFERENCE = Message(
        "The reference of [{question}] has a warning, so its marks are provisional."
    )
    CANNOT_BE_OPENED = Message("{file} cannot be opened: {problem}")
    STRAY_FILE = Message("{file} fits no question")
    STRAY_PARTS = Message(
        "in {file}, {parts} fits no question", "in {file}, {parts} fit no question"
    )
    NAMES_A_QUESTION = Message("in {file}, text that was not graded speaks of {question}")
    GAVE_WAY = Message("{file} was not graded, since {other} answers {question}")
    NOT_READ_CLEANLY = Message(
        "{question}: {files} did not count, as it was not read cleanly",
        "{question}: {files} did not count, as they were not read cleanly",
    )
    MORE_FILES = Message("{count} more file does not count", "{count} more files do not count")
    MAY_BE_IN_A_LINE = Message("{question}: no answer was found, but {file} has {line}")
    MAY_BE_IN_A_PART = Message("{question}: no answer was found, so look at {file}: {doubt}")
    ANSWER_CHANGED = Message("{question}: the answer has changed since it was marked by hand")
    MARK_FOR_OTHER_WORK = Message(
        "{question}: no answer was found, and the mark by hand was for another download or homework"
    )
    ID_OF_ANOTHER = Message("the roster gives this id to {student}")
    MAY_BE_OF_A_GROUP = Message("{submission} may be a group's work")
    MAY_BE_OF_THIS_STUDENT = Message("{submissions} may be this student's work")
    MATCHES_NOBODY = Message("this submission matches nobody in the roster")
    MATCHES_NOBODY_FOR_CERTAIN = Message(
        "this submission matches nobody in the roster for certain (it may belong to {students})"
    )

    def fill(self, **places: object) -> str:
        return self.value.fill(**places)
