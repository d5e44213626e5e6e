"""The outcomes of checks. Each is true if its check passed."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, TypedDict

from ._answers import Answer, Place, Site
from ._errors import InputError
from ._input import NumberLike, check_keywords, fraction, optional_fraction, text
from ._numbers import Number
from ._records import Record, Report
from ._settings import Criterion, settings


class Finding(Record):
    """One answer of another solver against the exact one. `line` counts the header as 1."""

    line: int
    solver: str
    criterion: str
    t: Fraction | None
    scenario: str | None = None
    site: Site
    #: For several facilities, in place of the site.
    plan: tuple[Site, ...] | None = None
    verdict: str
    attained: Number
    optimum: Number
    gap: Number
    relative_gap: Number | None
    claimed: Fraction | None
    value_error: Number | None
    #: None where no way leads to an optimal site, in a matrix, and for a plan.
    distance: Number | None
    notes: tuple[str, ...]


class BadRow(Record):
    """A row that states no answer."""

    line: int
    solver: str
    error: str


class SolverSummary(Record):
    """How one solver did: the number of answers with each verdict, and the worst of them."""

    solver: str
    verdicts: dict[str, int]
    bad_rows: int
    largest_gap: Number | None
    largest_value_error: Number | None


class Audit(Answer):
    """A table of answers, judged. It has `passed` if every row is an answer within tolerance."""

    tolerance: Fraction
    passed: bool
    rows: tuple[Finding, ...]
    bad_rows: tuple[BadRow, ...]
    solvers: tuple[SolverSummary, ...]

    def __bool__(self) -> bool:
        return self.passed


class Requirements(TypedDict, total=False):
    """What a certificate must prove, named as for `solve`.

    `width` bounds `upper − lower` of the proofs that `criterion` and `at` name, or else of all.
    """

    objective: str | None
    lambda_: NumberLike | None
    with_: str | None
    share: NumberLike | None
    criterion: Criterion | None
    at: NumberLike | None
    width: NumberLike | None


def requirements(options: Mapping[str, Any]) -> dict[str, Any]:
    """The requirements as the native code takes them."""
    check_keywords(options, Requirements.__annotations__)
    objective = {name: value for name, value in options.items() if value is not None}
    criterion, at, width = (objective.pop(name, None) for name in ("criterion", "at", "width"))
    if objective and "objective" not in objective:
        raise InputError(f"{min(objective)}= needs objective=")
    return {
        "objective": settings(objective) if objective else None,
        "criterion": None if criterion is None else str(criterion),
        "at": at if at is None or isinstance(at, str) else text(fraction(at, "at")),
        "width": optional_fraction(width, "width"),
    }


class Stretch(Place):
    """A vertex, or the points of an edge between two offsets."""

    start: Fraction | None
    end: Fraction | None


class Proof(Record):
    """No allowed site has a value below `lower`, and that of `site` is at most `upper`.

    That fixes `digits` significant digits of the value, or all if it is None. Every optimal site
    lies `within` these stretches, which version 1 lacks. An edge is named by its number alone.
    """

    criterion: str
    t: Fraction | None
    lower: Fraction
    upper: Fraction
    site: Site
    scenario: str | None = None
    width: Fraction | None = None
    digits: int | None = None
    within: tuple[Stretch, ...] | None = None


class Verification(Report):
    """What a certificate proves and under which objective, or the `reason` that it does not."""

    verified: bool
    reason: str | None
    objective: str | None
    lambda_: Fraction | None
    with_: str | None = None
    share: Fraction | None = None
    proofs: tuple[Proof, ...] | None

    def __bool__(self) -> bool:
        return self.verified
