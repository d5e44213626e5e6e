"""The parts of an instance."""

from collections.abc import Hashable
from fractions import Fraction

from ._records import Record


class Vertex(Record):
    """A vertex, with its weight at each of the instance's times."""

    id: Hashable
    weights: tuple[Fraction, ...]
    position: tuple[Fraction, Fraction] | None


class Edge(Record):
    """An edge. Offsets along it are measured from `source`."""

    source: Hashable
    target: Hashable
    length: Fraction
