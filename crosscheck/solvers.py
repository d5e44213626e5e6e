"""Three floating-point solvers for the mean absolute deviation. None is tuned to an instance."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, differential_evolution, milp

from network import Floats, Network

POINTS_PER_EDGE = 9
SCENARIOS = 33


class Answer(NamedTuple):
    """One row of the table that `equiloc audit` reads."""

    solver: str
    criterion: str
    t: float | None
    edge: int
    offset: float
    value: float


def _scenarios(network: Network) -> Floats:
    return np.linspace(network.times[0], network.times[-1], SCENARIOS)


def _middle_time(network: Network) -> float:
    return float(_scenarios(network)[SCENARIOS // 2])


def grid_search(network: Network) -> Iterator[Answer]:
    """NumPy: evenly spaced points on every edge, at evenly spaced times."""
    shares = network.shares(_scenarios(network))
    sites = [
        (edge, float(offset))
        for edge, length in enumerate(network.lengths)
        for offset in np.linspace(0, length, POINTS_PER_EDGE)
    ]
    table = np.array([network.deviation(*site, shares) for site in sites])
    for criterion, t, values in [
        ("static", _middle_time(network), table[:, SCENARIOS // 2]),
        ("minmax", None, table.max(axis=1)),
        ("regret", None, (table - table.min(axis=0)).max(axis=1)),
    ]:
        edge, offset = sites[int(values.argmin())]
        yield Answer("numpy-grid", criterion, t, edge, offset, float(values.min()))


def evolution(network: Network) -> Iterator[Answer]:
    """SciPy: differential evolution along the edges laid end to end."""
    shares = network.shares(_scenarios(network))
    starts = np.cumsum(network.lengths) - network.lengths

    def site(position: Floats) -> tuple[int, float]:
        edge = int(np.searchsorted(starts, position[0], side="right")) - 1
        return edge, float(position[0] - starts[edge])

    def minimise(columns: Floats, reference: Floats | float) -> tuple[int, float, float]:
        result = differential_evolution(
            lambda position: (network.deviation(*site(position), columns) - reference).max(),
            [(0, network.lengths.sum())],
            popsize=200,
            tol=1e-8,
            rng=1,
        )
        return *site(result.x), float(result.fun)

    static = [minimise(shares[:, [k]], 0) for k in range(SCENARIOS)]
    best = np.array([value for _, _, value in static])
    yield Answer("scipy-evolution", "static", _middle_time(network), *static[SCENARIOS // 2])
    yield Answer("scipy-evolution", "minmax", None, *minimise(shares, 0))
    yield Answer("scipy-evolution", "regret", None, *minimise(shares, best))


def mixed_integer(network: Network) -> Iterator[Answer]:
    """HiGHS: the static problem as one mixed-integer program for each edge."""
    t = _middle_time(network)
    shares = network.shares(np.array([t]))[:, 0]
    results = [_edge_program(network, edge, shares) for edge in range(len(network.lengths))]
    edge = int(np.argmin([value for _, value in results]))
    yield Answer("highs-milp", "static", t, edge, *results[edge])


def _edge_program(network: Network, edge: int, shares: Floats) -> tuple[float, float]:
    """The variables are the offset, then each client's distance, route and deviation."""
    (near, far), length, n = network.routes(edge), network.lengths[edge], len(shares)
    one, eye, zero, no_x = np.ones((n, 1)), np.eye(n), np.zeros((n, n)), np.zeros((n, 1))
    slack, centred = 2 * length, eye - shares
    constraints = [
        LinearConstraint(np.hstack([-one, eye, zero, zero]), ub=near),
        LinearConstraint(np.hstack([one, eye, zero, zero]), ub=far),
        LinearConstraint(np.hstack([-one, eye, slack * eye, zero]), lb=near),
        LinearConstraint(np.hstack([one, eye, -slack * eye, zero]), lb=far - slack),
        LinearConstraint(np.hstack([no_x, centred, zero, eye]), lb=0),
        LinearConstraint(np.hstack([no_x, -centred, zero, eye]), lb=0),
    ]
    result = milp(
        np.concatenate([np.zeros(1 + 2 * n), shares]),
        constraints=constraints,
        integrality=np.repeat([0, 0, 1, 0], [1, n, n, n]),
        bounds=Bounds(0, np.repeat([length, np.inf, 1, np.inf], [1, n, n, n])),
    )
    if not result.success:
        raise RuntimeError(f"HiGHS failed on edge {edge}: {result.message}")
    return float(result.x[0]), float(result.fun)


SOLVERS = {"grid": grid_search, "evolution": evolution, "milp": mixed_integer}
