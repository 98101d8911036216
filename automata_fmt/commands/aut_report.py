"""aut-report: the worked steps of a whole pipeline, as one document."""

from __future__ import annotations

from importlib import import_module

from automata_fmt.cli.arguments import EPSILON_SIGN, LOCALE, UNION_SIGN, Option, Tool
from automata_fmt.cli.call import Call
from automata_fmt.cli.pipeline import commands_of
from automata_fmt.cli.runner import run_tool
from automata_fmt.cli.streams import ByteLimit
from automata_fmt.constructions.table import CONSTRUCTIONS
from automata_fmt.errors import Error, InputError
from automata_fmt.limits import MAX_REPORTED_STATES
from automata_fmt.steps.document import report
from automata_fmt.steps.signs import chosen_signs
from automata_fmt.text.escapes import cite, readable
from automata_fmt.writers.document.blocks import Title
from automata_fmt.writers.document.forms import RENDERERS

TOOL = Tool(
    "aut-report",
    "PIPELINE",
    "Write the worked steps of a pipeline as one document, with a section for each stage.",
    "aut-report --as latex 'grammar2nfa lang.txt | nfa2dfa | dfa-min' > report.tex",
    Option("--as text|markdown|latex|html", "the form (default text)"),
    Option("--title TEXT", "put this title at the top"),
    Option("--author NAME", "put this name under the title"),
    UNION_SIGN,
    EPSILON_SIGN,
    LOCALE,
)
STAGE_TOOLS = list(dict.fromkeys(construction.tool for construction in CONSTRUCTIONS.values()))
_REFUSED_OPTIONS = "--steps", "--explain", "--help", "--manual", "--version"


class Stage(Call):
    """One tool of the pipeline. Its standard input is `piped`, unless it is the first."""

    wants_steps = writes_document = True

    def __init__(self, whole: Call, name: str, arguments: list[str], is_first: bool) -> None:
        self._module = import_module(f"automata_fmt.commands.{name.replace('-', '_')}")
        super().__init__(self._module.TOOL)
        self.piped: bytes | None = None
        self._whole = whole
        inherited = ["--max-states", str(whole.number("--max-states", MAX_REPORTED_STATES))]
        inherited += filter(whole.has, ["--quiet", "--strict"])
        for option in ["--max-input", *["--encoding"] * is_first]:
            inherited += [option, whole.value(option)] if whole.has(option) else []
        self.parse([*inherited, *arguments])
        for option in filter(self.has, _REFUSED_OPTIONS):
            raise InputError(f"{self.tool.name} takes no {option} in a report; leave it out")

    def run(self, piped: bytes | None) -> bytes:
        """Gives what the tool would have written."""
        self.piped = piped
        try:
            self._module.run(self)
        except Error as error:
            raise self._as_error_of_the_report(error) from None
        if self.piped is not None:
            raise InputError(
                f"{self.tool.name} does not read what the stage before it writes; "
                "drop its file, or write - for one of its inputs"
            )
        return b"".join(p if isinstance(p, bytes) else p.encode() for p in self.take_output())

    def read_bytes(self, path: str, limit: ByteLimit | None = None) -> bytes:
        if path != "-" or self.piped is None:
            return super().read_bytes(path, limit)
        self.open_source(path, may_wait=False)
        self.source = ""  # nobody sees this text, so its lines are of no use in a message
        data, self.piped = self.piped, None
        return data

    def note(self, message: str) -> None:
        self._whole.note(f"{self.tool.name}: {message}")

    def _as_error_of_the_report(self, error: Error) -> Error:
        message = self.locate(error.diagnostic.message(self.tool.flags), error.line)
        return type(error)(f"{self.tool.name}: {message}", excerpt=error.excerpt)


def run(call: Call) -> None:
    if not call.operands:
        raise TOOL.usage_error("give the pipeline, in quotes")
    stages: list[Stage] = []
    for name, *arguments in commands_of(call.operands[0]):
        _check_tool(name)
        stages.append(Stage(call, name, arguments, is_first=not stages))
    piped = None
    for stage in stages:
        piped = stage.run(piped)
    signs = {option: sign for stage in stages[::-1] for option, sign in stage.usual_signs.items()}
    for each in (*stages[::-1], call):
        signs |= each.given_signs()
    catalogue = next((each for each in (call, *stages) if each.has("--locale")), call).catalogue()
    title = Title(readable(call.value("--title")), readable(call.value("--author")))
    traces = [trace for stage in stages for trace in stage.traces]
    form = call.choice("--as")
    book_signs = chosen_signs(signs.get("--union"), signs.get("--epsilon"))
    blocks = report(traces, title, book_signs, catalogue, call.budget, form)
    call.write_lines(RENDERERS[form](blocks, catalogue))


def _check_tool(name: str) -> None:
    if name in STAGE_TOOLS:
        return
    alone = name.replace("\\", "/").rpartition("/")[2]
    if alone in STAGE_TOOLS:
        fix = f"write {alone}, with no folder"
    elif alone == "aut-show":
        fix = "leave it out, since the report shows each table"
    else:
        fix = f"use {', '.join(STAGE_TOOLS)}, and put an expression in quotes"
    raise InputError(f"{cite(name)} is no construction that has steps; {fix}")


def main() -> int:
    return run_tool(TOOL, run)
