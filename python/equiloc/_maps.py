"""GeoPandas frames and other geometry, as the GeoJSON that the native readers take."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._data import scalar
from ._errors import InputError
from ._input import is_sequence, text
from ._tables import Table

#: What the readers call coordinates that are no longitude and latitude, and have no other name.
PLANE = "plane"


def is_spatial(data: Any) -> bool:
    """Whether this is GeoJSON, or offers it as frames and geometries do."""
    if isinstance(data, Mapping):
        return isinstance(data.get("type"), str) and bool({"features", "geometry"} & data.keys())
    return hasattr(type(data), "__geo_interface__")


def is_frame(data: Any) -> bool:
    return hasattr(type(data), "to_crs")


def crs_name(crs: Any) -> str:
    """A system as the readers name it: from a pyproj CRS, a code, or any text."""
    if hasattr(crs, "to_2d"):
        return str((crs.sub_crs_list[0] if crs.is_compound else crs).to_2d().to_string())
    if isinstance(crs, tuple):
        return ":".join(map(text, crs))
    return f"EPSG:{text(crs)}" if text(crs).isdigit() else text(crs)


def crs_of(frame: Any) -> str:
    return PLANE if frame.crs is None else crs_name(frame.crs)


def in_degrees(frame: Any) -> Any:
    """A frame in any geographic system comes to WGS 84. A projected one stays as it is."""
    is_geographic = frame.crs is not None and frame.crs.is_geographic
    return frame.to_crs(4326) if is_geographic else frame


def lines_for(frame: Any, points: Iterable[Any]) -> Any:
    """The lines, by `in_degrees`; unless that would move them from under points of no system."""
    moved = in_degrees(frame)
    if moved is frame or not any(map(_lack_system, points)):
        return moved
    return moved if moved.get_coordinates().equals(frame.get_coordinates()) else frame


def _lack_system(sites: Any) -> bool:
    """Whether these may be points that name no system: bare geometry, or a table."""
    if isinstance(sites, str | os.PathLike):
        return not os.fsdecode(sites).lower().endswith(("json", ".txt"))
    if is_frame(sites):
        return sites.crs is None
    if isinstance(sites, Mapping):
        return not is_spatial(sites) and not sites.keys() <= {"vertices", "edges"}
    if isinstance(sites, list | tuple):
        return any(isinstance(item, Mapping) or hasattr(item, "geom_type") for item in sites)
    return hasattr(sites, "columns") or hasattr(sites, "geom_type")


def features(frame: Any) -> list[dict[str, Any]]:
    """One feature for each row, with the other columns and a named index as properties."""
    columns = []
    if hasattr(frame, "columns"):
        columns = Table("frame", frame.drop(columns=frame.geometry.name)).columns
    return [
        {
            "properties": {text(key): scalar(cells[row]) for key, cells in columns},
            "geometry": None if shape is None or shape.is_empty else plain(shape),
        }
        for row, shape in enumerate(frame.geometry)
    ]


def points(data: Any, crs: str | None) -> dict[str, Any]:
    """Points as GeoJSON. A frame comes to the network's coordinate system, if that is known, and
    bare geometry is in it already."""
    if hasattr(data, "geom_type") and not is_frame(data):
        data = [data]
    if isinstance(data, list):
        return {"crs": crs, "features": [{"geometry": plain(shape)} for shape in data]}
    if not is_frame(data):
        return dict(plain(data))
    if data.crs is None:
        return {"crs": crs, "features": features(data)}
    if crs is None or crs == PLANE:
        data = in_degrees(data)
        return {"crs": crs_of(data), "features": features(data)}
    return {"crs": crs, "features": features(data.to_crs(_for_pyproj(crs)))}


def _for_pyproj(crs: str) -> Any:
    import pyproj

    try:
        return pyproj.CRS(crs)
    except pyproj.exceptions.CRSError:
        raise InputError(f"points cannot be reprojected to {crs!r}; crs= names another") from None


def plain(value: Any) -> Any:
    """Nested dictionaries and lists of typed values."""
    if type(value) is float:
        return value
    value = getattr(value, "__geo_interface__", value)
    if isinstance(value, Mapping):
        return {text(key): plain(item) for key, item in value.items()}
    return list(map(plain, value)) if is_sequence(value) else scalar(value)
