"""Worked steps, as a document or for a notebook to display."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from automata_fmt.algorithms.building.renumber import widen
from automata_fmt.api.arguments import public, strings, warn_the_caller
from automata_fmt.automaton import Automaton
from automata_fmt.constructions.choices import Choices, Trace
from automata_fmt.constructions.from_expression import Posed
from automata_fmt.constructions.runs import RunTrace
from automata_fmt.constructions.table import CONSTRUCTIONS, Construction, Given
from automata_fmt.errors import InputError, Warn
from automata_fmt.limits import MAX_WORKED_LETTERS, MAX_WORKED_STATES, Budget
from automata_fmt.locales.catalogue import ENGLISH, Catalogue, catalogue_for
from automata_fmt.readers.document import read_expression, read_grammar
from automata_fmt.readers.expression.as_typed import as_typed
from automata_fmt.regex.tree import Node
from automata_fmt.steps import document
from automata_fmt.steps.signs import BookSigns, chosen_signs
from automata_fmt.text.escapes import readable
from automata_fmt.text.options import Options
from automata_fmt.writers.document import html
from automata_fmt.writers.document.blocks import Block, Picture, Title
from automata_fmt.writers.document.forms import RENDERERS
from automata_fmt.writers.expression.syntaxes import printer_for

# Each stands for a construction with an option.
_SHORT_NAMES: dict[str, tuple[str, dict[str, Any]]] = {
    "thompson": ("from_regex", {"thompson": True}),
    "sipser": ("from_regex", {"sipser": True}),
    "pairs": ("minimize", {"pairs": True}),
    "kleene": ("to_regex", {"method": "kleene"}),
    "arden": ("to_regex", {"method": "arden"}),
}
_READING_OPTIONS = {
    Given.GRAMMAR: ["start", "only", "one_grammar", "notation"],
    Given.EXPRESSION: ["syntax", "alphabet", "max_size"],
}
_VALUES = {
    "names": ["numbers", "letters", "q"],
    "method": ["eliminate", "kleene", "arden"],
    "syntax": ["plain", "textbook", "posix"],
    "to": ["bnf", "arrow", "wirth"],
    "notation": ["bnf", "ebnf", "abnf", "definitions"],
}
_TYPES = {"max_size": int, "name": str, "union": str, "epsilon": str, "start": list, "only": list}
_IN_NOTEBOOK = "notebook"


class _Work(NamedTuple):
    """With no `title`, each trace is an exercise of its own."""

    traces: Sequence[Trace]
    signs: BookSigns
    catalogue: Catalogue
    budget: Budget
    title: Title | None = None

    def blocks(self, form: str) -> list[Block]:
        budget = self.budget.portion(1)
        if self.title is None:
            return document.exercises(self.traces, self.signs, self.catalogue, budget, form)
        return document.report(self.traces, self.title, self.signs, self.catalogue, budget, form)


class Steps:
    """A worked solution, as worked() and report() return it. A notebook displays it.

    `result` is what the construction made: an automaton, the text of an expression or a grammar, or
    whether a word is accepted.
    """

    def __init__(self, work: _Work, result: object) -> None:
        """Only worked() and report() have the `work` and the `result`. Raises TypeError for any
        other caller.
        """
        if not isinstance(work, _Work):
            raise TypeError("Steps(): call worked() or report() to make the steps")
        self.result = result
        self._work: _Work | None = work
        self._texts: dict[str, str] = {}
        self.render()  # a limit is reached here, and not when a notebook shows the steps

    def render(self, form: str = "text") -> str:
        """Returns the whole document. `form` is "text", "markdown", "latex" or "html".

        Raises InputError for an unknown form, LimitError if the document is too large, and
        TypeError for an argument of a wrong type.
        """
        if not isinstance(form, str):
            raise TypeError(f"render(): form must be text, not {type(form).__name__}")
        if form not in RENDERERS:
            raise InputError(f"unknown form {form!r}; use {', '.join(RENDERERS)}")
        return self._text(form)

    def __repr__(self) -> str:
        return self.render()

    def _repr_html_(self) -> str:
        return self._text(_IN_NOTEBOOK)

    def _text(self, form: str) -> str:
        if self._work and form not in self._texts:
            self._texts[form] = _rendered(self._work.blocks(form), form, self._work.catalogue)
        return self._texts[form]

    def __getstate__(self) -> dict[str, Any]:
        """A pickle holds the finished documents, so that it depends on no inner class."""
        texts = {form: self._text(form) for form in [*RENDERERS, _IN_NOTEBOOK]}
        return {"result": self.result, "texts": texts}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.result, self._work, self._texts = state["result"], None, state.get("texts", {})
        if "_blocks" in state:  # as version 1.0 wrote it
            blocks = [b for b in state["_blocks"] if not isinstance(b, Picture) or b.is_readable]
            self._texts = {
                form: _rendered(blocks, form, ENGLISH) for form in [*RENDERERS, _IN_NOTEBOOK]
            }


def _rendered(blocks: list[Block], form: str, catalogue: Catalogue) -> str:
    if form == _IN_NOTEBOOK:
        return f'{html.STYLE}<div class="worked">{"".join(html.elements(blocks, catalogue))}</div>'
    return "".join(line + "\n" for line in RENDERERS[form](blocks, catalogue))


@public
def report(*stages: Steps, title: str = "", author: str = "") -> Steps:
    """Joins several worked solutions into one document, as aut-report does.

    The `stages` are results of worked(), and `title` and `author` head the document.

    Returns Steps that use the signs and the locale of the first stage, and have the result of the
    last.

    Raises TypeError if there is no stage, or if one is not a result of worked() or has been
    pickled. Raises LimitError if the document is too large.
    """
    works = [stage._work for stage in stages if isinstance(stage, Steps) and stage._work]
    if not stages or len(works) < len(stages):
        raise TypeError("report(): give one or more Steps, just as worked() returned them")
    traces = [trace for work in works for trace in work.traces]
    heading = Title(readable(title), readable(author))
    return Steps(works[0]._replace(traces=traces, title=heading), stages[-1].result)


@public
def worked(
    construction: str,
    given: Automaton | str | bytes,
    other: Automaton | Iterable[str] | None = None,
    *,
    order: Sequence[str] = (),
    budget: Budget | None = None,
    locale: str = "en",
    **options: Any,
) -> Steps:
    """Carries out a construction, and writes down its steps as a textbook would.

    >>> worked("determinize", from_regex("a*b"), names="letters").result.names
    ('A', 'B', 'C')

    What is `given`, and the `other` argument, depend on the `construction`:

    - text: "from_grammar", "from_regex", "thompson", "sipser";
    - an automaton: "remove_epsilon", "determinize", "minimize", "pairs", "complete", "complement",
      "reverse", "to_regex", "kleene", "arden", "to_grammar";
    - an automaton, and another automaton: "intersect", "union", "difference", "xor";
    - an automaton, and a word: "accepts".

    The `options` are those of the tool that makes the construction, so --trim-only is
    trim_only=True. The options union and epsilon choose the signs. `order` is a list of the names
    of the states, in the order in which to eliminate them. `locale` is the language of the steps:
    "en", or "pt" for Brazilian Portuguese.

    Returns Steps. Its render() gives the document, and its result is what the construction made.

    Raises InputError for an unknown construction, a wrong value of an option, or input that does
    not suit the construction. Raises LimitError if the work exceeds `budget`, which allows 100
    states by default. Raises TypeError for an unknown option or an argument of a wrong type.
    """
    budget = budget or Budget(MAX_WORKED_STATES)
    name, implied = _SHORT_NAMES.get(construction, (construction, {}))
    if name not in CONSTRUCTIONS:
        known = ", ".join([*CONSTRUCTIONS, *_SHORT_NAMES])
        raise InputError(f"there are no steps for {construction!r}; use {known}")
    row, options = CONSTRUCTIONS[name], options | implied
    _check_options(construction, row, options)
    own = {key: value for key, value in options.items() if key in row.options}
    choices = Choices(True, max_size=MAX_WORKED_LETTERS, order=order or None)._replace(**own)
    signs = {"union": "+" if options.get("syntax") == "textbook" else "", "epsilon": ""}
    if row.given in _READING_OPTIONS:
        if not isinstance(given, str | bytes):
            raise TypeError(f"worked(): {construction} needs text, not {type(given).__name__}")
        inputs = [_read(row.given, given, options, signs, budget)]
    else:
        inputs = _automata(construction, row.given, given, other, options, budget)
    trace = row.run(inputs, choices, budget)
    chosen = chosen_signs(*(options.get(key) or sign for key, sign in signs.items()))
    return Steps(_Work([trace], chosen, catalogue_for(locale), budget), _result(trace, choices))


def _check_options(construction: str, row: Construction, options: dict[str, Any]) -> None:
    known = [*row.options, *_READING_OPTIONS.get(row.given, ["alphabet"]), "union", "epsilon"]
    for key, value in options.items():
        if key not in known:
            raise TypeError(
                f"worked(): {construction} has no option {key!r}; use {', '.join(known)}"
            )
        if not isinstance(value, _TYPES.get(key, object)):
            raise TypeError(f"worked(): {key} must be of the type {_TYPES[key].__name__}")
        if key in ("alphabet", "start", "only"):
            if not isinstance(value, Iterable):
                raise TypeError(f"worked(): {key} must be a string or a list of strings")
            options[key] = list(strings(value, f"worked(): {key}"))
        if key in _VALUES and value not in _VALUES[key]:
            raise InputError(f"{key} cannot be {value!r}; use {', '.join(_VALUES[key])}")
    for first, second in row.conflicts:
        if options.get(first) and options.get(second):
            raise InputError(f"{first} and {second} do not go together; give only one")


def _read(
    kind: Given, text: str | bytes, options: dict[str, Any], signs: dict[str, str], budget: Budget
) -> object:
    """The signs that were typed in an expression are put into `signs`."""
    reading = Options(
        Warn(warn_the_caller),
        budget,
        alphabet=sorted(set(options["alphabet"])) if "alphabet" in options else None,
        more_starts=list(options.get("start", ())),
        is_faithful=True,
    )
    same = ["syntax", "epsilon", "notation", "max_size", "only", "one_grammar"]
    reading = reading._replace(**{key: options[key] for key in same if key in options})
    if kind is Given.GRAMMAR:
        return read_grammar(text, reading._replace(is_faithful=False)).content
    expressions = read_expression(text, reading).content
    typed = as_typed(expressions, reading)
    signs.update(union=typed.union or signs["union"], epsilon=typed.epsilon)
    return Posed(*expressions.parsed[-1], typed.shorthands[-1])


def _automata(
    construction: str,
    kind: Given,
    given: object,
    other: Automaton | Iterable[str] | None,
    options: dict[str, Any],
    budget: Budget,
) -> list[object]:
    if not isinstance(given, Automaton):
        raise TypeError(f"worked(): {construction} needs an Automaton, not {type(given).__name__}")
    budget.check_states(given.size)
    given = widen(given, options.get("alphabet", ()), budget)
    if kind is Given.TWO_AUTOMATA and isinstance(other, Automaton):
        return [given, other]
    if kind is Given.WORDS and isinstance(other, Iterable):
        return [given, [list(strings(other, "worked(): other"))]]
    if other is not None or kind is not Given.AUTOMATON:
        raise TypeError("worked(): a product needs a second Automaton, and accepts needs a word")
    return [given]


def _result(trace: Trace, choices: Choices) -> object:
    if isinstance(trace.result, Node):
        return printer_for(choices.syntax).write(trace.result)
    return trace.result[0] if isinstance(trace, RunTrace) else trace.result
