"""A network with changing demand, and the questions that it answers."""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, Self, Unpack, cast, overload

from . import _matrix, _native, _reading, _tables
from ._answers import Evaluation, Optimum, ScenarioEvaluation, Site, Solution
from ._arrangements import Arrangement
from ._checks import Audit, Requirements, Verification, requirements
from ._choices import Frontier, Ranked, Ranking, Track
from ._documents import Certificate, Figure, FigureName
from ._envelopes import EdgeEnvelope, OptimumEnvelope
from ._errors import InputError, warn
from ._input import NumberLike, Path, check_keywords, optional_fraction, whole
from ._names import Names
from ._network import Candidates, Edge, Vertex
from ._numbers import DEFAULT_DIGITS, to_real
from ._options import Format, ReadOptions, TableOptions, TravelDirection
from ._pickling import Stored
from ._plans import PlanRanking, PlanSolution, plan_ids, planner, seconds
from ._reading import Loaded
from ._settings import (
    Criterion,
    Measure,
    RunOptions,
    SolveOptions,
    question,
    questions,
    scenario,
    settings,
)
from ._sites import SitesLike
from ._tables import Table, TableLike

#: Each solver holds a copy of the instance, and G* once it has been needed.
_KEPT_SOLVERS = 4


class Instance(Stored):
    """A network or a matrix, whose vertices have weights in each scenario. It is immutable."""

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

        `matrix` is a long or a wide data frame, an array with a row for each client, or a
        dictionary of such arrays by scenario. `origins` and `destinations` name an array's rows
        and columns, which are otherwise numbered. `weights` names columns of `vertices`; without
        those it has a number, or one for each scenario, for each client.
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

    def _solver(self, options: Mapping[str, Any]) -> _native.Solver:
        chosen = settings(options)
        key = tuple(chosen.values())
        # The table is replaced, never changed, so that threads may share an instance.
        solvers = self._solvers
        if key not in solvers:
            kept = list(solvers.items())[1 - _KEPT_SOLVERS :]
            self._solvers = solvers = dict([*kept, (key, _native.Solver(self._handle, chosen))])
        return solvers[key]

    def _site(
        self, vertex: Hashable | None, edge: int | None, offset: NumberLike | None
    ) -> str | tuple[int, _native.Real]:
        if isinstance(vertex, Ranked):
            vertex = vertex.vertex
        if isinstance(vertex, Optimum | Site | Track) and edge is None and offset is None:
            self._check_edge(vertex)
            along = vertex.offset if isinstance(vertex, Site) else vertex.start
            return self._site(vertex.vertex, vertex.edge, along)
        if vertex is not None and edge is None and offset is None:
            return self._names.name(vertex)
        if vertex is not None or edge is None or offset is None:
            raise InputError("name a site: an optimum, vertex=, or edge= and offset=")
        return whole(edge, "edge"), to_real(offset, "offset")

    def _check_edge(self, place: Optimum | Site | Track) -> None:
        """A site may come from another instance, if its edge has the same number there."""
        if place.edge is not None and place.source is not None:
            ends = [(edge.source, edge.target) for edge in self.edges[place.edge : place.edge + 1]]
            if ends != [(place.source, place.target)]:
                raise InputError(
                    f"the site is on edge {place.edge}, from {place.source!r} to "
                    f"{place.target!r}, which this instance does not have"
                )

    @overload
    def solve(
        self,
        criterion: Criterion | None = None,
        *,
        at: NumberLike | None = None,
        explain: bool = False,
        facilities: Literal[1] = 1,
        time_limit: NumberLike | None = None,
        **options: Unpack[SolveOptions],
    ) -> Solution: ...
    @overload
    def solve(
        self,
        criterion: Criterion | None = None,
        *,
        at: NumberLike | None = None,
        explain: bool = False,
        facilities: int,
        time_limit: NumberLike | None = None,
        **options: Unpack[SolveOptions],
    ) -> Any: ...
    def solve(
        self,
        criterion: Criterion | None = None,
        *,
        at: NumberLike | None = None,
        explain: bool = False,
        facilities: int = 1,
        time_limit: NumberLike | None = None,
        **options: Unpack[SolveOptions],
    ) -> Solution | PlanSolution:
        """The optimal value and every optimal site: minmax by default, or in the scenario `at`.

        With `explain`, the result sets the optimum beside the median site. With several
        `facilities` it is a `PlanSolution`: one best plan, or after `time_limit` seconds or Ctrl-C
        the best one found.
        """
        solver = self._solver(options)
        asked = question(solver, criterion, at), bool(explain)
        if facilities == 1:
            return Solution._from_answer(solver.solve(*asked), self._names)
        answer = planner(solver, facilities, time_limit).solve(*asked)
        return PlanSolution._from_answer(answer, self._names)

    @overload
    def rank(
        self,
        criterion: Criterion | None = None,
        *,
        top: int = 10,
        at: NumberLike | None = None,
        facilities: Literal[1] = 1,
        time_limit: NumberLike | None = None,
        **options: Unpack[SolveOptions],
    ) -> Ranking: ...
    @overload
    def rank(
        self,
        criterion: Criterion | None = None,
        *,
        top: int = 10,
        at: NumberLike | None = None,
        facilities: int,
        time_limit: NumberLike | None = None,
        **options: Unpack[SolveOptions],
    ) -> Any: ...
    def rank(
        self,
        criterion: Criterion | None = None,
        *,
        top: int = 10,
        at: NumberLike | None = None,
        facilities: int = 1,
        time_limit: NumberLike | None = None,
        **options: Unpack[SolveOptions],
    ) -> Ranking | PlanRanking:
        """The `top` best allowed vertices, and any that tie with the last. It asks as `solve`.

        With several `facilities` it is a `PlanRanking` of the `top` best plans.
        """
        solver = self._solver(options)
        asked = question(solver, criterion, at), whole(top, "top", least=1)
        if facilities == 1:
            return Ranking._from_answer(solver.rank(*asked), self._names)
        answer = planner(solver, facilities, time_limit).rank(*asked)
        return PlanRanking._from_answer(answer, self._names)

    def frontier(
        self,
        at: NumberLike | None = None,
        *,
        with_: Measure = "mad",
        share: NumberLike | None = None,
        within: NumberLike | None = None,
        rows: int = 10,
        **options: Unpack[RunOptions],
    ) -> Frontier:
        """Every site that no other beats in both the mean distance and the measure `with_`.

        `at` is needed if the scenarios differ. The text shows at most `rows` of the sites.
        """
        check_keywords(options, RunOptions.__annotations__)
        # Stating the measure as part of a mix leaves it to the one parser to refuse "median".
        mix = {"objective": "mixed", "lambda_": 1, "with_": with_, "share": share, "within": within}
        solver = self._solver({**options, **mix})
        t = None if at is None else scenario(solver, at)
        return Frontier._from_answer(solver.frontier(t, whole(rows, "rows")), self._names)

    @overload
    def evaluate(
        self,
        vertex: Hashable | list[Any] | None = None,
        *,
        edge: int | None = None,
        offset: NumberLike | None = None,
        criterion: Criterion | None = None,
        at: None = None,
        time_limit: NumberLike | None = None,
        **options: Unpack[SolveOptions],
    ) -> Evaluation: ...
    @overload
    def evaluate(
        self,
        vertex: Hashable | list[Any] | None = None,
        *,
        edge: int | None = None,
        offset: NumberLike | None = None,
        at: NumberLike,
        time_limit: NumberLike | None = None,
        **options: Unpack[SolveOptions],
    ) -> ScenarioEvaluation: ...
    def evaluate(
        self,
        vertex: Hashable | list[Any] | None = None,
        *,
        edge: int | None = None,
        offset: NumberLike | None = None,
        criterion: Criterion | None = None,
        at: NumberLike | None = None,
        time_limit: NumberLike | None = None,
        **options: Unpack[SolveOptions],
    ) -> Evaluation | ScenarioEvaluation:
        """A site's worst case under one criterion or all, or its measures in the scenario `at`.

        The site is a vertex, an `edge` with an `offset` that may be irrational, or an optimum or
        a site of another result. An optimum that is a segment stands for its start. A site that
        has no value, as it leaves clients with no way, gets an `Evaluation` that names them.
        A list of vertices is a plan of several facilities, and so is a result that has one.
        """
        ids, solver = plan_ids(vertex), self._solver(options)
        asked = None if criterion is None and at is None else question(solver, criterion, at)
        if ids is None or len(ids) == 1:
            only = cast(Hashable, vertex) if ids is None else ids[0]
            answer = solver.evaluate(self._site(only, edge, offset), asked)
        else:
            several = planner(solver, len(ids), time_limit, warns=criterion not in (None, "minmax"))
            answer = several.evaluate(list(map(self._names.name, ids)), asked)
        kind = ScenarioEvaluation if "value" in answer[0] else Evaluation
        return kind._from_answer(answer, self._names)

    def distances(
        self,
        vertex: Hashable | None = None,
        *,
        edge: int | None = None,
        offset: NumberLike | None = None,
        at: NumberLike | None = None,
    ) -> dict[Hashable, Fraction]:
        """The distance between a site and each vertex that has a way, in the direction of travel.

        It ignores existing facilities. `at` is needed if the lengths change.
        """
        solver = self._solver({})
        t = None if at is None else scenario(solver, at)
        distances = zip(
            self._ids, solver.distances(self._site(vertex, edge, offset), t), strict=True
        )
        return {id: distance for id, distance in distances if distance is not None}

    @overload
    def envelope(
        self, of: Literal["optimum"] = "optimum", **options: Unpack[SolveOptions]
    ) -> OptimumEnvelope: ...
    @overload
    def envelope(
        self, of: Criterion, edge: int, **options: Unpack[SolveOptions]
    ) -> EdgeEnvelope: ...
    def envelope(
        self, of: str = "optimum", edge: int | None = None, **options: Unpack[SolveOptions]
    ) -> OptimumEnvelope | EdgeEnvelope:
        """G*(t) as exact pieces, or the value of a criterion along one edge."""
        solver = self._solver(options)
        if of == "optimum" and edge is None:
            return OptimumEnvelope._from_answer(solver.optimum(), self._names)
        if of == "optimum" or edge is None:
            raise InputError('an envelope is of "optimum", or of "minmax" or "regret" on an edge')
        return EdgeEnvelope._from_answer(solver.envelope(of, whole(edge, "edge")), self._names)

    def arrangement(
        self, edge: int, *, validate: bool = False, **options: Unpack[SolveOptions]
    ) -> Arrangement:
        """An edge's curves, vertices and cells. `validate` runs an independent check on them."""
        answer, fault = self._solver(options).arrangement(whole(edge, "edge"), bool(validate))
        if fault is not None:
            raise RuntimeError(f"the subdivision is not valid: {fault}")
        return Arrangement._from_answer(answer, self._names)

    def plot(
        self,
        figure: FigureName = "network",
        edge: int | None = None,
        *,
        criterion: Criterion | None = None,
        at: NumberLike | Iterable[NumberLike] | None = None,
        colour: bool = False,
        facilities: int = 1,
        time_limit: NumberLike | None = None,
        **options: Unpack[SolveOptions],
    ) -> Figure:
        """A figure. It shows minmax and regret, unless given a criterion or scenarios.

        With `colour`, a map colours each allowed vertex by its value under the first of them.
        """
        edge = None if edge is None else whole(edge, "edge")
        if figure == "frontier" and "objective" not in options:
            options["objective"] = options.pop("with_", None) or "mad"
        solver = self._solver(options)
        asked = solver if facilities == 1 else planner(solver, facilities, time_limit)
        return Figure(svg=asked.plot(figure, edge, questions(solver, criterion, at), bool(colour)))

    def audit(
        self,
        answers: Path | TableLike,
        *,
        tolerance: NumberLike | None = None,
        decimal: Literal["point", "comma"] | None = None,
        facilities: int | None = None,
        time_limit: NumberLike | None = None,
        **options: Unpack[SolveOptions],
    ) -> Audit:
        """Judges other solvers' answers: a file, a data frame, or a list of dictionaries.

        The columns are `criterion`, `t` for a static problem, the site as `vertex` or as `edge`
        and `offset`, and optionally `value` and `solver`. For several facilities, the column `plan`
        has a list of vertices: as many as `facilities`, or else as in the first row.
        """
        table = _tables.source("answers", answers, self._names)
        limit = optional_fraction(tolerance, "tolerance")
        count = None if facilities is None else whole(facilities, "facilities", least=1)
        answer, notices = self._solver(options).audit(
            table, limit, decimal, count, seconds(time_limit)
        )
        warn(notices, depth=1)
        return Audit._from_answer(answer, self._names)

    def certify(
        self,
        criterion: Criterion | None = None,
        *,
        at: NumberLike | Iterable[NumberLike] | None = None,
        width: NumberLike | None = None,
        **options: Unpack[SolveOptions],
    ) -> Certificate:
        """A proof that each optimal value lies in an interval of at most this `width`.

        It covers both criteria, unless given one, or times.
        """
        solver = self._solver(options)
        asked = questions(solver, criterion, at) or ["minmax", "regret"]
        return Certificate(json=solver.certify(asked, optional_fraction(width, "width")))

    def verify(
        self, certificate: Certificate | Path, **required: Unpack[Requirements]
    ) -> Verification:
        """Checks a certificate against this instance, with code that the solver does not share.

        A certificate names its own problem and width. The keywords insist on the right ones.
        """
        if not isinstance(certificate, Certificate):
            certificate = Certificate.read(certificate)
        asked = requirements(required)
        answer = _native.verify(self._handle, certificate.json, asked, DEFAULT_DIGITS)
        return Verification._from_answer(answer, self._names)

    def _state(self) -> dict[str, Any]:
        return {"json": self.to_json(), "ids": self._names.ids, "notices": self.notices}

    @classmethod
    def _restore(cls, state: dict[str, Any]) -> Self:
        native, *_ = _reading.read(("pickle", state["json"].encode()), "json", {})
        instance = object.__new__(cls)
        instance._adopt((native, state["notices"], []), Names(state["ids"]))
        return instance

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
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
