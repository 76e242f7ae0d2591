"""Exceptions and warnings."""

import warnings


class Error(Exception):
    """The base of what curvesweep raises. `shape`, `contour` and `curve` name the input at fault, if any, from 0."""

    def __init__(
        self, message: str, shape: int | None = None, contour: int | None = None, curve: int | None = None
    ) -> None:
        super().__init__(message)
        self.shape = shape
        self.contour = contour
        self.curve = curve


class InputError(Error, ValueError):
    """An argument describes no geometry, or is out of range."""


class OpenContourError(InputError):
    """A curve ends farther than the tolerance from where the next one starts."""


class FormatError(InputError):
    """The text of a file or a polynomial cannot be read."""


class UnsupportedError(InputError):
    """A file asks for something that this release cannot do."""


class InvalidRegionError(InputError):
    """A region breaks a promise."""


class LimitError(Error):
    """The work exceeds a limit, or `max_crossings`."""


class TimeLimitError(LimitError):
    """The `time_limit` ran out."""


class ToleranceError(Error):
    """The result would not be certain to lie within the tolerance, and `strict` was asked for."""


class FileWarning(UserWarning):
    """Something in a file was left out or changed."""


def warn(message: str) -> None:
    """Warns from the line that called the native half, which has no frames of its own."""
    warnings.warn(message, FileWarning, stacklevel=2)
