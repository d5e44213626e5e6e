"""Several facilities at once."""

import itertools
import os
import pickle
import signal
import threading
from fractions import Fraction

import networkx as nx
import pytest

import equiloc
from equiloc import InputError, InputWarning, Instance


@pytest.fixture
def grid():
    graph = nx.grid_2d_graph(3, 4)
    nx.set_edge_attributes(graph, 1, "length")
    for row, column in graph:
        graph.nodes[row, column].update(day=1 + row * column, night=4 - column, x=column, y=row)
    return Instance.from_networkx(graph, scenarios=["day", "night"])


def mean(grid, plan, scenario):
    def nearest(vertex):
        return min(abs(vertex[0] - row) + abs(vertex[1] - column) for row, column in plan)

    weights = {vertex.id: vertex.weights[scenario] for vertex in grid.vertices}
    return Fraction(sum(w * nearest(v) for v, w in weights.items()), sum(weights.values()))


def test_the_best_plans_are_those_of_trying_all(grid):
    plans = itertools.combinations((vertex.id for vertex in grid.vertices), 3)
    values = sorted(max(mean(grid, plan, 0), mean(grid, plan, 1)) for plan in plans)
    best = grid.solve(facilities=3, objective="median", explain=True)
    assert (best.proven, best.value, best.lower) == (True, values[0], None)
    assert sum(site.share_served for site in best.plan) == 1
    assert len(best.explanation.scenarios[0].median.plan) == 3
    ranking = grid.rank(facilities=3, objective="median", top=5)
    assert [entry.value for entry in ranking.ranking] == values[:5]
    assert ranking.more_ties == (values[5] == values[4])
    for plan in (best, best.plan, ranking.ranking[0], [site.vertex for site in best.plan]):
        assert grid.evaluate(plan, objective="median").minmax.value == values[0]
    assert pickle.loads(pickle.dumps(best)) == best
    assert list(best.to_frame()["vertex"]) == [site.vertex for site in best.plan]
    assert list(ranking.to_frame()["plan"]) == [k for k in range(1, 6) for _ in range(3)]
    assert "plan of 3" in grid.plot("map", facilities=3, objective="median").svg


def test_plans_are_audited(grid):
    best = [site.vertex for site in grid.solve(at="day", facilities=2, objective="median").plan]
    plans = [best, [(0, 0), (0, 1)], [(0, 0), (0, 0)]]
    with pytest.warns(InputWarning, match="only sites"):
        audit = grid.audit(
            [{"criterion": "static", "scenario": "day", "plan": own} for own in plans],
            objective="median",
        )
    assert [row.verdict for row in audit.rows] == ["optimal", "suboptimal"]
    assert audit.rows[1].attained == mean(grid, plans[1], 0)
    assert "twice" in audit.bad_rows[0].error


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"facilities": 0}, "at least 1"),
        ({"facilities": 13}, "there are 12"),
        ({"facilities": 2, "time_limit": -1}, "negative"),
    ],
)
def test_bad_questions(grid, options, message):
    with pytest.raises(InputError, match=message):
        grid.solve(**options)


@pytest.mark.parametrize("time_limit", [0, None])
def test_a_hopeless_search_warns_and_can_be_stopped(time_limit):
    roads = equiloc.generate("road", 200, 1)
    if time_limit is None:
        threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.warns(InputWarning, match='objective="mixed", lambda_="1/2"'):
        best = roads.solve(at=0, facilities=12, time_limit=time_limit)
    assert (best.proven, best.value, len(best.plan)) == (False, None, 12)
    scores = roads.evaluate(best, at=0)
    assert best.lower < best.upper == scores.value
    assert (scores.optimum, list(scores.missing)) == (None, ["regret"])
