"""The subdivision of one edge's offsets and times into cells."""

from collections.abc import Hashable

from ._answers import Answer, Range
from ._functions import Formula
from ._numbers import Number
from ._records import Record


class Point(Record):
    """An offset and a time."""

    x: Number
    t: Number


class Corner(Point):
    """A vertex of the subdivision, with the network's vertices whose curves pass through it."""

    curves: tuple[Hashable, ...]


class Curve(Record):
    """The curve axt + bt + cx + d = 0, with the `coefficients` a, b, c and d."""

    text: str
    coefficients: tuple[int, int, int, int]


class BreakpointCurve(Curve):
    """Where the distance to `vertex` is the mean one, in one `span` between two times."""

    vertex: Hashable
    span: int


class StationaryArc(Record):
    """A stretch along which the objective is greatest, or else least, over t."""

    ends: tuple[Point, Point]
    maximum: bool


class StationaryCurve(Curve):
    """Where a cell's formula has no slope in t, with the `arcs` that lie in the cell."""

    arcs: tuple[StationaryArc, ...]


class Arc(Record):
    """A side of a cell. Its `vertices`, `left` and `right` are indices into the region's lists."""

    span: int
    vertices: tuple[int, int]
    curves: tuple[Hashable, ...]
    left: int | None
    right: int | None


class Cell(Record):
    """A face on which the objective has one formula. Its `vertices` run anticlockwise."""

    span: int
    vertices: tuple[int, ...]
    inner_point: Point
    formula: Formula
    stationary_curve: StationaryCurve


class Region(Range):
    """A primary region: offsets between which no shortest path changes ends."""

    curves: tuple[BreakpointCurve, ...]
    vertices: tuple[Corner, ...]
    arcs: tuple[Arc, ...]
    cells: tuple[Cell, ...]


class Arrangement(Answer):
    """The subdivision of an edge, one primary region after another."""

    edge: int
    source: Hashable
    target: Hashable
    regions: tuple[Region, ...]
