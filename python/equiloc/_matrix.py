"""A matrix for each scenario, and weights given as numbers, as one instance."""

import re
from collections.abc import Mapping
from typing import Any

from . import _maps
from ._errors import InputError
from ._input import is_sequence, several, text
from ._matrix_input import LAYOUT, Ids, Layer, MatrixInput, is_reply, matrix_input
from ._names import Names
from ._reading import Loaded
from ._tables import cells

_MAY_BE_COORDINATE = r"^(x|lon|lng|east)|^pos$|[^a-z]x$"


def read_matrix(
    matrix: Any, origins: Ids, destinations: Ids, options: dict[str, Any]
) -> tuple[Loaded, Names]:
    options = options | _system_of_clients(options)
    if isinstance(matrix, Mapping) and not is_reply(matrix):
        parts = {
            text(name): matrix_input(part, origins, destinations) for name, part in matrix.items()
        }
        return _read_scenarios(parts, options)
    given = matrix_input(matrix, origins, destinations)
    if _has_numbers_as_weights(options):
        options = options | _weights(given, options)
    return given.read(options)


def _system_of_clients(options: Mapping[str, Any]) -> dict[str, Any]:
    """A matrix has no system of its own, so frames of sites come to that of the clients."""
    clients: Any = options.get("vertices")
    if options.get("crs") is not None or not _maps.is_frame(clients) or clients.crs is None:
        return {}
    # Such columns come before the geometry, and are not reprojected with it.
    if any(re.search(_MAY_BE_COORDINATE, text(key).lower()) for key in clients.columns):
        return {}
    clients = _maps.in_degrees(clients)
    return {"vertices": clients, "crs": _maps.crs_of(clients)}


def _read_scenarios(
    parts: Mapping[str, MatrixInput], options: dict[str, Any]
) -> tuple[Loaded, Names]:
    """Reads each scenario as a matrix of its own, and then all as the columns of a long one."""
    if not parts:
        raise InputError("matrix: it has no scenario")
    layers = {name: Layer(part, options | {"lengths": None}) for name, part in parts.items()}
    first = next(iter(layers.values()))
    # Only a long table may leave out a place that has no way.
    if any(
        not layer.is_long and list(map(set, layer.sides)) != list(map(set, first.sides))
        for layer in layers.values()
    ):
        raise InputError("matrix: the scenarios differ in their origins or their destinations")
    origins, destinations = (
        list(dict.fromkeys(id for layer in layers.values() for id in layer.sides[side]))
        for side in (0, 1)
    )
    pairs = ((origin, destination) for origin in origins for destination in destinations)
    columns = (layer.distances(origins, destinations) for layer in layers.values())
    rows = ([*pair, *distances] for pair, *distances in zip(pairs, *columns, strict=True))
    whole = MatrixInput(("matrix", [["from_id", "to_id", *layers], *rows]))
    whole.names = Names(
        {name: id for layer in layers.values() for name, id in layer.names.ids.items()}
    )
    whole.declared = {"places": [*origins, *destinations]}
    if _has_numbers_as_weights(options):
        options = options | _weights(next(iter(parts.values())), options | {"lengths": None})
    elif options.get("vertices") is None:
        options = options | {"id": None}
    joined = {"ends": ["from_id", "to_id"], "lengths": list(layers), "unit": first.unit}
    (instance, notices, id_columns), names = whole.read(options | dict.fromkeys(LAYOUT) | joined)
    own = [
        f"{name}: {notice}"
        for name, layer in layers.items()
        for notice in layer.notices
        if notice not in notices
    ]
    return (instance, [*own, *notices], id_columns), names


def _has_numbers_as_weights(options: Mapping[str, Any]) -> bool:
    return options.get("vertices") is None and options.get("weights") is not None


def _weights(matrix: MatrixInput, options: Mapping[str, Any]) -> dict[str, Any]:
    """The options for weights that are given as numbers: by id, or in the order of the clients."""
    given, side = options["weights"], int(options.get("travel") == "from")
    is_by_id = hasattr(given, "keys")
    if hasattr(given, "columns") or not (is_by_id or is_sequence(given)):
        raise InputError("weights= is a number for each client, or names columns of vertices=")
    if is_by_id:
        keys = list(given.keys())
        if hasattr(given, "iloc"):
            matrix.check_index(side, keys)
        clients = list(map(matrix.names.name, keys))
        given = list(given.values()) if isinstance(given, Mapping) else cells(given)
    else:
        clients = matrix.in_order(side, options)
    rows = [list(weights) if is_sequence(weights) else [weights] for weights in given]
    if len(rows) != len(clients):
        raise InputError(f"weights: there are {len(rows)}, for {len(clients)} clients")
    scenarios = list(map(text, several(options.get("scenarios"))))
    columns = scenarios or [f"weight {k + 1}" for k in range(max(map(len, rows), default=1))]
    for client, row in zip(clients, rows, strict=True):
        if len(row) != len(columns):
            raise InputError(
                f"weights: {matrix.names.id(client)!r} has {len(row)}, and needs {len(columns)}"
            )
    vertices = [
        {"id": client, **dict(zip(columns, row, strict=True))}
        for client, row in zip(clients, rows, strict=True)
    ]
    return {"vertices": vertices, "weights": None if scenarios else columns}
