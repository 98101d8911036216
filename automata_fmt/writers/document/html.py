"""Blocks as one HTML page that needs no network and runs no script."""

from collections.abc import Iterator, Sequence
from html import escape

from automata_fmt.locales.catalogue import ENGLISH, Catalogue
from automata_fmt.writers.document.blocks import (
    MAX_UNSPLIT_ROWS,
    Block,
    Display,
    Formulas,
    Heading,
    Paragraph,
    Table,
    Title,
)
from automata_fmt.writers.document.columns import CONTINUED, fitted_columns
from automata_fmt.writers.document.inline import (
    Arrow,
    Exponent,
    Formula,
    Indexed,
    Inline,
    Letters,
    Link,
    Name,
    Prose,
    Sign,
    plain,
)
from automata_fmt.writers.svg import svg_picture

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
STYLE = """<style>
.worked { font: 16px/1.4 system-ui, sans-serif; max-width: 70em; margin: 1em auto; padding: 0 1em;
  overflow-wrap: anywhere }
.worked .wide { overflow: auto; max-height: 90vh; margin: .5em 0 }
.worked table { border-collapse: separate; border-spacing: 0 }
.worked th, .worked td { border-bottom: 1px solid #ddd; padding: .25em .6em; text-align: left;
  vertical-align: top; overflow-wrap: normal }
.worked thead th { position: sticky; top: 0; background: #eee; color: #000; z-index: 1 }
.worked tbody th { position: sticky; left: 0; background: #fff; color: #000; font-weight: normal }
.worked thead th:first-child { left: 0; z-index: 2 }
.worked tr > :first-child > span, .worked td > span { display: inline-block; max-width: 36vw;
  width: max-content; overflow-wrap: anywhere }
.worked pre { background: #8881; padding: .6em; margin: .4em 0; white-space: pre-wrap }
.worked header { text-align: center }
.worked .picture { overflow-x: auto; margin: .5em 0 }
.worked .display { list-style: none; padding-left: 3em; text-indent: -1.5em; margin: .4em 0 }
.worked .display li { margin: .25em 0 }
.worked .matrix tr > :first-child { text-align: right; border-right: 1px solid #bbb }
.worked .math { font-family: "Cambria Math", "STIX Two Text", serif; font-size: 1.1em }
.worked .math code { font: .95em monospace }
.worked sub, .worked sup, .worked .stack > * { font-size: max(7pt, .8em); line-height: 0 }
.worked .stack { display: inline-flex; flex-direction: column; vertical-align: middle;
  text-indent: 0; text-align: center }
.worked .stack > * { line-height: 1 }
.worked .arrow { margin: 0 .3em; vertical-align: .5em }
.automaton { display: block; max-width: 100%; background: #fff }
.automaton path, .automaton circle { fill: none; stroke: #000 }
.automaton rect { fill: #fff }
.automaton text { font: 14px monospace; text-anchor: middle; dominant-baseline: central }
@media print {
  .worked { font-size: 9pt; margin: 0; padding: 0 }
  .worked .wide, .worked .picture { overflow: visible; max-height: none }
  .worked .matrix { font-size: 8pt }
  .worked thead th, .worked tbody th { position: static }
  .worked th, .worked td { overflow-wrap: anywhere; padding: .2em .6em }
  .worked .matrix th, .worked .matrix td { padding: .1em .4em }
  .worked tr > :first-child > span, .worked td > span { width: auto; max-width: none }
  .worked tr, .worked .short, .automaton { break-inside: avoid }
  .worked h1, .worked h2, .worked h3, .worked h4, .worked .lead { break-after: avoid }
}
</style>"""
MAX_UNBROKEN = 16  # characters in a cell


def render(blocks: Sequence[Block], catalogue: Catalogue) -> Iterator[str]:
    titles = (plain(block.text) for block in blocks if isinstance(block, Title | Heading))
    title = next(filter(None, titles), "")
    yield from (
        *opening(title, language=catalogue.language),
        *elements(blocks, catalogue),
        "</main>",
    )


def opening(
    title: str, more_style: str = "", more_policy: str = "", language: str = "en"
) -> list[str]:
    """`more_policy` allows what a page needs beyond styles and images, as "; script-src ..."."""
    return [
        f'<!DOCTYPE html>\n<html lang="{language}">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}{more_policy}">',
        f"<title>{escape(title)}</title>",
        STYLE + more_style,
        '<main class="worked">',
    ]


def elements(blocks: Sequence[Block], catalogue: Catalogue = ENGLISH) -> Iterator[str]:
    for block in blocks:
        yield from _element(block, catalogue)


def _element(block: Block, catalogue: Catalogue) -> Iterator[str]:
    match block:
        case Title(text, author):
            yield "<header>" + (f"<h1>{escape(text)}</h1>" if text else "")
            yield f"<p>{escape(author)}</p></header>"
        case Heading(text, level, anchor):
            named = f' id="{escape(anchor)}"' if anchor else ""
            yield f"<h{level}{named}>{_inline(text)}</h{level}>"
        case Paragraph(text):
            kind = ' class="lead"' if plain(text).endswith(":") else ""
            yield f"<p{kind}>{_inline(text)}</p>"
        case Formulas(lines):
            yield "<pre>" + "\n".join(map(escape, lines)) + "</pre>" if lines else ""
        case Display(lines):
            yield from ('<ul class="display">', *(f"<li>{_inline(x)}</li>" for x in lines), "</ul>")
        case Table(rows, is_matrix):
            parts = fitted_columns(block).parts if is_matrix else [list(range(len(rows[0])))]
            for number, part in enumerate(parts):
                if number:
                    yield from _element(Paragraph(catalogue.form(CONTINUED)), catalogue)
                yield from _table([[row[column] for column in part] for row in rows], is_matrix)
        case _:
            drawing = svg_picture(block.automaton, block.laid_out())
            yield f'<div class="picture">{drawing}</div>'


def _table(rows: list[list[Inline]], is_matrix: bool) -> Iterator[str]:
    head, *body = rows
    kinds = ["wide", *["short"] * (len(body) <= MAX_UNSPLIT_ROWS), *["matrix"] * is_matrix]
    yield f'<div class="{" ".join(kinds)}"><table><thead><tr>'
    yield "".join(f"<th>{_cell(cell)}</th>" for cell in head) + "</tr></thead><tbody>"
    for first, *others in body:
        cells = "".join(f"<td>{_cell(cell)}</td>" for cell in others)
        yield f"<tr><th>{_cell(first)}</th>{cells}</tr>"
    yield "</tbody></table></div>"


def link(target: Link) -> str:
    tone = f' class="{escape(target.tone)}"' if target.tone else ""
    return f'<a href="#{escape(target.anchor)}"{tone}>{escape(target.text)}</a>'


def _cell(cell: Inline) -> str:
    shown = _inline(cell)
    return f"<span>{shown}</span>" if len(plain(cell)) > MAX_UNBROKEN else shown


def _inline(inline: Inline) -> str:
    match inline:
        case Prose(parts):
            return "".join(map(_inline, parts))
        case Link():
            return link(inline)
        case Formula():
            return f'<span class="math">{_math(inline)}</span>'
        case Sign("-"):
            return "–"
        case Letters(text):
            return f"<code>{escape(text)}</code>"
    return escape(plain(inline))


def _math(inline: Inline) -> str:
    match inline:
        case Formula(parts):
            return "".join(map(_math, parts))
        case Name(text):
            return f"<i>{escape(text)}</i>" if any(map(str.isalpha, text)) else escape(text)
        case Sign("|" | "+"):
            return f"&thinsp;{plain(inline)}&thinsp;"
        case Exponent(text):
            return f"<sup>{'∗' if text == '*' else text}</sup>"
        case Arrow(label):
            return f'<span class="stack arrow"><span>{_math(label)}</span><span>⟶</span></span>'
        case Indexed(letter, lower, ""):
            return f"<i>{letter}</i><sub>{escape(','.join(lower))}</sub>"
        case Indexed(letter, lower, upper):
            indices = f"<span>({upper})</span><span>{escape(','.join(lower))}</span>"
            return f'<i>{letter}</i><span class="stack">{indices}</span>'
    return _inline(inline)
