"""Data frames and lists of rows as CSV, so that the command line's rules read them."""

import csv
import io
import os
from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import permutations
from typing import Any, TypeAlias

from . import _native
from ._errors import InputError
from ._input import text
from ._names import Names

#: A pandas DataFrame, a mapping from names to columns, or rows that are mappings or named tuples.
TableLike: TypeAlias = Iterable[Any]


class Table:
    """Named columns in memory. None stands for an empty cell."""

    def __init__(self, name: str, data: TableLike) -> None:
        self.name = name
        if hasattr(data, "columns") and hasattr(data, "index"):
            self.columns = list(_frame_columns(data))
        elif isinstance(data, Mapping):
            self.columns = [(key, list(column)) for key, column in data.items()]
        else:
            rows = [row._asdict() if hasattr(row, "_asdict") else row for row in data]
            if not all(isinstance(row, Mapping) for row in rows):
                raise TypeError(f"{name} must be a data frame, or rows that name their fields")
            keys = dict.fromkeys(key for row in rows for key in row)
            self.columns = [(key, [row.get(key) for row in rows]) for key in keys]
        if len({len(column) for _, column in self.columns}) > 1:
            raise InputError(f"{name}: the columns differ in length")

    def source(self, names: Names | None = None) -> tuple[str, bytes]:
        """The table as the native code takes it. `names` spells the ids of an instance."""

        def cell(key: Hashable, value: Any) -> str:
            if value is None:
                return ""
            return names.name(value) if names and _names_vertex(key) else text(value)

        out = io.StringIO()
        columns = ([text(key), *(cell(key, v) for v in column)] for key, column in self.columns)
        csv.writer(out, quoting=csv.QUOTE_ALL).writerows(zip(*columns, strict=True))
        return self.name, out.getvalue().encode()

    def ids(self, instance: _native.Instance) -> Names:
        """The objects that an edge table has for the vertices of the instance read from it.

        The reader chose the two columns of ends, and they are those that spell its edges.
        """
        names = instance.ids()
        edges = {(names[source], names[target]) for source, target, _ in instance.edges()}
        known = set(names)
        spelt = [(list(map(text, column)), column) for _, column in self.columns]
        pairs = permutations((pair for pair in spelt if not known.isdisjoint(pair[0])), 2)
        ends = max(
            pairs,
            key=lambda ends: len(edges.intersection(zip(ends[0][0], ends[1][0], strict=True))),
            default=(),
        )
        cells = (cell for texts, column in ends for cell in zip(texts, column, strict=True))
        return Names({name: _plain(id) for name, id in cells if name in known})


def source(name: str, data: Any, names: Names | None = None) -> "_native.Source":
    """A path as it is, or a table in memory."""
    return data if isinstance(data, str | os.PathLike) else Table(name, data).source(names)


def _names_vertex(key: Hashable) -> bool:
    return text(key).lower() in {"vertex", "node", "from", "to", "source", "target", "u", "v"}


def _frame_columns(frame: Any) -> Iterator[tuple[Hashable, list[Any]]]:
    """An index counts as columns if it is named, as OSMnx's are, or if it holds strings."""
    index = frame.index
    levels = [(key, index.get_level_values(k)) for k, key in enumerate(index.names)]
    levels = [
        ("index" if key is None else key, level)
        for key, level in levels
        if key not in frame.columns and (key is not None or level.inferred_type == "string")
    ]
    for key, column in [*levels, *frame.items()]:
        # The array's own items keep their precision, which iterating over a column would widen.
        cells = zip(column.array, column.isna(), strict=True)
        yield key, [None if is_missing else value for value, is_missing in cells]


def _plain(value: Any) -> Any:
    return value.item() if type(value).__module__ == "numpy" else value
