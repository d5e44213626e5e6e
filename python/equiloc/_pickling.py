"""Versioned pickles. Each names `restore` and a public class, so modules are free to move."""

from typing import Any, Self

VERSION = 1


class Stored:
    """A value that pickles as its class's public name and a state that later releases read."""

    def _state(self) -> Any:
        raise NotImplementedError

    @classmethod
    def _restore(cls, state: Any) -> Self:
        raise NotImplementedError

    def __reduce__(self) -> tuple[Any, ...]:
        public = next(cls for cls in type(self).__mro__ if cls.__module__.startswith("equiloc."))
        return restore, (VERSION, public.__name__, self._state())


def restore(version: int, name: str, state: Any) -> Stored:
    """Stored pickles call this function by this name, for good."""
    import pickle

    import equiloc

    cls = getattr(equiloc, name, None)
    if version > VERSION or not (isinstance(cls, type) and issubclass(cls, Stored)):
        raise pickle.UnpicklingError(
            f"this {name} was pickled by a later release than equiloc {equiloc.__version__}"
        )
    return cls._restore(state)
