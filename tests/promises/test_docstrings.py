"""Every public function says what it takes and returns, with an example that runs."""

import doctest
import inspect
import re

import pytest

import hgcore


def public_functions():
    for name in hgcore.__all__:
        value = getattr(hgcore, name)
        if inspect.isfunction(value):
            yield name, value
        elif inspect.isclass(value):
            for method, function in vars(value).items():
                if inspect.isfunction(function) and not method.startswith("_"):
                    yield f"{name}.{method}", function


FUNCTIONS = dict(public_functions())
CLASSES = {
    name: value for name in hgcore.__all__ if inspect.isclass(value := getattr(hgcore, name))
}


def section(function, title):
    found = re.search(
        rf"^{title}\n-+\n(.*?)(?=^\w+\n-+\n|\Z)", inspect.getdoc(function) or "", re.M | re.S
    )
    return found[1] if found else ""


@pytest.mark.parametrize("name", FUNCTIONS)
def test_parameters_result_and_an_example_are_given(name):
    function, signature = FUNCTIONS[name], inspect.signature(FUNCTIONS[name])
    heads = re.findall(r"^\S[^:\n]*", section(function, "Parameters"), re.M)
    assert set(re.findall(r"\w+", " ".join(heads))) == set(signature.parameters) - {"self"}
    assert section(function, "Returns") or signature.return_annotation in (None, "None")
    assert ">>>" in section(function, "Examples")


@pytest.mark.parametrize(
    "name",
    [name for name, value in (FUNCTIONS | CLASSES).items() if ">>>" in (value.__doc__ or "")],
)
def test_the_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = inspect.getdoc((FUNCTIONS | CLASSES)[name])
    example = doctest.DocTestParser().get_doctest(text, {"hgcore": hgcore}, name, None, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    failed, tried = runner.run(example)
    assert (failed, tried > 0) == (0, True)
