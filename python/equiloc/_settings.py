"""The options that every computing call shares."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, Literal, TypeAlias, TypedDict

from ._errors import InputError
from ._input import NumberLike, check_keywords, fraction, optional_fraction, whole
from ._numbers import DEFAULT_DIGITS, MOST_DIGITS

Criterion: TypeAlias = Literal["minmax", "regret"]

_MOST_THREADS = 1024


class SolveOptions(TypedDict, total=False):
    """The command line's options for solving. `lambda_` is the λ of the mixed objective.

    `digits` rounds the decimals in a report's text, JSON and LaTeX; its numbers stay exact.
    """

    objective: Literal["mad", "median", "mixed"]
    lambda_: NumberLike | None
    method: Literal["screened", "paper"]
    force: bool
    threads: int | None
    digits: int


def settings(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options with their defaults, as the native code takes them."""
    check_keywords(options, SolveOptions.__annotations__)
    threads = options.get("threads")
    return {
        "objective": str(options.get("objective", "mad")),
        "lambda_": optional_fraction(options.get("lambda_"), "lambda_"),
        "method": str(options.get("method", "screened")),
        "force": bool(options.get("force")),
        "threads": 0 if threads is None else whole(threads, "threads", 1, _MOST_THREADS),
        "digits": whole(options.get("digits", DEFAULT_DIGITS), "digits", most=MOST_DIGITS),
    }


def question(criterion: str | None, at: NumberLike | None) -> str | Fraction:
    """A criterion's name, or the t of a static problem."""
    if at is None:
        return "minmax" if criterion is None else str(criterion)
    if criterion is not None:
        raise InputError("at= poses the static problem, which takes no criterion")
    return fraction(at, "at")
