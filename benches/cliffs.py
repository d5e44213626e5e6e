"""A seeded search for cliffs: questions that cost far more than their plain neighbour.

The plain neighbour is regret of the mean absolute deviation on the same network and number of
scenarios, with no trait. Times are CPU seconds on one thread.
"""

import argparse
import json
import math
import random
import resource
import statistics
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from timing import WORK, build, duration, table_head, table_row

Document = dict[str, Any]

FAMILIES = ["road", "road", "road", "grid", "tree", "star", "path", "cycle"]
OBJECTIVES = [
    "mad",
    "median",
    "centre",
    "range",
    "mean-difference",
    "variance",
    "cvar --share 1/10",
    "cvar --share 1/2",
]
CRITERIA = ["minmax", "regret", "relative-regret"]
QUESTIONS_OF_A_NETWORK = 10
#: A question is a cliff above this ratio, and is stopped at twice as much.
CLIFF = 30


def skewed(document: Document, rng: random.Random) -> None:
    for vertex in document["vertices"]:
        factor = round(rng.paretovariate(0.7))
        vertex["weights"] = [weight * factor for weight in vertex["weights"]]


def moving(document: Document, rng: random.Random) -> None:
    """Most of the demand is in one town, which is another in each scenario."""
    vertices, odds = document["vertices"], rng.choice([1, 9, 99])
    for scenario in range(len(vertices[0]["weights"])):
        total = sum(vertex["weights"][scenario] for vertex in vertices)
        rng.choice(vertices)["weights"][scenario] += odds * total


def extreme_lengths(document: Document, rng: random.Random) -> None:
    for _ in range(rng.choice([1, 5])):
        ends = [vertex["id"] for vertex in rng.sample(document["vertices"], 2)]
        document["edges"].append(
            {"from": ends[0], "to": ends[1], "length": 10 ** rng.randint(5, 9)}
        )
        rng.choice(document["edges"])["length"] = "1/1000000"


def existing(document: Document, rng: random.Random) -> None:
    chosen = rng.sample(document["vertices"], rng.choice([1, 5, 20]))
    document["existing"] = [vertex["id"] for vertex in chosen]


TRAITS: dict[str, Callable[[Document, random.Random], None]] = {
    "skewed": skewed,
    "moving": moving,
    "extreme lengths": extreme_lengths,
    "existing": existing,
}


@dataclass(frozen=True)
class Question:
    name: str
    document: Document
    options: list[str]


def network(equiloc: Path, seed: int, sizes: tuple[int, int]) -> Question:
    """A plain question, with weights scattered around one size for each vertex."""
    rng = random.Random(seed)
    family, size = rng.choice(FAMILIES), round(math.exp(rng.uniform(*map(math.log, sizes))))
    command = [str(equiloc), "generate", family, "--size", str(size), "--seed", str(seed)]
    generated = json.loads(subprocess.check_output(command), parse_float=str)
    listed = rng.choice([0, 0, 0, 3, 40])

    def weighted(vertex: Document) -> Document:
        base = rng.randint(10, 100)
        weights = [round(base * rng.uniform(0.6, 1.4)) for _ in range(listed or 2)]
        return {"id": vertex["id"], "weights": weights}

    document = {"vertices": list(map(weighted, generated["vertices"])), "edges": generated["edges"]}
    when: Document = (
        {"scenarios": [f"s{k}" for k in range(listed)]} if listed else {"times": [0, 1]}
    )
    name = f"{family} of {size}" + (f", {listed} scenarios" if listed else "")
    return Question(name, document | when, ["--criterion", "regret"])


def varied(plain: Question, seed: int) -> Question:
    rng, document = random.Random(seed), json.loads(json.dumps(plain.document))
    traits = rng.sample(list(TRAITS), rng.choice([1, 1, 2]))
    for trait in traits:
        TRAITS[trait](document, rng)
    objective, criterion = rng.choice(OBJECTIVES), rng.choice(CRITERIA)
    options = f"--criterion {criterion} --objective {objective}"
    if objective == "variance" and criterion != "minmax" and "times" in document:
        options += " --vertices-only"
    return Question(
        ", ".join([f"{seed}: {plain.name}", *traits, options]), document, options.split()
    )


def seconds(equiloc: Path, question: Question, limit: float) -> tuple[float, Document | None]:
    """The time and the answer. A run that is stopped counts as infinite."""
    file = WORK / "cliff.json"
    file.write_text(json.dumps(question.document), encoding="utf-8")
    command = [str(equiloc), "solve", str(file), "--threads", "1", "--json", *question.options]
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    try:
        output = subprocess.run(command, stdout=subprocess.PIPE, check=True, timeout=limit).stdout
    except subprocess.TimeoutExpired:
        return math.inf, None
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, json.loads(output)


def lines(equiloc: Path, seeds: range = range(2000)) -> Iterator[str]:
    yield table_head("question", "plain neighbour", "ratio", "optimal places")
    ratios, plain, usual = [], None, 0.0
    for seed in seeds:
        if plain is None or seed % QUESTIONS_OF_A_NETWORK == 0:
            plain = network(equiloc, seed // QUESTIONS_OF_A_NETWORK, (200, 5000))
            usual = seconds(equiloc, plain, 600)[0]
        question = varied(plain, seed)
        time, answer = seconds(equiloc, question, 2 * CLIFF * usual)
        ratios.append(time / usual)
        if ratios[-1] > CLIFF:
            found = [f"{ratios[-1]:.0f}", str(len(answer["optima"]))] if answer else ["stopped", ""]
            yield table_row(question.name, duration(usual), *found)
    cliffs, median = sum(ratio > CLIFF for ratio in ratios), statistics.median(ratios)
    yield f"\n{cliffs} of {len(ratios)} ratios are above {CLIFF}, and the median is {median:.1f}."


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs=2, default=[0, 2000], metavar=("FROM", "TO"))
    parser.add_argument("--equiloc", type=Path, help="a binary to time, in place of a fresh build")
    given = parser.parse_args()
    WORK.mkdir(parents=True, exist_ok=True)
    found = list(lines(given.equiloc or build("dashu") / "equiloc", range(*given.seeds)))
    sys.stdout.write("\n".join(found) + "\n")


if __name__ == "__main__":
    main()
