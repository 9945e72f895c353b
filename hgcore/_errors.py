"""The errors that users are meant to read."""


class HgcoreError(Exception):
    """A problem the user can mend. The message names the cause and the remedy."""


class Cancelled(HgcoreError):
    """The user stopped the work."""
