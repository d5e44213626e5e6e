"""Data frames and lists of rows as typed tables, so that the command line's rules read them."""

import os
import re
import unicodedata
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any, TypeAlias

from . import _native
from ._data import Scalar, is_missing, scalar, spelling
from ._errors import InputError
from ._input import is_sequence, text
from ._names import Names

#: A data frame, a mapping from names to columns, or rows that are mappings or named tuples.
TableLike: TypeAlias = Iterable[Any]

_Column: TypeAlias = tuple[Hashable, list[Any]]

#: How NumPy, pandas, Arrow and Polars name the types of narrow floats.
_NARROW_FLOATS = {"float16": "float16|halffloat", "float32": r"float32|\bfloat[\[)]"}


class Table:
    """Named columns in memory."""

    def __init__(self, name: str, data: Any) -> None:
        self.name = name
        if hasattr(data, "columns") and hasattr(data, "index"):
            self.columns = list(_frame_columns(data))
        elif hasattr(data, "columns"):
            keys = data.column_names if hasattr(data, "column_names") else data.columns
            self.columns = [(key, cells(data[key])) for key in keys]
        elif isinstance(data, Mapping):
            self.columns = _mapped_columns(name, data)
        else:
            rows = [row._asdict() if hasattr(row, "_asdict") else row for row in data]
            if not all(isinstance(row, Mapping) for row in rows):
                raise TypeError(f"{name} must be a data frame, or rows that name their fields")
            keys = dict.fromkeys(key for row in rows for key in row)
            self.columns = [(key, [row.get(key) for row in rows]) for key in keys]
        if len({len(column) for _, column in self.columns}) > 1:
            raise InputError(f"{name}: the columns differ in length")

    def source(self, names: Names | None = None) -> "_native.Source":
        """The table as the native code takes it. `names` spells the ids of an instance."""

        def spelt(key: Hashable, column: list[Any]) -> Iterable[Scalar]:
            if names and _names_vertex(key):
                return (None if is_missing(value) else names.name(value) for value in column)
            if names and text(key).lower() == "plan":
                return (_plan(value, names) for value in column)
            return map(scalar, column)

        columns = ([text(key), *spelt(key, column)] for key, column in self.columns)
        return self.name, [list(row) for row in zip(*columns, strict=True)]

    def ids(self, instance: _native.Instance, ends: list[str]) -> Names:
        """The objects that these columns have for the vertices of the instance read from them."""
        given = (id for key, column in self.columns if text(key).strip() in ends for id in column)
        objects: dict[str, Hashable] = {}
        for id in given:
            typed = scalar(id)
            name = unicodedata.normalize("NFC", spelling(typed).strip())
            objects[name] = id.item() if type(id).__module__ == "numpy" else id
            if isinstance(typed, float) and typed.is_integer():
                objects.setdefault(str(int(typed)), int(typed))
        return Names({name: objects[name] for name in instance.ids() if name in objects})


def source(name: str, data: Any, names: Names | None = None) -> "_native.Source":
    """A path as it is, or a table in memory."""
    return data if isinstance(data, str | os.PathLike) else Table(name, data).source(names)


def _plan(sites: Any, names: Names) -> Scalar:
    return ";".join(map(names.name, sites)) if is_sequence(sites) else scalar(sites)


def _names_vertex(key: Hashable) -> bool:
    return text(key).lower() in {"vertex", "node", "from", "to", "source", "target", "u", "v"}


def _frame_columns(frame: Any) -> Iterator[_Column]:
    """An index counts as columns if it is named, as OSMnx's are, or if it holds strings."""
    index = frame.index
    levels = [(key, index.get_level_values(k)) for k, key in enumerate(index.names)]
    levels = [
        ("index" if key is None else key, level)
        for key, level in levels
        if key not in frame.columns and (key is not None or level.inferred_type == "string")
    ]
    for key, column in [*levels, *frame.items()]:
        yield key, cells(column)


def _mapped_columns(name: str, data: Mapping[Hashable, Any]) -> list[_Column]:
    """Columns that label their rows, as a Series and `to_dict()` do, are aligned by the labels."""
    for key, column in data.items():
        if isinstance(column, str | bytes | set | frozenset) or not isinstance(column, Iterable):
            raise InputError(f"{name}: {key!r} must name a column, with a value for each row")
    labels = {key: list(column.keys()) for key, column in data.items() if hasattr(column, "keys")}
    columns = {
        key: list(column.values()) if isinstance(column, Mapping) else cells(column)
        for key, column in data.items()
    }
    rows = next(iter(labels.values()), [])
    if any(own != rows for own in labels.values()):
        if len(labels) < len(columns) or any(len(set(own)) < len(own) for own in labels.values()):
            raise InputError(f"{name}: the columns label their rows differently")
        rows = list(dict.fromkeys(label for own in labels.values() for label in own))
        by_label = {key: dict(zip(labels[key], columns[key], strict=True)) for key in labels}
        columns = {key: list(map(own.get, rows)) for key, own in by_label.items()}
    has_names = rows and all(isinstance(label, str) for label in rows) and "index" not in columns
    return [*([("index", rows)] if has_names else []), *columns.items()]


def cells(column: Any) -> list[Any]:
    """The values, with floats at the precision of their column, which iterating would widen."""
    values = list(column.to_pylist() if hasattr(column, "to_pylist") else column)
    kind = repr(getattr(column, "dtype", getattr(column, "type", None))).lower()
    for narrow, pattern in _NARROW_FLOATS.items():
        if re.search(pattern, kind):
            import numpy

            narrowed = getattr(numpy, narrow)
            return [narrowed(cell) if isinstance(cell, float) else cell for cell in values]
    return values
