"""What goes wrong, and what was changed on the way in."""

import re
import warnings
from collections.abc import Iterable

_OPTION = re.compile(r"(?<![\w\"-])--([a-z]+(?:-[a-z]+)*)")


class InputError(ValueError):
    """An instance, an option or a question is not valid. The message is the command line's.

    `file` and `line` say where the fault lies, if it lies in a file.
    """

    def __init__(self, message: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(message)
        self.file, self.line = file, line
        if option := _OPTION.search(message):
            keyword = option[1].replace("-", "_")
            self.add_note(f"In Python an option is a keyword: {option[0]} is {keyword}=.")


class InputWarning(UserWarning):
    """Reading changed something, or filled in a gap."""


def warn(notices: Iterable[str], depth: int) -> None:
    """Issues each notice in the name of the code that is `depth` calls above the caller."""
    for notice in notices:
        warnings.warn(notice, InputWarning, stacklevel=depth + 2)
