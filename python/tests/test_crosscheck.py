import json
import sys

import pytest

import compare
import equiloc
import libraries
import plans
import run
import solvers
from network import Network

pytestmark = pytest.mark.filterwarnings("ignore:.*PuLP 4:DeprecationWarning")

# The path j -2- a -2- b -4- c -6- d, where j is a junction, with a detour beside its last edge.
PATH = {
    "times": [0, 1],
    "vertices": [
        {"id": "j", "weights": [0, 0]},
        {"id": "a", "weights": [1, 5]},
        {"id": "b", "weights": [1, 1]},
        {"id": "c", "weights": [2, 1]},
        {"id": "d", "weights": [6, 2]},
    ],
    "edges": [
        {"from": start, "to": end, "length": length}
        for start, end, length in zip("jabcc", "abcdd", [2, 2, 4, 6, 7], strict=True)
    ],
}


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "path.json"
    path.write_text(json.dumps(PATH))
    return path


def test_the_libraries_and_equiloc_find_what_is_worked_out_by_hand(path):
    instance = equiloc.Instance.read(path)
    rows = [compare.compare(instance, claim) for claim in libraries.claims(Network.read(path))]
    expected = [
        ("spopt PMedian", None, "a", 32 / 9, 32 / 9),
        ("spopt PCenter", None, "c", 6, 6),
        ("spopt PMedian", "a", "d", 8 / 9, 8 / 9),
        ("spopt PCenter", "a", "cd", 6, 3),
        ("networkx barycenter", None, "b", 4, 4),
        ("networkx center", None, "c", 8, 7),
        ("inequalipy gini", None, "c", 120 / 81, 120 / 81),
    ]
    for row, (solver, existing, best, on_vertices, anywhere) in zip(rows, expected, strict=True):
        assert (row.claim.solver, row.claim.existing) == (solver, existing)
        assert (row.best_vertices, row.agreement) == (set(best), f"1 of {len(best)}")
        values = row.claim.value, row.on_vertices, row.anywhere
        assert values == pytest.approx((on_vertices, on_vertices, anywhere)), solver


def test_spopt_places_two_facilities_as_worked_out_by_hand(path):
    rows = list(plans.findings(path, 2, 3))
    assert [row.verdict for row in rows] == ["optimal"] * 3
    assert [float(row.optimum) for row in rows] == pytest.approx([8 / 9, 4, 1 / 9])


def test_a_wrong_claim_is_shown(path):
    claim = libraries.Claim("guess", "centre", ["c", "b"], 5)
    row = compare.compare(equiloc.Instance.read(path), claim)
    assert (row.agreement, row.value_error) == ("DIFFERENT", -1)


def test_the_comparison_prints_what_vertices_lose(path, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", ["compare.py", str(path)])
    compare.main()
    _, *rows, gini = capsys.readouterr().out.splitlines()
    losses = [float(row.split()[-1].rstrip("%")) for row in rows]
    assert losses == [0, 0, 0, 100, 0, 14.29, 0]
    assert float(gini.split()[-1]) < 1e-12


def test_the_audit_reads_the_table_of_our_own_solvers(path, tmp_path, monkeypatch):
    table = tmp_path / "answers.csv"
    monkeypatch.setattr(solvers, "SCENARIOS", 3)
    monkeypatch.setattr(sys, "argv", ["run.py", str(path), "-o", str(table)])
    run.main()
    audit = equiloc.Instance.read(path).audit(table)
    assert (len(audit.rows), audit.bad_rows) == (7, ())
    for row in audit.rows:
        if row.criterion == "static":
            assert abs(row.value_error) < 1e-6, row.solver
            assert row.solver == "numpy-grid" or row.gap < 1e-6, row.solver


def test_site_rules_are_refused_rather_than_ignored(path):
    equiloc.Instance.read(path).with_existing(["a"]).save(path)
    with pytest.raises(ValueError, match="takes no existing"):
        Network.read(path)
