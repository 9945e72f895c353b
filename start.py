"""Set hgcore up in .venv, then open the dashboard or run the tests.

    python3 start.py [OPTIONS of hgcore app]
    python3 start.py test [OPTIONS of pytest]

It needs nothing but Python 3.11 or later.
"""

import hashlib
import os
import platform
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = Path(os.environ.get("HGCORE_VENV", ROOT / ".venv")).resolve()
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def installers() -> list[list[str]]:
    """uv is much faster. pip follows if it fails, since uv does not read pip's proxy settings."""
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check"]
    uv = shutil.which("uv")
    return (
        [[uv, "pip", "install", "--compile-bytecode", "--python", str(PYTHON)], pip]
        if uv
        else [pip]
    )


def install(extra: str) -> None:
    """Install the checkout with an extra, unless that was done for this list of dependencies."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"hgcore-{extra}.installed"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing into {ENVIRONMENT}. The first time takes a few minutes.", flush=True)
    if not PYTHON.exists() or not any(ENVIRONMENT.glob("hgcore-*.installed")):
        print("Making the environment...", flush=True)
        venv.create(ENVIRONMENT, with_pip=True)
    if not any(
        subprocess.call([*installer, "--editable", f".[{extra}]"], cwd=ROOT) == 0
        for installer in installers()
    ):
        sys.exit("The installation failed: see the message above, then run this again.")
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file runs before any installer can check)
        sys.exit("hgcore needs Python 3.11 or later.")
    if (sys.platform, platform.machine()) == ("darwin", "x86_64") and sys.version_info >= (3, 14):
        sys.exit("On an Intel Mac, numba is not built for this Python: use Python 3.11 to 3.13.")
    testing = arguments[:1] == ["test"]
    install("dev" if testing else "all")
    command = ["pytest", *arguments[1:]] if testing else ["hgcore", "app", *arguments]
    print("Running the tests..." if testing else "Starting the dashboard...", flush=True)
    try:
        return subprocess.call([str(PYTHON), "-m", *command], cwd=ROOT)
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
