"""Results that are lists of sites: as tables, as GeoJSON and on a map."""

import json
import os
from collections.abc import Iterable
from typing import Any

from . import _native
from ._errors import InputError
from ._input import Path
from ._maps import PLANE
from ._records import Report

#: What means something to HTML, to JavaScript, or to the templates that a map passes through.
_ENTITIES = {ord(mark): f"&#{ord(mark)};" for mark in "&<>\"'`{}\\$"}

_WHOLE_COLUMNS = ("edge", "rank", "piece", "plan")
_TOOLTIP_COLUMNS = ("rank", "value", "mean", "measure", "name", "vertex")


class Listing(Report):
    """A report with one row for each of its sites. Numbers in the rows are the nearest floats."""

    def _places(self) -> Iterable[Any]:
        """The record of each row, which names its vertices by the user's own objects."""
        raise NotImplementedError

    def _form(self, index: int) -> str:
        try:
            return self._forms[index]
        except IndexError:
            raise InputError("this pickle holds no table of sites; solve again") from None

    def to_csv(self) -> str:
        """What the command prints with `--csv`."""
        return self._form(3)

    def to_geojson(self) -> str:
        """What the command prints with `--geojson`."""
        if not any(place.position for place in self._places()):
            raise InputError("the sites have no coordinates; give the vertices x and y")
        return self._form(4)

    def save(self, path: Path) -> None:
        """Writes CSV or GeoJSON, by the path's ending, whole or not at all."""
        forms = {".csv": self.to_csv, ".geojson": self.to_geojson}
        ending = os.path.splitext(path)[1].lower()
        if ending not in forms:
            raise InputError(f"{os.fspath(path)}: the name must end in .csv or .geojson")
        _native.save(path, forms[ending]())

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The sites as a feature collection. One without coordinates has no geometry."""
        collection: dict[str, Any] = json.loads(self._form(4))
        return collection

    def to_frame(self) -> Any:
        """The sites as a pandas `DataFrame`, with the columns of the CSV and your own ids."""
        import pandas

        rows = [feature["properties"] for feature in self.__geo_interface__["features"]]
        frame = pandas.DataFrame(rows)
        for column, field in ("vertex", "vertex"), ("from", "source"), ("to", "target"):
            ids = [getattr(place, field, None) for place in self._places()]
            frame[column] = pandas.Series(ids, dtype=object)
        return frame.astype({column: "Int64" for column in _WHOLE_COLUMNS if column in frame})

    def to_geodataframe(self, crs: Any = None) -> Any:
        """As `to_frame`, with GeoPandas geometry. `crs` is for an instance that names none."""
        import geopandas

        collection = json.loads(self.to_geojson())
        geometry = geopandas.GeoDataFrame.from_features(collection).geometry
        own = None if self._form(5) in ("", PLANE) else self._form(5)
        return geopandas.GeoDataFrame(self.to_frame(), geometry=geometry, crs=crs or own)

    def explore(self, *, crs: Any = None, **options: Any) -> Any:
        """An interactive map of the sites. The options are those of `GeoDataFrame.explore`.

        It needs geopandas, folium, mapclassify and matplotlib. Without a coordinate system there
        is no street map behind the sites.
        """
        import geopandas

        sites = self.to_geodataframe(crs)
        rows = [
            {name: _shown(value) for name, value in feature["properties"].items()}
            for feature in self.__geo_interface__["features"]
        ]
        shown = geopandas.GeoDataFrame(rows, geometry=sites.geometry)
        shown = shown.dropna(axis="columns", how="all").dropna(subset="geometry")
        usual = {
            "tooltip": [name for name in shown.columns if name in _TOOLTIP_COLUMNS],
            "popup": True,
            # A browser's own format would show a small number as 0.
            "popup_kwds": {"localize": False},
            "marker_kwds": {"radius": 8},
            "style_kwds": {"weight": 4},
        }
        if "column" not in options:
            usual["color"] = "#d55e00"
        west, south, east, north = shown.total_bounds
        if (west, south) == (east, north) and shown.crs is not None:
            # Fitting the map to one point would zoom in until no street is left.
            usual["zoom_start"] = 15
        return shown.explore(**usual | options)


def _shown(value: Any) -> Any:
    """A value for a pop-up, whose text Leaflet takes for HTML."""
    if isinstance(value, float):
        return float(f"{value:.8g}")
    return value.translate(_ENTITIES) if isinstance(value, str) else value
