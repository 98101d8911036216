"""The class as one page that needs no network and runs no script."""

from collections.abc import Callable, Iterator, Sequence
from html import escape

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Error, Warn
from automata_fmt.grading.wording import hint_texts, review_text
from automata_fmt.homework.groups import MAX_GROUPS, groups_of, left_out, verdict_counts
from automata_fmt.homework.model import GradedClass, Question, Result
from automata_fmt.homework.reports import gradebook, overview, warning_lines
from automata_fmt.text.decoding import decode
from automata_fmt.text.escapes import readable

# The time that Graphviz takes grows far faster than the picture.
MAX_DRAWN_STATES, MAX_DRAWN_EDGES = 25, 60
_HEAD = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Homework</title>
<style>
body { font: 16px/1.4 system-ui, sans-serif; max-width: 70em; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse }
th, td { border-bottom: 1px solid #ddd; padding: .3em .7em; text-align: left; vertical-align: top }
th { position: sticky; top: 0; background: #eee }
pre { background: #f5f5f5; padding: .6em; margin: .4em 0; overflow: auto; max-height: 25em }
pre { white-space: pre-wrap }
td:first-child { white-space: nowrap }
section { display: flex; flex-wrap: wrap; gap: 0 2em; border-top: 1px solid #ddd; padding: .7em 0 }
section > div { flex: 1 1 22em; min-width: 0; overflow-wrap: anywhere }
svg { max-width: 100%; height: auto }
nav a { margin-right: 1em }
</style>
<h1>Homework</h1>"""

Draw = Callable[[Automaton], str]  # gives an <svg> element, or "" if it cannot


def as_html(graded: GradedClass, draw: Draw) -> list[str]:
    questions, results, _ = graded
    titles = ["Gradebook", *(question.name for question in questions), "To review"]
    parts = [
        _gradebook(graded),
        *(_groups(q, results, draw) for q in questions),
        _reviews(results),
    ]
    links = "".join(f'<a href="#part{n}">{_text(title)}</a>' for n, title in enumerate(titles))
    lines = [_HEAD, *(f"<p><b>{_text(line)}</b></p>" for line in warning_lines(graded))]
    lines += [f"<p>{overview(graded)}</p>", f"<nav>{links}</nav>"]
    for number, (title, part) in enumerate(zip(titles, parts)):
        lines += f'<h2 id="part{number}">{_text(title)}</h2>', *part
    return lines


def _gradebook(graded: GradedClass) -> Iterator[str]:
    yield "<table>"
    for number, row in enumerate(gradebook(graded)):
        tag = "td" if number else "th"
        yield "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) + "</tr>"
    yield "</table>"


def _groups(question: Question, results: Sequence[Result], draw: Draw) -> Iterator[str]:
    yield f"<p>{verdict_counts(question, results)}</p>"
    groups = groups_of(question, results)
    for group in groups[:MAX_GROUPS]:
        yield f"<section><div><b>{len(group.grades)} ×</b> {_text(group.facts(question))}"
        yield _block(group.section(question))
        yield f"<details><summary>Students</summary>{_text(', '.join(group.students))}</details>"
        picture = draw(group.language) if group.language and _is_small(group.language) else ""
        yield f"</div><div>{picture}</div></section>"
    if rest := left_out(groups):
        yield f"<p>{rest}</p>"


def _is_small(dfa: Automaton) -> bool:
    edges = set(zip(dfa.sources, dfa.targets))
    return dfa.size <= MAX_DRAWN_STATES and len(edges) <= MAX_DRAWN_EDGES


def _reviews(results: Sequence[Result]) -> Iterator[str]:
    if not any(result.reviews() for result in results):
        yield "<p>Nothing.</p>"
    for result in results:
        student = f"<b>{_text(result.student.title)}</b>"
        for name, (file, text, grade) in result.answers.items():
            if grade.doubts:
                yield f"<section><div>{student}, {_text(name)}: {_text(review_text(grade))}"
                yield _block("\n".join(hint_texts(grade)).split("\n"))
                yield f"</div><div>{_text(file)}{_block(_lines(text))}</div></section>"
        for remark in result.remarks:
            yield f"<section><div>{student}: {_text(remark)}</div></section>"


def _lines(text: bytes) -> list[str]:
    try:
        return decode(text, Warn()).expandtabs().splitlines()
    except Error:
        return ["(not text)"]


def _block(lines: list[str]) -> str:
    return "<pre>" + "\n".join(map(_text, lines)) + "</pre>" if any(lines) else ""


def _text(text: str) -> str:
    return escape(readable(text))
