"""Arrays, data frames and routers' replies as the input that the reader of matrices takes."""

import json
import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from . import _maps, _native, _reading
from ._data import scalar
from ._errors import InputError
from ._input import is_sequence, several, text
from ._names import Names
from ._reading import Loaded
from ._tables import Table, cells

_Ids = Iterable[Hashable] | None

#: The options that say how one table is read, and so apply to that of each scenario.
_LAYOUT = ("ends", "length", "places", "not_places", "no_way", "unit", "speed", "decimal")


class _Input:
    """One matrix as a file, or as a reply that `json` has parsed."""

    def __init__(self, source: "_native.Source") -> None:
        self.source = source
        #: The objects that stand for the places, as far as they are known before it is read.
        self.names = Names()
        #: What its own structure says, as options.
        self.declared: dict[str, list[str]] = {}

    def read(self, options: Mapping[str, Any]) -> tuple[Loaded, Names]:
        merged = {key: [*several(options.get(key)), *names] for key, names in self.declared.items()}
        loaded = _reading.read(self.source, "matrix", {**options, **merged}, self.names)
        return loaded, self.names

    def is_unlabelled(self, side: int) -> bool:
        """Whether the rows, on side 0, or the columns have only their places to go by."""
        return False

    def in_order(self, side: int, options: Mapping[str, Any]) -> list[str]:
        """The ids of one side. Only the reader knows which rows and columns are places."""
        return _Layer(self, options).in_order(side)


class _Array(_Input):
    """Rows of distances, in which every row and column is a place."""

    def __init__(self, matrix: Any, origins: _Ids, destinations: _Ids) -> None:
        rows, own = _rows_and_labels(matrix)
        given = (origins, destinations)
        self._is_unlabelled = [
            ids is None and labels is None for ids, labels in zip(given, own, strict=True)
        ]
        origins = _first_given(origins, own[0], range(len(rows)))
        destinations = _first_given(destinations, own[1], range(len(rows[0])))
        if len(origins) != len(rows):
            raise InputError(f"matrix: it has {len(rows)} rows, but {len(origins)} origins")
        for origin, row in zip(origins, rows, strict=True):
            if len(row) != len(destinations):
                raise InputError(
                    f"matrix: the row of {origin!r} has {len(row)} distances, "
                    f"but there are {len(destinations)} destinations"
                )
        of_origins, of_destinations = Names.of(origins), Names.of(destinations)
        labels = list(map(of_origins.name, origins))
        header = list(map(of_destinations.name, destinations))
        body = ([label, *map(scalar, row)] for label, row in zip(labels, rows, strict=True))
        super().__init__(("matrix", [["", *header], *body]))
        self.names = Names(dict(zip([*labels, *header], [*origins, *destinations], strict=True)))
        self.declared = {"places": [*labels, *header]}
        self._sides = [labels, header]

    def is_unlabelled(self, side: int) -> bool:
        return self._is_unlabelled[side]

    def in_order(self, side: int, options: Mapping[str, Any]) -> list[str]:
        return self._sides[side]


class _Frame(_Input):
    """A table with its index in front, in which the reader finds the role of each column."""

    def __init__(self, frame: Any) -> None:
        levels = _levels(frame) if _is_pandas(frame) else []
        self._table = Table("matrix", frame.reset_index(drop=True) if levels else frame)
        self._labels = {text(key).strip(): key for key, _ in self._table.columns}
        self._table.columns[:0] = levels
        super().__init__(self._table.source())
        self.declared = {"not_places": [text(key) for key, _ in levels]}

    def read(self, options: Mapping[str, Any]) -> tuple[Loaded, Names]:
        loaded, _ = super().read(options)
        instance, _, id_columns = loaded
        if id_columns == [""] and options.get("vertices") is None:
            self._check_first_column()
        of_rows = self._table.ids(instance, id_columns).ids
        return loaded, Names(of_rows | (self._labels if len(id_columns) == 1 else {}))

    def _check_first_column(self) -> None:
        """Beside an index that only counts the rows, whole numbers may well be the ids."""
        (_, index), (key, first), *_ = self._table.columns
        is_counted = set(index) == set(range(len(index)))
        is_square = set(map(text, index)) == self._labels.keys()
        are_whole = all(isinstance(scalar(cell), int) for cell in first)
        is_named = all(isinstance(label, str) for label in self._labels.values())
        if (
            is_counted
            and is_named
            and not is_square
            and are_whole
            and len(set(first)) == len(first)
        ):
            raise InputError(
                f"matrix: the column {key!r} may hold ids or distances; "
                f"use set_index({key!r}) for ids, or else origins=frame.index"
            )


def read_matrix(
    matrix: Any, origins: _Ids, destinations: _Ids, options: dict[str, Any]
) -> tuple[Loaded, Names]:
    if isinstance(matrix, Mapping) and not _is_reply(matrix):
        parts = {text(name): _input(part, origins, destinations) for name, part in matrix.items()}
        return _read_scenarios(parts, options)
    given = _input(matrix, origins, destinations)
    if _has_numbers_as_weights(options):
        side = int(options.get("travel") == "from")
        in_order = None if _has_ids(options["weights"]) else given.in_order(side, options)
        options = options | _weights(given, in_order, options)
    return given.read(options)


def _input(matrix: Any, origins: _Ids, destinations: _Ids) -> _Input:
    if origins is not None or destinations is not None:
        return _Array(matrix, origins, destinations)
    if isinstance(matrix, str | os.PathLike):
        return _Input(os.fsdecode(matrix))
    if _is_reply(matrix):
        return _Input(("matrix", _maps.plain(matrix)))
    return _Frame(matrix) if hasattr(matrix, "columns") else _Array(matrix, None, None)


def _is_pandas(matrix: Any) -> bool:
    return hasattr(matrix, "columns") and hasattr(matrix, "iloc")


def _is_reply(matrix: Any) -> bool:
    """Scenarios may be called "durations" too, but hardly as the other fields of a reply are."""
    fields = {"code", "sources", "metadata", "sources_to_targets"}
    return isinstance(matrix, Mapping) and not fields.isdisjoint(matrix)


def _first_given(*choices: _Ids) -> list[Hashable]:
    return next(list(ids) for ids in choices if ids is not None)


def _rows_and_labels(matrix: Any) -> tuple[list[list[Any]], tuple[_Ids, _Ids]]:
    if _is_pandas(matrix):
        columns, labels = (
            [cells(column) for _, column in matrix.items()],
            (matrix.index, matrix.columns),
        )
    elif hasattr(matrix, "columns"):
        table = Table("matrix", matrix)
        columns, labels = (
            [column for _, column in table.columns],
            (None, [key for key, _ in table.columns]),
        )
    elif is_sequence(matrix) and len(matrix) > 0 and all(map(is_sequence, matrix)):
        # The rows of a NumPy matrix are matrices again.
        return [list(row) for row in getattr(matrix, "A", matrix)], (None, None)
    else:
        raise TypeError("a matrix is a data frame, or an array with rows and columns")
    if not columns or not columns[0]:
        raise InputError("matrix: it has no distances")
    return [list(row) for row in zip(*columns, strict=True)], labels


def _levels(frame: Any) -> list[tuple[Hashable, list[Any]]]:
    """The levels of the index as columns, but for those that the frame has as columns too."""
    index = frame.index
    unnamed = [""] if index.nlevels == 1 else [f"level_{k}" for k in range(index.nlevels)]
    keys = [key if isinstance(key, str) else unnamed[k] for k, key in enumerate(index.names)]
    levels = ((key, cells(index.get_level_values(k))) for k, key in enumerate(keys))
    return [(key, level) for key, level in levels if key not in list(frame.columns)]


class _Layer:
    """The rows and columns that the reader finds in one matrix, before anything is filled in."""

    def __init__(self, given: _Input, options: Mapping[str, Any]) -> None:
        layout = {key: options.get(key) for key in (*_LAYOUT, "lengths", "encoding", "comments")}
        own_id = {"id": options.get("id")} if options.get("vertices") is None else {}
        plain = {"unit_weights": True, "numbering": "separate"}
        (instance, notices, id_columns), self.names = given.read(layout | own_id | plain)
        self.notices = [notice for notice in notices if not notice.startswith("numbering=")]
        self.unit, self.is_long = instance.unit(), len(id_columns) == 2
        # The JSON has as numbers only what a float holds.
        self._matrix = json.loads(instance.to_json())["matrix"]
        self.sides: list[list[str]] = [self._matrix["origins"], self._matrix["destinations"]]

    def in_order(self, side: int) -> list[str]:
        if self.is_long:
            raise InputError(
                "weights: a long matrix has no order of clients; give them by id, as a Series or a dictionary"
            )
        return self.sides[side]

    def distances(self, origins: Sequence[str], destinations: Sequence[str]) -> Iterable[Any]:
        """Row by row, with None for the pairs that it lacks."""
        rows = dict(zip(self.sides[0], self._matrix["distances"], strict=True))
        for origin in origins:
            row = dict(zip(self.sides[1], rows.get(origin, ()), strict=False))
            yield from map(row.get, destinations)


def _read_scenarios(parts: Mapping[str, _Input], options: dict[str, Any]) -> tuple[Loaded, Names]:
    """Reads each scenario as a matrix of its own, and then all as the columns of a long one."""
    if not parts:
        raise InputError("matrix: it has no scenario")
    layers = {name: _Layer(part, options | {"lengths": None}) for name, part in parts.items()}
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
    whole = _Input(("matrix", [["from_id", "to_id", *layers], *rows]))
    whole.names = Names(
        {name: id for layer in layers.values() for name, id in layer.names.ids.items()}
    )
    whole.declared = {"places": [*origins, *destinations]}
    if _has_numbers_as_weights(options):
        side = int(options.get("travel") == "from")
        in_order = None if _has_ids(options["weights"]) else first.in_order(side)
        options = options | _weights(next(iter(parts.values())), in_order, options)
    elif options.get("vertices") is None:
        options = options | {"id": None}
    joined = {"ends": ["from_id", "to_id"], "lengths": list(layers), "unit": first.unit}
    (instance, notices, id_columns), names = whole.read(options | dict.fromkeys(_LAYOUT) | joined)
    own = [
        f"{name}: {notice}"
        for name, layer in layers.items()
        for notice in layer.notices
        if notice not in notices
    ]
    return (instance, [*own, *notices], id_columns), names


def _has_numbers_as_weights(options: Mapping[str, Any]) -> bool:
    return options.get("vertices") is None and options.get("weights") is not None


def _has_ids(weights: Any) -> bool:
    return hasattr(weights, "keys") and not hasattr(weights, "columns")


def _weights(
    matrix: _Input, in_order: list[str] | None, options: Mapping[str, Any]
) -> dict[str, Any]:
    """The options for weights that are given as numbers: by id, or else for the clients `in_order`."""
    given = options["weights"]
    if in_order is None:
        keys = list(given.keys())
        is_unlabelled = matrix.is_unlabelled(int(options.get("travel") == "from"))
        if is_unlabelled and hasattr(given, "iloc") and keys != list(range(len(keys))):
            raise InputError(
                "weights: the array has no labels, and the index of the Series is not its order; "
                "give weights.to_numpy() to match them by order, or weights.to_dict() by label"
            )
        clients = list(map(matrix.names.name, keys))
        given = list(given.values()) if isinstance(given, Mapping) else cells(given)
    elif not is_sequence(given) or hasattr(given, "columns"):
        raise InputError("weights= is a number for each client, or names columns of vertices=")
    else:
        clients = in_order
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
