"""The renderers, by name. Each takes the blocks, and the catalogue for any words of its own."""

from automata_fmt.writers.document import html, latex, markdown, text

RENDERERS = {
    "text": text.render,
    "markdown": markdown.render,
    "latex": latex.render,
    "html": html.render,
}
