"""One-way edges, lengths by scenario and matrices."""

import pickle
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import equiloc
from equiloc import InputError, Instance

pytestmark = pytest.mark.filterwarnings("ignore::equiloc.InputWarning")

MINUTES = [[1.5, 20], [0, 3.25], [7, np.nan]]
HOMES, SITES, PEOPLE = ["a", "b", "c"], ["south", "north"], [1, 2, 3]


def valley():
    vertices = [{"id": "a", "weights": [3, 3], "through": False}, ("b",), ("c", [1, 2])]
    edges = [
        ("a", "b", 2),
        ("b", "c", [4, None]),
        {"from": "c", "to": "b", "length": 7, "oneway": True},
    ]
    return Instance(vertices, edges, scenarios=["dry", "flood"], unit="min")


def test_a_matrix_reads_alike_in_each_form():
    wide = pd.DataFrame(MINUTES, HOMES, SITES)
    long = wide.rename_axis("from_id").reset_index().melt("from_id", var_name="to_id")
    towns = pd.DataFrame({"id": HOMES, "pop": PEOPLE})
    named = {"origins": HOMES, "destinations": SITES, "weights": PEOPLE}
    for instance in [
        Instance.from_matrix(wide, towns, weights="pop"),
        Instance.from_matrix(wide.rename_axis("home").reset_index(), towns, weights="pop"),
        Instance.from_matrix(wide, weights=pd.Series(PEOPLE, HOMES)[::-1]),
        Instance.from_matrix(long, towns, weights="pop"),
        Instance.from_matrix(long.set_index(["from_id", "to_id"]), towns, weights="pop"),
        Instance.from_matrix(MINUTES, **named),
        Instance.from_matrix(np.array(MINUTES, np.float32), **named),
        Instance.from_matrix(np.nan_to_num(MINUTES, nan=np.inf), **named),
    ]:
        solution = instance.solve(objective="median")
        assert (solution.value, solution.optima[0].vertex) == (Fraction(15, 4), "south")
        assert solution.finite_sites
        assert instance.distances("north") == {"a": 20, "b": Fraction(13, 4)}
        assert pickle.loads(pickle.dumps(instance)) == instance


def test_an_array_numbers_its_rows_and_columns():
    instance = Instance.from_matrix(np.array(MINUTES), weights=np.array(PEOPLE), unreachable=0)
    assert instance.solve(objective="median").optima[0].vertex == 0
    assert instance.evaluate(1, at=0, objective="centre").value == 20
    from_sites = Instance.from_matrix(np.array(MINUTES).T, weights=PEOPLE, travel="from")
    assert from_sites.solve(objective="median").value == Fraction(15, 4)


def test_a_matrix_for_each_scenario():
    both = {"calm": [[1, 2], [3, 1]], "rush": [[9, 2], [3, 4]]}
    instance = Instance.from_matrix(both, weights=[1, 1])
    assert instance.scenarios == ("calm", "rush")
    solution = instance.solve(objective="centre")
    assert (solution.value, solution.optima[0].worst_scenarios) == (4, ("rush",))
    changing = Instance.from_matrix(both, weights=[[1, 0], [1, 5]], scenarios=["calm", "rush"])
    assert changing.solve(at="rush", objective="median").value == 3


@pytest.mark.parametrize(
    ("matrix", "options", "message"),
    [
        ([[1, 2], [3]], {}, "the row of 1 has 1 distances"),
        ([[1, -2]], {"weights": [1]}, "negative"),
        ([[1, 2]], {"weights": [1, 2]}, "there are 2, for 1 clients"),
        (pd.DataFrame({"Bezirk": [7, 8], "south": [1, 2]}), {"unit_weights": True}, "set_index"),
    ],
)
def test_a_bad_matrix_is_refused(matrix, options, message):
    with pytest.raises(InputError, match=message):
        Instance.from_matrix(matrix, **options)


def test_the_parts_of_an_instance_make_it_again():
    instance = valley()
    assert [edge.lengths for edge in instance.edges] == [None, (4, None), None]
    again = Instance(
        instance.vertices, instance.edges, scenarios=instance.scenarios, unit=instance.unit
    )
    assert again == instance == pickle.loads(pickle.dumps(instance))
    assert instance.distances("c", at="flood") == {"c": 0}
    with pytest.raises(InputError, match="at="):
        instance.distances("c")


def test_clients_with_no_way():
    instance = valley()
    for scores in (instance.evaluate("c"), instance.evaluate("c", at="flood")):
        assert (scores.allowed, scores.minmax) == (False, None)
        assert scores.unreached == (equiloc.Unreached(vertex="a", name=None, scenarios=("flood",)),)
    outwards = instance.with_travel("round")
    with pytest.raises(InputError, match="with_unreachable"):
        outwards.solve()
    assert outwards.with_unreachable(50).solve(objective="centre").value == 50
    cover = outwards.solve(objective="uncovered", within=4, explain=True)
    assert (cover.value, cover.within, cover.travel_direction) == (Fraction(2, 5), 4, "round")
    assert len(instance.frontier("dry", with_="uncovered", within=4).pieces) >= 1


def test_a_directed_graph_agrees_with_networkx():
    graph = nx.MultiDiGraph(nx.gnp_random_graph(12, 0.3, seed=2, directed=True))
    for k, (*_, data) in enumerate(graph.edges(data=True)):
        data["length"] = k % 7
    instance = Instance.from_networkx(graph, unit_weights=True, directions="keep")
    for site in graph:
        assert instance.distances(site) == nx.shortest_path_length(
            graph, target=site, weight="length"
        )
        outwards = instance.with_travel("from").distances(site)
        assert outwards == nx.shortest_path_length(graph, site, weight="length")
