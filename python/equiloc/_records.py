"""Immutable results, built from the JSON of the native reports."""

import dataclasses
import functools
import html
import json
import types
import typing
from collections.abc import Callable, Hashable
from decimal import Decimal
from fractions import Fraction
from typing import Any, Self, dataclass_transform

from ._input import text
from ._names import Names
from ._numbers import Algebraic
from ._pickling import Stored

#: The fields whose JSON names are keywords of Python.
_JSON_NAMES = {"source": "from", "target": "to", "lambda_": "lambda"}

#: A notebook shows this many lines of a report.
_SHOWN_LINES = 60


@dataclass_transform(frozen_default=True, kw_only_default=True)
class Record(Stored):
    """Each subclass is a frozen dataclass. A field that does not apply is None."""

    def __init_subclass__(cls) -> None:
        dataclasses.dataclass(cls, frozen=True, kw_only=True, repr=False)

    def _state(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _hints(type(self))}

    @classmethod
    def _restore(cls, state: dict[str, Any]) -> Self:
        return cls(**{name: state.get(name) for name in _hints(cls)})

    @classmethod
    def _decode(cls, fields: dict[str, Any], names: Names) -> Self:
        return cls._restore(
            {
                name: _decode(hint, fields.get(_JSON_NAMES.get(name, name)), names)
                for name, hint in _hints(cls).items()
            }
        )

    def __repr__(self) -> str:
        fields = self._state().items()
        shown = (f"{n}={_brief(v)}" for n, v in fields if v is not None and not n.startswith("_"))
        return f"{type(self).__name__}({', '.join(shown)})"


class Report(Record):
    """A whole answer, which also has the command line's three forms. `str` gives its text."""

    _forms: tuple[str, str, str] = dataclasses.field(compare=False)

    @classmethod
    def _from_rendered(cls, forms: tuple[str, str, str], names: Names, **more: Any) -> Self:
        report = cls._decode(json.loads(forms[0]), names)
        return cls._restore(report._state() | {"_forms": forms} | more)

    def to_json(self) -> str:
        """What the command prints with `--json`, on one line."""
        return self._forms[0]

    def to_latex(self) -> str:
        """What the command prints with `--latex`."""
        return self._forms[2]

    def __str__(self) -> str:
        return self._forms[1].rstrip("\n")

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(self._excerpt())

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self._excerpt())}</pre>"

    def _excerpt(self) -> str:
        lines = str(self).split("\n")
        if (hidden := len(lines) - _SHOWN_LINES) > 1:
            lines[_SHOWN_LINES:] = [f"… and {hidden} more lines, which print() shows"]
        return "\n".join(lines)


_hints: Callable[[type], dict[str, Any]] = functools.cache(typing.get_type_hints)


def _integer(digits: str) -> int:
    # `int` refuses more than 4,300 digits.
    return int(Decimal(digits))


def _rational(spelt: str) -> Fraction:
    return Fraction(*map(_integer, spelt.split("/")))


def _fits(hint: Any, value: Any) -> bool:
    """Whether a union's member can be the one that this value has. Fraction stands for Number."""
    if hint in (Fraction, Algebraic):
        return isinstance(value, dict) and "decimal" in value
    return isinstance(value, str) if hint is str else True


def _decode(hint: Any, value: Any, names: Names) -> Any:
    if value is None:
        return None
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if origin in (types.UnionType, typing.Union):
        return _decode(next(a for a in arguments if _fits(a, value)), value, names)
    if origin is tuple:
        return tuple(_decode(arguments[0], item, names) for item in value)
    if origin is dict:
        return {key: _decode(arguments[1], item, names) for key, item in value.items()}
    if hint is Fraction:
        if "rational" in value:
            return _rational(value["rational"])
        low, high = map(_rational, value["interval"])
        return Algebraic._restore((tuple(map(_integer, value["polynomial"])), (low, high)))
    if hint is Hashable:
        return names.id(value)
    if hint is int and isinstance(value, str):
        return _integer(value)
    if isinstance(hint, type) and issubclass(hint, Record):
        return hint._decode(value, names)
    return value


def _brief(value: object) -> str:
    """As `repr`, but for numbers of any length."""
    if isinstance(value, Fraction):
        return f"Fraction({text(value.numerator)}, {text(value.denominator)})"
    if type(value) is tuple:
        return f"({', '.join(map(_brief, value))}{',' if len(value) == 1 else ''})"
    return text(value) if type(value) is int else repr(value)
