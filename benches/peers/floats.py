"""The floating-point peers. Prints {"seconds": ...}, which leaves out start-up and reading.

    floats.py FILE paths   SciPy's all-pairs shortest paths alone, scaled up from 1,000 sources
    floats.py FILE grid    shortest paths, then the best of 9 points an edge over 33 scenarios

FILE is a JSON instance with two times.
"""

import json
import sys
from fractions import Fraction
from pathlib import Path
from time import perf_counter
from typing import Any

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra

SOURCES, POINTS, SCENARIOS = 1000, 9, 33


def end_weights(vertex: dict[str, Any], times: list[Fraction]) -> list[Fraction]:
    alpha, beta = (Fraction(vertex.get(name, 0)) for name in ("alpha", "beta"))
    return [Fraction(w) for w in vertex.get("weights", [alpha * t + beta for t in times])]


class Peer:
    def __init__(self, path: Path) -> None:
        data = json.loads(path.read_text(encoding="utf-8"), parse_float=Fraction)
        rank = {vertex["id"]: k for k, vertex in enumerate(data["vertices"])}
        self.size = len(rank)
        self.edges = [
            (rank[edge["from"]], rank[edge["to"]], float(Fraction(edge["length"])))
            for edge in data["edges"]
        ]
        # A sparse matrix would add up parallel edges, so the shortest is written last.
        links = {(a, b): length for a, b, length in sorted(self.edges, key=lambda e: -e[2])}
        ends = np.array(list(links), dtype=np.int32).T
        self.graph = coo_array((list(links.values()), ends), shape=(self.size, self.size)).tocsr()
        times = [Fraction(t) for t in data.get("times") or data["interval"]]
        first, last = np.array([end_weights(vertex, times) for vertex in data["vertices"]], float).T
        weights = np.linspace(first, last, SCENARIOS)
        self.shares = weights / weights.sum(axis=1)[:, None]

    def paths(self) -> dict[str, float]:
        sources = np.unique(np.arange(SOURCES) * self.size // SOURCES)
        start = perf_counter()
        dijkstra(self.graph, directed=False, indices=sources)
        return {"seconds": (perf_counter() - start) * self.size / len(sources)}

    def grid(self) -> dict[str, float]:
        start = perf_counter()
        matrix = dijkstra(self.graph, directed=False)
        values = []
        for a, b, length in self.edges:
            offsets = np.linspace(0, length, POINTS)[:, None]
            distances = np.minimum(matrix[a] + offsets, matrix[b] + offsets[::-1])
            means = distances @ self.shares.T
            deviations = np.abs(distances[:, None] - means[..., None])
            values.append(np.einsum("psc,sc->ps", deviations, self.shares))
        table = np.concatenate(values)
        return {
            "minmax": table.max(axis=1).min(),
            "regret": (table - table.min(axis=0)).max(axis=1).min(),
            "seconds": perf_counter() - start,
        }


if __name__ == "__main__":
    match sys.argv[1:]:
        case [file, "paths"]:
            print(json.dumps(Peer(Path(file)).paths()))
        case [file, "grid"]:
            print(json.dumps(Peer(Path(file)).grid()))
        case _:
            sys.exit(__doc__)
