"""Estimates how wide the columns of a table are in print, and fits them to an A4 page."""

from math import ceil
from typing import NamedTuple

from automata_fmt.locales.sentences import Message
from automata_fmt.writers.document.blocks import Table
from automata_fmt.writers.document.inline import Arrow, Inline, Letters, leaves, plain
from automata_fmt.writers.tex import printed_length

PAGE_CM = 17.0
LEAST_NARROWED_CM = 2.6
# At 10 points. They are a little more than TeX's fonts need, so that no table passes the margin.
_WIDTHS = dict.fromkeys("{}(),.;:'-|ijltfrI ", 0.18) | dict.fromkeys("MWmw→∪+=", 0.4)
_CAPITAL_CM, _OTHER_CM, _ARROW_CM = 0.29, 0.19, 0.5
LEAST_POINTS = 8
# Each size of type, the width of its letters beside 10 points, and the gap between columns.
_SIZES = (10, 1.0, 0.42), (10, 1.0, 0.26), (9, 0.93, 0.22), (LEAST_POINTS, 0.86, 0.2)
CONTINUED = Message("The table goes on with these columns:")


class Columns(NamedTuple):
    """Each part is a table of its own, and lists its columns. Lengths are in centimetres."""

    points: int
    gutter: float
    widths: list[float]
    is_narrowed: list[bool]
    parts: list[list[int]]


def fitted_columns(table: Table) -> Columns:
    """What is too wide gets smaller type, then cells of several lines, and then is cut."""
    at_ten = [max(map(printed_width, column)) for column in zip(*table.rows)]
    for points, scale, gutter in _SIZES if table.is_matrix else _SIZES[:1]:
        wanted = [width * scale for width in at_ten]
        if sum(wanted) + gutter * len(wanted) <= PAGE_CM or points == LEAST_POINTS:
            break
    widest = max(LEAST_NARROWED_CM, _level(wanted, PAGE_CM - gutter * len(wanted)))
    widths = [min(width, widest) for width in wanted]
    is_narrowed = [width > widest for width in wanted]
    return Columns(points, gutter, widths, is_narrowed, _parts([w + gutter for w in widths]))


def printed_width(inline: Inline) -> float:
    return sum(map(_leaf_width, leaves(inline)))


def _leaf_width(leaf: Inline) -> float:
    if isinstance(leaf, Arrow):
        return _ARROW_CM + printed_width(leaf.label)
    if isinstance(leaf, Letters):
        return _OTHER_CM * printed_length(leaf.text)
    return sum(
        _WIDTHS.get(character)
        or (_CAPITAL_CM if character.isupper() else _OTHER_CM) * printed_length(character)
        for character in plain(leaf)
    )


def _level(widths: list[float], room: float) -> float:
    """The greatest width to which the columns can be cut down so that they fill the room."""
    for taken, width in enumerate(sorted(widths)):
        share = room / (len(widths) - taken)
        if width > share:
            return share
        room -= width
    return max(widths)


def _parts(widths: list[float]) -> list[list[int]]:
    """Each part has the first column, and they are about equally wide."""
    room, total = PAGE_CM + 0.001 - widths[0], sum(widths[1:])
    goal = total / max(1, ceil(total / room))
    parts, used = [[0]], 0.0
    for column, width in enumerate(widths[1:], 1):
        if used and (used + width > room or used > goal):
            parts.append([0])
            used = 0.0
        parts[-1].append(column)
        used += width
    return parts
