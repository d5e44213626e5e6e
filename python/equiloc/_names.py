"""The user's own objects as vertex ids, and the names that the native code knows them by."""

from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property
from typing import Self

from ._input import text


class Names:
    """Pairs names with ids. A name that is not listed is its own id."""

    def __init__(self, ids: Mapping[str, Hashable] | None = None) -> None:
        pairs = (ids or {}).items()
        self.ids = {name: id for name, id in pairs if not (type(id) is str and id == name)}

    @classmethod
    def of(cls, ids: Iterable[Hashable]) -> Self:
        """Names that tell these ids apart, even two that print alike, as 1 and "1" do."""
        named: dict[str, Hashable] = {}
        repeats = 1
        # Strings go first, so that each is its own name.
        for id in sorted(dict.fromkeys(ids), key=lambda id: not isinstance(id, str)):
            name = text(id)
            while name in named:
                repeats += 1
                name = f"{text(id)} ({repeats})"
            named[name] = id
        return cls(named)

    @cached_property
    def _names(self) -> dict[Hashable, str]:
        return {id: name for name, id in self.ids.items()}

    def name(self, id: Hashable) -> str:
        return self._names[id] if id in self._names else text(id)

    def id(self, name: str) -> Hashable:
        return self.ids.get(name, name)
