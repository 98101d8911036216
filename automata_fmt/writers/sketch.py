"""Lays out a picture, so that no label lies on a state or on another label.

Lengths are in centimetres, and a point is a complex number. Each edge in turn takes the curve and
the place for its label that are least in the way of what has been drawn.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from automata_fmt.automaton import Automaton
from automata_fmt.writers.display import captions, merged_edges
from automata_fmt.writers.layout import grid_positions

LETTER_WIDTH, LINE_HEIGHT, LEAST_RADIUS = 0.22, 0.42, 0.45
GAP_ACROSS, GAP_DOWN, ARROW = 1.3, 1.7, 0.7
MAX_EXTENT, MAX_CONTROL = 500, 20  # TeX has no length over 575 cm
MAX_SEARCHED_EDGES = 80
BENDS = 0, 15, -15, 30, -30, 45, -45, 60, -60, 80, -80
LABEL_PLACES = 0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8
LOOP_SIDES = {"above": 1j, "below": -1j, "right": 1, "left": -1}
LOOP_OPENING = 15  # degrees to each side, as in TikZ
POINTS_ON_A_CURVE = 16


class Box(NamedTuple):
    centre: complex
    width: float
    height: float

    def meets(self, other: "Box") -> bool:
        apart = self.centre - other.centre
        return (
            2 * abs(apart.real) < self.width + other.width
            and 2 * abs(apart.imag) < self.height + other.height
        )


class Circle(NamedTuple):
    centre: complex
    radius: float
    caption: list[str]

    @property
    def box(self) -> Box:
        return Box(self.centre, 2 * self.radius, 2 * self.radius)


Curve = tuple[complex, complex, complex, complex]  # a cubic Bézier curve


class Arrow(NamedTuple):
    """The label lies at `place` along the curve, or beyond a loop, which has a `side`."""

    curve: Curve
    label: str
    box: Box
    place: float = 0.5
    bend: int = 0
    side: str = ""


def point_on(curve: Curve, t: float) -> complex:
    a, b, c, d = curve
    return (1 - t) ** 3 * a + 3 * t * (1 - t) ** 2 * b + 3 * t * t * (1 - t) * c + t**3 * d


class Sketch:
    """`labels` replaces the labels of the edges."""

    def __init__(
        self, automaton: Automaton, labels: Mapping[tuple[int, int], str] | None = None
    ) -> None:
        edges = merged_edges(automaton) if labels is None else labels
        self.circles = _circles(automaton, edges)
        self.arrows: dict[tuple[int, int], Arrow] = {}
        self._taken = [circle.box for circle in self.circles.values()]
        for circle in map(self.circles.__getitem__, automaton.initials):
            self._taken.append(Box(circle.centre - circle.radius - ARROW / 2, ARROW, 0.2))
        self._drawn: list[Box] = []
        centres = {state: circle.centre for state, circle in self.circles.items()}
        for pair in sorted(edges, key=lambda pair: abs(centres[pair[0]] - centres[pair[1]])):
            choices = self._choices(*pair, edges[pair], pair[::-1] in edges)
            if len(edges) > MAX_SEARCHED_EDGES:
                self.arrows[pair] = next(choices)
                continue
            self.arrows[pair] = arrow = self._best(choices, pair)
            self._taken.append(arrow.box)
            self._drawn += _dots(arrow.curve)
        self.arrows = {pair: self.arrows[pair] for pair in edges}

    def extent(self) -> tuple[complex, complex]:
        """The lower left corner, and the upper right one."""
        boxes = self._taken + [b for a in self.arrows.values() for b in (a.box, *_dots(a.curve))]
        xs = [box.centre.real + side * box.width / 2 for box in boxes for side in (-1, 1)]
        ys = [box.centre.imag + side * box.height / 2 for box in boxes for side in (-1, 1)]
        return complex(min(xs), min(ys)), complex(max(xs), max(ys))

    def _best(self, choices: Iterator[Arrow], pair: tuple[int, int]) -> Arrow:
        own = [self.circles[state].box for state in pair]
        others = [box for box in self._taken if box not in own]
        curve_costs: dict[Curve, float] = {}
        costs: dict[Arrow, float] = {}
        for arrow in choices:
            if arrow.curve not in curve_costs:
                dots = _dots(arrow.curve)
                crossed = sum(any(map(box.meets, dots)) for box in others)
                shared = sum(any(map(dot.meets, self._drawn)) for dot in dots)
                curve_costs[arrow.curve] = 30 * crossed + 2 * max(0, shared - 2)
            costs[arrow] = (
                curve_costs[arrow.curve]
                + 1000 * sum(map(arrow.box.meets, self._taken))
                + 5 * any(map(arrow.box.meets, self._drawn))
            )
            if not costs[arrow]:
                break
        return min(costs, key=costs.__getitem__)

    def _choices(self, source: int, target: int, label: str, has_return: bool) -> Iterator[Arrow]:
        """The plainest first."""
        start, end = self.circles[source], self.circles[target]
        width = LETTER_WIDTH * len(label) + 0.15
        if source == target:
            for side in sorted(LOOP_SIDES, key=lambda s: s != "below" or start.centre.imag >= 0):
                yield _loop(start, side, label, width)
            return
        span = end.centre - start.centre
        step = span * min(0.39, MAX_CONTROL / abs(span))
        for bend in BENDS[has_return:]:
            first = start.centre + step * _turn(bend)
            second = end.centre - step / _turn(bend)
            curve = _border(start, first), first, second, _border(end, second)
            for place in LABEL_PLACES:
                box = Box(point_on(curve, place), width, LINE_HEIGHT)
                yield Arrow(curve, label, box, place, bend)


def _circles(automaton: Automaton, edges: Mapping[tuple[int, int], str]) -> dict[int, Circle]:
    named, positions = captions(automaton), grid_positions(automaton)
    radii = {
        state: max(
            LEAST_RADIUS,
            abs(complex(LETTER_WIDTH * max(map(len, lines)) + 0.2, LINE_HEIGHT * len(lines))) / 2,
        )
        for state, lines in named.items()
    }
    columns, rows = (1 + max(axis) - min(axis) for axis in zip(*positions.values()))
    largest = max(radii.values())
    label = LETTER_WIDTH * max(map(len, edges.values()), default=0)
    crowding = max(1.0, len(edges) / len(named) / 2) ** 0.5
    across = min(crowding * (2 * largest + GAP_ACROSS + label), MAX_EXTENT / columns)
    down = min(crowding * (3 * largest + GAP_DOWN), MAX_EXTENT / rows)
    return {
        state: Circle(
            complex(positions[state][0] * across, 0 - positions[state][1] * down),
            radii[state],
            lines,
        )
        for state, lines in named.items()
    }


def _loop(circle: Circle, side: str, label: str, width: float) -> Arrow:
    out = LOOP_SIDES[side] * circle.radius
    ends = out * _turn(LOOP_OPENING), out * _turn(-LOOP_OPENING)
    centre = circle.centre
    curve = centre + ends[0], centre + 2.6 * ends[0], centre + 2.6 * ends[1], centre + ends[1]
    beyond = (width if side in ("left", "right") else LINE_HEIGHT) / 2 + 0.05
    box = Box(point_on(curve, 0.5) + LOOP_SIDES[side] * beyond, width, LINE_HEIGHT)
    return Arrow(curve, label, box, side=side)


def _turn(degrees: int) -> complex:
    return 1j ** (degrees / 90)


def _border(circle: Circle, towards: complex) -> complex:
    way = towards - circle.centre
    return circle.centre + way / abs(way) * circle.radius


def _dots(curve: Curve) -> list[Box]:
    places = (n / POINTS_ON_A_CURVE for n in range(1, POINTS_ON_A_CURVE))
    return [Box(point_on(curve, t), 0.15, 0.15) for t in places]
