"""The budget of one answer. It is far smaller than a tool's, since a class has many answers."""

from copy import copy

from automata_fmt.errors import LimitError
from automata_fmt.limits import Budget

STEPS_PER_TRANSITION = 20  # to make one, sort it and check it
# A long answer, or a large reference, is honest work, and so adds to the budget.
STEPS_PER_BYTE = 80
STEPS_PER_REFERENCE_TRANSITION = 200


class AnswerBudget(Budget):
    max_small_states = 0  # a small NFA too can be made to have very many transitions

    def __init__(self, max_states: int, max_steps: int) -> None:
        super().__init__(max_states)
        self.max_steps = max_steps
        self.max_transitions = max_steps // STEPS_PER_TRANSITION

    def portion(self, divisor: int) -> Budget:
        part = copy(self)
        part.steps = 0
        part.max_states //= divisor
        part.max_transitions //= divisor
        part.max_steps //= divisor
        return part

    def check_transitions(self, count: int) -> None:
        if count > self.max_transitions:
            raise _too_much(f"{self.max_transitions:,} transitions")

    def spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > self.max_steps:
            raise _too_much(f"{self.max_steps:,} steps of work")


def _too_much(amount: str) -> LimitError:
    return LimitError(f"this needs more than {amount}; raise --max-steps to go on")
