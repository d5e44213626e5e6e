"""Audits spopt's models for several facilities, with the weights of the last time.

python crosscheck/plans.py INSTANCE.json FACILITIES WITHIN
"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pulp
from spopt.locate import MCLP, PCenter, PMedian

import equiloc
from network import Network


def findings(path: Path, facilities: int, within: float) -> Iterator[equiloc.Finding]:
    """`within` is the radius of the maximal covering problem, whose complement is `uncovered`."""
    instance, network = equiloc.Instance.read(path), Network.read(path)
    costs, weights = network.distances.T, network.weights[-1]

    def audit(model: Any, value: Any, **options: Any) -> equiloc.Finding:
        model.solve(pulp.PULP_CBC_CMD(msg=False))
        opened = zip(network.ids, model.fac_vars, strict=True)
        answer = {
            "solver": f"spopt {type(model).__name__}",
            "criterion": "static",
            "t": instance.times[-1],
            "plan": [id for id, variable in opened if variable.value() > 0.5],
            "value": value(model.problem.objective.value()),
        }
        return instance.audit([answer], **options).rows[0]

    median = PMedian.from_cost_matrix(costs, weights, facilities)
    yield audit(median, lambda total: total / weights.sum(), objective="median")
    yield audit(PCenter.from_cost_matrix(costs, facilities), float, objective="centre")
    cover = MCLP.from_cost_matrix(costs, weights, within, facilities)
    yield audit(
        cover, lambda covered: 1 - covered / weights.sum(), objective="uncovered", within=within
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path, help="an instance in equiloc's JSON format")
    parser.add_argument("facilities", type=int)
    parser.add_argument("within", type=float)
    given = parser.parse_args()
    for row in findings(given.instance, given.facilities, given.within):
        errors = f"gap {float(row.gap):.0e}, value error {float(row.value_error or 0):.0e}"
        print(
            f"{row.solver:14} {row.verdict}: optimum {float(row.optimum):.6g}, {errors}", flush=True
        )


if __name__ == "__main__":
    main()
