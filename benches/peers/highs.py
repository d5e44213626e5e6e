"""HiGHS, through SciPy, on an OR-Library file. Prints its value, and the seconds of solving alone.

highs.py FILE median   the usual model, with a variable for each pair of a client and a site
highs.py FILE centre   a bisection over the radius, with a covering problem at each step
"""

import json
import sys
from bisect import bisect_left
from pathlib import Path
from time import perf_counter
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import LinearConstraint, milp
from scipy.sparse.csgraph import shortest_path


def median(distances: Any, facilities: int) -> float:
    """The first variables open the sites, and the others assign the clients."""
    size = len(distances)
    pairs, (client, site) = np.arange(size * size), np.divmod(np.arange(size * size), size)
    is_site = np.arange(size + len(pairs)) < size

    def ones(rows: Any, columns: Any) -> Any:
        return sparse.coo_array(
            (np.ones(len(rows)), (rows, columns)), (rows.max() + 1, len(is_site))
        )

    constraints = [
        LinearConstraint(ones(client, size + pairs), 1, 1),
        LinearConstraint(ones(pairs, size + pairs) - ones(pairs, site), ub=0),
        LinearConstraint(is_site.astype(float), facilities, facilities),
    ]
    costs = np.concatenate([np.zeros(size), distances.ravel()])
    best = milp(
        costs,
        constraints=constraints,
        integrality=is_site,
        bounds=(0, 1),
        options={"mip_rel_gap": 0},
    )
    return float(best.fun / size)


def centre(distances: Any, facilities: int) -> float:
    size = len(distances)

    def can_cover(radius: float) -> bool:
        covers = LinearConstraint(sparse.csr_array((distances <= radius).astype(float)), lb=1)
        few = LinearConstraint(np.ones(size), ub=facilities)
        return bool(
            milp(np.zeros(size), constraints=[covers, few], integrality=1, bounds=(0, 1)).success
        )

    radii = np.unique(distances)
    return float(radii[bisect_left(radii, True, key=can_cover)])


def main() -> None:
    numbers = np.array(Path(sys.argv[1]).read_text().split(), int)
    lengths = np.zeros((numbers[0], numbers[0]))
    for start, end, length in numbers[3:].reshape(-1, 3):
        lengths[start - 1, end - 1] = lengths[end - 1, start - 1] = length
    distances, began = shortest_path(lengths), perf_counter()
    value = (median if sys.argv[2] == "median" else centre)(distances, int(numbers[2]))
    print(json.dumps({"value": value, "seconds": perf_counter() - began}))


if __name__ == "__main__":
    main()
