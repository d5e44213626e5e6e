"""What goes wrong, and what was changed on the way in."""

import warnings
from collections.abc import Iterable


class InputError(ValueError):
    """An instance, an option or a question is not valid.

    The message is the command line's, with options spelt as keywords.
    `file` and `line` say where the fault lies, if it lies in a file.
    """

    def __init__(
        self,
        message: str,
        file: str | None = None,
        line: int | None = None,
        _wanted_crs: str | None = None,
    ) -> None:
        super().__init__(message)
        self.file, self.line = file, line
        #: The network's coordinate system, if points were refused for being in another.
        self._wanted_crs = _wanted_crs


class InputWarning(UserWarning):
    """Reading changed something, or filled in a gap."""


def warn(notices: Iterable[str], depth: int) -> None:
    """Issues each notice in the name of the code that is `depth` calls above the caller."""
    for notice in notices:
        warnings.warn(notice, InputWarning, stacklevel=depth + 2)
