"""Lists, graphs and frames of lines as typed data for the command line's readers."""

import json
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeAlias

from . import _maps, _native
from ._data import fields, is_missing, scalar, spelling
from ._errors import InputError
from ._input import is_sequence, several, text
from ._names import Names
from ._network import Edge, Vertex
from ._options import Format, native_options

#: An instance, one line for each change made in reading it, and where the ids were found.
Loaded: TypeAlias = tuple[_native.Instance, list[str], list[str]]


def read(
    source: "_native.Source",
    format: Format | None,
    options: Mapping[str, Any],
    names: Names | None = None,
    crs: str | None = None,
) -> Loaded:
    """`names` and `crs` are those of the network, where they are known before it is read."""
    names = names or Names()
    try:
        return _native.Instance.read(source, native_options(format, options, names, crs))
    except InputError as error:
        # Only the reader finds a file's system. Frames of points can then be brought to it.
        if error._wanted_crs is None or not any(map(_maps.is_frame, options.values())):
            raise
        crs = error._wanted_crs
    return _native.Instance.read(source, native_options(format, options, names, crs))


class _Document:
    """The fields of a JSON format. The reader counts a line for each vertex or edge after the
    first line, so a line at fault can be given its name."""

    def __init__(self, name: str, head: Mapping[str, object], crs: object) -> None:
        self._name, self._fields = name, dict(head)
        self._crs = None if crs is None else _maps.crs_name(crs)
        self._parts: list[tuple[str, object] | None] = [None]

    def add(self, field: str, noun: str, rows: Iterable[tuple[object, Mapping[str, Any]]]) -> None:
        labelled = list(rows)
        self._fields[field] = [row for _, row in labelled]
        self._parts.extend((noun, label) for label, _ in labelled)

    def read(self, format: Format, options: Mapping[str, Any], names: Names) -> Loaded:
        try:
            return read((self._name, self._fields), format, options, names, self._crs)
        except InputError as error:
            if error.file != self._name or error.line is None:
                raise
            cause = str(error).removeprefix(f"{self._name}, line {error.line}: ")
            part = self._parts[error.line - 1]
            label = f"{part[0]} {part[1]!r}" if part else ""
            place = self._name if cause.startswith(label) else f"{self._name}, {label}"
            raise InputError(f"{place}: {cause}") from None


def read_graph(graph: Any, options: Mapping[str, Any]) -> tuple[Loaded, Names]:
    if not all(hasattr(graph, name) for name in ("nodes", "edges", "is_directed")):
        raise TypeError(f"expected a networkx graph, not {type(graph).__name__}")
    names = Names.of(graph.nodes)

    def row(data: Mapping[Any, Any], **ends: Hashable) -> dict[str, Any]:
        attributes = fields(data)
        if is_sequence(data.get("pos")):
            attributes["pos"] = list(map(scalar, data["pos"]))
        return attributes | {field: _name(names, node) for field, node in ends.items()}

    own = getattr(graph, "graph", {})
    kinds = [
        kind for kind in ("node_default", "edge_default") if isinstance(own.get(kind), Mapping)
    ]
    defaults = {kind: fields(own[kind]) for kind in kinds}
    crs = None if own.get("crs") is None else _maps.crs_name(own["crs"])
    head = {"directed": int(graph.is_directed()), "graph": {**defaults, "crs": crs}}
    document = _Document("graph", head, crs)
    nodes, edges = graph.nodes(data=True), graph.edges(data=True)
    document.add("nodes", "node", ((node, row(data, id=node)) for node, data in nodes))
    document.add("edges", "edge", (((u, v), row(data, source=u, target=v)) for u, v, data in edges))
    loaded = document.read("node-link", options, names)
    if loaded[2]:
        # The reader named the vertices by an attribute, but results still give the nodes.
        aliases = {node: row(data, id=node).get(loaded[2][0]) for node, data in nodes}
        names = Names(
            {spelling(alias) or names.name(node): node for node, alias in aliases.items()}
        )
    return loaded, names


def read_lines(frame: Any, options: Mapping[str, Any]) -> Loaded:
    if not _maps.is_frame(frame):
        raise TypeError(f"expected a GeoDataFrame of lines, not {type(frame).__name__}")
    if options.get("crs") is None:
        frame = _maps.lines_for(frame, map(options.get, ("demand", "existing", "candidates")))
    crs = _maps.crs_of(frame)
    document = _Document("lines", {"crs": crs}, crs)
    document.add("features", "row", zip(frame.index, _maps.features(frame), strict=True))
    return document.read("geojson", options, Names())


def _name(names: Names, id: Hashable) -> str | None:
    return None if is_missing(id) else names.name(id)


def read_lists(
    vertices: Iterable[Any],
    edges: Iterable[Any],
    head: Mapping[str, Any],
    options: Mapping[str, Any],
) -> tuple[Loaded, Names]:
    head = {
        key: _maps.crs_name(value) if key == "crs" else list(map(scalar, several(value)))
        for key, value in head.items()
        if value is not None
    }
    rows = vertices.items() if isinstance(vertices, Mapping) else vertices
    vertex_rows = [_vertex(row, "times" in head or "scenarios" in head) for row in rows]
    names = Names.of(row["id"] for row in vertex_rows if "id" in row)

    def typed(key: str, value: Any) -> Any:
        if key in ("id", "from", "to"):
            return _name(names, value)
        if key == "shape" and is_sequence(value):
            return [typed("point", point) for point in value]
        return list(map(scalar, value)) if is_sequence(value) else scalar(value)

    document = _Document("instance", head, head.get("crs"))
    for field, noun, rows in (
        ("vertices", "vertex", vertex_rows),
        ("edges", "edge", map(_edge, edges)),
    ):
        records = ({text(key): typed(key, value) for key, value in row.items()} for row in rows)
        document.add(field, noun, enumerate(records))
    return document.read("json", options, names), names


def _vertex(row: Any, has_times: bool) -> Mapping[str, Any]:
    if isinstance(row, Mapping):
        return row
    if isinstance(row, Vertex):
        position = dict(zip("xy", row.position or (), strict=False))
        crossing = {} if row.through else {"through": False}
        return {"id": row.id, "weights": row.weights, "name": row.name, **position, **crossing}
    if not is_sequence(row) or len(row) == 0:
        raise TypeError(f"a vertex is a mapping, or an id with its weights, not {row!r}")
    id, *weights = row
    if len(weights) == 1 and is_sequence(weights[0]):
        weights = list(weights[0])
    if not weights:
        return {"id": id}
    if has_times:
        return {"id": id, "weights": weights}
    if len(weights) > 2:
        raise InputError(
            f"vertex {id!r} has {len(weights)} weights, "
            "so times must give their t, or scenarios their names"
        )
    return {"id": id, **dict(zip(["beta", "alpha"], reversed(weights), strict=False))}


def _edge(row: Any) -> Mapping[str, Any]:
    if isinstance(row, Mapping):
        return row
    if isinstance(row, Edge):
        ends = {"from": row.source, "to": row.target}
        length = {"lengths": row.lengths} if row.lengths else {"length": row.length}
        way = {"oneway": True} if row.oneway else {}
        return {**ends, **length, **way, "name": row.name, "shape": row.shape or ()}
    if not is_sequence(row) or len(row) != 3:
        raise TypeError(f"an edge is a mapping, or two ids and a length, not {row!r}")
    return dict(
        zip(["from", "to", "lengths" if is_sequence(row[2]) else "length"], row, strict=True)
    )


def revise(
    instance: _native.Instance, names: Names, without: str | None, options: Mapping[str, Any]
) -> Loaded:
    """Reads the instance anew with these options, less one of its fields."""
    # The JSON has as numbers only what a float holds.
    document = json.loads(instance.to_json())
    document.pop(without, None)
    return read(("instance", document), "json", options, names, instance.crs())
