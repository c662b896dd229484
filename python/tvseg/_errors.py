"""An exception for each status of the C library, which is also the fitting built-in one."""


class Error(Exception):
    """Any failure of the library. The message names the cause."""


class ArgumentError(Error, ValueError):
    """An argument has the wrong shape, is out of range or is not finite."""


class OutOfMemoryError(Error, MemoryError):
    """An allocation failed."""


class FileError(Error, OSError):
    """The system could not read or write a file."""


class FormatError(Error, ValueError):
    """A file is malformed or ambiguous."""


class LimitError(Error, ValueError):
    """The input exceeds a stated limit."""


class UnsupportedError(Error, ValueError):
    """A file's format is unknown, or options do not combine."""


BY_STATUS: dict[str, type[Error]] = {
    "error-argument": ArgumentError,
    "error-memory": OutOfMemoryError,
    "error-io": FileError,
    "error-format": FormatError,
    "error-limit": LimitError,
    "error-unsupported": UnsupportedError,
}
