"""Exact functions of the offset x and the time t."""

from typing import Any

from . import _native
from ._input import NumberLike
from ._numbers import Number, exact, image
from ._records import Record


class Function(Record):
    """A quotient of polynomials in one variable, constant terms first. Call it for a value."""

    text: str
    numerator: tuple[int, ...]
    denominator: tuple[int, ...]

    def __call__(self, at: NumberLike) -> Number:
        return image(at, self.numerator, self.denominator)

    @property
    def variable(self) -> str:
        """`x` or `t`. A constant counts as a function of t."""
        return "x" if "x" in self.text else "t"

    def to_sympy(self) -> Any:
        """The function as a SymPy expression in `Symbol(self.variable)`."""
        import sympy

        symbol = sympy.Symbol(self.variable)
        top, bottom = (sympy.Poly(p[::-1], symbol) for p in (self.numerator, self.denominator))
        return top.as_expr() / bottom.as_expr()

    def to_latex(self) -> str:
        """The function, without `$`."""
        return _native.function_latex(self.numerator, self.denominator, self.variable)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Function {self.text}>"

    def _repr_latex_(self) -> str:
        return f"${self.to_latex()}$"


class Formula(Record):
    """The objective in one cell: `constant(t) + x * slope(t)`. Call it with x and t."""

    text: str
    constant: Function
    slope: Function

    def __call__(self, x: NumberLike, t: NumberLike) -> Number:
        return self.constant(t) + exact(x, "x") * self.slope(t)

    def to_sympy(self) -> Any:
        """The formula as a SymPy expression in `Symbol("x")` and `Symbol("t")`."""
        import sympy

        return self.constant.to_sympy() + sympy.Symbol("x") * self.slope.to_sympy()

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Formula {self.text}>"

    def _repr_latex_(self) -> str:
        return rf"${self.constant.to_latex()} + \left({self.slope.to_latex()}\right) x$"
