"""One matrix and one directed network, saved in many layouts as files and as frames.

Each gives the answer that NumPy or networkx gives, or a refusal that names the option which does.
"""

import json
import random
from fractions import Fraction

import geopandas as gpd
import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from shapely import LineString

from equiloc import InputError, Instance

pytestmark = pytest.mark.filterwarnings("ignore::equiloc.InputWarning")


def means(instance):
    """The mean distance of each site that is allowed, by its id as text."""
    ranking = instance.rank(objective="median", at=0, top=100).ranking
    return {str(row.vertex): row.value for row in ranking}


def read_or_asked(read, options, needed):
    """Reads without the `needed` options if that works, and else with the one that is named."""
    try:
        return read(**options)
    except InputError as refusal:
        named = {name: value for name, value in needed.items() if f"{name}=" in str(refusal)}
        if not named:
            raise
        return read(**options, **named)


def draw_matrix(rng):
    """Distances with a gap, among the same places or between two sets, and the clients' weights."""
    count, kind = rng.randint(5, 8), rng.choice(["names", "numbers", "same names", "same numbers"])
    clients = list(range(1, count + 1)) if "numbers" in kind else [f"z{k}" for k in range(count)]
    sites = clients if "same" in kind else [1, 2, 3, 4] if "numbers" in kind else list("hqmd")
    values = [[float(rng.randint(11, 98)) for _ in sites] for _ in clients]
    frame = pd.DataFrame(values, pd.Index(clients, name="zone"), sites)
    frame.iloc[-1, 0] = np.nan
    if "same" in kind:
        upper = np.triu(frame.to_numpy(), 1)
        frame[:] = upper + upper.T
    weights = pd.Series([rng.randint(1, 9) for _ in clients], frame.index, name="pop")
    return frame.rename_axis(columns="site"), weights, "same" in kind


def matrix_layouts(frame, weights, is_square, rng):
    """Frames, each with the options that it may need."""
    flat = frame.reset_index()
    long = (
        flat.melt("zone", value_name="minutes")
        .dropna()
        .sample(frac=1, random_state=rng.randrange(99))
    )
    yield frame, {}
    yield flat.sample(frac=1, random_state=1), {}
    yield flat.assign(pop=weights.to_numpy(), lon=4.5, lat=0.5, remarks="checked"), {}
    yield (
        flat.assign(region="north", level_2=range(len(flat))).set_index(
            ["region", "zone", "level_2"]
        ),
        {},
    )
    yield long.pivot_table("minutes", "zone", "site", margins=True), {}
    yield long.pivot_table("minutes", "zone", "site", "sum", margins=True, margins_name="Razem"), {}
    yield frame.fillna(-1), {"no_way": -1}
    yield long, {"ends": ["zone", "site"]}
    yield (
        long.rename(columns={"zone": "Von", "site": "Nach", "minutes": "Zeit"}),
        {"ends": ["Von", "Nach"]},
    )
    yield (
        long.rename(columns={"zone": "OriginID", "site": "DestinationID"}).assign(km=1),
        {"length": "minutes"},
    )
    routed = long.rename(columns={"zone": "start_vid", "site": "end_vid", "minutes": "agg_cost"})
    yield routed.set_index(["start_vid", "end_vid"]), {}
    if is_square:
        yield routed[routed.start_vid != routed.end_vid], {}
        yield routed[routed.start_vid < routed.end_vid], {"symmetric": True}
        yield frame.where(np.tri(len(frame), dtype=bool)), {"symmetric": True}
        yield frame.where(np.tri(len(frame), dtype=bool), 0), {"symmetric": True}


@pytest.mark.parametrize("seed", range(12))
def test_a_matrix_reads_alike_in_every_layout(seed, tmp_path):
    rng = random.Random(seed)
    frame, weights, is_square = draw_matrix(rng)
    totals = (weights @ frame).dropna()
    expected = {
        str(site): Fraction(int(total), int(weights.sum())) for site, total in totals.items()
    }
    people, file = weights.reset_index().sample(frac=1, random_state=seed), tmp_path / "matrix.csv"
    for layout, needed in matrix_layouts(frame, weights, is_square, rng):
        layout.to_csv(file, sep=rng.choice(",;\t"))
        for matrix in (layout, file, pd.read_csv(file, sep=None, engine="python")):
            options = {"matrix": matrix, "vertices": people, "weights": "pop"}
            assert means(read_or_asked(Instance.from_matrix, options, needed)) == expected, matrix
    arrow = pa.table(frame.reset_index().rename(columns=str).to_dict("list"))
    assert means(Instance.from_matrix(arrow, weights=weights.to_list())) == expected
    labelled = {"origins": frame.index, "destinations": frame.columns}
    assert (
        means(Instance.from_matrix(frame.to_numpy(), weights=weights[::-1], **labelled)) == expected
    )


def draw_streets(rng):
    """A ring that can be driven round, with chords. Each street is one-way or two-way."""
    count = rng.randint(5, 8)
    ring = [(k, k % count + 1) for k in range(1, count + 1)]
    chords = rng.sample([(a, b) for a in range(2, count + 1) for b in range(a + 2, count + 1)], 2)
    rows = [(a, b, rng.randint(1, 30), rng.random() < 0.5) for a, b in ring + chords]
    return pd.DataFrame(rows, columns=["source", "target", "length", "oneway"])


def network_layouts(streets):
    def marked(column, one_way, two_way):
        marks = [one_way if oneway else two_way for oneway in streets.oneway]
        return streets.drop(columns="oneway").assign(**{column: marks})

    turn = {"source": "target", "target": "source"}
    ways = streets.assign(osmid=range(len(streets)), key=0)
    links = pd.concat([ways, ways[~ways.oneway].rename(columns=turn)], ignore_index=True)
    costs = marked("reverse_cost", -1, 1).rename(columns={"length": "cost"})
    costs["reverse_cost"] *= costs.cost
    ends = np.sort(ways[["source", "target"]])[:, ::-1]
    yield streets, {}
    yield marked("one_way", 1, 2), {}
    yield marked("oneway", "-1", None).rename(columns=turn), {}
    yield marked("all_tags", json.dumps({"oneway": "yes"}), json.dumps({"highway": "path"})), {}
    yield marked("tags", {"oneway": "yes"}, {"highway": "path"}), {}
    yield (
        marked("directed", True, False).rename(
            columns={"source": "from_node_id", "target": "to_node_id"}
        ),
        {},
    )
    yield links.drop(columns=["oneway", "osmid", "key"]), {}
    yield links.rename(columns={"source": "u", "target": "v"}).set_index(["u", "v", "key"]), {}
    yield (
        ways.rename(columns={"source": "from", "target": "to"}).assign(u=ends[:, 0], v=ends[:, 1]),
        {},
    )
    yield costs, {"length": "cost"}
    yield (
        costs.rename(columns=turn | {"cost": "reverse_cost", "reverse_cost": "cost"}),
        {"length": "cost"},
    )


def drawn(layout):
    """The same rows with a line from each start to its end, on a parabola."""
    flat = layout.reset_index() if layout.index.nlevels > 1 else layout
    names = [["from", "to"], ["u", "v"], ["from_node_id", "to_node_id"], ["source", "target"]]
    ends = flat[next(pair for pair in names if pair[0] in flat)].to_numpy()
    lines = [LineString([(500_000 + 90 * end, 9 * end**2) for end in pair]) for pair in ends]
    return gpd.GeoDataFrame(layout, geometry=lines, crs=32633)


@pytest.mark.parametrize("seed", range(8))
def test_a_directed_network_reads_alike_in_every_layout(seed, tmp_path):
    streets = draw_streets(random.Random(seed))
    graph = nx.DiGraph()
    for source, target, length, oneway in streets.itertuples(index=False):
        arcs = [(source, target)] if oneway else [(source, target), (target, source)]
        graph.add_edges_from(arcs, length=length, oneway=oneway)
    expected = {
        str(site): Fraction(
            sum(nx.shortest_path_length(graph, target=site, weight="length").values()), len(graph)
        )
        for site in graph
    }
    kept = {"unit_weights": True, "directions": "keep"}
    table, lines, saved = (
        tmp_path / "edges.csv",
        tmp_path / "edges.geojson",
        tmp_path / "net.graphml",
    )
    for layout, needed in network_layouts(streets):
        layout.to_csv(table)
        lines.write_text(drawn(layout).reset_index().to_json())
        measured = kept | {"length": needed.get("length", "length")}
        for instance in [
            read_or_asked(Instance.from_frames, kept | {"edges": layout}, needed),
            read_or_asked(Instance.read, kept | {"path": table}, needed),
            Instance.from_geodataframes(drawn(layout), **measured),
            Instance.read(lines, **measured),
        ]:
            assert means(instance) == expected, layout
    undirected = nx.Graph()
    for source, target, length, oneway in streets.itertuples(index=False):
        undirected.add_edge(
            source, target, length=length, oneway=oneway, to=target, **{"from": source}
        )
    for each in (graph, undirected):
        nx.write_graphml(each, saved)
        assert means(Instance.from_networkx(each, **kept)) == expected
        assert means(Instance.read(saved, **kept)) == expected
