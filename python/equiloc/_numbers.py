"""Exact results: rationals are `Fraction`s, and all other numbers are `Algebraic`."""

from __future__ import annotations

import math
import numbers
import operator
import re
from collections.abc import Callable, Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal, localcontext
from fractions import Fraction
from functools import cached_property
from typing import Any, Self, TypeAlias, TypeVar, overload

from ._errors import InputError
from ._input import Irrational, NumberLike, fraction, whole
from ._native import Real
from ._pickling import Stored

T = TypeVar("T")

DEFAULT_DIGITS = 6
MOST_DIGITS = 10_000

_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class Algebraic(Irrational, Stored):
    """An irrational real algebraic number. Results and `real_roots` give them.

    It compares exactly with any real number, and so equals no int, Fraction, Decimal or float.
    Arithmetic with ints, Fractions and its own kind is exact, and gives a `Fraction` whenever
    the result is rational. As for a Fraction, arithmetic with a float gives a float.
    """

    _polynomial: tuple[int, ...]
    _interval: tuple[Fraction, Fraction]

    def __init__(self) -> None:
        raise TypeError("an Algebraic comes from a result, or from equiloc.real_roots")

    def _state(self) -> tuple[tuple[int, ...], tuple[Fraction, Fraction]]:
        return self._polynomial, self._interval

    @classmethod
    def _restore(cls, state: tuple[tuple[int, ...], tuple[Fraction, Fraction]]) -> Self:
        number = object.__new__(cls)
        number._polynomial, number._interval = state
        return number

    @cached_property
    def _real(self) -> Real:
        return Real.root_between(self._polynomial, *self._interval)

    @property
    def polynomial(self) -> tuple[int, ...]:
        """The minimal polynomial, constant term first: primitive, and with a positive lead."""
        return self._polynomial

    @property
    def interval(self) -> tuple[Fraction, Fraction]:
        """An interval that holds this root of `polynomial` and no other."""
        return self._interval

    @property
    def degree(self) -> int:
        """The degree of `polynomial`, which is at least 2."""
        return len(self._polynomial) - 1

    def to_decimal(self, digits: int = DEFAULT_DIGITS) -> Decimal:
        """The number, correctly rounded to `digits` places after the point."""
        return to_decimal(self, digits)

    def to_sympy(self) -> Any:
        """The same number in SymPy: in radicals for degree 2, and otherwise a `CRootOf`."""
        import sympy

        index = sum(root.compare(self._real) < 0 for root in Real.roots(self._polynomial))
        polynomial = sympy.Poly(self._polynomial[::-1], sympy.Symbol("z"))
        return sympy.CRootOf(polynomial, index, radicals=self.degree == 2)

    def _sympy_(self) -> Any:
        # Without this, SymPy would quietly take the nearest float.
        return self.to_sympy()

    def _settle(self, step: Callable[[Fraction], T]) -> T:
        """The value here of a monotone function whose steps are all at rational points."""
        bits = 64
        while True:
            low, high = (step(Fraction(*end)) for end in self._real.bounds(bits))
            if low == high:
                return low
            bits *= 2

    def _compare(self, relation: Callable[[Any, Any], bool], other: object) -> bool:
        if isinstance(other, Algebraic):
            return relation(self._real.compare(other._real), 0)
        if isinstance(other, numbers.Rational):
            other = fraction(other, "the other number")
        elif isinstance(other, numbers.Real):
            other = _binary_value(other)
        elif not isinstance(other, Decimal):
            return NotImplemented  # type: ignore[no-any-return]
        return self._settle(lambda bound: relation(bound, other))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Algebraic):
            return NotImplemented
        return self._polynomial == other._polynomial and self._compare(operator.eq, other)

    def __hash__(self) -> int:
        return hash(self._polynomial)

    def __lt__(self, other: Comparable) -> bool:
        return self._compare(operator.lt, other)

    def __le__(self, other: Comparable) -> bool:
        return self._compare(operator.le, other)

    def __gt__(self, other: Comparable) -> bool:
        return self._compare(operator.gt, other)

    def __ge__(self, other: Comparable) -> bool:
        return self._compare(operator.ge, other)

    @overload
    def __add__(self, other: Number | int) -> Number: ...
    @overload
    def __add__(self, other: float) -> Number | float: ...
    def __add__(self, other: object) -> Any:
        return _combine(self, "+", other)

    @overload
    def __sub__(self, other: Number | int) -> Number: ...
    @overload
    def __sub__(self, other: float) -> Number | float: ...
    def __sub__(self, other: object) -> Any:
        return _combine(self, "-", other)

    @overload
    def __mul__(self, other: Number | int) -> Number: ...
    @overload
    def __mul__(self, other: float) -> Number | float: ...
    def __mul__(self, other: object) -> Any:
        return _combine(self, "*", other)

    @overload
    def __truediv__(self, other: Number | int) -> Number: ...
    @overload
    def __truediv__(self, other: float) -> Number | float: ...
    def __truediv__(self, other: object) -> Any:
        return _combine(self, "/", other)

    @overload
    def __rsub__(self, other: Number | int) -> Number: ...
    @overload
    def __rsub__(self, other: float) -> Number | float: ...
    def __rsub__(self, other: object) -> Any:
        return _combine(other, "-", self)

    @overload
    def __rtruediv__(self, other: Number | int) -> Number: ...
    @overload
    def __rtruediv__(self, other: float) -> Number | float: ...
    def __rtruediv__(self, other: object) -> Any:
        return _combine(other, "/", self)

    __radd__ = __add__
    __rmul__ = __mul__

    @overload
    def __pow__(self, exponent: int) -> Number: ...
    @overload
    def __pow__(self, exponent: float) -> Number | float: ...
    def __pow__(self, exponent: Any) -> Any:
        if not isinstance(exponent, numbers.Integral):
            return float(self) ** exponent if isinstance(exponent, float) else NotImplemented
        power = [0] * abs(int(exponent)) + [1]
        return image(self, *((power, [1]) if int(exponent) >= 0 else ([1], power)))

    def __neg__(self) -> Number:
        return self * -1

    def __pos__(self) -> Self:
        return self

    def __abs__(self) -> Number:
        return self if self > 0 else -self

    def __float__(self) -> float:
        value = self._real.to_float()
        if math.isinf(value):
            raise OverflowError("the number is too large for a float")
        return value

    def __floor__(self) -> int:
        return self._settle(lambda bound: math.floor(bound))

    def __ceil__(self) -> int:
        return math.floor(self) + 1

    def __trunc__(self) -> int:
        return math.floor(self) if self > 0 else math.ceil(self)

    __int__ = __trunc__

    @overload
    def __round__(self, digits: None = None) -> int: ...
    @overload
    def __round__(self, digits: int) -> Fraction: ...
    def __round__(self, digits: int | None = None) -> int | Fraction:
        return self._settle(lambda bound: round(bound, digits))

    def __format__(self, spec: str) -> str:
        """With a precision, as in `.30f`, every digit is right."""
        if not re.search(r"\.\d+[eEfFgG%]?$", spec):
            return format(float(self) if spec.endswith(tuple("eEfFgG%")) else str(self), spec)
        digits = 32
        while True:
            low, high = (Fraction(*end) for end in self._real.bounds(4 * digits))
            ends = [_decimal(low, digits, ROUND_FLOOR), _decimal(high, digits, ROUND_CEILING)]
            with localcontext(rounding=ROUND_HALF_EVEN):
                if (spelt := format(ends[0], spec)) == format(ends[1], spec):
                    return spelt
            digits *= 2

    def __str__(self) -> str:
        return self._real.to_text()

    def __repr__(self) -> str:
        form = str(self) if self.degree == 2 else ""
        form = form if 0 < len(form) <= 60 else f"of degree {self.degree}"
        return f"<Algebraic {form} ≈ {self:.12g}>"

    def _repr_latex_(self) -> str:
        form = to_latex(self) if self.degree == 2 else ""
        if 0 < len(form) <= 80:
            return rf"${form} \approx {self.to_decimal(12):f}$"
        return rf"$\approx {self.to_decimal(12):f} \quad \text{{(degree {self.degree})}}$"


Number: TypeAlias = Fraction | Algebraic
Comparable: TypeAlias = Number | int | float | Decimal


def _decimal(value: Fraction, digits: int, rounding: str) -> Decimal:
    return Context(digits, rounding, traps=[]).divide(value.numerator, value.denominator)


def _binary_value(value: Any) -> Fraction | float:
    """A float of any width as a Fraction, or as a plain float if it is infinite or NaN."""
    try:
        return Fraction(*value.as_integer_ratio())
    except (OverflowError, ValueError):
        return float(value)


def exact(value: NumberLike, name: str) -> Number:
    """The exact value of the argument `name`, which may be irrational."""
    return value if isinstance(value, Algebraic) else fraction(value, name)


def _to_real(value: NumberLike) -> Real:
    return value._real if isinstance(value, Algebraic) else Real(fraction(value, "the number"))


def _from_real(real: Real) -> Number:
    polynomial, low, high = real.definition()
    if len(polynomial) == 2:
        return Fraction(*low)
    number = Algebraic._restore((tuple(polynomial), (Fraction(*low), Fraction(*high))))
    number._real = real
    return number


def _combine(left: Any, symbol: str, right: Any) -> Any:
    if all(isinstance(side, Algebraic | numbers.Rational) for side in (left, right)):
        if symbol == "/" and right == 0:
            raise ZeroDivisionError("division by zero")
        return _from_real(_to_real(left).combine(symbol, _to_real(right)))
    if all(isinstance(side, Algebraic | numbers.Real) for side in (left, right)):
        return _OPERATORS[symbol](float(left), float(right))
    return NotImplemented


def image(value: NumberLike, numerator: Iterable[int], denominator: Iterable[int]) -> Number:
    """The value of a quotient of polynomials."""
    result = _to_real(value).image(list(numerator), list(denominator))
    if result is None:
        raise ZeroDivisionError(f"the function has a pole at {value}")
    return _from_real(result)


def real_roots(coefficients: Iterable[NumberLike]) -> list[Number]:
    """The distinct real roots of a polynomial, in order. The constant term comes first."""
    exact = [fraction(coefficient, "a coefficient") for coefficient in coefficients]
    if not any(exact):
        raise InputError("every number is a root of the zero polynomial")
    scale = math.lcm(*(coefficient.denominator for coefficient in exact))
    return [_from_real(root) for root in Real.roots([int(c * scale) for c in exact])]


def to_decimal(value: NumberLike, digits: int = DEFAULT_DIGITS) -> Decimal:
    """Any number, correctly rounded to `digits` places after the point; ties go to even."""
    return Decimal(_to_real(value).to_decimal(whole(digits, "digits", most=MOST_DIGITS)))


def to_latex(value: NumberLike, digits: int = DEFAULT_DIGITS) -> str:
    """Any number as a fraction, a radical, or above degree 2 a decimal; without `$`."""
    return _to_real(value).to_latex(whole(digits, "digits", most=MOST_DIGITS))
