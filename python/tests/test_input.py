import enum
import pickle
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from equiloc import Candidates, InputError, InputWarning, Instance


def pair(length):
    return Instance([("a", 1), ("b", 1)], [("a", "b", length)], interval=(0, 1))


def lengths(instance):
    return [edge.length for edge in instance.edges]


def path(nodes):
    """The paper's Example 2."""
    graph = nx.Graph()
    for node, (alpha, beta) in zip(nodes, [(1, 2), (2, -1), (-1, 5)], strict=True):
        graph.add_node(node, alpha=alpha, beta=beta)
    graph.add_weighted_edges_from([(*nodes[:2], 2), (*nodes[1:], 4)], weight="length")
    return graph


@pytest.mark.parametrize(
    "tenth",
    [0.1, "0.1", "1/10", "1e-1", Decimal("0.10"), Fraction(1, 10)]
    + [kind(0.1) for kind in (np.float16, np.float32, np.float64)],
)
def test_every_spelling_of_a_number_is_exact(tenth):
    assert lengths(pair(tenth)) == [Fraction(1, 10)]
    assert pair(1).evaluate("a", at=tenth).t == Fraction(1, 10)


def test_numpy_numbers_keep_every_digit():
    assert lengths(pair(np.uint64(2**64 - 1))) == [2**64 - 1]
    with np.printoptions(legacy="1.13"):
        assert lengths(pair(np.float32(1.2345678))) == [Fraction("1.2345678")]
        assert lengths(pair(np.float32(1.2345678e-20))) == [Fraction("1.2345678e-20")]


@pytest.mark.parametrize(
    "bad", [True, np.True_, float("nan"), np.float32("inf"), Decimal("NaN"), pd.NA, "", 1j, [1]]
)
def test_what_is_no_number_is_refused(bad):
    with pytest.raises(InputError, match="edge 0"):
        pair(bad)
    with pytest.raises(InputError, match="at is"):
        pair(1).solve(at=bad)


@pytest.mark.parametrize("huge", [10**5000, Decimal("1e999999999")], ids=["digits", "exponent"])
def test_the_limits_are_the_command_lines(huge):
    with pytest.raises(InputError, match=r"limit of ±?4000"):
        pair(huge)


def test_every_form_of_list_gives_the_same_instance(root):
    expected = Instance.read("fixtures/example-2.json")
    edges = [("v1", "v2", 2), {"from": "v2", "to": "v3", "length": 4}]
    lines = {"v1": (1, 2), "v2": np.array([2, -1]), "v3": [-1, 5]}
    rows = [("v1", 1, 2), {"id": "v2", "alpha": 2, "beta": -1}, ("v3", (-1, 5))]
    tables = {"v1": (3, 6), "v2": (1, 7), "v3": (4, 1)}
    for built in (
        Instance(lines, edges, interval=(1, 4)),
        Instance(iter(rows), iter(edges), interval=np.array([1, 4])),
        Instance(tables, edges, times=[1, 4]),
        Instance(expected.vertices, expected.edges, times=expected.times),
        Instance.from_json(expected.to_json()),
    ):
        assert built == expected
        assert hash(built) == hash(expected)


@pytest.mark.parametrize(
    ("vertices", "edges", "message"),
    [
        ([("a", 1), ("a", 2)], [], "vertex 1.*repeated"),
        ([("a", 1), ("b", 1)], [("a", "c", 1)], 'edge 0.*"c"'),
        ([{"id": "a", "betta": 1}], [], 'did you mean "beta"'),
        ([("a", 1, 2, 3)], [], "times must give"),
        ([("a", -2, 1)], [], "negative"),
    ],
)
def test_a_fault_in_a_list_is_named(vertices, edges, message):
    with pytest.raises(InputError, match=message):
        Instance(vertices, edges, interval=(0, 1))


def test_lists_take_the_options_that_their_errors_name():
    vertices, edges = {"a": 1, "b": 2, "c": 4, "far": 1}, [("a", "b", 0), ("b", "c", 1)]
    with pytest.warns(InputWarning):
        instance = Instance(vertices, edges, merge_zero=True, largest_component=True)
    assert {vertex.id: vertex.weights[0] for vertex in instance.vertices} == {"a": 3, "c": 4}


def test_a_file_is_read_with_options_or_refused_as_by_the_command(root, command, tmp_path):
    roads, towns = "fixtures/formats/roads.csv", "fixtures/formats/towns.csv"
    options = {"weights": ["pop2000", "pop2010"], "times": [2000, 2010]}
    instance = Instance.read(roads, vertices=root / towns, **options)
    flags = ["--vertices", towns, "--weights", "pop2000,pop2010", "--times", "2000,2010"]
    assert instance.to_json() == command("convert", roads, *flags).stdout
    assert instance == Instance.from_frames(pd.read_csv(roads), pd.read_csv(towns), **options)

    bad = tmp_path / "bad.csv"
    bad.write_text("from,to,length\na,b,1\nb,c,far\n")
    with pytest.raises(InputError) as caught:
        Instance.read(bad, unit_weights=True)
    assert f"error: {caught.value}\n" == command("solve", bad, "--unit-weights").stderr
    assert (caught.value.file, caught.value.line) == (str(bad), 3)


def test_mistakes_in_a_call(root):
    with pytest.raises(FileNotFoundError, match="absent"):
        Instance.read("absent.json")
    with pytest.raises(TypeError, match="unit_weights"):
        Instance.read("fixtures/example-2.json", unit_weight=True)
    with pytest.raises(InputError, match="graphml"):
        Instance.read("fixtures/example-2.json", format="xml")
    with pytest.raises(InputError, match="two numbers"):
        Instance.from_networkx(path("abc"), interval=4)
    with pytest.raises(TypeError, match="networkx graph"):
        Instance.from_networkx({})


Town = enum.Enum("Town", "ABER BRUCK COVE")


@pytest.mark.parametrize(
    "nodes",
    [[0, 1, 2], [(0, "a"), (0, "b"), (1, (2, 3))], [1.5, 1, "1"], list(Town), ["", " ", "\n"]],
)
def test_results_name_the_graphs_own_nodes(nodes):
    instance = Instance.from_networkx(path(nodes), interval=(1, 4))
    solution = instance.solve("regret")
    assert solution.value == Fraction(11, 26)
    assert [solution.optima[0].source, solution.optima[0].target] == nodes[1:]
    assert instance.distances(nodes[1]) == dict(zip(nodes, [2, 0, 4], strict=True))
    assert [instance.evaluate(node).site.vertex for node in nodes] == nodes


def test_attributes_may_have_any_name():
    graph = nx.Graph()
    graph.add_nodes_from([(0, {2000: 1, 2010: 3, "id": "x"}), (1, {2000: 2.5, 2010: 0})])
    graph.add_edge(0, 1, km=np.float32(0.3), source="survey", shape=object())
    graph.nodes[0]["pos"] = np.array([0.5, 2])
    instance = Instance.from_networkx(graph, length="km", weights=[2000, 2010], times=[2000, 2010])
    assert [vertex.weights for vertex in instance.vertices] == [(1, 3), (Fraction(5, 2), 0)]
    assert instance.vertices[0].position == (Fraction(1, 2), 2)
    assert lengths(instance) == [Fraction(3, 10)]


@pytest.mark.parametrize("missing", [None, float("nan"), pd.NA])
def test_a_missing_value_is_no_zero(missing):
    graph = path("abc")
    graph.nodes["b"]["alpha"] = missing
    with pytest.raises(InputError, match=r"""^graph, node 'b': "alpha" is"""):
        Instance.from_networkx(graph, interval=(1, 4))
    graph = path("abc")
    del graph.edges["b", "c"]["length"]
    with pytest.raises(InputError, match=r"^graph, edge \('b', 'c'\): .* is missing"):
        Instance.from_networkx(graph, interval=(1, 4))


def test_an_osmnx_street_is_one_edge_and_the_change_is_reported():
    graph = nx.MultiDiGraph()
    graph.add_nodes_from([10**10, 2], homes=1)
    graph.add_edge(10**10, 2, osmid=[5, 6], length=80.00000000000001, geometry=[(0, 0), (1, 1)])
    graph.add_edge(2, 10**10, osmid=[6, 5], length=80.0, geometry=[(1, 1), (0, 0)])
    graph.add_edge(2, 10**10, osmid=7, length=95.0)
    with pytest.raises(InputError, match='directions="min"'):
        Instance.from_networkx(graph, weights="homes")
    with pytest.warns(InputWarning) as warned:
        instance = Instance.from_networkx(graph, weights="homes", directions="min")
    assert lengths(instance) == [80, 95]
    assert [str(warning.message) for warning in warned] == list(instance.notices)
    assert warned[0].filename == __file__


def test_frames_keep_their_ids_and_their_precision():
    big = 2**53 + 1
    edges = pd.DataFrame(
        {
            "lanes": ["1", "2"],
            "u": pd.array([1, 2], dtype="Int64"),
            "v": [2, big],
            "length": np.array([0.1, 1.234], dtype=np.float32),
        }
    ).set_index(["u", "v"])
    vertices = pd.DataFrame({"weight": [1, 2, 3]}, index=pd.Index([1, 2, big], name="osmid"))
    instance = Instance.from_frames(edges, vertices)
    assert [(type(v.id), v.id) for v in instance.vertices] == [(int, 1), (int, 2), (int, big)]
    assert lengths(instance) == [Fraction("0.1"), Fraction("1.234")]


def test_text_in_a_frame_stays_text():
    ids = ["#1", 'a,"b";c', "two\nlines", "NA"]
    edges = {"from": ids[:-1], "to": ids[1:], "length": [1, 2, 3]}
    instance = Instance.from_frames(edges, pd.DataFrame({"weight": 1}, index=ids))
    assert [vertex.id for vertex in instance.vertices] == ids


def test_a_gap_in_a_frame_is_an_error():
    edges = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "length": [1, None]})
    with pytest.raises(InputError, match='edges, line 3: "length" is empty'):
        Instance.from_frames(edges, unit_weights=True)


def frames(lengths=(2, 4, 3)):
    edges = pd.DataFrame({"from": [1, 2, 3], "to": [2, 3, 4], "length": lengths})
    return edges, pd.DataFrame({"id": [3, 1, 4, 2], "weight": [34, 12, 5, 8]})


def test_a_float_has_one_reading_beside_any_text():
    instance = Instance.from_frames(*frames([1.125, "1.234,5", Decimal("2.500")]))
    assert lengths(instance) == [Fraction(9, 8), Fraction(2469, 2), Fraction(5, 2)]
    assert lengths(Instance.from_frames(*frames([1.125, 4, 3]), decimal="comma"))[0] == 1.125


@pytest.mark.parametrize("kind", ["float32", "Float32", "float32[pyarrow]", "Sparse[float32]"])
def test_narrow_floats_keep_their_decimals(kind):
    edges, vertices = frames(pd.Series([0.1, 4, 3], dtype=kind))
    for table in edges, dict(edges.items()), edges.astype({"length": "float32"}).astype("category"):
        assert lengths(Instance.from_frames(table, vertices))[0] == Fraction(1, 10)


def test_every_form_of_table_gives_the_same_instance():
    edges, vertices = frames()
    expected = Instance.from_frames(edges, vertices)
    shuffled = {"id": vertices["id"], "weight": vertices["weight"][::-1]}
    for table in vertices.to_dict(), vertices.to_dict("records"), shuffled, pa.table(vertices):
        assert Instance.from_frames(edges, table) == expected
    with pytest.warns(InputWarning, match="one vertex"):
        floated = Instance.from_frames(edges.astype({"to": float}), vertices)
    assert floated == expected
    assert {type(vertex.id) for vertex in floated.vertices} == {int}
    with pytest.raises(InputError, match="must name a column"):
        Instance.from_frames(edges, {1: 12, 2: 8})


def test_options_are_keywords_in_calls_and_in_messages():
    edges, _ = frames()
    edges.columns = ["up", "down", "length"]
    vertices = {"id": [1, 2, 3, 4, 4], "node": [3, 1, 4, 2, 2], "weight": [34, 12, 5, 8, None]}
    options = {}
    for name, value, spelt in [
        ("ends", ("up", "down"), "ends= names"),
        ("id", "node", "id= says"),
        ("sum_repeats", True, "sum_repeats=True"),
        ("missing", "zero", 'missing="zero"'),
    ]:
        with pytest.raises(InputError, match=spelt) as caught:
            Instance.from_frames(edges, vertices, **options)
        assert "--" not in str(caught.value)
        options[name] = value
    with pytest.warns(InputWarning, match='sum_repeats=True|missing="zero"'):
        assert Instance.from_frames(edges, vertices, **options) == Instance.from_frames(*frames())


def test_a_users_text_is_never_taken_for_an_option():
    with pytest.raises(InputError, match='"length" is "x --merge-zero"'):
        pair("x --merge-zero")


def test_an_encoding_is_named_as_in_python(tmp_path):
    (tmp_path / "roads.csv").write_text("from,to,length\nРжев,Клин,2", encoding="cp1251")
    instance = Instance.read(tmp_path / "roads.csv", unit_weights=True, encoding="cp1251")
    assert [vertex.id for vertex in instance.vertices] == ["Ржев", "Клин"]


class Unprintable:
    def __str__(self):
        raise RuntimeError


def test_unused_attributes_and_columns_do_not_matter():
    endless = []
    endless.append(endless)
    clutter = [np.timedelta64(5, "m"), np.eye(2).view(np.matrix), Unprintable(), endless, 10**5000]
    clutter += ["\udc80\0", Decimal("1e999999999"), pd.NaT, float("inf"), {1: 2}, "1,5"]
    expected = Instance.from_networkx(path("abc"), interval=(1, 4))
    edges, vertices = frames()
    for value in clutter:
        graph = path("abc")
        for name in "note", "name", "pos", 7:
            nx.set_node_attributes(graph, dict.fromkeys(graph, value), name)
            nx.set_edge_attributes(graph, dict.fromkeys(graph.edges, value), name)
        assert lengths(Instance.from_networkx(graph, interval=(1, 4))) == lengths(expected)
        noted = {**edges.to_dict("list"), "note": [value] * 3}
        assert Instance.from_frames(noted, vertices) == Instance.from_frames(edges, vertices)


def test_defaults_from_graphml_count():
    graph = path("abc")
    graph.graph["node_default"] = {"beta": graph.nodes["c"].pop("beta")}
    graph.graph["edge_default"] = {"length": graph.edges["a", "b"].pop("length")}
    expected = Instance.from_networkx(path("abc"), interval=(1, 4))
    assert Instance.from_networkx(graph, interval=(1, 4)) == expected


def test_a_table_may_name_nodes_by_an_attribute():
    graph = path([0, 1, 2])
    nx.set_node_attributes(graph, {0: 1, 1: 2, 2: "c"}, "name")
    with pytest.warns(InputWarning, match='attribute "name"'):
        instance = Instance.from_networkx(
            graph, vertices={"name": [1, 2, "c"], "weight": [5, 6, 7]}
        )
    assert {vertex.id: vertex.weights[0] for vertex in instance.vertices} == {0: 5, 1: 6, 2: 7}


def test_a_missing_end_is_no_node():
    graph = path(["a", float("nan"), "c"])
    with pytest.raises(InputError, match='node nan: "id" is empty'):
        Instance.from_networkx(graph, interval=(1, 4))


def test_sites_and_scenarios_are_given_derived_and_pickled():
    grid = Instance(
        {(0, 0): (1, 2), (0, 1): (3, 0), 7: (1, 1)},
        [((0, 0), (0, 1), 1), {"from": (0, 1), "to": 7, "length": 0.1, "name": "Quay"}],
        scenarios=["night", "day"],
        existing=[(0, 1)],
        candidates={"vertices": [7], "edges": [((0, 1), (0, 0))]},
    )
    assert (grid.scenarios, grid.existing) == (("night", "day"), ((0, 1),))
    assert grid.candidates == Candidates(vertices=(7,), edges=(0,))
    assert grid.edges[1].name == "Quay"
    assert pickle.loads(pickle.dumps(grid)) == grid
    assert grid.with_existing([7]).existing == (7,)
    assert grid.with_existing(None).with_existing([(0, 1)]) == grid
    assert grid.with_candidates(None).candidates is None
    assert grid.with_candidates([grid.edges[1]]).vertices_only().candidates.vertices == ((0, 1), 7)
    with pytest.raises(InputError, match=r'existing.*no vertex "8"'):
        grid.with_existing([8])


def test_a_control_character_in_a_scenario_is_shown_escaped():
    road = Instance([("a", [1, 3])], [], scenarios=["day", "\x1b[2J"])
    assert repr(road) == r"<Instance: 1 vertices, 0 edges, scenarios day, '\x1b[2J'>"
