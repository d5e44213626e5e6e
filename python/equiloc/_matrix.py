"""Arrays and data frames of distances as the tables that the reader of matrices takes."""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from . import _reading
from ._data import scalar
from ._errors import InputError
from ._input import is_sequence, several, text
from ._names import Names
from ._reading import Loaded
from ._tables import Table, cells

_Ids = Iterable[Hashable] | None


class _Grid:
    """Rows of distances, with the ids of its origins and its destinations."""

    def __init__(self, matrix: Any, origins: _Ids, destinations: _Ids) -> None:
        own: list[Iterable[Hashable]]
        if _is_pandas(matrix):
            self.rows = [
                list(row)
                for row in zip(*(cells(column) for _, column in matrix.items()), strict=True)
            ]
            own = [matrix.index, matrix.columns]
        elif is_sequence(matrix) and len(matrix) > 0 and all(map(is_sequence, matrix)):
            # The rows of a NumPy matrix are matrices again.
            self.rows = [list(row) for row in getattr(matrix, "A", matrix)]
            own = [range(len(self.rows)), range(len(self.rows[0]))]
        else:
            raise TypeError("a matrix is a data frame, or an array with rows and columns")
        self.origins = list(own[0] if origins is None else origins)
        self.destinations = list(own[1] if destinations is None else destinations)
        if len(self.origins) != len(self.rows):
            raise InputError(
                f"matrix: it has {len(self.rows)} rows, but {len(self.origins)} origins"
            )
        for origin, row in zip(self.origins, self.rows, strict=True):
            if len(row) != len(self.destinations):
                raise InputError(
                    f"matrix: the row of {origin!r} has {len(row)} distances, "
                    f"but there are {len(self.destinations)} destinations"
                )


def read_matrix(
    matrix: Any, origins: _Ids, destinations: _Ids, options: dict[str, Any]
) -> tuple[Loaded, Names]:
    is_labelled = origins is not None or destinations is not None
    if isinstance(matrix, str | os.PathLike) and not is_labelled:
        return _reading.read(os.fsdecode(matrix), "matrix", options), Names()
    if not is_labelled and _has_ids_in_columns(matrix, options):
        return _read_table(matrix, options)
    by_scenario = matrix if isinstance(matrix, Mapping) else {None: matrix}
    grids = [_Grid(own, origins, destinations) for own in by_scenario.values()]
    if not grids:
        raise InputError("matrix: it has no scenario")
    first = grids[0]
    if any(
        (grid.origins, grid.destinations) != (first.origins, first.destinations) for grid in grids
    ):
        raise InputError("matrix: the scenarios differ in their origins or their destinations")
    names = Names.of(dict.fromkeys([*first.origins, *first.destinations]))
    if options.get("vertices") is None and options.get("weights") is not None:
        clients = first.destinations if options.get("travel") == "from" else first.origins
        options = options | _weights(clients, names, options)
    if isinstance(matrix, Mapping):
        scenarios = list(map(text, matrix))
        options = {**options, "lengths": scenarios, "ends": ["from_id", "to_id"]}
        rows = _long(grids, scenarios, names)
    else:
        rows = _wide(first, names)
    return _reading.read(("matrix", rows), "matrix", options, names), names


def _is_pandas(matrix: Any) -> bool:
    return hasattr(matrix, "columns") and hasattr(matrix, "iloc")


def _has_ids_in_columns(matrix: Any, options: Mapping[str, Any]) -> bool:
    """Whether it is a table as a file would be, and not a grid with its origins in its index."""
    if not _is_pandas(matrix):
        return hasattr(matrix, "columns")
    is_long = any(options.get(name) is not None for name in ("ends", "length", "lengths"))
    is_counted = matrix.index.name is None and matrix.index.inferred_type == "integer"
    has_header = all(isinstance(label, str) for label in matrix.columns)
    return is_long or matrix.index.nlevels > 1 or (is_counted and has_header)


def _read_table(frame: Any, options: Mapping[str, Any]) -> tuple[Loaded, Names]:
    table = Table("matrix", frame)
    loaded = _reading.read(table.source(), "matrix", options)
    key, first = table.columns[0]
    if len(loaded[2]) == 1 and _is_pandas(frame) and not any(isinstance(id, str) for id in first):
        raise InputError(
            f"matrix: the column {key!r} may hold ids or distances; "
            f"use set_index({key!r}) for ids, or else origins=frame.index"
        )
    return loaded, table.ids(loaded[0], loaded[2])


def _wide(grid: _Grid, names: Names) -> list[list[Any]]:
    rows = zip(grid.origins, grid.rows, strict=True)
    header = ["", *map(names.name, grid.destinations)]
    return [header, *([names.name(origin), *map(scalar, row)] for origin, row in rows)]


def _long(grids: Sequence[_Grid], scenarios: list[str], names: Names) -> list[list[Any]]:
    rows: list[list[Any]] = [["from_id", "to_id", *scenarios]]
    destinations = list(map(names.name, grids[0].destinations))
    for k, origin in enumerate(map(names.name, grids[0].origins)):
        cells = zip(destinations, *(map(scalar, grid.rows[k]) for grid in grids), strict=True)
        rows.extend([origin, *cell] for cell in cells)
    return rows


def _weights(clients: list[Hashable], names: Names, options: Mapping[str, Any]) -> dict[str, Any]:
    """The options for weights that are given as numbers: by id, or else in the clients' order."""
    given = options["weights"]
    if hasattr(given, "keys") and not hasattr(given, "columns"):
        clients, given = list(given.keys()), [given[client] for client in given.keys()]  # noqa: SIM118
    elif not is_sequence(given) or hasattr(given, "columns"):
        raise InputError("weights= is a number for each client, or names columns of vertices=")
    rows = [list(own) if is_sequence(own) else [own] for own in given]
    if len(rows) != len(clients):
        raise InputError(f"weights: there are {len(rows)}, for {len(clients)} clients")
    scenarios = list(map(text, several(options.get("scenarios"))))
    columns = scenarios or [f"weight {k + 1}" for k in range(max(map(len, rows), default=1))]
    for client, row in zip(clients, rows, strict=True):
        if len(row) != len(columns):
            raise InputError(f"weights: {client!r} has {len(row)}, and needs {len(columns)}")
    vertices = [
        {"id": names.name(client), **dict(zip(columns, row, strict=True))}
        for client, row in zip(clients, rows, strict=True)
    ]
    return {"vertices": vertices, "weights": None if scenarios else columns}
