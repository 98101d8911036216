"""The renderers, by name."""

from automata_fmt.writers.document import html, latex, markdown, text

RENDERERS = {
    "text": text.render,
    "markdown": markdown.render,
    "latex": latex.render,
    "html": html.render,
}
