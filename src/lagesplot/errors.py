"""The errors that a user can cause or mend. Each carries a message meant for that user."""


class LagesplotError(Exception):
    """The base of every error that lagesplot raises on purpose."""


class InputError(LagesplotError, ValueError):
    """The input was refused, and nothing was changed."""


class OutsideError(LagesplotError):
    """A failure outside the input, or a job that was only partly done. The message says what was kept."""
