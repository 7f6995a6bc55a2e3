"""The one exception that is meant for users."""


class CorlsError(Exception):
    """A failure that the user can act on. Its text is one line that names the cause."""
