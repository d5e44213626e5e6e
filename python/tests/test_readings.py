"""Matrices and names as Python's own objects give them."""

import io
import json
import pickle
from fractions import Fraction

import geopandas as gpd
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from shapely import LineString, Point

from equiloc import InputError, InputWarning, Instance

pytestmark = pytest.mark.filterwarnings("ignore::equiloc.InputWarning")

MINUTES = [[12, 25], [18, 9], [41, 14]]
LONG = pd.DataFrame({"from_id": [1, 1, 2, 2, 3, 3], "to_id": [7, 8] * 3, "time": np.ravel(MINUTES)})


def best(instance):
    solution = instance.solve("minmax", objective="median")
    return solution.optima[0].vertex, solution.value


def test_a_frame_says_what_was_passed_over_and_an_array_is_silent():
    frame = pd.DataFrame(MINUTES, list("abc"), ["hall", "quay"]).assign(lon=1, lat=2)
    with pytest.warns(InputWarning, match=r'"hall", "quay".*"lon", "lat" \(positions\)'):
        Instance.from_matrix(frame, unit_weights=True)
    array = Instance.from_matrix(MINUTES, destinations=["lon", "Total"], weights=[6, 3, 1])
    assert (array.notices, best(array)) == ((), ("lon", Fraction(167, 10)))


def test_a_sorted_series_beside_an_array_is_refused():
    weights = pd.Series([1, 3, 6]).sort_values(ascending=False)
    with pytest.raises(InputError, match="to_numpy"):
        Instance.from_matrix(np.array(MINUTES), weights=weights)
    assert best(Instance.from_matrix(MINUTES, weights=weights.to_numpy())) == (0, Fraction(167, 10))
    assert best(Instance.from_matrix(MINUTES, weights=weights.to_dict())) == (1, Fraction(136, 10))


def test_an_array_numbers_its_sides_apart():
    instance = Instance.from_matrix(MINUTES, weights=[6, 3, 1])
    assert instance.distances(1) == {0: 25, 1: 9, 2: 14}
    assert [client.vertex for client in instance.clients(1, at=0).clients] == [0, 1, 2]
    assert best(instance.with_candidates([1])) == (1, Fraction(191, 10))
    assert pickle.loads(pickle.dumps(instance)) == instance
    with pytest.raises(InputError, match="apart"):
        instance.rank(apart=1)


def test_no_level_of_an_index_is_a_site():
    rows = pd.MultiIndex.from_tuples([("a", 1), ("a", 2), ("c", 3)], names=["Ort", "Bezirk"])
    instance = Instance.from_matrix(
        pd.DataFrame(MINUTES, rows, ["hall", "quay"]), weights=[6, 3, 1]
    )
    assert instance.distances("hall") == {1: 12, 2: 18, 3: 41}


def test_long_frames_take_weights_by_id_and_scenarios():
    weights = pd.Series({3: 1, 1: 6, 2: 3})
    assert best(Instance.from_matrix(LONG, weights=weights)) == (7, Fraction(167, 10))
    with pytest.raises(InputError, match="by id"):
        Instance.from_matrix(LONG, weights=[6, 3, 1])
    flooded = Instance.from_matrix({"dry": LONG, "wet": LONG[:0:-1]}, weights=weights)
    assert best(flooded) == (8, Fraction(191, 10))
    assert flooded.solve("minmax").sites_ruled_out == 1
    assert flooded.with_unreachable(30).solve("minmax").longer_trip == 41


def test_a_table_without_ids_is_refused_until_it_has_them():
    table = pa.table({"hall": [12, 18, 41], "quay": [25, 9, 14]})
    with pytest.raises(InputError, match="ids or distances"):
        Instance.from_matrix(table, unit_weights=True)
    assert best(Instance.from_matrix(table, origins="abc", unit_weights=True)) == ("quay", 16)


@pytest.mark.parametrize("corner", ["id", ""])
def test_a_square_table_from_read_csv_has_one_set_of_places(corner):
    frame = pd.read_csv(io.StringIO(f"{corner},1,2,3\n1,,4,9\n2,5,,2\n3,8,3,\n"), index_col=0)
    instance = Instance.from_matrix(frame, weights={1: 6, 2: 3, 3: 1})
    assert (len(instance.vertices), best(instance)[1]) == (3, Fraction(23, 10))


def test_a_reply_that_json_has_parsed(root):
    file = root / "fixtures/formats/osrm.json"
    instance = Instance.from_matrix(json.loads(file.read_text()), weights=[6, 3, 1], unit="min")
    assert (best(instance)[1], instance.unit) == (Fraction(167, 10), "min")


def town(**columns):
    lines = [LineString([(x, 0), (x + 100, 0)]) for x in range(0, 900, 100)]
    points = [Point(x, 5) for x in (850, 750, 450)]
    plots = gpd.GeoDataFrame(columns, geometry=points, crs=32633)
    home = gpd.GeoDataFrame(geometry=[Point(880, 5)], crs=32633)
    roads = gpd.GeoDataFrame(geometry=lines, crs=32633)
    return Instance.from_geodataframes(roads, home, unit_weights=True, candidates=plots)


def test_own_ids_name_sites_everywhere():
    instance = town(id=["L1", "L2", "L3"])
    assert best(instance.with_candidates(["L2", "L3"]))[1] == 130
    assert best(instance.with_existing(["L1"]).with_candidates(["L3"]))[1] == 30
    numbered = town(id=[1, 2, 3])
    with pytest.warns(InputWarning, match="candidate:1"):
        numbered.with_candidates([1, 2])
    with pytest.warns(InputWarning, match="candidate:1"):
        numbered.audit([{"criterion": "minmax", "vertex": 1, "value": 0}])


@pytest.mark.parametrize("name", ["style", "highlight", "color", "__folium_color"])
def test_a_column_of_any_name_is_explored(name):
    ranking = town(id=[7, 8, 9], **{name: ["plain", "gothic", "modern"]}).rank(objective="median")
    assert "gothic" in ranking.explore().get_root().render()
    assert "gothic" in ranking.explore(column=name).get_root().render()


def test_a_counted_series_beside_labels_in_another_order_is_refused():
    with pytest.raises(InputError, match="to_numpy"):
        Instance.from_matrix(MINUTES, origins=[2, 0, 1], weights=pd.Series([6, 3, 1]))
    by_label = pd.Series([1, 3, 6], list("cba"))
    instance = Instance.from_matrix(MINUTES, origins=list("abc"), weights=by_label)
    assert best(instance) == (0, Fraction(167, 10))


def test_what_stack_and_unstack_give_is_read():
    stacked = pd.DataFrame(MINUTES, [1, 2, 3], [7, 8]).stack()
    unstacked = LONG.set_index(["from_id", "to_id"]).unstack()
    for matrix in (stacked, unstacked):
        instance = Instance.from_matrix(matrix, weights={1: 6, 2: 3, 3: 1})
        assert best(instance) == (7, Fraction(167, 10))
    with pytest.raises(InputError, match="several levels"):
        Instance.from_matrix(LONG.assign(km=1).set_index(["from_id", "to_id"]).unstack())


def test_a_name_of_weights_needs_vertices():
    with pytest.raises(InputError, match="names columns of vertices="):
        Instance.from_matrix(LONG, weights="pop")


def test_a_frame_of_sites_comes_to_the_system_of_the_clients():
    def frame(ids, **columns):
        places = [Point(9 + id / 100, 50) for id in ids]
        return gpd.GeoDataFrame({"id": ids, **columns}, geometry=places, crs=4326)

    clients = frame([1, 2, 3], pop=[6, 3, 1]).to_crs(25832)
    instance = Instance.from_matrix(LONG, clients, weights="pop", candidates=frame([7, 8]))
    expected = frame([7]).to_crs(25832).geometry[0]
    position = next(vertex.position for vertex in instance.vertices if vertex.id == 7)
    assert list(map(float, position)) == [expected.x, expected.y]


def test_columns_of_coordinates_do_not_take_the_system_of_the_geometry():
    columns = {"id": [1, 2, 3], "pop": [6, 3, 1], "lon": 9, "lat": 50}
    clients = gpd.GeoDataFrame(columns, geometry=[Point(9, 50)] * 3, crs=4326).to_crs(25832)
    instance = Instance.from_matrix(LONG, clients, weights="pop")
    assert (instance.vertices[0].position, instance.crs) == ((9, 50), None)
