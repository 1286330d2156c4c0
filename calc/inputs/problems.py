"""How a reader reports what is wrong with a file, or what it had to assume."""

import warnings

_MOST_REPORTED = 20


class InputNote(UserWarning):
    """Something was assumed that the user may want to check."""


def note(message: str) -> None:
    """Tell the user of an assumption. The command prints these on standard error."""
    warnings.warn(message, InputNote, stacklevel=2)


def quoted(text: object) -> str:
    """Show a piece of the user's input, short and without control characters."""
    shown = str(text)
    return repr(shown if len(shown) <= 40 else shown[:40] + "...")


class BadRows:
    """Gathers faults by file and line, so that one run reports several."""

    def __init__(self, source: str = "") -> None:
        self._source = source
        self._causes: dict[tuple[str, int], str] = {}

    def add(self, line: int, cause: str, source: str = "") -> None:
        """Record the first fault of a line, and stop once there are plenty."""
        self._causes.setdefault((source or self._source, line), cause)
        if len(self._causes) >= _MOST_REPORTED:
            raise ValueError(f"{self._report()}\nstopped after {_MOST_REPORTED} bad rows")

    def raise_any(self) -> None:
        """Raise a ValueError that lists the faults, if there are any."""
        if self._causes:
            raise ValueError(self._report())

    def _report(self) -> str:
        faults = sorted(self._causes.items())
        return "\n".join(f"{source}, line {line}: {cause}" for (source, line), cause in faults)
