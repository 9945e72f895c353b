"""The product as installed outside the checkout, from a wheel and from a git URL."""

import os
import re
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

import hgcore

ROOT = Path(__file__).resolve().parents[1]
OPEN_EVERY_PAGE = """
import hgcore, pathlib, sys
from hgcore._locations import ASSETS, DASHBOARD
from streamlit.testing.v1 import AppTest
assert pathlib.Path(sys.prefix) in DASHBOARD.parents, DASHBOARD
assert (ASSETS / "report").is_dir() and (DASHBOARD / ".streamlit" / "config.toml").is_file()
app = AppTest.from_file(str(DASHBOARD / "app.py"), default_timeout=120).run()
for page in sorted((DASHBOARD / "pages").glob("[a-z]*.py")):
    assert not app.switch_page(f"pages/{page.name}").run().exception, page
    print(page.stem)
"""


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_installed_package_holds_the_whole_dashboard(source, tmp_path):
    if source == "git" and not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    wheel = ("-m", "pip", "wheel", "--no-deps", "--no-build-isolation", "-w", tmp_path)
    run(sys.executable, *wheel, ROOT if source == "wheel" else f"git+{ROOT.as_uri()}")
    home = tmp_path / "venv"
    venv.create(home)
    paths = sysconfig.get_paths("venv", {"base": home, "platbase": home})
    python = Path(paths["scripts"]) / "python"
    # The dependencies are borrowed. Their .pth files, which lead to the checkout, are not read.
    (Path(paths["purelib"]) / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    install = ("-m", "pip", "install", "--no-deps", "--no-index", "--ignore-installed")
    run(python, *install, *tmp_path.glob("*.whl"), cwd=tmp_path)
    outside = {"cwd": tmp_path, "env": os.environ | {"HGCORE_HOME": str(tmp_path / "data")}}
    assert hgcore.__version__ in run(python.with_name("hgcore"), "--version", **outside)
    pages = run(python, "-c", OPEN_EVERY_PAGE, **outside).split()
    assert pages == ["bench", "completeness", "data", "evaluate", "explore", "model", "predictions"]


def test_every_public_name_imports_without_streamlit():
    run(
        sys.executable,
        "-c",
        "import sys; from hgcore import *; assert 'streamlit' not in sys.modules",
    )


def test_the_manuals_example_runs(tmp_path, monkeypatch):
    manual = (ROOT / "docs" / "library.md").read_text(encoding="utf-8")
    assert all(name in manual for name in hgcore.__all__ if not name.startswith("_"))
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], {})
    assert len(hgcore.load_analysis(tmp_path / "run.hgcore").results) == 2
