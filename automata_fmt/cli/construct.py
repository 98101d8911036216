"""Runs a construction of the table with the options of a call, and keeps its steps."""

import re
from typing import Any

from automata_fmt.cli.arguments import EPSILON_SIGN, LOCALE, UNION_SIGN
from automata_fmt.cli.call import Call
from automata_fmt.constructions.choices import Choices
from automata_fmt.constructions.table import CONSTRUCTIONS
from automata_fmt.limits import MAX_EXPRESSION_LETTERS, MAX_WORKED_LETTERS


class Constructor:
    """The options are checked at once, before any input is read."""

    def __init__(self, call: Call, name: str) -> None:
        self._call, self._construction = call, CONSTRUCTIONS[name]
        for pair in self._construction.conflicts:
            call.forbid_together(*map(_flag, pair))
        check_step_options(call)
        given = [field for field in self._construction.options if call.has(_flag(field))]
        self.choices = Choices(
            is_traced=call.wants_steps,
            follows_search=call.wants_steps and not call.writes_document,
            max_size=MAX_WORKED_LETTERS if call.writes_document else MAX_EXPRESSION_LETTERS,
        )._replace(**{field: _value(call, field) for field in given})

    def run(self, *given: object) -> Any:
        """The result, whose type is known to the tool that names the construction."""
        trace = self._construction.run(given, self.choices, self._call.budget)
        if self._call.wants_steps:
            self._call.show_steps(trace)
        return trace.result


def check_step_options(call: Call) -> None:
    for option in UNION_SIGN, EPSILON_SIGN, LOCALE:
        if option in call.tool.options and call.has(option.names[0]) and not call.wants_steps:
            raise call.tool.usage_error(f"{option.names[0]} is for the steps; add --steps")


def _flag(field: str) -> str:
    return "--" + field.replace("_", "-")


def _value(call: Call, field: str) -> Any:
    value = call.value(_flag(field))
    if field == "order":  # a name may be a set or a pair, with commas of its own
        return re.findall(r"\{[^{}]*\}|\([^()]*\)|[^\s,]+", value)
    if field == "max_size":
        return int(value)
    is_switch = isinstance(Choices._field_defaults[field], bool)
    return True if is_switch else value
