import ast
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LIBRARY = [path for path in (ROOT / "hgcore").rglob("*.py") if not path.name.startswith("__")]
PAGES = [ROOT / "app.py", *(ROOT / "pages").rglob("*.py")]


def imported_modules(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield node.module
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_pages_use_only_the_interfaces_of_a_few_packages():
    used = {name for path in PAGES for name in imported_modules(path) if name.startswith("hgcore.")}
    offered = {f"hgcore.{stub.parent.name}" for stub in ROOT.glob("hgcore/*/__init__.pyi")}
    assert used == offered and len(used) <= 8


def test_no_interface_gives_a_name_that_a_module_would_replace():
    for stub in ROOT.glob("hgcore/**/__init__.pyi"):
        names = {node.names[0].name for node in ast.parse(stub.read_text(encoding="utf-8")).body}
        assert names and names.isdisjoint(path.stem for path in stub.parent.iterdir())


def test_folders_are_small_and_each_file_has_its_own_name():
    assert max(Counter(path.parent for path in LIBRARY + PAGES).values()) <= 18
    assert [name for name, times in Counter(p.name for p in LIBRARY).items() if times > 1] == []
