import random
from pathlib import Path

import geopandas as gpd
import networkx as nx
import pandas as pd
import pytest
from shapely import LineString, Point

from equiloc import InputError, Instance

FILES = Path(__file__).parents[2] / "fixtures" / "formats"

pytestmark = pytest.mark.filterwarnings("ignore::equiloc.InputWarning")


@pytest.fixture
def roads():
    return gpd.read_file(FILES / "village.geojson")


@pytest.fixture
def homes():
    table = pd.read_csv(FILES / "homes.csv")
    places = gpd.points_from_xy(table.pop("lon"), table.pop("lat"), crs=4326)
    return gpd.GeoDataFrame(table, geometry=places)


def total(instance):
    return float(sum(edge.length for edge in instance.edges))


def test_frames_give_what_their_files_give(roads, homes):
    options = {"scenarios": ["night", "day"], "existing": FILES / "clinic.geojson"}
    files = Instance.read(FILES / "village.geojson", demand=FILES / "homes.csv", **options)
    assert Instance.from_geodataframes(roads, homes, **options) == files
    assert Instance.read(FILES / "village.geojson", demand=homes, **options) == files


@pytest.mark.parametrize("crs", [32632, 3857, 4258, "+proj=utm +zone=32 +datum=WGS84 +units=ft"])
def test_each_frame_may_have_its_own_coordinate_system(roads, homes, crs):
    unit = 0.3048 if "ft" in str(crs) else 1
    plain = Instance.from_geodataframes(roads, homes, weights="night")
    moved = Instance.from_geodataframes(roads.to_crs(crs), homes.to_crs(3035), weights="night")
    assert total(plain) == pytest.approx(roads.to_crs(32632).length.sum(), rel=1e-3)
    assert total(moved) * unit == pytest.approx(total(plain), rel=1e-3)
    assert float(moved.solve().value) * unit == pytest.approx(float(plain.solve().value), rel=1e-2)
    derived = moved.with_existing(homes.iloc[[2]])
    assert [v.name for v in derived.vertices if v.id in derived.existing] == ["School"]


def test_a_frame_without_a_system_is_a_plane_and_its_ends_keep_their_type():
    lines = gpd.GeoDataFrame({"u": [1], "v": [2]}, geometry=[LineString([(0, 0), (3, 4), (3, 9)])])
    instance = Instance.from_geodataframes(lines, demand=[Point(4, 6)], unit_weights=True)
    assert [(e.source, e.target, e.length) for e in instance.edges] == [
        (1, "demand-1", 7),
        ("demand-1", 2, 3),
    ]
    with pytest.raises(InputError, match="max_snap="):
        Instance.from_geodataframes(lines, [Point(4, 6)], unit_weights=True, max_snap=0.5)


def test_an_osmnx_graph_keeps_its_shapes(homes):
    graph = nx.MultiDiGraph(crs="epsg:4326")
    graph.add_nodes_from([(1, {"x": 10, "y": 50}), (2, {"x": 10.5, "y": 50})])
    line = LineString([(10, 50), (10.25, 50.125), (10.5, 50)])
    graph.add_edge(1, 2, osmid=7, length=45000, geometry=line, name=["Elm", "Oak"])
    graph.add_edge(2, 1, osmid=7, length=45000, geometry=line.reverse())
    instance = Instance.from_networkx(graph, unit_weights=True)
    assert [(e.name, e.shape) for e in instance.edges] == [("Elm / Oak", ((10.25, 50.125),))]
    assert instance.crs == "EPSG:4326"
    snapped = Instance.from_networkx(graph, demand=homes.to_crs(3857), weights="day")
    assert sum(vertex.weights[0] for vertex in snapped.vertices) == 210


@pytest.mark.parametrize("crs", [4301, 4807])
def test_points_of_no_system_are_in_that_of_the_lines(crs):
    lines = gpd.GeoDataFrame(geometry=[LineString([(2.69, 45.68), (2.71, 45.68)])], crs=crs)
    middle = Point(2.7, 45.68)
    elsewhere = gpd.GeoDataFrame(geometry=[middle], crs=crs).to_crs(4326)
    bare = [[middle], middle, gpd.GeoDataFrame(geometry=[middle]), [{"x": 2.7, "y": 45.68}]]
    for points in [*bare, elsewhere]:
        first, second = Instance.from_geodataframes(lines, points, unit_weights=True).edges
        assert float(first.length / second.length) == pytest.approx(1, rel=1e-4)


@pytest.mark.parametrize("crs", [4230, 32632])
def test_a_frame_of_points_comes_to_the_system_of_a_file(roads, homes, tmp_path, crs):
    roads.to_crs(crs).to_file(tmp_path / "roads.geojson")
    moved = Instance.read(tmp_path / "roads.geojson", demand=homes, weights="night")
    plain = Instance.from_geodataframes(roads, homes, weights="night")
    assert float(moved.solve().value) == pytest.approx(float(plain.solve().value), rel=1e-3)


def test_an_area_stands_where_shapely_puts_its_centroid_or_inside_it():
    draw, inside = random.Random(19).uniform, 0
    for _ in range(60):
        walk = LineString([(draw(0, 99), draw(0, 99)) for _ in range(5)]).buffer(draw(2, 25), 2)
        found = []
        for road in LineString([(-99, -99), (199, -99)]), LineString([(-99, -99), (-99, 199)]):
            lines = gpd.GeoDataFrame(geometry=[road])
            found.append(Instance.from_geodataframes(lines, [walk], unit_weights=True).vertices[2])
        point = Point(float(found[0].position[0]), float(found[1].position[1]))
        assert walk.contains(point)
        if walk.contains(walk.centroid):
            assert point.distance(walk.centroid) < 1e-9
            inside += 1
    assert 10 < inside < 55


def test_lines_are_joined_and_far_points_left_out():
    lines = [[(0, 0), (100, 0)], [(50, 1), (50, 40)], [(80, -9), (80, 9)]]
    frame = gpd.GeoDataFrame(geometry=list(map(LineString, lines)), crs=32633)
    points = [Point(0, 0), Point(50, 40), Point(0, 90)]
    with pytest.raises(InputError, match="join=1 with join_crossings=True would connect"):
        Instance.from_geodataframes(frame, points, unit_weights=True)
    options = {"join": 1, "join_crossings": True, "max_snap": 5, "drop_far": True}
    instance = Instance.from_geodataframes(frame, points, unit_weights=True, **options)
    assert instance.solve(at=0, objective="median").value == 45


def test_a_table_may_hold_geometry_of_any_kind():
    line = LineString([(0, 0), (3, 4), (6, 0)])
    for cell in line, line.wkt, line.wkb, line.wkb_hex, line.__geo_interface__:
        edges = pd.DataFrame({"u": [1, 2], "v": [2, 1], "length": 10, "geom": [cell, cell]})
        instance = Instance.from_frames(edges, unit_weights=True)
        assert [edge.shape for edge in instance.edges] == [((3, 4),)]


def test_sites_on_a_plane_have_no_system():
    lines = gpd.GeoDataFrame(geometry=[LineString([(0, 0), (3, 4)])])
    solution = Instance.from_geodataframes(lines, unit_weights=True).solve(at=0)
    assert solution.to_geodataframe().crs is None
