"""Writes the tables beside it from the database that pyproj ships. Run it when pyproj is raised."""

import math
from collections.abc import Iterator
from functools import cache
from itertools import groupby
from pathlib import Path

import pyproj
from pyproj import CRS, Geod, Transformer
from pyproj.database import get_database_metadata, query_crs_info
from pyproj.enums import PJType

#: A datum agrees with WGS 84 if no transformation moves a point by more than this many metres.
MOST_SHIFT = 3.0
WGS_84_RADIUS = 6_378_137.0


def horizontal(crs: CRS) -> CRS:
    return (crs.sub_crs_list[0] if crs.is_compound else crs).to_2d()


def projection(crs: CRS) -> str:
    operation, area = crs.coordinate_operation, crs.area_of_use
    assert operation is not None
    method = operation.method_name
    if "Pseudo Mercator" in method or method == "Mercator (1SP) (Spherical)":
        return "web-mercator"
    if "World" in crs.name and method.startswith("Mercator"):
        return "world-mercator"
    is_global = area is not None and area.east - area.west >= 359 and area.north - area.south >= 120
    return "world-plane" if is_global else "plane"


@cache
def agrees_with_wgs_84(crs: CRS) -> bool:
    assert crs.ellipsoid is not None
    assert crs.prime_meridian is not None
    if crs.prime_meridian.longitude != 0 or crs.area_of_use is None:
        return False
    try:
        transformer = Transformer.from_crs(crs, 4326, always_xy=True, allow_ballpark=False)
    except pyproj.exceptions.ProjError:
        # The frames that satellites survey share one ellipsoid, and many have no transformation.
        return crs.ellipsoid.semi_major_metre == WGS_84_RADIUS
    west, south, east, north = crs.area_of_use.bounds
    x, y = (west + (east - west) % 360 / 2 + 180) % 360 - 180, (south + north) / 2
    return bool(Geod(ellps="WGS84").inv(x, y, *transformer.transform(x, y))[2] <= MOST_SHIFT)


def description(crs: CRS) -> str | None:
    """The columns after the codes. A system of another planet has none."""
    if crs.is_geocentric or not (crs.is_geographic or crs.is_projected):
        return "other"
    crs = horizontal(crs)
    if crs.ellipsoid is None or abs(crs.ellipsoid.semi_major_metre / WGS_84_RADIUS - 1) > 0.01:
        return None
    axis = crs.axis_info[0]
    if crs.is_projected:
        return f"{projection(crs)}\t{axis.unit_conversion_factor!r}\t{axis.unit_name}"
    turn = round(math.tau / axis.unit_conversion_factor)
    assert crs.datum is not None
    datum = crs.datum.name.removesuffix(" ensemble")
    return f"globe\t{turn}\t{datum}\t{'near' if agrees_with_wgs_84(crs) else 'far'}"


def rows(authority: str) -> Iterator[str]:
    codes = sorted({int(it.code) for it in query_crs_info(authority, allow_deprecated=True)})
    described = [(code, description(CRS.from_authority(authority, code))) for code in codes]
    runs = groupby(enumerate(described), lambda item: (item[1][0] - item[0], item[1][1]))
    for (_, text), run in runs:
        members = [code for _, (code, _) in run]
        if text is not None:
            yield f"{authority}\t{members[0]}\t{members[-1]}\t{text}\n"


def compounds() -> Iterator[str]:
    """Each compound system of EPSG whose horizontal part has a code there, with that code."""
    found = query_crs_info("EPSG", pj_types=[PJType.COMPOUND_CRS], allow_deprecated=True)
    for code in sorted({int(info.code) for info in found}):
        if part := CRS.from_epsg(code).sub_crs_list[0].to_epsg(min_confidence=100):
            yield f"{code}\t{part}\n"


def main() -> None:
    epsg, esri = (get_database_metadata(f"{name}.VERSION") for name in ("EPSG", "ESRI"))
    credit = (
        f"# Written by generate.py from the database of PROJ {pyproj.proj_version_str}: facts of\n"
        f"# the EPSG Dataset {epsg}, which IOGP owns, and of Esri's {esri}.\n"
    )
    head = (
        "# authority, first code, last code, kind; then for a projection, metres in its unit and\n"
        "# the unit's name; for the globe, units in a turn, the datum, and how it lies to WGS 84.\n"
    )
    table = credit + head + "".join([*rows("EPSG"), *rows("ESRI")])
    Path(__file__).with_name("systems.txt").write_text(table, encoding="utf-8")
    parts = credit + "# a compound system, and its horizontal part\n" + "".join(compounds())
    Path(__file__).with_name("compounds.txt").write_text(parts, encoding="utf-8")


if __name__ == "__main__":
    main()
