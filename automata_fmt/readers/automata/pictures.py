"""What the readers of DOT, TikZ and Mermaid share."""

import re
from collections.abc import Iterable

from automata_fmt.automaton import Automaton
from automata_fmt.errors import Code, refusal
from automata_fmt.readers.automata.sketch import Sketch, no_initial
from automata_fmt.text.escapes import cite, cite_some
from automata_fmt.text.options import Options
from automata_fmt.text.quoting import unspell
from automata_fmt.text.spellings import PRIORITY_HEAD, UNUSED_HEAD

_START = re.compile(r"[\W_]*(?:start|init(?:ial)?|in[ií]cio|begin|qi)?[\W_\d]*", re.I)
_WORD_FOR_SYMBOLS = re.compile(r"any(?:thing)?|others?|otherwise|else|default|[~¬!]\S|not .+", re.I)


def is_start_name(text: str) -> bool:
    """Whether a node with this text may be only the tail of the arrow to an initial state."""
    return bool(_START.fullmatch(text)) and not text.isdigit()


def is_start_label(label: str) -> bool:
    """Whether an edge with this label may be the arrow to an initial state."""
    return label.strip().lower() in ("", "start", "inicio", "início")


def add_state(sketch: Sketch, node: str, caption: str) -> None:
    """In a picture of ours, the second line of a caption is the state's token."""
    sketch.state(node)
    name, _, below = caption.partition("\n")
    sketch.names[node] = name or node
    if sketch.is_ours and below:
        sketch.tokens[node] = unspell(below, 0)


def add_edge(sketch: Sketch, tail: str, label: str, head: str, line: int) -> None:
    """Adds the transitions of one drawn edge. An edge with no label is ε, with a warning."""
    if not label:
        problem = "an edge with no label was read as an ε-transition"
        sketch.warn(Code.EMPTY_WORD, problem, "label it ε", line)
    for piece in _pieces(label):
        sketch.add_transition(tail, piece, head, line)


def refuse_prose(label: str, sketch: Sketch, options: Options, line: int) -> None:
    """Raises InputError for a label that describes symbols in words instead of naming them."""
    is_symbol = sketch.is_ours or label in (options.alphabet or ())
    if _WORD_FOR_SYMBOLS.fullmatch(label) and not is_symbol:
        problem = f"the label {cite(label)} describes symbols, and does not name them"
        raise refusal(Code.LABEL, problem, "list them, or write a class such as [^a]", line)


def add_notes(sketch: Sketch, comments: Iterable[str]) -> None:
    """What aut-show puts in comments, since a picture does not show it."""
    for comment in comments if sketch.is_ours else ():
        head, _, listed = " ".join(comment.split()).partition(": ")
        if head == UNUSED_HEAD:
            for piece in _pieces(listed):
                sketch.add_label(piece, 0)
        elif head == PRIORITY_HEAD:
            for node, priority in re.findall(r"(\w+) is (\d{1,9})", listed):
                sketch.priorities[node] = int(priority)


def note_undrawn(sketch: Sketch, nodes: Iterable[str]) -> None:
    """aut-show gives each state a line of its own, so in its picture these nodes are slips."""
    if sketch.is_ours and (undrawn := list(nodes)):
        problem = f"{cite_some(undrawn)}: no such state is listed, so it was added"
        sketch.warn.note(Code.UNLISTED_STATE, problem, "check the spelling")


def finished_picture(sketch: Sketch, initial_fix: str, final_fix: str) -> Automaton:
    """Builds the automaton, or raises InputError with that fix if a kind of mark is missing.

    If two nodes have the same caption, all states keep the ids of their nodes as names.
    """
    if len(set(sketch.names.values())) < len(sketch.names):
        sketch.names = {}
    if not sketch.initials:
        raise no_initial(initial_fix)
    if not sketch.finals and not sketch.is_ours:
        sketch.lacks_finals(final_fix)
    return sketch.build()


def _pieces(label: str) -> list[str]:
    if re.fullmatch(r"\w(?: \w)+", label):
        return label.split()
    if re.fullmatch(r"\w, (?:…|\.\.\.) ?, \w", label):
        return [label]
    pieces = [piece.strip() for piece in re.split(r",? ?\n|, ", label)]
    return pieces if all(pieces) else [label]
