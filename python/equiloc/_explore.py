"""An interactive map of a result, among the demand and the facilities of its instance."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

#: What means something to HTML, to JavaScript, or to the templates that a map passes through.
_ENTITIES = {ord(mark): f"&#{ord(mark)};" for mark in "&<>\"'`{}\\$"}

_TOOLTIP_COLUMNS = (
    "rank",
    "id",
    "name",
    "vertex",
    "value",
    "mean",
    "measure",
    "facility",
    "distance",
)
#: The options of `GeoDataFrame.explore` that name columns.
_NAMING_COLUMNS = ("column", "tooltip", "popup")
_RESERVED = ("style", "highlight", "__folium_color", "__plottable_column")
#: A browser is slow with more discs than this. The largest are drawn.
_MOST_CLIENTS = 10_000
#: More labels would hide the map, and more colours could not be told apart.
_MOST_LABELS = 60
_SITE, _DEMAND, _CANDIDATE = "#d55e00", "#e5b04a", "#009e73"
#: Okabe and Ito's palette, and then Tol's muted one.
_CATCHMENTS = [
    *("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"),
    *("#332288", "#999933", "#882255", "#44aa99", "#aa4499", "#117733"),
]

_DISC = "display:inline-block;width:12px;height:12px;border-radius:50%;vertical-align:-2px;"
_BADGE = (
    "display:inline-block;box-sizing:border-box;min-width:22px;height:22px;padding:0 4px;"
    "border:2px solid #fff;border-radius:11px;color:#fff;text-align:center;"
    "font:bold 12px/18px sans-serif;box-shadow:0 0 2px #000;"
)
_LABEL = (
    "margin-left:3px;padding:1px 4px;border-radius:3px;background:#fffd;color:#000;"
    "font:12px sans-serif;"
)


class Mark(NamedTuple):
    """Something at a position. `detail` is a share of the demand, or the text of a badge."""

    label: str
    x: float
    y: float
    detail: Any


def explore(
    rows: Any,
    sites: Sequence[Mark],
    surroundings: Mapping[str, Sequence[Mark]],
    options: Mapping[str, Any],
) -> Any:
    """`rows` is a GeoDataFrame of the result. `surroundings` has the instance's marks by role."""
    import folium

    rows = _for_popups(rows)
    options = {
        key: _columns(value) if key in _NAMING_COLUMNS else value for key, value in options.items()
    }
    are_clients = "facility" in rows.loc[:, :"x"]
    shares = surroundings.get("demand", ())
    usual = {
        "tooltip": [name for name in _TOOLTIP_COLUMNS if name in rows],
        "popup": True,
        # A browser's own format would show a small number as 0.
        "popup_kwds": {"localize": False},
        "marker_kwds": {"radius": 4 if are_clients else 8},
        "style_kwds": {"weight": 1 if are_clients else 4, "fillOpacity": 0.8},
        "name": "clients" if are_clients else "sites",
    }
    legend: list[str] = []
    if "column" not in options and "color" not in options:
        usual["color"] = _SITE
        if are_clients:
            usual["color"], legend = _catchments(rows["facility"].fillna("no way"))
    if rows.crs is not None and not shares and len(set(rows.geometry.bounds.stack())) <= 2:
        # Fitting the map to one point would zoom in until no street is left.
        usual["zoom_start"] = 15
    map = rows.explore(**usual | dict(options))

    layers = _Layers(map, rows.crs)
    is_ranked = any(site.detail != "★" for site in sites)
    legend += layers.badges("new facilities", sites, _SITE, "rank" if is_ranked else "new facility")
    existing = [mark._replace(detail="✚") for mark in surroundings.get("existing", ())]
    legend += layers.badges("existing facilities", existing, "#000", "existing facility")
    legend += layers.demand(() if are_clients else shares)
    legend += layers.candidates(surroundings.get("candidate", ()))
    if layers.bounds and not {"m", "location", "zoom_start"} & (usual | dict(options)).keys():
        map.fit_bounds(layers.bounds, padding=(20, 20))
    # On a map of the caller's, further layers may follow, and a control must come after all.
    if "m" not in options:
        folium.LayerControl().add_to(map)
    if legend and options.get("legend", True):
        map.get_root().html.add_child(folium.Element(_legend(legend)))
    return map


def _text(value: str) -> str:
    """Leaflet takes the text of a label or a pop-up for HTML."""
    return value.translate(_ENTITIES)


def _for_popups(rows: Any) -> Any:
    def shown(value: Any) -> Any:
        if isinstance(value, float):
            return float(f"{value:.8g}")
        return _text(value) if isinstance(value, str) else value

    rows = rows.dropna(axis="columns", how="all").dropna(subset="geometry")
    for name in rows.columns.drop("geometry"):
        rows[name] = rows[name].map(shown)
    return rows.rename(columns=_column)


def _column(name: str) -> str:
    """Folium writes the name into a script as it stands, and keeps some names for itself."""
    return _text(name) + (" " if name in _RESERVED else "")


def _columns(names: Any) -> Any:
    if isinstance(names, str):
        return _column(names)
    is_of_names = isinstance(names, list) and all(isinstance(name, str) for name in names)
    return list(map(_column, names)) if is_of_names else names


def _catchments(facilities: Any) -> tuple[list[str], list[str]]:
    """A colour for each client, and the lines of the legend. The names are escaped already."""
    names = list(facilities.value_counts().index)
    colours = dict(zip(names, _CATCHMENTS, strict=False))
    legend = [f"{_disc(colour)} clients of {name}" for name, colour in colours.items()]
    if len(names) > len(colours):
        legend.append(f"{_disc('#999')} clients of the other {len(names) - len(colours)}")
    return [colours.get(name, "#999") for name in facilities], legend


def _disc(colour: str, style: str = "") -> str:
    return f'<span style="{_DISC}background:{colour};{style}"></span>'


def _badge(text: str, colour: str) -> str:
    return f'<span style="{_BADGE}background:{colour}">{_text(text)}</span>'


def _legend(lines: Iterable[str]) -> str:
    style = (
        "position:fixed;right:10px;bottom:28px;z-index:1000;padding:6px 10px;border-radius:4px;"
        "background:#fffe;box-shadow:0 0 3px #0006;font:13px/24px sans-serif"
    )
    return f'<div class="equiloc-legend" style="{style}">{"<br>".join(lines)}</div>'


class _Layers:
    """Adds layers to a map. Each method gives its lines for the legend."""

    def __init__(self, map: Any, crs: Any) -> None:
        import folium

        self._map, self._crs = map, crs
        #: The south-west and the north-east corner of all that was added.
        self.bounds: list[list[float]] = []
        self._badge_count = 0
        folium.map.CustomPane("beneath", z_index=350, pointer_events=True).add_to(map)

    def _placed(self, marks: Sequence[Mark]) -> list[tuple[Mark, list[float]]]:
        """Each mark with its latitude and longitude, or with its y and x on a plane."""
        import geopandas

        xs, ys = [mark.x for mark in marks], [mark.y for mark in marks]
        points = geopandas.GeoSeries.from_xy(xs, ys, crs=self._crs)
        points = points if self._crs is None else points.to_crs(4326)
        places = [[point.y, point.x] for point in points]
        sides = list(zip(*places, *self.bounds, strict=True))
        self.bounds = [[min(side) for side in sides], [max(side) for side in sides]]
        return list(zip(marks, places, strict=True))

    def badges(self, name: str, marks: Sequence[Mark], colour: str, meaning: str) -> list[str]:
        import folium

        if not marks:
            return []
        layer = folium.FeatureGroup(name=name).add_to(self._map)
        for mark, place in self._placed(marks):
            label = f'<span style="{_LABEL}">{_text(mark.label)}</span>'
            shown = _badge(mark.detail, colour) + (label if len(marks) <= _MOST_LABELS else "")
            html = f'<div style="white-space:nowrap;pointer-events:none">{shown}</div>'
            # The badge lets clicks through to the site beneath it, and the first lies on top.
            icon = folium.DivIcon(html=html, icon_size=(0, 0), icon_anchor=(11, 11))
            folium.Marker(place, icon=icon, z_index_offset=-1000 * self._badge_count).add_to(layer)
            self._badge_count += 1
        return [f"{_badge(marks[0].detail, colour)} {meaning}"]

    def demand(self, marks: Sequence[Mark]) -> list[str]:
        largest = sorted(marks, key=lambda mark: -mark.detail)[:_MOST_CLIENTS]
        if not largest:
            return []
        # The radius of all the demand, unless that makes one disc too large.
        whole = min(150, 24 / math.sqrt(largest[0].detail))
        styles = [
            {"radius": max(1.5, whole * math.sqrt(mark.detail)), "weight": 0, "fillColor": _DEMAND}
            for mark in largest
        ]
        texts = [f"{mark.label}: {100 * mark.detail:.3g}% of the demand" for mark in largest]
        self._discs("demand", largest, styles, texts)
        some = f", the largest {len(largest):,}" if len(marks) > len(largest) else ""
        return [f"{_disc(_DEMAND)} demand, by its greatest share{some}"]

    def candidates(self, marks: Sequence[Mark]) -> list[str]:
        if not marks or len(marks) > _MOST_CLIENTS:
            return []
        style = {"radius": 5, "weight": 2, "color": _CANDIDATE, "fillColor": "#fff"}
        self._discs("allowed sites", marks, [style] * len(marks), [mark.label for mark in marks])
        return [f"{_disc('#fff', f'border:2px solid {_CANDIDATE}')} allowed site"]

    def _discs(
        self,
        name: str,
        marks: Sequence[Mark],
        styles: Sequence[Mapping[str, Any]],
        texts: Sequence[str],
    ) -> None:
        import folium

        features = [
            {
                "type": "Feature",
                "geometry": {"type": "Point", "coordinates": place[::-1]},
                "properties": {"text": _text(text), "style": {**style, "fillOpacity": 0.7}},
            }
            for (_, place), style, text in zip(self._placed(marks), styles, texts, strict=True)
        ]
        folium.GeoJson(
            {"type": "FeatureCollection", "features": features},
            name=name,
            marker=folium.CircleMarker(fill=True, pane="beneath"),
            tooltip=folium.GeoJsonTooltip(["text"], labels=False),
        ).add_to(self._map)
