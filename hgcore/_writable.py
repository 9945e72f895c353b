"""Finding out whether a folder can be written to."""

import uuid
from pathlib import Path


def try_folder(folder: Path) -> None:
    """Raise the OSError that writing a file there would."""
    # Not with tempfile, which on Windows goes on trying in a denied folder (CPython issue 66305).
    probe = folder / f".{uuid.uuid4().hex}.partial"
    probe.touch()
    probe.unlink()
