"""A program written against a released hgcore keeps working. Never edit a recorded interface."""

import copy
import json
from pathlib import Path

import pytest

from tests.promises.interface import describe

RELEASES = sorted((Path(__file__).parents[1] / "fixtures").glob("interface-*.json"))


def breaks(released, present):
    for name in set(released["names"]) - set(present["names"]):
        yield f"the name {name}"
    for part in ("attributes", "choices"):
        for owner, values in released[part].items():
            for value in set(values) - set(present[part].get(owner, ())):
                yield f"{value} of {owner}"
    for name, parameters in released["signatures"].items():
        yield from signature_breaks(name, parameters, present["signatures"].get(name))
    for name, command in released["commands"].items():
        yield from command_breaks(name, command, present["commands"].get(name))


def signature_breaks(function, released, present):
    if present is None:
        yield f"the function {function}"
        return
    for name, then in released.items():
        now = present.get(name)
        if now is None or any(then[key] not in (None, now[key]) for key in then):
            yield f"the argument {name} of {function}"
    for name in present.keys() - released.keys():
        if present[name]["default"] is None:
            yield f"the new required argument {name} of {function}"


def command_breaks(command, released, present):
    if present is None or present["arguments"] != released["arguments"]:
        yield f"the command {command}"
        return
    for flag, then in released["flags"].items():
        now = present["flags"].get(flag)
        if now is None or now["takes_value"] != then["takes_value"]:
            yield f"{command} {flag}"
        elif now["choices"] and not set(then["choices"] or [None]) <= set(now["choices"]):
            yield f"a choice of {command} {flag}"
    for flag, now in present["flags"].items():
        if now["required"] and not released["flags"].get(flag, {}).get("required"):
            yield f"the required {command} {flag}"


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_everything_released_is_still_there(release):
    assert list(breaks(json.loads(release.read_text()), describe())) == []


@pytest.mark.parametrize(
    "damage",
    [
        lambda now: now["names"].remove("train"),
        lambda now: now["attributes"]["MethodResult"].remove("roc"),
        lambda now: now["choices"]["Settings.method"].remove("l3"),
        lambda now: now["signatures"].pop("Model.explain"),
        lambda now: now["signatures"]["predict"]["query"].update(position=3),
        lambda now: now["signatures"]["Query"]["top"].update(default="100"),
        lambda now: now["signatures"]["train"].update(extra={"position": 2, "default": None}),
        lambda now: now["commands"].pop("grid"),
        lambda now: now["commands"]["predict"]["flags"].pop("--for"),
        lambda now: now["commands"]["predict"]["flags"]["--out"].update(required=True),
        lambda now: now["commands"]["evaluate"]["flags"]["--protocol"]["choices"].remove("later"),
    ],
)
def test_each_kind_of_break_is_noticed(damage):
    released = json.loads(RELEASES[0].read_text())
    present = copy.deepcopy(released)
    damage(present)
    assert len(list(breaks(released, present))) == 1


def test_the_released_routes_are_still_pages():
    pages = {path.stem for path in (Path(__file__).parents[2] / "pages").glob("*.py")}
    assert {"data", "explore", "model", "evaluate", "predictions", "completeness"} <= pages
