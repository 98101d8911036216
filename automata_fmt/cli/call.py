"""One call of a tool: its options, its input, its messages and its pending output."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING

from automata_fmt.cli import streams, windows
from automata_fmt.cli.arguments import Tool
from automata_fmt.cli.streams import ByteLimit
from automata_fmt.errors import Code, Diagnostic, Error, InputError, Warn, refusal
from automata_fmt.limits import MAX_INPUT_BYTES, MAX_STATES, MAX_WORKED_STATES, Budget
from automata_fmt.text.code_pages import repaired, warn_of_lost_signs
from automata_fmt.text.decoding import check_encoding, compose, decode
from automata_fmt.text.escapes import one_line, visible, without_controls

if TYPE_CHECKING:
    from automata_fmt.cli.progress import Progress
    from automata_fmt.constructions.choices import Trace
    from automata_fmt.locales.catalogue import Catalogue
    from automata_fmt.steps.signs import BookSigns


class Call:
    """Output is held back until `flush`, so a tool that fails has written nothing.

    `source` names the input that messages are about. Reading a file sets it.
    """

    def __init__(self, tool: Tool) -> None:
        self.tool = tool
        self.operands: list[str] = []
        self.source = ""
        self.budget = Budget()
        self.traces: list[Trace] = []  # for --steps
        self.usual_signs: dict[str, str] = {}  # of the steps, where no option chooses them
        self._done_so_far = ""
        self._given: dict[str, list[str]] = {}
        self._output: list[str | bytes] = []
        self._progress: Progress | None = None
        self._stdin_used = False

    def start(self, arguments: Sequence[str]) -> None:
        self.parse(arguments)
        if streams.is_terminal(sys.stderr) and not self.has("--quiet"):
            from automata_fmt.cli.progress import Progress

            self._progress = Progress(self.tool.name, self._detail)

    def parse(self, arguments: Sequence[str]) -> None:
        if windows.IS_WINDOWS:
            self._parse_on_windows(arguments)
        else:
            self._given, self.operands = self.tool.parse(arguments)
        if not self.has("--manual"):
            self.tool.check_count(self.operands)
        self.renew_budget()
        if encoding := self.value("--encoding"):
            check_encoding(encoding)
        if self.has("--locale"):
            self.catalogue()  # an unknown one is refused before any input is read

    def _parse_on_windows(self, arguments: Sequence[str]) -> None:
        unquoted = windows.without_single_quotes(arguments)
        self._given, operands = self.tool.parse(unquoted)
        self.operands = windows.with_wildcards_expanded(operands, self.tool)
        if unquoted != list(arguments):
            problem = "single quotes around an argument were dropped"
            self.warn(Code.LETTER, problem, "use double quotes in cmd")

    def _detail(self) -> str:
        states = self.budget.states
        return self._done_so_far or (f"{states:,} states so far" if states else "")

    def renew_budget(self) -> Budget:
        """Each automaton of a stream, and each submission, has the whole budget."""
        default = MAX_WORKED_STATES if self.writes_document else MAX_STATES
        self.budget = Budget(self.number("--max-states", default))
        return self.budget

    # Options

    def has(self, option: str) -> bool:
        return option in self._given

    def values(self, option: str) -> list[str]:
        return [compose(streams.argument_text(value)) for value in self._given.get(option, [])]

    def value(self, option: str, default: str = "") -> str:
        return self.values(option)[-1] if self.has(option) else default

    def names(self, option: str) -> list[str]:
        """The members of a list such as A,B, over all the times that the option is given."""
        return (
            re.findall(r"<[^<>,]+>|[^\s,]+", ",".join(self.values(option)))
            if self.has(option)
            else []
        )

    def path(self, option: str) -> str:
        """A file name, which must stay just as the system gave it."""
        return self._given[option][-1]

    def paths(self, option: str) -> list[str]:
        return self._given.get(option, [])

    def number(self, option: str, default: int) -> int:
        return int(self.value(option, str(default)))

    def choice(self, option: str) -> str:
        choices = next(known.choices for known in self.tool.options if option in known.names)
        return self.value(option, choices[0])

    def forbid_together(self, *options: str) -> None:
        given = list(filter(self.has, options))
        if len(given) > 1:
            raise InputError(f"{given[0]} and {given[1]} do not go together; give only one")

    # Input

    def operand(self, place: int) -> str:
        """The file named at that place, or "-" for standard input."""
        return self.operands[place] if place < len(self.operands) else "-"

    def open_source(self, path: str, may_wait: bool = True) -> None:
        self.source = "<stdin>" if path == "-" else visible(streams.argument_text(path))
        if path != "-":
            return
        if self._stdin_used:
            raise InputError("standard input can be read only once; put one input in a file")
        self._stdin_used = True
        if may_wait and streams.is_terminal(sys.stdin):
            keys = "Ctrl-Z and Enter" if windows.IS_WINDOWS else "Ctrl-D"
            self.note(f"waiting for input from the terminal; end it with {keys}, or name a file")

    def read_bytes(self, path: str, limit: ByteLimit | None = None) -> bytes:
        self.open_source(path)
        self.pause_progress()
        data = streams.read_bytes(
            path, limit or ByteLimit(self.number("--max-input", MAX_INPUT_BYTES))
        )
        self._resume_progress()
        return data

    def read_data(self, path: str) -> str:
        """The decoded file, not yet cleaned. It may be empty."""
        text = decode(self.read_bytes(path), self.warn, self.value("--encoding"))
        return text if self.has("--encoding") else repaired(text, self.warn)

    def read_input(self, path: str, limit: ByteLimit | None = None) -> bytes:
        """A file that has a syntax."""
        data = self.read_bytes(path, limit)
        if path == "-" and (not data or data.isspace()):
            raise refusal(Code.NO_LANGUAGE, "the input is empty", "did an earlier command fail?")
        if path == "-" and "?" not in self.value("--alphabet"):
            warn_of_lost_signs(data, self.warn)
        return data

    # Messages

    def locate(self, message: str, line: int = 0) -> str:
        if not self.source:
            return message
        return f"{self.source}:{line}: {message}" if line else f"{self.source}: {message}"

    def note(self, message: str) -> None:
        self.explain([f"{self.tool.name}: {message}"])

    @property
    def warn(self) -> Warn:
        return Warn(self._show_warning)

    def _show_warning(self, warning: Diagnostic) -> None:
        message = warning.message(self.tool.flags)
        if self.has("--strict") and not warning.is_note:
            raise refusal(warning.code, f"{message} (an error under --strict)", line=warning.line)
        if not self.has("--quiet"):
            level = "note" if warning.is_note else "warning"
            self.note(self.locate(f"{level}: {message}", warning.line))

    def report(self, error: Error) -> None:
        excerpt = f"\n{error.excerpt}" if error.excerpt else ""
        self.note(self.locate(error.diagnostic.message(self.tool.flags), error.line) + excerpt)

    def explain(self, lines: Iterable[str]) -> None:
        text = "".join(line + "\n" for line in lines)
        self.pause_progress()
        streams.write_message(text)
        self._resume_progress()

    @property
    def wants_steps(self) -> bool:
        return self.writes_document or self.has("--explain")

    @property
    def writes_document(self) -> bool:
        return self.has("--steps")

    def given_signs(self) -> dict[str, str]:
        return {option: self.value(option) for option in filter(self.has, ["--union", "--epsilon"])}

    def _signs(self) -> BookSigns:
        from automata_fmt.steps.signs import chosen_signs

        signs = self.usual_signs | self.given_signs()
        return chosen_signs(signs.get("--union"), signs.get("--epsilon"))

    def catalogue(self) -> Catalogue:
        from automata_fmt.locales.catalogue import catalogue_for

        return catalogue_for(self.value("--locale", "en"))

    def show_steps(self, trace: Trace) -> None:
        from automata_fmt.steps.document import explanation

        if self.has("--explain"):
            self.explain(
                explanation(trace, self._signs(), self.catalogue(), self.budget.portion(1))
            )
        if self.writes_document:
            self.traces.append(trace)

    def write_steps(self) -> None:
        """One document has the steps for all the automata of a stream, in place of the results."""
        if self.traces:
            from automata_fmt.steps.document import exercises
            from automata_fmt.writers.document.forms import RENDERERS

            form = self.choice("--steps")
            blocks = exercises(
                self.traces, self._signs(), self.catalogue(), self.renew_budget(), form
            )
            self.take_output()
            self.write_lines(RENDERERS[form](blocks, self.catalogue()))

    def name_progress(self, done: str) -> None:
        """For the progress display, in place of the number of states."""
        self._done_so_far = done

    # Output

    def write(self, output: str | bytes) -> None:
        self._output.append(output)

    def word_escaper(self) -> Callable[[str], str]:
        """How a word is put on its line. A terminal would obey its control characters."""
        return without_controls if streams.is_terminal(sys.stdout) else one_line

    def write_lines(self, lines: Iterable[str]) -> None:
        self.write("".join(line + "\n" for line in lines))

    def take_output(self) -> list[str | bytes]:
        pending, self._output = self._output, []
        return pending

    def flush(self) -> None:
        self.pause_progress()
        pending = self.take_output()
        source, self.source = self.source, ""  # a failed write is no fault of the input
        streams.write_output(pending)
        self.source = source

    def pause_progress(self) -> None:
        if self._progress:
            self._progress.pause()

    def end_progress(self) -> None:
        """For a filter, whose output shows how far it is."""
        self.pause_progress()
        self._progress = None

    def _resume_progress(self) -> None:
        if self._progress:
            self._progress.resume()
