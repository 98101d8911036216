"""aut-equiv: compare submissions with a reference."""

from __future__ import annotations

import sys
from functools import cached_property

from automata_fmt.algorithms.decisions.equivalence import first_mismatch
from automata_fmt.algorithms.words.score import Scorer
from automata_fmt.automaton import Automaton
from automata_fmt.cli.arguments import ExpressionOperand, Option, Tool
from automata_fmt.cli.automaton_io import one_automaton
from automata_fmt.cli.call import Call
from automata_fmt.cli.language_io import LANGUAGE_OPTIONS, one_language
from automata_fmt.cli.runner import NO, YES, run_tool, status_for
from automata_fmt.cli.streams import argument_text, is_terminal
from automata_fmt.errors import Error, LimitError
from automata_fmt.limits import isolated
from automata_fmt.text.escapes import visible
from automata_fmt.text.words import WordFormat
from automata_fmt.writers.json_lines import json_object

TOOL = Tool(
    "aut-equiv",
    "REF [OTHER...]",
    "Tell for each OTHER whether it has the language of REF, or give a shortest counterexample.",
    "aut-equiv --score reference.fa submissions/*.jff",
    Option("--json", "print one JSON object for each submission"),
    Option("--score", "give partial credit, from 0 to 1"),
    Option("--subset", "ask only that REF accept every word of OTHER"),
    *LANGUAGE_OPTIONS,
)


class Verdict:
    """What is known of one submission. After an error, the rest may be None."""

    def __init__(self, path: str) -> None:
        self.file = argument_text(path)
        self.passed: bool | None = None
        self.counterexample: str | None = None
        self.shown_counterexample = ""
        self.accepted_by: str | None = None
        self.score: float | None = None
        self.error: Error | None = None

    def status(self) -> int:
        return status_for(self.error) if self.error else YES if self.passed else NO

    def as_json(self) -> str:
        return json_object(
            {
                "file": self.file,
                "equivalent": self.passed,
                "counterexample": self.counterexample,
                "accepted_by": self.accepted_by,
                "score": self.score,
                "error": self.error.diagnostic.located(TOOL.flags) if self.error else None,
            }
        )

    def as_text(self, passing_word: str) -> str:
        parts = [passing_word] if self.passed else []
        if self.accepted_by:
            parts.append(
                f"differs on {self.shown_counterexample}, which only the {self.accepted_by} accepts"
            )
        if self.score is not None:
            parts.append(f"score {self.score:.4f}")
        if self.error:
            parts.append(f"error: {self.error.diagnostic.located(TOOL.flags)}")
        return f"{visible(self.file)}: {'; '.join(parts)}"


class Grader:
    def __init__(self, call: Call, reference: Automaton) -> None:
        self._call = call
        self._reference = reference

    def grade(self, path: str) -> Verdict:
        """Nothing that is wrong with one submission stops the others."""
        verdict = Verdict(path)
        verdict.error = isolated(lambda: self._fill(verdict, path))
        return verdict

    def _fill(self, verdict: Verdict, path: str) -> None:
        call, subset = self._call, self._call.has("--subset")
        call.renew_budget()
        read = one_language if isinstance(path, ExpressionOperand) else one_automaton
        submission = read(call, path)
        mismatch = first_mismatch(submission, self._reference, call.budget, one_way=subset)
        verdict.passed = mismatch is None
        if mismatch is None:
            verdict.score = 1.0 if call.has("--score") else None
            return
        words = WordFormat([*self._reference.alphabet, *submission.alphabet])
        verdict.counterexample = words.join(mismatch[0])
        verdict.shown_counterexample = words.show(mismatch[0])
        verdict.accepted_by = "submission" if mismatch[1] else "reference"
        if call.has("--score"):
            if isinstance(self._scorer, str):
                raise LimitError(f"the reference is too large to score against: {self._scorer}")
            verdict.score = self._scorer.score(submission, call.renew_budget(), subset)

    @cached_property
    def _scorer(self) -> Scorer | str:
        """Or why there is none, so that a hopeless reference is tried only once."""
        try:
            return Scorer(self._reference, self._call.renew_budget())
        except LimitError as error:
            return error.message


def run(call: Call) -> int:
    if not call.operands:
        raise TOOL.usage_error("name the reference, and then the automata to compare with it")
    grader = Grader(call, one_language(call, call.operands[0]))
    passing_word = "subset" if call.has("--subset") else "equivalent"
    status = YES
    for path in call.operands[1:] or ["-"]:
        verdict = grader.grade(path)
        if verdict.error and not is_terminal(sys.stdout):  # on a terminal, once is enough
            call.report(verdict.error)
        call.write_lines(
            [verdict.as_json() if call.has("--json") else verdict.as_text(passing_word)]
        )
        call.flush()
        status = max(status, verdict.status())
    return status


def main() -> int:
    return run_tool(TOOL, run)
