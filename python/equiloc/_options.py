"""The reading options. The native readers declare them; the types here are for type checkers."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

from . import _maps, _native, _sites, _tables
from ._input import NumberLike, Path, check_keywords, fraction, several, text
from ._names import Names
from ._sites import SitesLike
from ._tables import TableLike

Format: TypeAlias = Literal[
    "json", "csv", "orlib", "tntp", "graphml", "node-link", "geojson", "gml", "dimacs", "matrix"
]
TravelDirection: TypeAlias = Literal["to", "from", "round"]

#: The kind of value that each option takes.
_KINDS = dict(_native.read_options())


class TableOptions(TypedDict, total=False):
    length: Hashable
    lengths: Iterable[Hashable]
    unit: str
    speed: str
    weights: Hashable | Iterable[Hashable]
    times: Iterable[NumberLike]
    alpha: Hashable
    beta: Hashable
    interval: Sequence[NumberLike]
    unit_weights: bool
    trips: Path | TableLike
    directions: Literal["min", "max", "mean", "keep"]
    travel: TravelDirection
    unreachable: NumberLike
    no_way: NumberLike | Iterable[NumberLike]
    symmetric: bool
    numbering: Literal["shared", "separate"]
    places: Hashable | Iterable[Hashable]
    not_places: Hashable | Iterable[Hashable]
    cross_zones: bool
    avoid_zones: bool
    merge_zero: bool
    largest_component: bool
    decimal: Literal["point", "comma"]
    id: Hashable
    ends: Sequence[Hashable]
    missing: Literal["zero"]
    sum_repeats: bool
    encoding: str
    comments: Literal["skip", "keep"]
    scenarios: Iterable[Hashable]
    existing: SitesLike
    candidates: SitesLike
    vertices_only: bool
    demand: Path | TableLike
    point_id: Hashable | Iterable[Hashable]
    max_snap: NumberLike
    drop_far: bool
    crs: object
    join: NumberLike
    join_crossings: bool
    geometry: Path | TableLike


class ReadOptions(TableOptions, total=False):
    """The command line's input options, with `_` for `-`."""

    vertices: Path | TableLike


def native_options(
    format: Format | None, options: Mapping[str, Any], names: Names, crs: str | None
) -> dict[str, Any]:
    """The options that are given, as the native readers take them."""
    check_keywords(options, _KINDS.keys() - {"format"})
    if options.get("crs") is not None:
        crs = _maps.crs_name(options["crs"])
        options = {**options, "crs": crs}

    def native(key: str, value: Any) -> Any:
        match _KINDS[key]:
            case "switch":
                return bool(value)
            case "text":
                return [text(value)]
            case "texts":
                return [text(name) for name in several(value)]
            case "number":
                return [fraction(value, key)]
            case "numbers":
                return [
                    fraction(item, "a time" if key == "times" else key) for item in several(value)
                ]
        if key == "demand":
            return _sites.demand(value, crs)
        if key in ("existing", "candidates"):
            return _sites.source(key, value, names, crs)
        return _tables.source(key, value)

    given = {**options, "format": format}
    return {key: native(key, value) for key, value in given.items() if value is not None}
