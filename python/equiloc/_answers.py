"""The answers of `solve` and `evaluate`. Fields are named as in the command line's JSON.

A scenario is a `t`, or the name of a listed `scenario`. Worst scenarios are ranges of t, or names.
"""

import dataclasses
from collections.abc import Hashable, Iterable
from fractions import Fraction
from typing import Any, TypeAlias

from ._listing import Listing
from ._numbers import Number
from ._records import Record, Report

#: The columns of your own points. A number that is not whole is the nearest float.
OwnColumns: TypeAlias = dict[str, str | int | float]


def detail() -> Any:
    """A field that equality ignores, so that a result equals its pickle of version 1."""
    return dataclasses.field(default=None, compare=False)


class Range(Record):
    """A closed interval, which is often a single point."""

    start: Number
    end: Number


class Position(Record):
    """A point in the instance's own coordinates."""

    x: float
    y: float


class Named(Record):
    """A vertex has the `ids` of all your points there, and the `columns` of those in question."""

    ids: tuple[str, ...] | None = detail()
    columns: OwnColumns | None = detail()


class Place(Named):
    """A `vertex`, or else an `edge` by its number, which runs from `source` to `target`.

    `name` is that of the vertex, or of the edge.
    """

    vertex: Hashable | None
    edge: int | None
    source: Hashable | None
    target: Hashable | None
    name: str | None = detail()
    source_name: str | None = detail()
    target_name: str | None = detail()


class Located(Place):
    """A place with the `position` of its start, if the vertices have coordinates."""

    position: Position | None = detail()


class Site(Located):
    """A vertex, or the point of an edge at `offset` from its source."""

    offset: Number | None


class Travel(Record):
    """What the clients travel in an optimum's first worst scenario, with the facility at its start.

    `mean` is a float, and so not exact, where both the offset and t are irrational. `share_range`
    is the least and the greatest share served along a segment, if they differ.
    """

    t: Number | None
    scenario: str | None
    mean: Number | float
    greatest: Number
    share_served: Number
    share_range: tuple[Fraction, Fraction] | None
    #: How many clients have no way, and so are not in `mean` and `greatest`, if any has none.
    left_out: int | None = None


class Optimum(Located):
    """A vertex, or a maximal segment of an edge, by its offsets from the source.

    A point inside an edge has `start == end`. The first 100 optima have their `travel`.
    """

    start: Number | None
    end: Number | None
    worst_scenarios: tuple[Range | str, ...]
    travel: Travel | None = detail()


class Standing(Record):
    """A site in one scenario. `value` is its objective."""

    site: Site
    #: For several facilities, in place of the site.
    plan: tuple[Site, ...] | None = None
    mean: Number
    mad: Number
    greatest: Number
    gini: Number
    value: Number
    share_served: Fraction
    left_out: int | None = None


class ScenarioFigures(Record):
    """A site or a plan, or else today, in one scenario. `value` is its objective."""

    t: Fraction | None
    scenario: str | None
    value: Number
    mean: Number
    mad: Number
    greatest: Number
    gini: Number
    share_served: Fraction
    left_out: int | None


class Comparison(Record):
    """The optimum beside the median site of one scenario."""

    t: Fraction | None
    scenario: str | None
    optimum: Standing
    median: Standing
    #: Beside existing facilities: with no new one, and so with no site.
    today: Standing | None = detail()
    share_gaining: Fraction | None = detail()


class Client(Named):
    """A client, and how far it travels."""

    vertex: Hashable
    name: str | None
    position: Position | None
    distance: Number


class Unreached(Named):
    """A client that has no way to a facility. It has `scenarios` if the distances vary by them."""

    vertex: Hashable
    name: str | None
    scenarios: tuple[str, ...] | None


class Explanation(Record):
    """What the first optimal site costs against the median, and the five who travel farthest."""

    site: Site
    #: For several facilities, in place of the site.
    plan: tuple[Site, ...] | None = None
    scenarios: tuple[Comparison, ...]
    worst_off: tuple[Client, ...]
    unreached: tuple[Unreached, ...] | None = None


class Conditions(Report):
    """What an answer rests on. With `finite_sites`, only vertices were allowed.

    `sites_ruled_out` counts those that leave a client with no way. `longer_trip` is a real distance
    above `unreachable`.
    """

    facilities: int | None = None
    finite_sites: bool | None = None
    travel_direction: str | None = None
    unreachable: Fraction | None = None
    unit: str | None = None
    sites_ruled_out: int | None = detail()
    longer_trip: Fraction | None = detail()


class Answer(Conditions):
    """A report under one objective."""

    objective: str
    lambda_: Fraction | None
    with_: str | None = detail()
    share: Fraction | None = None
    within: Fraction | None = None


class Solution(Answer, Listing):
    """The optimal value and the whole optimal set. Only a static problem has a scenario."""

    criterion: str
    t: Fraction | None
    scenario: str | None = None
    value: Number
    optima: tuple[Optimum, ...]
    #: The travel with no new facility, in the scenario of the first optimum's.
    today: Travel | None = detail()
    explanation: Explanation | None = None

    def _places(self) -> Iterable[Optimum]:
        return self.optima


class WorstCase(Record):
    """A site's value under one criterion, and every scenario that attains it."""

    value: Number
    worst_scenarios: tuple[Range | str, ...]


class Evaluation(Answer):
    """A site's worst cases. `missing` says why a criterion that was not left out has none."""

    site: Site
    #: For several facilities, in place of the site.
    plan: tuple[Site, ...] | None = None
    allowed: bool | None = detail()
    minmax: WorstCase | None
    regret: WorstCase | None
    relative_regret: WorstCase | None = detail()
    missing: dict[str, str] | None = None
    unreached: tuple[Unreached, ...] | None = None
    #: In each scenario that is asked about, if those are at most 12; and the same with no new site.
    scenarios: tuple[ScenarioFigures, ...] | None = detail()
    today: tuple[ScenarioFigures, ...] | None = detail()


class ScenarioEvaluation(Answer):
    """A site in one scenario, with its objective as `value` and the least of any as `optimum`."""

    site: Site
    #: For several facilities, in place of the site.
    plan: tuple[Site, ...] | None = None
    allowed: bool | None = detail()
    t: Fraction | None
    scenario: str | None = None
    mean: Number
    mad: Number
    greatest: Number | None = detail()
    gini: Number | None = detail()
    value: Number
    optimum: Fraction
    regret: Number
    #: Why there is no `optimum` and no `regret`, if G* cannot be had.
    missing: dict[str, str] | None = None
    relative_regret: Number | None = detail()
    share_served: Fraction | None = detail()
    left_out: int | None = None
    unreached: tuple[Unreached, ...] | None = None
    #: The same figures in the form of a ranking's, and those with no new site.
    scenarios: tuple[ScenarioFigures, ...] | None = detail()
    today: tuple[ScenarioFigures, ...] | None = detail()
