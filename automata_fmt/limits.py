"""The limits of a whole job, and the budget that algorithms charge their work to.

Limits count states and steps, never seconds, so a job ends the same way on every machine.
"""

from __future__ import annotations

import gc
from collections.abc import Callable
from typing import TypeVar

from automata_fmt.errors import Code, Diagnostic, Error, LimitError, refusal

Result = TypeVar("Result")

MAX_STATES = 2_000_000
MAX_EXPRESSION_LETTERS = 1_000_000
MAX_INPUT_BYTES = 256 * 1024 * 1024
MAX_ANSWER_BYTES = 1_000_000
MAX_ANSWER_STEPS = 4_000_000

# A few states can still hold huge subsets or rows, so transitions and steps are bounded too.
# A step is about one simple operation on one state or transition.
TRANSITIONS_PER_STATE = 8
STEPS_PER_STATE = 40
# Likewise, a few letters can stand under very many operators.
NODES_PER_LETTER = 8
# The transitions of so small an NFA are few, so only the size of its subsets is charged as steps.
MAX_SMALL_STATES = 256
# The time that Graphviz takes grows far faster than the picture.
STATES_PER_DRAWN_EDGE = 2_000
MAX_STATES_IN_NOTEBOOK = 100

OUT_OF_MEMORY = "out of memory; lower --max-states to stop sooner, or use a larger machine"
_LOST_EXCEPTION = "without exception set", "without setting an exception"


MAX_WORKED_STATES, MAX_WORKED_LETTERS = 100, 2_000  # beyond these, nobody reads the steps
MAX_REPORTED_STATES = 1_000  # a file of tokens has a state for each letter
STEPS_PER_NAME, STEPS_PER_LETTER = 10, 15  # for writing one out


class Budget:
    """The limits of one job. A function that exceeds them raises LimitError.

    Pass Budget(10_000) to a function to stop it at 10,000 states. Work adds up in a budget, so make
    a new one for each job. Only the algorithms need to call its methods.

    - `max_states`, `max_transitions` and `max_steps` are the limits. A step is about one simple
      operation on a state or a transition.
    - `max_drawn_edges` limits a picture that Graphviz draws.
    - `max_small_states` is the size up to which only the subsets of an NFA count as steps, and its
      transitions do not.
    - `states` is the latest count of states, and `steps` is the work so far.
    """

    max_small_states = MAX_SMALL_STATES

    def __init__(self, max_states: int = MAX_STATES) -> None:
        """`max_states` is what --max-states sets. Above the default, the other limits grow with it.

        Raises TypeError if it is not a number.
        """
        if not hasattr(max_states, "__float__"):
            raise TypeError(
                f"Budget(): max_states must be a number, not {type(max_states).__name__}"
            )
        self.max_states = max_states
        # A low state limit must not refuse a small automaton over a large alphabet.
        scale = max(max_states, MAX_STATES)
        self.max_transitions = TRANSITIONS_PER_STATE * scale
        self.max_steps = STEPS_PER_STATE * scale
        self.max_drawn_edges = scale // STATES_PER_DRAWN_EDGE
        self.states = 0
        self.steps = 0

    @classmethod
    def unlimited(cls) -> Budget:
        """Returns a budget that no job can exceed, for work that cannot blow up."""
        return cls(1 << 62)

    @classmethod
    def of_steps(cls, steps: int) -> Budget:
        """Returns a budget that allows so many `steps`, for a search that is worth no more."""
        budget = cls()
        budget.max_steps = steps
        return budget

    def portion(self, divisor: int) -> Budget:
        """Returns a new budget with these limits divided by `divisor`, for a mere attempt."""
        part = Budget(self.max_states // divisor)
        part.max_transitions, part.max_steps = (
            self.max_transitions // divisor,
            self.max_steps // divisor,
        )
        return part

    def at_most(self, steps: int) -> Budget:
        """Returns a new budget with these limits, but with no more than so many `steps`.

        Raises TypeError if that is not a number.
        """
        part = self.portion(1)
        part.max_steps = min(steps, part.max_steps)
        part.max_states = min(steps // STEPS_PER_STATE, part.max_states)
        return part

    def show_progress(self, states: int) -> None:
        """Records the number of `states` for a progress display."""
        self.states = states

    def check_states(self, count: int) -> None:
        """Records the `count` of states. Raises LimitError if it is more than max_states."""
        self.states = count
        if count > self.max_states:
            raise LimitError(
                f"this needs more than {self.max_states:,} states; raise --max-states to go on"
            )

    def check_transitions(self, count: int) -> None:
        """Raises LimitError if the `count` of transitions is more than max_transitions."""
        if count > self.max_transitions:
            raise LimitError(
                f"this needs more than {self.max_transitions:,} transitions; raise --max-states, "
                f"which allows {TRANSITIONS_PER_STATE} transitions a state"
            )

    # Earlier releases called a transition a move.
    check_moves = check_transitions

    @property
    def max_moves(self) -> int:
        """An older name for max_transitions."""
        return self.max_transitions

    @max_moves.setter
    def max_moves(self, count: int) -> None:
        self.max_transitions = count

    def check_growth(self, finished: int, states: int, transitions: int) -> None:
        """Checks a search that has `finished` so many states, each time that is a multiple of 64.

        The kernel checks just as often, so both stop at the same place.

        Raises LimitError if the `states` or the `transitions` found so far are too many.
        """
        if finished % 64 == 0:
            self.check_states(states)
            self.check_transitions(transitions)

    def spend(self, steps: int) -> None:
        """Adds `steps` to the work so far. Raises LimitError if the sum is more than max_steps."""
        self.steps += steps
        if self.steps > self.max_steps:
            raise LimitError(
                f"this needs more than {self.max_steps:,} steps of work; raise --max-states, "
                f"which allows {STEPS_PER_STATE} steps a state"
            )


def expression_too_long(max_size: int) -> LimitError:
    problem = f"the expression would be longer than {max_size:,} letters"
    return LimitError(Diagnostic(Code.OTHER, problem, option="--max-size with a larger number"))


def within_memory(work: Callable[[], Result]) -> Result:
    """Turns a lack of memory into a LimitError, once the work's memory is free again."""
    try:
        return work()
    except MemoryError:
        pass
    except SystemError as error:
        # CPython loses the MemoryError where it cannot even allocate a frame to unwind.
        if not str(error).endswith(_LOST_EXCEPTION):
            raise
    raise LimitError(OUT_OF_MEMORY)


def isolated(work: Callable[[], Result]) -> Result | Error:
    """For one submission among many: the result, or the error, however the work fails."""
    outcome: Result | Error
    try:
        outcome = within_memory(work)
    except Error as error:
        error.__traceback__ = error.__context__ = None  # these hold the failed work's memory
        outcome = error
    except BrokenPipeError:
        raise
    except Exception as failure:
        cause = f"{type(failure).__name__}: {ascii(str(failure))[1:-1][:200]}"
        problem = f"automata-fmt failed on this file ({cause})"
        outcome = refusal(Code.INTERNAL, problem, "check the file by hand")
    gc.collect(1)  # the tools switch the collector off, and a search that was cut short has cycles
    return outcome
