"""The base of `Instance`: how it is read, what it holds, and how it is stored."""

import os
from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, Self, Unpack

from . import _matrix, _native, _reading
from ._errors import warn
from ._input import NumberLike, Path
from ._names import Names
from ._network import Candidates, Edge, OwnPoint, Vertex
from ._options import Format, ReadOptions, TableOptions, TravelDirection
from ._pickling import Stored
from ._reading import Loaded
from ._sites import SitesLike
from ._tables import Table, TableLike


class InstanceParts(Stored):
    """How an `Instance` is made and stored, and what it holds."""

    _handle: _native.Instance
    _names: Names
    _solvers: dict[tuple[Any, ...], _native.Solver]
    #: One line for each change that was made in reading it.
    notices: tuple[str, ...]

    def __init__(
        self,
        vertices: Iterable[Any],
        edges: Iterable[Any],
        *,
        interval: Sequence[NumberLike] | None = None,
        times: Iterable[NumberLike] | None = None,
        scenarios: Iterable[Hashable] | None = None,
        existing: SitesLike | None = None,
        candidates: SitesLike | None = None,
        vertices_only: bool = False,
        crs: str | None = None,
        missing: Literal["zero"] | None = None,
        merge_zero: bool = False,
        largest_component: bool = False,
        travel: TravelDirection | None = None,
        unreachable: NumberLike | None = None,
        unit: str | None = None,
    ) -> None:
        """Builds an instance from lists.

        With `interval`, a vertex is `(id, alpha, beta)`, for the weight αt + β, or
        `(id, weight)`. With `times` or `scenarios`, it is `(id, weights)`. `(id,)` is a junction.
        A mapping from ids to weights will do too. An edge is `(from, to, length)`, where
        the length may be a list with one for each scenario. A vertex or an edge may also be a
        dictionary with the fields of the JSON format, such as `oneway`.
        """
        head = {"interval": interval, "times": times, "scenarios": scenarios, "crs": crs}
        options = {
            "existing": existing,
            "candidates": candidates,
            "vertices_only": vertices_only,
            "missing": missing,
            "merge_zero": merge_zero,
            "largest_component": largest_component,
            "travel": travel,
            "unreachable": unreachable,
            "unit": unit,
        }
        self._adopt(*_reading.read_lists(vertices, edges, head, options))
        warn(self.notices, depth=1)

    def _adopt(self, loaded: Loaded, names: Names) -> None:
        self._handle, self.notices = loaded[0], tuple(loaded[1])
        self._names, self._solvers = names, {}

    @classmethod
    def _new(cls, loaded: Loaded, names: Names | None = None) -> Self:
        instance = object.__new__(cls)
        instance._adopt(loaded, names or Names())
        warn(instance.notices, depth=2)
        return instance

    @classmethod
    def read(
        cls, path: Path, *, format: Format | None = None, **options: Unpack[ReadOptions]
    ) -> Self:
        """Reads a file in any format. `vertices` may be a file or a data frame."""
        return cls._new(_reading.read(os.fsdecode(path), format, options))

    @classmethod
    def from_json(cls, text: str, **options: Unpack[ReadOptions]) -> Self:
        """Reads what `to_json` gives."""
        return cls._new(_reading.read(("text", text.encode()), "json", options))

    @classmethod
    def from_networkx(cls, graph: Any, **options: Unpack[ReadOptions]) -> Self:
        """Reads a networkx graph of any kind. Results name vertices by the graph's own nodes.

        `length` names an edge attribute. `alpha` and `beta`, with `interval`, or `weights`, with
        `times`, name node attributes. Opposite links, as OSMnx has them, become one edge,
        unless `directions` is "keep".
        """
        return cls._new(*_reading.read_graph(graph, options))

    @classmethod
    def from_frames(
        cls, edges: TableLike, vertices: TableLike | None = None, **options: Unpack[TableOptions]
    ) -> Self:
        """Reads data frames, whose columns are those of an edge table and a vertex table."""
        table = Table("edges", edges)
        loaded = _reading.read(table.source(), "csv", {**options, "vertices": vertices})
        return cls._new(loaded, table.ids(loaded[0], loaded[2]))

    @classmethod
    def from_geodataframes(
        cls, lines: Any, points: Any = None, **options: Unpack[ReadOptions]
    ) -> Self:
        """Reads GeoPandas frames of lines, and of points of demand, as GeoJSON files are read.

        The points or areas may also be given as `demand`. They, `existing` and `candidates` may
        each have any coordinate system; with none, they are in that of the lines. Lengths are in
        the unit of the lines' system, or in metres for degrees.
        """
        if points is not None and options.get("demand") is not None:
            raise TypeError("the points of demand are given twice")
        given = options if points is None else {**options, "demand": points}
        loaded = _reading.read_lines(lines, given)
        if not loaded[2]:
            return cls._new(loaded)
        table = Table("lines", lines.drop(columns=lines.geometry.name))
        return cls._new(loaded, table.ids(loaded[0], loaded[2]))

    @classmethod
    def from_matrix(
        cls,
        matrix: Any,
        vertices: Path | TableLike | None = None,
        *,
        origins: Iterable[Hashable] | None = None,
        destinations: Iterable[Hashable] | None = None,
        **options: Unpack[TableOptions],
    ) -> Self:
        """Reads the distance from each client to each site. NaN, None or infinity is no way.

        `matrix` is a long or a wide data frame, an array with a row for each client, a router's
        reply, or a dictionary of any of those by scenario. `origins` and `destinations` name an
        array's rows and columns, which are otherwise numbered. `weights` names columns of
        `vertices`; without those it has a number, or one for each scenario, for each client.
        """
        given = {**options, "vertices": vertices}
        return cls._new(*_matrix.read_matrix(matrix, origins, destinations, given))

    def with_travel(self, travel: TravelDirection) -> Self:
        """The same instance with trips that go "to" the facility, "from" it, or "round"."""
        options = {"travel": travel}
        return self._new(_reading.revise(self._handle, self._names, None, options), self._names)

    def with_unreachable(self, distance: NumberLike | None) -> Self:
        """The same instance, in which a pair with no way counts as so far apart.

        With None, a site that leaves some client with no way is not allowed.
        """
        options = {"unreachable": distance}
        return self._new(
            _reading.revise(self._handle, self._names, "unreachable", options), self._names
        )

    def with_existing(self, existing: SitesLike | None) -> Self:
        """The same instance with these facilities in place of its own."""
        options = {"existing": existing}
        return self._new(
            _reading.revise(self._handle, self._names, "existing", options), self._names
        )

    def with_candidates(self, candidates: SitesLike | None) -> Self:
        """The same instance with these allowed sites in place of its own. None allows all."""
        options = {"candidates": candidates}
        return self._new(
            _reading.revise(self._handle, self._names, "candidates", options), self._names
        )

    def vertices_only(self) -> Self:
        """The same instance with only those of its allowed sites that are vertices."""
        options = {"vertices_only": True}
        return self._new(_reading.revise(self._handle, self._names, None, options), self._names)

    def to_json(self) -> str:
        """The instance in the JSON format, with ids as text."""
        return self._handle.to_json()

    def save(self, path: Path) -> None:
        """Writes `to_json` to a file, whole or not at all."""
        _native.save(path, self.to_json())

    @cached_property
    def times(self) -> tuple[Fraction, ...]:
        """The times at which the weights are given. They are linear in between.

        For a list of scenarios, these are its indices.
        """
        return tuple(Fraction(*t) for t in self._handle.times())

    @property
    def interval(self) -> tuple[Fraction, Fraction]:
        """The first time and the last."""
        return self.times[0], self.times[-1]

    @property
    def scenarios(self) -> tuple[str, ...] | None:
        """The names of the scenarios, if they are a list."""
        names = self._handle.scenarios()
        return None if names is None else tuple(names)

    @property
    def existing(self) -> tuple[Hashable, ...]:
        """The vertices at which facilities stand already."""
        return tuple(self._ids[vertex] for vertex in self._handle.existing())

    @property
    def candidates(self) -> Candidates | None:
        """The allowed sites, or None if every site is allowed."""
        if (allowed := self._handle.candidates()) is None:
            return None
        return Candidates(vertices=tuple(self._ids[v] for v in allowed[0]), edges=tuple(allowed[1]))

    @property
    def crs(self) -> str | None:
        """The coordinate system of the positions, such as "EPSG:4326", if it is known."""
        return self._handle.crs()

    @property
    def travel(self) -> str:
        """Whether trips go "to" the facility, "from" it, or "round"."""
        return self._handle.travel()

    @property
    def unreachable(self) -> Fraction | None:
        """How far apart a pair with no way counts, if it counts at all."""
        distance = self._handle.unreachable()
        return distance and Fraction(*distance)

    @property
    def unit(self) -> str | None:
        """The unit of the distances, if it is stated."""
        return self._handle.unit()

    @cached_property
    def _ids(self) -> list[Hashable]:
        return [self._names.id(name) for name in self._handle.ids()]

    @cached_property
    def vertices(self) -> tuple[Vertex, ...]:
        """The vertices, in the order given."""
        return tuple(
            Vertex(
                id=id,
                weights=tuple(Fraction(*weight) for weight in weights),
                position=point and _point(point),
                name=name,
                through=through,
            )
            for id, (weights, point, name, through) in zip(
                self._ids, self._handle.vertices(), strict=True
            )
        )

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """The edges, by the numbers that results use."""
        return tuple(
            Edge(
                source=self._ids[source],
                target=self._ids[target],
                length=Fraction(*length),
                name=name,
                shape=tuple(map(_point, shape)) or None,
                oneway=oneway,
                lengths=tuple(own and Fraction(*own) for own in lengths) or None,
            )
            for source, target, length, name, shape, oneway, lengths in self._handle.edges()
        )

    @cached_property
    def points(self) -> tuple[OwnPoint, ...]:
        """Your own points of demand, existing facilities and candidates, with their columns."""
        return tuple(
            OwnPoint(
                role=role,
                id=id,
                vertex=self._ids[vertex],
                name=name,
                position=point and _point(point),
                weights=tuple(Fraction(*weight) for weight in weights),
                columns={key: Fraction(*own) if own else str(text) for key, own, text in columns},
            )
            for role, id, vertex, name, point, weights, columns in self._handle.points()
        )

    def _state(self) -> dict[str, Any]:
        return {"json": self.to_json(), "ids": self._names.ids, "notices": self.notices}

    @classmethod
    def _restore(cls, state: dict[str, Any]) -> Self:
        native, *_ = _reading.read(("pickle", state["json"].encode()), "json", {})
        instance = object.__new__(cls)
        instance._adopt((native, state["notices"], []), Names(state["ids"]))
        return instance

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, InstanceParts):
            return NotImplemented
        return self._handle == other._handle and self._ids == other._ids

    def __hash__(self) -> int:
        return hash((self._handle.counts(), self.times))

    def __repr__(self) -> str:
        (vertices, edges), (start, end) = self._handle.counts(), self.interval
        names = [name if name.isprintable() else repr(name) for name in self.scenarios or ()]
        when = f"scenarios {', '.join(names)}" if names else f"t from {start} to {end}"
        shape = self._handle.matrix_shape()
        ways = f"a matrix of {shape[0]} by {shape[1]}" if shape else f"{edges} edges"
        return f"<Instance: {vertices} vertices, {ways}, {when}>"


def _point(point: "_native.Point") -> tuple[Fraction, Fraction]:
    return Fraction(*point[0]), Fraction(*point[1])
