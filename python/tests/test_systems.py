"""Every coordinate system of EPSG is read as pyproj knows it."""

import json
import math
import re

import pyproj
import pytest
from pyproj.database import query_crs_info

from equiloc import InputError, Instance

pytestmark = pytest.mark.filterwarnings("ignore::equiloc.InputWarning")

EARTH = pyproj.Geod(ellps="WGS84")
START, END = (10.0, 60.0), (11.0, 60.0)
MERCATORS = re.compile("Pseudo-Mercator|World Mercator|Popular Visualisation CRS /|Google Maps")


def read(path, name, segment=(START, END)):
    """The length of the segment in this system, and the note on how it was measured."""
    path.write_text(json.dumps({"crs": name, "type": "LineString", "coordinates": segment}))
    instance = Instance.read(path, unit_weights=True)
    return float(instance.edges[0].length), instance.notices[0]


def check(path, crs, name):
    axis = crs.axis_info[0]
    if crs.is_geographic:
        degrees = [math.degrees(each * axis.unit_conversion_factor) for each in START + END]
        assert read(path, name)[0] == pytest.approx(EARTH.inv(*degrees)[2], abs=1e-3), name
    elif not crs.is_projected:
        with pytest.raises(InputError, match="no system for a map"):
            read(path, name)
    elif MERCATORS.search(crs.name):
        project = pyproj.Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True).transform
        length, _ = read(path, name, [project(*START), project(*END)])
        assert length == pytest.approx(EARTH.inv(*START, *END)[2], abs=1e-3), name
    else:
        length, note = read(path, name)
        assert length == 1, name
        assert f"the {axis.unit_name})".lower() in note.lower(), name


def test_every_code_has_its_kind_and_unit(tmp_path):
    codes = {info.code for info in query_crs_info("EPSG", allow_deprecated=True)}
    assert len(codes) > 7000
    for code in codes:
        check(tmp_path / "line.json", pyproj.CRS.from_epsg(code), f"EPSG:{code}")


@pytest.mark.parametrize("code", [4326, 4258, 4301, 4807, 3857, 3395, 2263, 32633, 7415, 9518])
@pytest.mark.parametrize("version", ["WKT1_GDAL", "WKT2_2019"])
def test_a_system_may_be_spelt_out_with_or_without_its_code(tmp_path, code, version):
    crs = pyproj.CRS.from_epsg(code)
    text = crs.to_wkt(version)
    for name in text, re.sub(r",(ID|AUTHORITY)\[[^]]*\]", "", text):
        check(tmp_path / "line.json", crs, name)
