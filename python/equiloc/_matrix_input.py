"""One matrix, given as an array, a data frame or a reply, as the reader of matrices takes it."""

import json
import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from . import _maps, _native, _reading
from ._data import scalar
from ._errors import InputError
from ._input import is_sequence, several, text
from ._names import Names
from ._reading import Loaded
from ._tables import Table, cells

Ids: TypeAlias = Iterable[Hashable] | None

#: The options that say how one table is read, and so apply to that of each scenario.
LAYOUT = ("ends", "length", "places", "not_places", "no_way", "unit", "speed", "decimal")


class MatrixInput:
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

    def check_index(self, side: int, index: Sequence[Hashable]) -> None:
        """Refuses a Series for the rows, on side 0, or the columns, if its order may be meant."""

    def in_order(self, side: int, options: Mapping[str, Any]) -> list[str]:
        """The ids of one side. Only the reader knows which rows and columns are places."""
        layer = Layer(self, options)
        if layer.is_long:
            raise InputError(
                "weights: a long matrix has no order of clients; "
                "give them by id, as a Series or a dictionary"
            )
        return layer.sides[side]


class _Array(MatrixInput):
    """Rows of distances, in which every row and column is a place."""

    def __init__(self, matrix: Any, origins: Ids, destinations: Ids) -> None:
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

    def check_index(self, side: int, index: Sequence[Hashable]) -> None:
        is_counted = list(index) == list(range(len(index)))
        is_in_order = list(map(self.names.name, index)) == self._sides[side]
        if is_in_order or not (is_counted or self._is_unlabelled[side]):
            return
        raise InputError(
            "weights: the index of the Series does not follow the order of the array; "
            "give weights.to_numpy() to match them by order, or weights.to_dict() by label"
        )

    def in_order(self, side: int, options: Mapping[str, Any]) -> list[str]:
        return self._sides[side]


class _Frame(MatrixInput):
    """A table with its index in front, in which the reader finds the role of each column."""

    def __init__(self, frame: Any) -> None:
        levels = []
        if _is_pandas(frame):
            frame, levels = _with_plain_header(frame), _levels(frame)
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


def matrix_input(matrix: Any, origins: Ids, destinations: Ids) -> MatrixInput:
    if origins is not None or destinations is not None:
        return _Array(matrix, origins, destinations)
    if isinstance(matrix, str | os.PathLike):
        return MatrixInput(os.fsdecode(matrix))
    if is_reply(matrix):
        return MatrixInput(("matrix", _maps.plain(matrix)))
    if getattr(getattr(matrix, "index", None), "nlevels", 0) == 2 and not _is_pandas(matrix):
        return _Frame(_long_frame(matrix))
    return _Frame(matrix) if hasattr(matrix, "columns") else _Array(matrix, None, None)


def _is_pandas(matrix: Any) -> bool:
    return hasattr(matrix, "columns") and hasattr(matrix, "iloc")


def is_reply(matrix: Any) -> bool:
    """Scenarios may be called "durations" too, but hardly as the other fields of a reply are."""
    fields = {"code", "sources", "metadata", "sources_to_targets"}
    return isinstance(matrix, Mapping) and not fields.isdisjoint(matrix)


def _first_given(*choices: Ids) -> list[Hashable]:
    return next(list(ids) for ids in choices if ids is not None)


def _rows_and_labels(matrix: Any) -> tuple[list[list[Any]], tuple[Ids, Ids]]:
    if _is_pandas(matrix):
        matrix = _with_plain_header(matrix)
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
        raise TypeError(
            "a matrix is a data frame, or a dense array with rows and columns; "
            "a dictionary has one of those for each scenario"
        )
    if not columns or not columns[0]:
        raise InputError("matrix: it has no distances")
    return [list(row) for row in zip(*columns, strict=True)], labels


def _with_plain_header(frame: Any) -> Any:
    """Without the levels that only name the values, as `unstack` and `pivot_table` leave them."""
    header = frame.columns
    if header.nlevels == 1:
        return frame
    if any(header.get_level_values(k).nunique() > 1 for k in range(header.nlevels - 1)):
        raise InputError(
            "matrix: its columns have several levels; choose one table, such as frame['time']"
        )
    return frame.set_axis(header.get_level_values(-1), axis="columns")


def _long_frame(series: Any) -> Any:
    """`stack` leaves the rows in the first level of the index and the columns in the second."""
    origins, destinations = series.index.names
    named = series.rename_axis([origins or "from_id", destinations or "to_id"])
    return named.to_frame(series.name or "distance")


def _levels(frame: Any) -> list[tuple[Hashable, list[Any]]]:
    """The levels of the index as columns, but for those that the frame has as columns too."""
    index = frame.index
    unnamed = [""] if index.nlevels == 1 else [f"level_{k}" for k in range(index.nlevels)]
    keys = [key if isinstance(key, str) else unnamed[k] for k, key in enumerate(index.names)]
    levels = ((key, cells(index.get_level_values(k))) for k, key in enumerate(keys))
    return [(key, level) for key, level in levels if key not in list(frame.columns)]


class Layer:
    """The rows and columns that the reader finds in one matrix, before anything is filled in."""

    def __init__(self, given: MatrixInput, options: Mapping[str, Any]) -> None:
        layout = {key: options.get(key) for key in (*LAYOUT, "lengths", "encoding", "comments")}
        own_id = {"id": options.get("id")} if options.get("vertices") is None else {}
        plain = {"unit_weights": True, "numbering": "separate"}
        (instance, notices, id_columns), self.names = given.read(layout | own_id | plain)
        self.notices = [notice for notice in notices if not notice.startswith("numbering=")]
        self.unit, self.is_long = instance.unit(), len(id_columns) == 2
        # The JSON has as numbers only what a float holds.
        self._matrix = json.loads(instance.to_json())["matrix"]
        self.sides: list[list[str]] = [self._matrix["origins"], self._matrix["destinations"]]

    def distances(self, origins: Sequence[str], destinations: Sequence[str]) -> Iterable[Any]:
        """Row by row, with None for the pairs that it lacks."""
        rows = dict(zip(self.sides[0], self._matrix["distances"], strict=True))
        for origin in origins:
            row = dict(zip(self.sides[1], rows.get(origin, ()), strict=False))
            yield from map(row.get, destinations)
