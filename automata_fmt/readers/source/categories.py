"""Unicode's general categories as ranges, by the tables of the Python that runs us."""

from collections import defaultdict
from functools import cache
from itertools import groupby
from unicodedata import category

from automata_fmt.text.classes import LAST_CODE, Ranges, merged

_LAST_TABLED = 0xE0FFF  # the planes beyond are for private use
_UNASSIGNED_PLANES = range(0x40000, 0xE0000)


def category_ranges(name: str) -> Ranges:
    """Of a category such as Lu, or of a whole group such as L. Empty if there is no such name."""
    wanted = ("Lu", "Ll", "Lt") if name in ("LC", "L&") else (name,)
    return merged(
        span for own, spans in _spans().items() if name and own.startswith(wanted) for span in spans
    )


@cache
def _spans() -> dict[str, list[tuple[int, int]]]:
    spans: dict[str, list[tuple[int, int]]] = defaultdict(list)
    for codes in range(_UNASSIGNED_PLANES.start), range(_UNASSIGNED_PLANES.stop, _LAST_TABLED + 1):
        first = codes.start
        for name, run in groupby(map(category, map(chr, codes))):
            length = len(list(run))
            spans[name].append((first, first + length - 1))
            first += length
    spans["Co"] += (0xF0000, 0xFFFFD), (0x100000, 0x10FFFD)
    spans["Cn"] += (
        (0x40000, 0xDFFFF),
        (_LAST_TABLED + 1, 0xEFFFF),
        (0xFFFFE, 0xFFFFF),
        (0x10FFFE, LAST_CODE),
    )
    return spans
