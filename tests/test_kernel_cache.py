import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import hgcore
from hgcore import _kernel_cache

HELPER = "from hgcore._jit import inlined\n@inlined\ndef helper():\n    return {}\n"
CALLER = (
    "from hgcore._helper import (\n    helper,\n)\nfrom hgcore._jit import kernel\n"
    "@kernel\ndef answer():\n    return helper()\n"
)
ASK = "from hgcore._caller import answer; print(answer(), len(answer.stats.cache_hits))"


@pytest.fixture
def package(tmp_path):
    """A package with the real compiling modules, a kernel, and its helper in another file."""
    folder = tmp_path / "hgcore"
    folder.mkdir()
    for name in ("_jit.py", "_kernel_cache.py", "_writable.py"):
        shutil.copy(Path(hgcore.__file__).with_name(name), folder)
    (folder / "__init__.py").touch()
    (folder / "_helper.py").write_text(HELPER.format(1))
    (folder / "_caller.py").write_text(CALLER)
    return folder


def answer_and_cache_hits(package, **variables):
    done = subprocess.run(
        [sys.executable, "-B", "-c", ASK],
        cwd=package.parent,
        env=os.environ | {"NUMBA_CACHE_DIR": ""} | {k: str(v) for k, v in variables.items()},
        capture_output=True,
        text=True,
    )
    assert not done.stderr
    return tuple(map(int, done.stdout.split()))


def test_a_changed_helper_is_compiled_again_and_the_old_code_goes(package):
    assert [answer_and_cache_hits(package) for _ in range(2)] == [(1, 0), (1, 1)]
    (package / "_helper.py").write_text(HELPER.format(2))
    assert answer_and_cache_hits(package) == (2, 0)
    assert len(list(package.rglob("*.nbc"))) == 1


@pytest.mark.skipif(not hasattr(os, "geteuid"), reason="needs Unix permissions")
def test_kernels_run_wherever_they_can_or_cannot_be_kept(package, tmp_path):
    blocked, scratch = package / "__pycache__", tmp_path / "scratch"
    blocked.touch()  # A file in a folder's place stops root too.
    scratch.mkdir()
    places = dict.fromkeys(("NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "HOME"), blocked)
    places["TMPDIR"] = scratch
    assert [answer_and_cache_hits(package, **places) for _ in range(2)] == [(1, 0), (1, 1)]
    next(scratch.iterdir()).chmod(0o777)
    assert answer_and_cache_hits(package, **places) == (1, 0)


def test_compiling_is_known_to_be_over(monkeypatch, tmp_path):
    hgcore.predict(hgcore.load_example("simulated-ppi"))
    assert _kernel_cache.has_compiled()
    monkeypatch.setattr(_kernel_cache, "folder_for", lambda module: tmp_path)
    assert not _kernel_cache.has_compiled()
