"""Check that installing needs no compiler on any supported system. It needs uv, and a network.

pip takes the newest version of a package even if that has no wheel, so the versions that it would
take must be the ones that are found when only wheels are allowed.
"""

import os
import subprocess
import sys
from itertools import product

from benchmarks.common import ROOT

SYSTEMS = (
    "x86_64-pc-windows-msvc",
    "x86_64-apple-darwin",
    "aarch64-apple-darwin",
    "x86_64-manylinux_2_28",
    "aarch64-manylinux_2_28",
)
PYTHONS = ("3.11", "3.12", "3.13", "3.14")
UNSUPPORTED = {("x86_64-apple-darwin", "3.14")}  # numba has no wheel for it.


def resolve(system: str, python: str, *options: str) -> set[str]:
    command = ["uv", "pip", "compile", "--quiet", "--no-header", "--no-annotate", *options]
    command += ["--extra", "all", "--python-platform", system, "--python-version", python]
    done = subprocess.run(
        [*command, str(ROOT / "pyproject.toml")],
        capture_output=True,
        text=True,
        env=os.environ | {"MACOSX_DEPLOYMENT_TARGET": "13.0"},
    )
    return {f"no solution: {done.stderr.strip()}"} if done.returncode else set(done.stdout.split())


def main() -> int:
    faults = 0
    for system, python in product(SYSTEMS, PYTHONS):
        if (system, python) in UNSUPPORTED:
            continue
        wheels = resolve(system, python, "--only-binary", ":all:")
        unsolved = {line for line in wheels if line.startswith("no solution")}
        lacking = unsolved or resolve(system, python) - wheels
        faults += bool(lacking)
        verdict = f"no wheel: {', '.join(sorted(lacking))}" if lacking else "wheels"
        print(system, python, verdict, flush=True)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
