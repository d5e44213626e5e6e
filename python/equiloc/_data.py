"""Python values as the typed data that the native readers take."""

import numbers
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from ._input import text

#: None is a missing value.
Scalar: TypeAlias = str | int | float | Fraction | None

#: A Decimal with a larger exponent stays text, which is refused only if it is used.
_MOST_EXPONENT = 1000


def is_missing(value: object) -> bool:
    """Whether this is None, a NaN, or what pandas or NumPy has for no value."""
    if isinstance(value, Decimal):
        return value.is_nan()
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational):
        return bool(value != value)
    return value is None or type(value).__name__ in {"NAType", "NaTType", "MaskedConstant"}


def scalar(value: Any) -> Scalar:
    """A number as a number, and anything else as text. It never fails, as it may not be needed."""
    if type(value) in (str, int):
        return value  # type: ignore[no-any-return]
    try:
        return _scalar(value)
    except Exception:
        return f"<{type(value).__name__}>"


def _scalar(value: Any) -> Scalar:
    if is_missing(value):
        return None
    if isinstance(value, float):
        return float(value)
    if isinstance(value, bytes) and value.startswith((b"\0", b"\1")):
        # Parquet and databases hold geometry as well-known binary.
        return value.hex()
    # NumPy's durations count as integers, though they have a unit.
    if isinstance(value, bool) or type(value).__name__ == "timedelta64":
        return str(value)
    if isinstance(value, numbers.Rational):
        top, bottom = int(value.numerator), int(value.denominator)
        return top if bottom == 1 else Fraction(top, bottom)
    if isinstance(value, Decimal) and value.is_finite() and abs(value.adjusted()) < _MOST_EXPONENT:
        return Fraction(value)
    if isinstance(value, numbers.Real):
        # A float of another precision stands for its own shortest decimal.
        exact = Decimal(text(value))
        return float(exact) if Decimal(repr(float(exact))) == exact else _scalar(exact)
    return text(value)


def fields(values: Mapping[Any, Any]) -> dict[str, Any]:
    """Attributes by the text of their names. A name that is a string goes before any other."""
    in_order = sorted(values.items(), key=lambda item: isinstance(item[0], str))
    return {str(scalar(name)): scalar(value) for name, value in in_order}


def spelling(value: Scalar) -> str:
    """The name that a reader gives to this value as an id."""
    if isinstance(value, float):
        return repr(value).replace("e+", "e").replace("e-0", "e-")
    return "" if value is None else text(value)
